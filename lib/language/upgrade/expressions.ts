// Old spellings within one expression.
import type { Location } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import type { Analysis } from '../ir/analyse.js';
import { entryOf, type Entry, type Node, type ObjectNode } from '../syntax/parser.js';
import { FORMER_NAMES } from '../syntax/pragmas.js';
import type { Module } from '../syntax/problems.js';
import { insertion, type Change } from './draft.js';
import { formulaFor } from './formulas.js';
import { endOf, expressionsOf, nodesIn, offsetOf, quoted, replacement } from './places.js';

/** A value or a key, with the object that holds it. */
interface Spot {
  readonly node: Node;
  readonly entry?: Entry;
  readonly holder?: ObjectNode;
}

const keyOf = ({ line, column }: Location): string => `${line}:${column}`;

/** A key is given as a string. */
const spotsOf = memoized((module: Module) => {
  const spots = new Map<string, Spot>();
  for (const expression of expressionsOf(module).values()) {
    for (const node of nodesIn(expression)) {
      if (!spots.has(keyOf(node))) spots.set(keyOf(node), { node });
      for (const entry of node.kind === 'object' ? node.value : []) {
        const within = { entry, holder: node as ObjectNode };
        spots.set(keyOf(entry), { ...within, node: { ...entry, kind: 'string', value: entry.key } });
        spots.set(keyOf(entry.node), { ...within, node: entry.node });
      }
    }
  }
  return spots;
});

const spotAt = (module: Module, at: Location): Spot => spotsOf(module).get(keyOf(at))!;

/** By the code of a problem. Each is given its place. */
const MENDS: Readonly<Record<string, (module: Module, at: Location) => Change[]>> = {
  'old-condition'(module, at) {
    const { node } = spotAt(module, at);
    if (node.kind === 'string') {
      const formula = formulaFor(node);
      return formula === null ? [] : [replacement(module, at, formula)];
    }
    return [insertion(module, offsetOf(module, at), "{ 'all': "), insertion(module, endOf(module, at), ' }')];
  },

  'old-pragma'(module, at) {
    const { entry, holder } = spotAt(module, at);
    const name = FORMER_NAMES.get(entry!.key)!;
    return entryOf(holder!, name) ? [] : [replacement(module, at, quoted(name))];
  },

  flag(module, at) {
    const { entry, holder } = spotAt(module, at);
    return removal(module, holder!, entry!);
  },

  'string-escape'(module, at) {
    const value = spotAt(module, at).node.value as string;
    return /^[ -&(-~]*$/.test(value) ? [replacement(module, at, quoted(value))] : [];
  },

  'doc-inside-expression'(module, at) {
    const start = offsetOf(module, at);
    return [{ module, start, end: start + /^#+/.exec(module.text.slice(start))![0].length, text: '#' }];
  },
};

/** Takes an entry out with one of its commas. A comment beside it stays. */
function removal(module: Module, { value: entries }: ObjectNode, entry: Entry): Change[] {
  const index = entries.indexOf(entry);
  const [start, end] = [offsetOf(module, entry), endOf(module, entry.node)];
  const [from, to] =
    index > 0 ? [endOf(module, entries[index - 1]!.node), start] : [end, offsetOf(module, entries[1]!)];
  const between = module.text.slice(from, to);
  const kept = between.includes('#') ? between.replace(/^((?:\s|#.*\n)*),/, '$1') : '';
  return [{ module, start: Math.min(start, from), end: Math.max(end, to), text: kept }];
}

export function mendExpressions({ schema, problems }: Analysis): Change[] {
  const modules = new Map(schema.modules.map((module) => [module.file, module]));
  return problems.flatMap(({ code, at, spot = at }) => {
    if (!Object.hasOwn(MENDS, code)) return [];
    return MENDS[code]!(modules.get(spot!.file)!, spot!);
  });
}
