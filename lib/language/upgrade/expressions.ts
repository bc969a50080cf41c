// Old spellings within one expression.
import type { Location } from '../../base/diagnostic.js';
import type { Analysis } from '../ir/analyse.js';
import { entryOf, type Entry, type Node, type ObjectNode } from '../syntax/parser.js';
import { FORMER_NAMES } from '../syntax/pragmas.js';
import type { Module } from '../syntax/problems.js';
import { insertion, type Change } from './draft.js';
import { formulaFor } from './formulas.js';
import { endOf, expressionsOf, nodesIn, offsetOf, quoted, replacement } from './places.js';

/** Is given the place of a problem, and the top-level expression around it. */
type Mend = (module: Module, at: Location, expression: ObjectNode) => Change[];

const isAt = (node: Location, at: Location): boolean => node.line === at.line && node.column === at.column;
const nodeAt = (at: Location, expression: ObjectNode): Node | undefined =>
  [...nodesIn(expression)].find((node) => isAt(node, at));

const MENDS: Readonly<Record<string, Mend>> = {
  'old-condition'(module, at, expression) {
    const node = nodeAt(at, expression)!;
    if (node.kind === 'string') {
      const formula = formulaFor(node);
      return formula === null ? [] : [replacement(module, node, formula)];
    }
    return [
      insertion(module, offsetOf(module, node), "{ 'all': "),
      insertion(module, endOf(module, node), ' }'),
    ];
  },

  'old-pragma'(module, at, expression) {
    const settings = entryOf(expression, 'pragma')!.node as ObjectNode;
    const entry = settings.value.find((each) => isAt(each, at))!;
    const name = FORMER_NAMES.get(entry.key)!;
    return entryOf(settings, name) ? [] : [replacement(module, entry, quoted(name))];
  },

  flag: (module, at, expression) =>
    removal(
      module,
      expression,
      expression.value.find(({ node }) => isAt(node, at))!,
    ),

  'string-escape'(module, at, expression) {
    const entries = [...nodesIn(expression)].flatMap((node) => (node.kind === 'object' ? node.value : []));
    const value = entries.find((entry) => isAt(entry, at))?.key ?? nodeAt(at, expression)?.value;
    return typeof value === 'string' && /^[ -&(-~]*$/.test(value)
      ? [replacement(module, at, quoted(value))]
      : [];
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
    const module = modules.get(spot!.file)!;
    const offset = offsetOf(module, spot!);
    const [, expression] = [...expressionsOf(module)].findLast(([start]) => start <= offset)!;
    return MENDS[code]!(module, spot!, expression);
  });
}
