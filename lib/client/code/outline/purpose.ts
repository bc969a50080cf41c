// What the code does with a string. A name that is only spoken of is no use of it.
import {
  ASSIGNS,
  beside,
  calleeOf,
  COMPARES,
  functionNameOf,
  isBoundary,
  isName,
  keyOf,
  lastNameOf,
  pathEndingAt,
  nodesBefore,
  REACH,
  scopeOf,
  setOf,
  type Nodes,
} from './expressions.js';
import type { Habits } from '../tokens/token.js';
import type { Node } from './tree.js';
import { FORMATS, KEEPS_TEXT } from './values.js';

export interface Purpose {
  /** `prose` is for people, and a `flag` is one that this program takes itself. A `key` is looked up or has a value. */
  readonly kind: 'value' | 'key' | 'comparison' | 'prose' | 'flag';
  /** The innermost call that does something with it, as `self.monitor.execute`; else empty. */
  readonly callee: string;
  /** The nearest variable or key that it is given to; else empty. */
  readonly holder: string;
}

const SAYS =
  /^_*(?:log\w*|\w*log(?:ger|f|ln)?|debug\w*|dbg|trace\w*|info(?:f|ln|s)?|notice|\w*warn\w*|\w*err(?:or)?(?:f|ln|s|_\w+)?|\w*exception|fatal\w*|critical|panic\w*|die|croak|carp|confess|abort|bail|anyhow|raise|throw|fail\w*|skip\w*|cancel|e?print(?:f|ln|_\w+)?|puts|say|echo|diag|msg|message|usage|wrapf?|context|expect|assert\w*|describe|it|gettext|_|Write(?:Line|Host)|To(?:Stdout|Stderr))$/i;
const LOGGER = /(?:^|\.)_*(?:log|logger|logging|\w+log|console|ui|stderr|stdout|errors?|assert|require)\./i;
const TESTS =
  /contain|(?:starts|ends)_?with|prefix|suffix|str\w*cmp|strstr|equal|^streq|^strneq|match|^(?:search|compile|find\w*|r?index\w*|count|test|[ef]?grep|sed|awk|remove\w*|delete|discard|replace\w*|g?sub|split|pop)$|^_*(?:has|have|is)(?:_|$)|support|includes?$|regex|exists/i;
const TESTS_IN_CAMEL_CASE = /^_*(?:[hH]as|[iI]s)[A-Z]/;
const LOOKS_UP = /^(?:get|getenv|getattr|fetch|lookup|get_?var)$/i;
const DEFINES_FLAG =
  /(?:pars\w*|group|^ap|^p)\.add_?(?:argument|option)$|(?:^|\.)p?flag(?:s|set)?\.|getopt|^(?:click|typer)\.|opts?\.on$/i;
const FOR_PEOPLE =
  /^(?:\w*_)?(?:help\w*|usage\w*|desc|descr\w*|docs?|doc_?\w*string|examples?|title|summary|comments?|epilog|banner|err(?:or)?(?:_?msg)?|warning|reason|hint|long|short)$/i;
const OUTPUT = /\b(?:stderr|stdout|cerr|cout)\b/i;

const STARTS_CLAUSE = setOf('or and || && then else =');

/** The call that has no parentheses, as in `die "..."` or `puts "..."`. */
function bareCalleeOf(node: Node): string {
  const { nodes } = node.statement;
  const start = nodesBefore(node).findLast(({ text }) => STARTS_CLAUSE.has(text));
  const from = start ? start.index + 1 : 0;
  let to = from;
  while (isName(nodes[to]) && /^(?:\.|::|->)$/.test(nodes[to + 1]?.text ?? '')) to += 2;
  const next = nodes[to + 1];
  if (!isName(nodes[to]) || !next || isBoundary(next) || (next.kind !== 'string' && next.kind !== 'word'))
    return '';
  // Perl prints to a handle that stands before the text.
  return /^\$/.test(next.text) && nodes[to + 2]?.kind === 'string'
    ? next.text.slice(1)
    : pathEndingAt(nodes[to]);
}

function isCompared(first: Node, last: Node): boolean {
  const [before, after] = [beside(first, -1), beside(last, 1)];
  // What a loop goes through is compared only where the loop feeds a test, as in `any(x in y for x in [...])`.
  const loop = before?.text === 'in' ? nodesBefore(first).findLast(({ text }) => text === 'for') : undefined;
  if (loop)
    return nodesBefore(loop).some(({ text }) => COMPARES.has(text)) && loop.statement.group?.text === '(';
  if (after?.text === 'not' && beside(last, 2)?.text === 'in') return true;
  if (COMPARES.has(before?.text ?? '') || COMPARES.has(after?.text ?? '')) return true;
  const { nodes, group } = first.statement;
  // A table says by which name a capability is known.
  if (
    group &&
    nodes.length <= 5 &&
    group.text === '{' &&
    nodes.some(({ text }) => /(?:^|_)CAPS?_/.test(text))
  )
    return true;
  const endsArm = ({ text }: Node): boolean => text === ':' || text === 'then' || text === '->';
  if (/^(?:case|when)$/.test(nodes[0]!.text) && !nodesBefore(first).some(endsArm)) return true;
  if (after?.text === '.') return TESTS.test(beside(last, 2)?.text ?? '');
  const isArm = group !== null && /^(?:=>|\|)$/.test(after?.text ?? '');
  return isArm && nodesBefore(group).some(({ text }) => text === 'match');
}

/** The key or variable that the element with this node is given to. */
function holderOf({ statement: { nodes }, index }: Node): string {
  const isList = nodes[0]!.statement.group !== null;
  for (let at = index - 1; at > Math.max(0, index - REACH) && !(isList && nodes[at]!.text === ','); at--) {
    const [{ text }, before] = [nodes[at]!, nodes[at - 1]!];
    if (!ASSIGNS.has(text) && text !== '=>' && text !== ':') continue;
    if (text === ':' && nodes.slice(Math.max(0, at - 8), at).some((each) => each.text === '?')) continue;
    const key = before.inside?.[0]?.nodes[0] ?? before;
    return key.value !== null || before.text === '{' ? keyOf(key) : pathEndingAt(before);
  }
  return '';
}

function kindOfCall(callee: string, group: Node | null): Purpose['kind'] {
  const name = lastNameOf(callee);
  const hasWord = (pattern: RegExp): boolean =>
    group
      ?.inside![0]?.nodes.slice(0, REACH)
      .some(({ kind, text }) => kind === 'word' && pattern.test(text)) === true;
  if (DEFINES_FLAG.test(callee) || hasWord(/^(?:help|dest|metavar|nargs)$/)) return 'flag';
  if (/(?:^|\.)(?:mon|monitor|hmp|qmp)\w*\.(?:puts|print\w*|say)$/i.test(callee)) return 'value';
  if (SAYS.test(name) || LOGGER.test(callee) || (hasWord(OUTPUT) && FORMATS.test(name))) return 'prose';
  if (TESTS.test(name) || TESTS_IN_CAMEL_CASE.test(name))
    return /^shlex\./.test(callee) ? 'value' : 'comparison';
  return LOOKS_UP.test(name) ? 'key' : 'value';
}

/** `expression` is the string with all that is joined to it, and `string` its first literal. */
export function purposeOf(expression: Nodes, string: Node, { hasDocStrings }: Habits): Purpose {
  const [first, last] = [expression[0]!, expression.at(-1)!];
  const { nodes, group: around } = string.statement;
  const scope = scopeOf(string.statement);
  let kind: Purpose['kind'] = 'value';
  let [callee, holder] = ['', ''];
  if (hasDocStrings && !around && nodes.length === 1) kind = 'prose';
  else if (scope && /usage|help/i.test(functionNameOf(scope)) && !/helper/i.test(functionNameOf(scope)))
    kind = 'prose';
  else if (isCompared(first, last)) kind = 'comparison';
  else if (/^(?:=>|:)$/.test(beside(last, 1)?.text ?? '') && beside(first, -1)?.text !== '?') kind = 'key';
  else if (around && nodes.length === 1 && around.text !== '(') {
    const owner = beside(around, -1);
    const isSubscript =
      around.text === '[' ? isName(owner) || owner?.kind === 'group' : /^(?:\$\w|->)/.test(owner?.text ?? '');
    if (isSubscript && !/^(?:push|unshift)$/.test(owner!.text)) kind = 'key';
  }

  for (let node: Node | null = string; node; node = node.statement.group) {
    const { group, nodes: siblings }: Node['statement'] = node.statement;
    holder ||= holderOf(node);
    if (kind === 'value' && callee === '' && FOR_PEOPLE.test(lastNameOf(holder))) kind = 'prose';
    if (kind === 'value' && callee === '' && node !== string && isCompared(node, node)) kind = 'comparison';
    const called = group?.text === '(' ? calleeOf(group) : group?.text === '[' ? '' : bareCalleeOf(node);
    const name = lastNameOf(called);
    const said = called === '' ? 'value' : kindOfCall(called, group?.text === '(' ? group : null);
    const isWrapper =
      said === 'value' && (FORMATS.test(name) || KEEPS_TEXT.test(name) || /^join$/i.test(name));
    if (callee === '' && !isWrapper) {
      callee = called;
      // The second argument of a look-up is its default.
      if (kind === 'value' && (said !== 'key' || node.index === 0)) kind = said;
    }
    if (kind === 'value' && callee === '' && siblings.slice(0, 3).some(({ text }) => OUTPUT.test(text)))
      kind = 'prose';
    // A block ends the expression; the braces of a map or a list do not.
    if (
      group?.text === '{' &&
      (group.inside!.length > 1 || /^(?:\(|else|do|try|eval)$/.test(beside(group, -1)?.text ?? ''))
    )
      break;
    if (group?.text === '{' && /^(?:if|for|while|func|fn|sub|switch)$/.test(group.statement.nodes[0]!.text))
      break;
  }
  return { kind, callee, holder };
}
