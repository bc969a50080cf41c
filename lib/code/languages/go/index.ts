import type { Form, Parameter, Span } from '../../forms.js';
import * as make from '../../make.js';
import { byPlus, type Language } from '../language.js';
import { goCall } from '../library/go.js';
import { binary, casesIn, dropBreaks, forgotten, switchOf, unary, update } from '../syntax/operators.js';
import { regrouped, type Precedence } from '../syntax/precedence.js';
import { BACKSLASHES, NO_ESCAPES, quoted, stringAt } from '../syntax/strings.js';
import { isNamed, itemsOf, lowerTree, splitAt, type Node, type Syntax } from '../syntax/tree.js';
import { isType, nameOfType, composite, zeroOf, struct } from './types.js';

const SYNTAX: Syntax = {
  grammar: '@lezer/go',
  // The grammar ends no statement after `true` or `false`, and has no `range` without a variable.
  disguise: (text) => text.replace(/\b(tru|fals)e\b/g, '$1_').replaceAll('for range ', 'for       '),
};

const LEVELS = ['||', '&&', '== != < <= > >=', '+ - | ^'].map((signs) => signs.split(' '));

/** The grammar takes `a + b.c` for `(a + b).c`. */
const PRECEDENCE: Precedence = {
  binary: 'BinaryExp',
  unary: 'UnaryExp',
  postfix: /^(?:SelectorExpr|IndexExpr|SliceExpr|CallExpr|TypeAssertion)$/,
  powerOf({ text }, isPrefix) {
    const level = LEVELS.findIndex((signs) => signs.includes(text));
    return isPrefix ? LEVELS.length + 1 : level < 0 ? LEVELS.length : level;
  },
};

export function string(node: Node): Form {
  const quote = node.source[node.start]!;
  const isRaw = quote === '`';
  return stringAt(
    node.source,
    quoted(node.source, node, quote, quote, isRaw),
    isRaw ? NO_ESCAPES : BACKSLASHES,
  );
}

function assignment(node: Node, declares: boolean): Form {
  const operator = node.child('=', ':=', 'UpdateOp');
  const [left = [], right = []] = splitAt(node.children, '=', ':=', 'UpdateOp').map((side) =>
    side.filter(isNamed),
  );
  const [targets, type] = [left.filter((each) => !isType(each)).map(lower), left.find(isType)];
  const values = operator
    ? right.map(lower)
    : targets.map((each) => zeroOf(each, node.type === 'ConstSpec' ? undefined : type));
  const [target, value] = [targets[0], values[0]];
  if (!target || !value) return make.unknown(node, values);
  if (operator?.type === 'UpdateOp') return update(node, target, operator.text, value);
  const lacksOne = targets.length > values.length;
  if (lacksOne && value.kind === 'index') values.push(make.operation(value, 'in', value.key, value.object));
  else if (lacksOne && right[0]!.type === 'TypeAssertion') values.push(make.unknown(value));
  const [first, ...added] = value.kind === 'list' && targets.length === 1 ? value.items : [];
  const path = make.pathOf(target);
  if (!declares && path && first?.kind === 'spread' && make.pathOf(first.value) === path)
    return { kind: 'append', start: node.start, end: node.end, target, how: 'items', values: added };
  // In `a, b = b, a`, all values are worked out first.
  if (!declares && values.length > 1)
    return make.assign(node, make.list(node, targets), make.list(node, values), false);
  if (targets.length !== values.length) return make.assign(node, make.tuple(node, targets), value, declares);
  const each = targets.map((one, index) =>
    make.assign(node, one, values[index]!, declares, nameOfType(type)),
  );
  return each.length === 1 ? each[0]! : make.block(node, each);
}

function parametersOf(list: Node | undefined): Parameter[] {
  return (list?.all('Parameter') ?? []).flatMap((parameter) => {
    const [type, rest] = [
      nameOfType(parameter.children.find(isType)),
      parameter.child('...') && ('list' as const),
    ];
    return parameter.all('DefName').map(({ start, end, text }) => ({ start, end, name: text, type, rest }));
  });
}

function definition(node: Node): Form {
  const lists = node.all('Parameters');
  const receiver = node.type === 'MethodDecl' ? lists.shift()?.child('Parameter') : undefined;
  const [own, body] = [receiver?.child('DefName')?.text, node.child('Block')];
  const results = lists[1]?.all('Parameter') ?? [];
  const named = results.flatMap((result) =>
    result.all('DefName').map((each) => ({ each, type: result.children.find(isType) })),
  );
  const bare: Node[] = [];
  body?.walk((each) => {
    if (each.type === 'VariableName' && each.text === own) each.type = 'This';
    if (each.type === 'ReturnStatement' && each.children.length === 1) bare.push(each);
  });
  const names = named.map(({ each }) => lower(each));
  for (const each of bare) BARE_RESULTS.set(each, names);
  const zeros = named.map(({ each, type }) =>
    make.assign(each, lower(each), zeroOf(each, type), true, nameOfType(type)),
  );
  return {
    kind: 'function',
    start: node.start,
    end: node.end,
    name: node.child('DefName', 'FieldName')?.text ?? null,
    owner: nameOfType(receiver?.children.find(isType)),
    parameters: parametersOf(lists[0]),
    body: make.block(body ?? node, [...zeros, ...(body?.named.map(lower) ?? [])]),
    type: nameOfType((results[0] ?? node).children.find(isType)),
  };
}

/** What a `return` with no values gives: the function's named results. */
const BARE_RESULTS = new WeakMap<Node, Form[]>();

function call(node: Node): Form {
  const [callee, items] = [node.children[0]!, itemsOf(node.child('Arguments'))];
  if (callee.text === 'make') return zeroOf(node, items[0]?.[0]);
  if (callee.text === 'new')
    return {
      kind: 'record',
      start: node.start,
      end: node.end,
      type: /\w*$/.exec(items[0]?.[0]?.text ?? '')![0],
      entries: [],
    };
  const values = items.map(([value, dots]) =>
    dots?.type === '...' ? make.spread(lower(value!)) : lower(value!),
  );
  return goCall(make.call(node, lower(callee), make.positional(values)));
}

/** `if` and `switch` may start with a statement. */
function headOf(node: Node, body: string): { before: Form[]; value: Form | undefined } {
  const head = node.children.slice(
    1,
    node.children.findIndex(({ type }) => type === body),
  );
  const at = head.findIndex(({ type }) => type === ';');
  const value = head.slice(at + 1).findLast((each) => isNamed(each) && each.type !== 'DefName');
  return { before: head.slice(0, Math.max(0, at)).map(lower), value: value && lower(value) };
}

const after = (at: Span, before: readonly Form[], form: Form): Form =>
  before.length > 0 ? make.block(at, [...before, form]) : form;

function conditional(node: Node): Form {
  const { before, value } = headOf(node, 'Block');
  const [body, other] = [node.child('Block'), node.after('else')];
  if (!value || !body) return make.unknown(node, node.named.map(lower));
  return after(node, before, make.either(node, value, lower(body), other && lower(other)));
}

function cases(node: Node): Form {
  const body = node.children.at(-1)!;
  const { before, value } = headOf(node, body.type);
  dropBreaks(body, ({ type, text }) => type === 'GotoStatement' && text === 'break');
  const labelsOf = (each: Node): Form[] | null | undefined =>
    each.type !== 'Case' ? undefined : each.child('default') ? null : each.named.map(lower);
  const subject = node.type === 'SwitchStatement' ? value : make.unknown(node);
  const fallsThrough = new Set<Form | undefined>();
  const all = casesIn(body.named, labelsOf, (each) => {
    const form = lower(each);
    if (each.type === 'FallthroughStatement') fallsThrough.add(form);
    return form;
  });
  for (let index = all.length - 2; index >= 0; index--) {
    const { labels, body: own } = all[index]!;
    if (fallsThrough.has(own.at(-1)))
      all[index] = { labels, body: [...own.slice(0, -1), ...all[index + 1]!.body] };
  }
  return after(node, before, switchOf(node, subject, all, false));
}

function loop(node: Node): Form {
  const [head, body] = [node.named.length > 1 ? node.named[0] : undefined, lower(node.children.at(-1)!)];
  if (head?.type === 'RangeClause') {
    const [over, [key, value]] = [lower(head.children.at(-1)!), head.named.slice(0, -1).map(lower)];
    if (key && value && make.pathOf(key) !== '_')
      return make.each(node, make.list(head, [key, value]), make.operation(over, 'entries', over), body);
    return make.each(
      node,
      value ?? key ?? make.unknown(head),
      make.operation(over, value ? 'values' : 'keys', over),
      body,
    );
  }
  if (head?.type !== 'ForClause') return make.repeat(node, head && lower(head), body);
  const counters = head.child('VarDecl')?.all('DefName') ?? [];
  return after(
    node,
    counters.map((each) => make.assign(each, lower(each), make.unknown(each), true)),
    make.repeat(node, undefined, body),
  );
}

function imported(node: Node): Form {
  const module = node.child('String')?.text.slice(1, -1) ?? '';
  const alias = node.child('DefName')?.text ?? /([^/]*?)(?:[./]v\d+)?$/.exec(module)![1];
  const isOpen = node.child('.') !== undefined;
  return {
    kind: 'import',
    start: node.start,
    end: node.end,
    module,
    alias: isOpen ? undefined : alias,
    names: isOpen ? 'all' : [],
  };
}

export function lower(given: Node): Form {
  const node =
    given.children.length > 1 && /Expr?$|Assertion$/.test(given.type) ? regrouped(given, PRECEDENCE) : given;
  const { children } = node;
  switch (node.type) {
    case 'VariableName':
    case 'DefName': {
      const { text } = node;
      return text === 'true' || text === 'false'
        ? make.constant(node, 'boolean', text)
        : make.name(node, text);
    }
    case 'This':
      return make.name(node, 'this');
    case 'String':
    case 'Rune':
      return string(node);
    case 'Number':
      return make.constant(node, 'number', node.text);
    case 'Nil':
      return make.constant(node, 'null', 'null');
    case 'SelectorExpr':
      return make.member(node, lower(children[0]!), children.at(-1)!.text);
    case 'IndexExpr':
      if (!children[2]) break;
      return make.index(node, lower(children[0]!), lower(children[2]));
    case 'SliceExpr':
      return make.sliced(node, lower(children[0]!), children.slice(1).filter(isNamed).map(lower));
    case 'CallExpr':
      return call(node);
    case 'TypedLiteral':
      return composite(node, children[0], children.at(-1)!);
    case 'BinaryExp':
      if (children.length < 3) break;
      return binary(node, lower(children[0]!), children[1]!.text, lower(children[2]!));
    case 'UnaryExp':
      return unary(node, children[0]!.text, lower(children.at(-1)!));
    case 'Conversion':
    case 'ParenthesizedExpr':
    case 'ExprStatement':
    case 'GoStatement':
    case 'DeferStatement':
    case 'LabeledStatement':
      if (node.named.length === 0) break;
      return lower(node.named.at(-1)!);
    case 'TypeAssertion':
      return lower(children[0]!);
    case 'VarDecl':
    case 'ConstDecl':
    case 'TypeDecl':
    case 'ImportDecl':
      if (node.child(':=')) return assignment(node, true);
      return node.named.length === 1 ? lower(node.named[0]!) : make.unknown(node, node.named.map(lower));
    case 'SpecList':
    case 'Block':
      return make.block(node, node.named.map(lower));
    case 'VarSpec':
    case 'ConstSpec':
      return assignment(node, true);
    case 'Assignment':
      return assignment(node, false);
    case 'IncDecStatement':
      return forgotten(node, lower(children[0]!));
    case 'TypeSpec':
      return struct(node, children[0]!.text, children.at(-1)!);
    case 'ImportSpec':
      return imported(node);
    case 'FunctionDecl':
    case 'MethodDecl':
    case 'FunctionLiteral':
      return definition(node);
    case 'IfStatement':
      return conditional(node);
    case 'SwitchStatement':
    case 'TypeSwitchStatement':
    case 'SelectStatement':
      return cases(node);
    case 'ForStatement':
      return loop(node);
    case 'ReturnStatement': {
      const values = BARE_RESULTS.get(node) ?? node.named.map(lower);
      // Beside an error, a number is one that nobody uses.
      const fails = values.length > 1 && values.at(-1)!.kind !== 'constant';
      const results = values.map((each) =>
        fails && each.kind === 'constant' && each.text === '0' ? make.unknown(each) : each,
      );
      return make.jump(node, 'return', values.length > 0 ? make.tuple(node, results) : undefined);
    }
    case 'GotoStatement':
      if (node.child('goto')) break;
      return make.jump(node, node.child('break') ? 'break' : 'continue');
    case 'PackageClause':
      return make.unknown(node);
    default:
  }
  return make.unknown(node, isType(node) ? [] : node.named.map(lower));
}

export const go: Language = {
  name: 'Go',
  files: /\.go$/,
  sharesFolder: true,
  lower: (text) => lowerTree(text, SYNTAX, lower),
  prefixed: byPlus,
};
