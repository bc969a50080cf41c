// Finds the tests of QEMU's version or capabilities that a place in the code stands under.
import { beside, isName, nameOf, REACH, setOf, spell, split, type Nodes } from './expressions.js';
import type { Node, Statement } from './tree.js';
import type { Values } from './values.js';

/** Which releases a test keeps the code from: `older` ones, `newer` ones, or `any`, if that cannot be told. */
export type Guard = 'older' | 'newer' | 'any';

const VERSION = /\b(?:ver|vers|version|major|minor)\b|\bqemu ?v?\d/;
const CAPABILITY =
  /support|\bcaps?\b|capab|\bhelp\b|(?:qemu|kvm)help|\bfeatures?\b|\b(?:has|have) (?:opt|option|device|cmd|command|param|property|flag|arg)|\b(?:qemu|kvm|qmp|monitor|emulator) (?:\w+ )?(?:has|have|is (?:old|new)\w*)\b|\b(?:old|older|new|newer|legacy) (?:qemu|kvm)\b|\bquery commands\b/;
/** The versions of other things. */
const OTHERS_VERSION =
  /\b(?:ip|ipv\d|python|py|sys|kernel|linux|os|guest|win|windows|macos|darwin|bash|ruby|go|gcc|clang|api|tls|ssl|gic|tpm|usb|distro|ubuntu|debian|fedora|rhel|release|config|cfg|schema|protocol|java|node|nfs|smb|hw) ?(?:ver|vers|version|major|minor)\b(?: info| major| minor)*/g;

/** `qemuVersion` and `QEMU_VERSION` as `qemu version`. */
const inWords = (test: string): string =>
  test
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .replace(OTHERS_VERSION, '');

const AT_LEAST = /(?<![-=<>])>=?(?!>)|-g[et]\b|\bg[et]\b|min_?ver|at_?least|_g[et]e?\b|newer/i;
const BELOW = /(?<!<)<=?(?![<-])|-l[et]\b|\bl[et]\b|less_?than|max_?ver|older|_l[et]e?\b/i;
/** A function that is given a release, as in `has_version(2, 7)`, asks for that or a later one. */
const ASKS_FOR_RELEASE = /^[^=]*\w \([^=]*\d+ [,.] \d+\)[^=]*$/;
const TURNED = /!|\bnot\b|\bunless\b|\d["')\s]*(?:[<>]|-[gl][et]\b)/;

/** Null if it tests something else. */
export function guardOf(test: string, isElse: boolean | null): Guard | null {
  const words = inWords(test);
  if (CAPABILITY.test(words)) return 'any';
  if (!VERSION.test(words)) return null;
  const below = BELOW.test(test);
  const atLeast = AT_LEAST.test(test) || (!below && ASKS_FOR_RELEASE.test(test));
  if (atLeast === below || isElse === null || TURNED.test(test)) return 'any';
  return atLeast !== isElse ? 'older' : 'newer';
}

interface Test {
  readonly nodes: Nodes;
  readonly isElse: boolean | null;
}

const OPENS = setOf('if unless elif elsif elseif');
const CHOOSES = setOf('switch case match when given');
const LEAVES = setOf('return continue next break');

/** The test after a keyword, up to the body. */
function testAfter(keyword: Node): Nodes {
  const rest = keyword.statement.nodes.slice(keyword.index + 1, keyword.index + REACH);
  const isBody = (node: Node): boolean =>
    node.text === '{' ? !/^(?:\$\w|->)/.test(beside(node, -1)!.text) : /^(?::|then|else)$/.test(node.text);
  const end = rest.findIndex(isBody);
  return [...(keyword.text === 'unless' ? [keyword] : []), ...rest.slice(0, end < 0 ? undefined : end)];
}

/** Those of a statement that decide on its node at `index`, or on what is indented under it. */
function testsWithin(statement: Statement, index: number): Test[] {
  const { nodes } = statement;
  const tests: Test[] = [];
  const isInBlock = index >= nodes.length || nodes[index]!.text === '{';
  // In a list, a conditional expression ends with its element.
  let [from, to] = [Math.min(index, nodes.length - 1), index];
  const endsElement = (at: number): boolean =>
    nodes[at]!.text === ',' && statement.group?.text !== '{' && !!statement.group;
  while (from > Math.max(0, Math.min(index, nodes.length) - REACH) && !endsElement(from - 1)) from--;
  while (to < Math.min(nodes.length, index + REACH) && !endsElement(to)) to++;
  const part = nodes.slice(from, to);
  for (const node of part) {
    const isBetween = ({ text, index: at }: Node): boolean =>
      at > node.index && at < index && /^el(?:se|s?e?if)$/.test(text);
    if (OPENS.has(node.text)) tests.push({ nodes: testAfter(node), isElse: part.some(isBetween) });
    else if (CHOOSES.has(node.text) && isInBlock) tests.push({ nodes: testAfter(node), isElse: null });
    else if (
      /^(?:\?|&&|and|optionals?|optionalString|mkIf)$/.test(node.text) &&
      node.index < index &&
      !isInBlock
    ) {
      const isCall = node.kind === 'word' && node.text !== 'and';
      const before =
        split(nodes.slice(from, node.index), ({ text }) => /^(?:[+.:]?=|,)$/.test(text)).at(-1) ?? [];
      const isElse = nodes.slice(node.index, index).some(({ text }) => text === ':');
      tests.push({ nodes: isCall ? nodes.slice(node.index + 1, index) : before, isElse });
    }
  }
  return tests;
}

/** Whether a branch ends by leaving the function or the loop, so that all after it is its `else`. */
function leaves(statement: Statement, bodies: ReadonlyMap<Statement, Statement>): boolean {
  const { nodes } = LEAVES.has(statement.nodes[0]!.text) ? statement : (bodies.get(statement) ?? statement);
  // To give up on a release that is too old does not make what follows fit any other.
  return LEAVES.has(nodes[0]!.text) && !/\berr(?:or\w*)?\b/i.test(spell(nodes.slice(0, 6)));
}

/** So far back are the statements before a place looked at. */
const MOST_EARLIER = 200;

export class Guards {
  /** The last statement in the body of each. */
  private bodies: Map<Statement, Statement> | undefined;
  private readonly known = new Map<number, Guard[]>();

  constructor(private readonly values: Values) {}

  /** `offset` lies in a string of the file. */
  at(offset: number): Guard[] {
    if (!this.known.has(offset)) this.known.set(offset, this.find(offset));
    return this.known.get(offset)!;
  }

  private find(offset: number): Guard[] {
    const { strings, branches } = this.values.outline;
    const node = strings.findLast(({ start }) => start <= offset);
    const guards = branches
      .filter(({ start, end }) => start <= offset && offset < end)
      .map(({ test, isElse }) => guardOf(test, isElse) ?? (node ? this.throughVariables(test, node) : null));
    for (const { nodes, isElse } of node ? this.testsOver(node) : [])
      if (nodes.length > 0)
        guards.push(guardOf(spell(nodes), isElse) ?? this.throughVariables(nodes, nodes[0]!));
    return guards.filter((guard) => guard !== null);
  }

  /** A test may have been made earlier, and kept in a variable. */
  private throughVariables(test: Nodes | string, at: Node): Guard | null {
    const namesIn = (nodes: Nodes): string[] =>
      nodes.flatMap((node) =>
        isName(node) ? [nameOf(node)] : (node.inside ?? []).flatMap((each) => namesIn(each.nodes)),
      );
    const names = typeof test === 'string' ? (test.match(/[A-Za-z_]\w*/g) ?? []) : namesIn(test);
    const assignments = names.flatMap((name) => this.values.variables.reaching(name, at));
    return assignments.some(({ value }) => value.length < 20 && guardOf(spell(value), null)) ? 'any' : null;
  }

  private testsOver(node: Node): Test[] {
    const { statements } = this.values.outline;
    const bodies = (this.bodies ??= new Map(
      statements.flatMap((each) => (each.parent ? [[each.parent, each]] : [])),
    ));
    const tests: Test[] = [];
    let index = node.index;
    for (let statement: Statement | null = node.statement; statement; statement = statement.parent) {
      tests.push(...testsWithin(statement, index));
      let isInChain = /^(?:el(?:se|s?e?if)|when)$/.test(statement.nodes[0]!.text);
      let earlier = statement.previous;
      for (let count = 0; earlier && count < MOST_EARLIER; earlier = earlier.previous, count++) {
        const [first] = earlier.nodes as [Node];
        const keyword = earlier.nodes.find(({ text }) => OPENS.has(text) || (isInChain && text === 'case'));
        if (keyword && (isInChain || leaves(earlier, bodies)))
          tests.push({ nodes: testAfter(keyword), isElse: keyword.text === 'case' ? null : true });
        isInChain &&= /^(?:el(?:se|s?e?if)|when)$/.test(first.text);
      }
      const { group, parent }: Statement = statement;
      index = group && group.statement === parent ? group.index : Infinity;
    }
    return tests;
  }
}
