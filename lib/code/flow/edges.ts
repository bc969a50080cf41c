// How a value starts, so that a reader of words knows when the word before it is whole.
import { opened } from './opened.js';
import type { Atom, Value } from './value.js';

/** Each is less sure to end a word than the one before. With `none`, what comes next decides. */
export const EDGE = { none: 0, break: 1, blank: 2, joined: 3 } as const;
export type Edge = (typeof EDGE)[keyof typeof EDGE];

interface Start {
  /** The least sure of those that its branches have. */
  readonly edge: Edge;
  readonly mayBeEmpty: boolean;
}

const EMPTY: Start = { edge: EDGE.none, mayBeEmpty: true };
const starts = new WeakMap<Atom, Start>();

function startOfValue(value: Value): Start {
  let edge: number = EDGE.none;
  for (const atom of value) {
    const start = startOf(atom);
    edge = Math.max(edge, start.edge);
    if (!start.mayBeEmpty) return { edge: edge as Edge, mayBeEmpty: false };
  }
  return { edge: edge as Edge, mayBeEmpty: true };
}

function startOf(atom: Atom): Start {
  if (atom.kind === 'run')
    return atom.text === ''
      ? EMPTY
      : { edge: /^\s/.test(atom.text) ? EDGE.blank : EDGE.joined, mayBeEmpty: false };
  if (atom.kind !== 'choice' && atom.kind !== 'group' && atom.kind !== 'derived') {
    const isApart = atom.kind === 'break' || atom.kind === 'item';
    return { edge: isApart ? EDGE.break : EDGE.joined, mayBeEmpty: false };
  }
  if (!starts.has(atom)) {
    const values = atom.kind === 'choice' ? atom.arms : [atom.kind === 'group' ? atom.value : opened(atom)];
    const each = values.flatMap((value) => (value ? [startOfValue(value)] : []));
    const edge = each.reduce<number>((most, start) => Math.max(most, start.edge), 0) as Edge;
    starts.set(atom, { edge, mayBeEmpty: each.some(({ mayBeEmpty }) => mayBeEmpty) });
  }
  return starts.get(atom)!;
}

/** For each atom of a value, the edge of all that follows it. `last` is that of what follows the value. */
export function edgesAfter(value: Value, last: Edge): Edge[] {
  const edges = new Array<Edge>(value.length);
  for (let index = value.length - 1, next = last; index >= 0; index--) {
    edges[index] = next;
    const { edge, mayBeEmpty } = startOf(value[index]!);
    next = mayBeEmpty ? (Math.max(edge, next) as Edge) : edge;
  }
  return edges;
}
