// Tokens as statements, nested by their brackets and their indentation. That is as much syntax as all languages share.
import { limitError, LIMITS } from '../../../base/limits.js';
import type { Text } from '../text.js';
import type { Branch, Habits, Token, Tokens } from '../tokens/token.js';

/** A token, or all between two brackets. The text of a group is its opening bracket. */
export interface Node {
  readonly kind: Token['kind'] | 'group';
  readonly text: string;
  readonly start: number;
  readonly statement: Statement;
  readonly index: number;
  /** Of a string. */
  readonly value: Text | null;
  /** Of a group. Only braces hold more than one. */
  readonly inside: Statement[] | null;
}

export interface Statement {
  readonly nodes: Node[];
  /** The brackets that it stands in. */
  readonly group: Node | null;
  /** The statement that it is indented under, or else that has those brackets. */
  readonly parent: Statement | null;
  /** Those with the same parent and brackets. */
  readonly previous: Statement | null;
  next: Statement | null;
  readonly indent: number;
}

export interface Outline {
  /** In the order in which they start. */
  readonly statements: readonly Statement[];
  readonly strings: readonly Node[];
  readonly branches: readonly Branch[];
  readonly habits: Habits;
  /** A bracket that is never closed. What follows it may have been misread. */
  readonly unclosed: Node | null;
}

const OPENER_OF: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };
const JOINS_LINES = new Set(', + . .. ++ <> = := += .= << || && % => ->'.split(' '));
const STARTS_NO_LINE = new Set([...JOINS_LINES, '?', ':', '{']);

/** Whether a token that starts a line belongs to the statement before it. */
function goesOn({ nodes, indent }: Statement, token: Token, { joiners }: Habits): boolean {
  const last = nodes.at(-1)!;
  if (last.kind === 'sign' && JOINS_LINES.has(last.text)) return true;
  if (token.kind === 'sign') return STARTS_NO_LINE.has(token.text);
  if (token.kind === 'word') {
    const isPerlsSuffix =
      /^(?:if|unless)$/.test(token.text) && joiners?.includes('.') && token.indent > indent;
    return last.text === '{' ? /^els?(?:e|e?if)$/.test(token.text) : isPerlsSuffix === true;
  }
  if (last.text === ':') return nodes[0]!.kind === 'string' || nodes.some(({ text }) => text === '?');
  return last.text === '?' || (last.kind === 'string' && token.indent > indent);
}

/** An open bracket, or the file. */
interface Level {
  readonly group: Node | null;
  current: Statement | null;
  /** The last statement at each depth of indentation. */
  readonly chain: Statement[];
}

function begin({ group, chain }: Level, token: Token): Statement {
  // What shares a line with its opening bracket has nothing indented under it.
  const indent = token.indent >= 0 ? token.indent : (chain.at(-1)?.indent ?? Infinity);
  let previous: Statement | null = null;
  while (chain.length > 0 && chain.at(-1)!.indent >= indent) previous = chain.pop()!;
  const parent = chain.at(-1) ?? group?.statement ?? null;
  const statement: Statement = { nodes: [], group, parent, previous, next: null, indent };
  if (previous) previous.next = statement;
  chain.push(statement);
  group?.inside!.push(statement);
  return statement;
}

export function outlineOf({ tokens, branches = [] }: Tokens, habits: Habits): Outline {
  const [statements, strings]: [Statement[], Node[]] = [[], []];
  const levels: Level[] = [{ group: null, current: null, chain: [] }];
  let isContinued = false;
  for (const token of tokens) {
    const level = levels.at(-1)!;
    const sign = token.kind === 'sign' ? token.text : '';
    const holdsStatements = level.group === null || level.group.text === '{';
    if (sign === ')' || sign === ']' || sign === '}') {
      // A bracket that closes nothing is passed over, and one that is left open ends with the one around it.
      const depth = levels.findLastIndex(({ group }) => group?.text === OPENER_OF[sign]);
      if (depth > 0) levels.length = depth;
    } else if (sign === ';' && holdsStatements) {
      level.current = null;
    } else if (sign !== '\\') {
      const isNewLine = holdsStatements && token.indent >= 0 && !isContinued;
      if (!level.current || (isNewLine && !goesOn(level.current, token, habits)))
        statements.push((level.current = begin(level, token)));
      const statement = level.current;
      const opens = sign === '(' || sign === '[' || sign === '{';
      const node: Node = {
        kind: opens ? 'group' : token.kind,
        text: token.text,
        start: token.start,
        statement,
        index: statement.nodes.length,
        value: token.kind === 'string' ? token.value : null,
        inside: opens ? [] : null,
      };
      statement.nodes.push(node);
      if (node.value) strings.push(node);
      if (opens && levels.push({ group: node, current: null, chain: [] }) > LIMITS.nesting)
        throw limitError('nesting', null);
    }
    isContinued = sign === '\\';
  }
  return { statements, strings, branches, habits, unclosed: levels[1]?.group ?? null };
}
