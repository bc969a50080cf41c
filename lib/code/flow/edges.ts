// How a value starts, so that a reader of words knows when the word before it is whole.
import { opened } from './opened.js';
import { partsOf, UNMEASURED, type Atom, type Value } from './value.js';

/** Each is less sure to end a word than the one before. With `none`, what comes next decides. */
export const EDGE = { none: 0, break: 1, blank: 2, joined: 3 } as const;
export type Edge = (typeof EDGE)[keyof typeof EDGE];

/** How something starts is the least sure edge that its branches have, with this added if one of them may be empty. */
const MAY_BE_EMPTY = 4;

const edgeIn = (start: number): Edge => (start & ~MAY_BE_EMPTY) as Edge;

function startOfValue(value: Value): number {
  let edge: number = EDGE.none;
  for (let index = 0; index < value.length; index++) {
    const start = startOf(value[index]!);
    edge = Math.max(edge, edgeIn(start));
    if (start < MAY_BE_EMPTY) return edge;
  }
  return edge | MAY_BE_EMPTY;
}

function startOf(atom: Atom): number {
  const { kind } = atom;
  if (kind === 'run')
    return atom.text === '' ? MAY_BE_EMPTY : /^\s/.test(atom.text) ? EDGE.blank : EDGE.joined;
  if (kind === 'item' || kind === 'break') return EDGE.break;
  if (kind !== 'choice' && kind !== 'group' && kind !== 'derived') return EDGE.joined;
  if (atom.edge === UNMEASURED)
    atom.edge = (kind === 'derived' ? [opened(atom)] : partsOf(atom))
      .map(startOfValue)
      .reduce((all, each) => Math.max(edgeIn(all), edgeIn(each)) | ((all | each) & MAY_BE_EMPTY), 0);
  return atom.edge;
}

/** For each atom of a value, the edge of all that follows it. `last` is that of what follows the value. */
export function edgesAfter(value: Value, last: Edge): Edge[] {
  const edges = new Array<Edge>(value.length);
  edges[value.length - 1] = last;
  for (let index = value.length - 1; index > 0; index--) {
    const start = startOf(value[index]!);
    edges[index - 1] = (start < MAY_BE_EMPTY ? start : Math.max(edgeIn(start), edges[index]!)) as Edge;
  }
  return edges;
}
