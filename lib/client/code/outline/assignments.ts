// What each statement puts into a variable.
import {
  ASSIGNS,
  beside,
  byCommas,
  calleeOf,
  elementsOf,
  isName,
  keyOf,
  lastNameOf,
  nameOf,
  setOf,
  split,
  type Nodes,
} from './expressions.js';
import type { Habits } from '../tokens/token.js';
import type { Node, Statement } from './tree.js';

export interface Assignment {
  readonly name: string;
  /** `set` replaces the value, `append` adds text, `push` adds an element, and `member` sets a member of a map. */
  readonly how: 'set' | 'append' | 'push' | 'member';
  readonly value: Nodes;
  readonly statement: Statement;
  /** Of a member. */
  readonly key?: Node | undefined;
  /** It is reached through an object, so that any function may read it. */
  readonly isField?: boolean;
  /** The type that it is declared with. */
  readonly type?: string | undefined;
}

const PUSHES = /^(?:append|push|push_?back|emplace_back|add|extend|unshift|concat|add_?all|args?|insert)$/i;
const APPENDS = /^(?:push_str|write(?:_?str(?:ing)?)?)$/i;
/** These take the variable first, and the text after it. */
const PUSHES_INTO = /^(?:push|unshift|array_push|insert|g_ptr_array_add)$/;
const WRITES_INTO =
  /^(?:strl?n?cat|p?strcat|fprintf|write(?:ln)?|g_string_append\w*|virBuffer(?:Add|Asprintf)\w*)$/i;
const FORMATS_INTO = /^(?:v?(?:sn?|as)printf|strl?n?cpy)$/;
const SETS_MEMBER = /^(?:put|set|insert|setdefault|qdict_put\w*)$/i;
const DECLARES = setOf('var const let my our local final static');

const lastName = (nodes: Nodes): Node | undefined => nodes.findLast(isName);
const isField = (name: Node): boolean =>
  /^(?:\.|->|::)$/.test(beside(name, -1)?.text ?? '') || /^@\w/.test(name.text);

function to(name: Node | undefined, how: Assignment['how'], value: Nodes): Assignment[] {
  return name ? [{ name: nameOf(name), how, value, statement: name.statement, isField: isField(name) }] : [];
}

function ofLoop({ nodes }: Statement): Assignment[] {
  const at = nodes.findIndex(({ text }) => /^(?:in|of|range|:|\()$/.test(text));
  const inner = nodes[at]?.inside?.[0];
  // In Perl the parentheses hold the list, and elsewhere the whole head of the loop.
  if (inner)
    return at === 1
      ? ofLoop(inner)
      : byCommas(inner.nodes).flatMap((each, index) => to(nodes[at - 1], index === 0 ? 'set' : 'push', each));
  const list = nodes.slice(at + 1);
  const isBody = (node: Node): boolean => node.text === ':' || (node.text === '{' && node === nodes.at(-1));
  return at < 0 ? [] : to(lastName(nodes.slice(0, at)), 'set', split(list, isBody)[0] ?? []);
}

function ofCall(nodes: Nodes): Assignment[] {
  const group = nodes.find((node) => calleeOf(node) !== '');
  const isBare = PUSHES_INTO.test(nodes[0]!.text) && nodes[1]?.text !== '(';
  if (!group && !isBare) return [];
  const method = isBare ? nodes[0]!.text : lastNameOf(calleeOf(group!));
  const given = isBare ? byCommas(nodes.slice(1)) : elementsOf(group!);
  const receiver = isBare ? undefined : lastName(nodes.slice(0, group!.index - 1));
  const target = (): Node | undefined =>
    lastName(given[0] ?? []) ?? lastName(elementsOf(given[0]?.at(-1) ?? nodes[0]!)[0] ?? []);
  const from = (assignments: Assignment[]): Assignment[] =>
    assignments.map((each) => ({ ...each, statement: nodes[0]!.statement }));
  const [key, value] = given.slice(-2);
  if (SETS_MEMBER.test(method) && key?.[0]?.value && value)
    return from(to(given.length > 2 ? target() : receiver, 'member', value)).map((each) => ({
      ...each,
      key: key[0],
    }));
  if (given.length > 1 && (WRITES_INTO.test(method) || FORMATS_INTO.test(method))) {
    const text = /printf|^write/i.test(method) ? nodes.slice(0, group!.index + 1) : given[1]!;
    return from(to(target(), FORMATS_INTO.test(method) ? 'set' : 'append', text));
  }
  if (PUSHES_INTO.test(method) && (!receiver || receiver.text === 'table'))
    return given.slice(1).flatMap((each) => from(to(target(), 'push', each)));
  const how = PUSHES.test(method) ? 'push' : APPENDS.test(method) ? 'append' : null;
  return how ? given.flatMap((each) => to(receiver, how, each)) : [];
}

function ofOperator(nodes: Nodes, operator: Node, { typeFollowsName }: Habits): Assignment[] {
  const value = nodes.slice(operator.index + 1);
  const isOneLiner = /^(?:if|elif|else)$/.test(nodes[0]!.text);
  const parts = split(nodes.slice(0, operator.index), ({ text }) => text === ':');
  const target = (isOneLiner ? parts.at(-1) : parts[0])?.filter(({ text }) => !DECLARES.has(text)) ?? [];
  const last = target.at(-1);
  const hasType = typeFollowsName && isName(last) && isName(target.at(-2));
  const name = hasType ? target.at(-2) : lastName(target);
  if (operator.text === '<<')
    return split(value, ({ text }) => text === '<<').flatMap((each) => to(name, 'push', each));
  if (value[0]?.text === 'append' && value[1]?.text === '(') {
    const [, ...elements] = elementsOf(value[1]);
    return elements.flatMap((each) => to(name, 'push', each));
  }
  const how = /^(?:\+|\.)+=$/.test(operator.text) ? 'append' : 'set';
  const [key, ...others] = last && last.text !== '(' ? elementsOf(last).flat() : [];
  if (!key) return to(name, how, value).map((each) => ({ ...each, type: hasType ? last.text : undefined }));
  const isConstant =
    others.length === 0 && (key.value !== null || (last!.text === '{' && /^\w/.test(key.text)));
  if (!isConstant) return to(name, 'push', value);
  const field: Assignment = { name: keyOf(key), how, value, statement: operator.statement, isField: true };
  return [...to(name, 'member', value).map((each) => ({ ...each, key })), field];
}

export function assignmentsIn(statement: Statement, habits: Habits): Assignment[] {
  const { nodes, group } = statement;
  // Go has `const (...)`, whose lines are one statement here.
  if (group?.text === '(' && DECLARES.has(beside(group, -1)?.text ?? '')) {
    const operators = nodes.filter(({ text }) => text === '=');
    return operators.flatMap((operator, index) => {
      const from = operators[index - 1] ? operators[index - 1]!.index + 2 : 0;
      const [first, second] = nodes.slice(Math.max(from, operator.index - 2), operator.index);
      return to(first, 'set', [beside(operator, 1) ?? operator]).map((each) => ({
        ...each,
        type: second?.text,
      }));
    });
  }
  if (group && group.text !== '{') return [];
  if (nodes[0]!.text === '#' && nodes[1]?.text === 'define') return to(nodes[2], 'set', nodes.slice(3));
  if (/^for(?:each)?$/.test(nodes[0]!.text)) return ofLoop(statement);
  if (habits.typeFollowsName && nodes.length === 2 && nodes.every(isName))
    return to(nodes[0], 'set', []).map((each) => ({ ...each, type: nodes[1]!.text, isField: true }));
  const operator = nodes.find(({ text }) => ASSIGNS.has(text) || text === ',');
  return operator && operator.text !== ',' ? ofOperator(nodes, operator, habits) : ofCall(nodes);
}
