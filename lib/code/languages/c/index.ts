import type { Form, Program } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import { cCall } from '../library/c.js';
import { underDirectives, type Directive } from '../syntax/directives.js';
import { likeC, valuesIn } from '../syntax/like-c.js';
import { binary, dropBreaks, forgotten, switchOf, unary, update, type Case } from '../syntax/operators.js';
import { BACKSLASHES, NO_ESCAPES, quoted, stringAt } from '../syntax/strings.js';
import { lowerTree, parsePart, type Node, type Syntax } from '../syntax/tree.js';
import {
  braced,
  declared,
  nameOfType,
  declaration,
  initializer,
  definition,
  classOf,
} from './declarations.js';

const STRING = /"(?:[^"\\\n]|\\[^])*"/.source;
const PARTS = new RegExp(
  String.raw`\/\/.*|\/\*[^]*?\*\/|R"(\w*)\([^]*?\)\1"|'(?:[^'\\\n]|\\.)+'|${STRING}(?:\s+[A-Z_][A-Z\d_]*(?=\s+"|\s*[,;)}])|\s*${STRING})*|\b[A-Z_][A-Z\d_]+ (?=")|~(?=[\w(])(?!\w+\(\))`,
  'g',
);

const SYNTAX: Syntax = {
  grammar: '@lezer/cpp',
  hasMacros: true,
  // The grammar has no `~`, and no macro that stands for a string between strings. Such a row becomes one string.
  disguise: (text) =>
    text.replace(PARTS, (part, _, at: number) => {
      if (part === '~') return '!';
      if (/^[A-Z_]\w+ $/.test(part))
        return /#\s*define\s+$/.test(text.slice(Math.max(0, at - 20), at)) ? part : `"${part.slice(2, -1)}" `;
      return part.startsWith('"') && /"\s+[A-Z_]/.test(part)
        ? `"${part.slice(1, -1).replace(/[^]/g, ' ')}"`
        : part;
    }),
};

export const all = (node: Node | undefined): Form[] => valuesIn(node).map(lower);

function strings(node: Node): Form {
  const { source, text } = node;
  const raw = /^\w*R"(\w*)\(/.exec(text);
  if (raw) return stringAt(source, quoted(source, node, raw[0], `)${raw[1]}"`, true), NO_ESCAPES);
  const parts = Array.from(
    text.matchAll(/(?:u8|[uUL])?(["'])(?:(?!\1)[^\\]|\\[^])*\1?|\w+/g),
    ({ 0: part, 1: quote, index }) => {
      const at = { start: node.start + index, end: node.start + index + part.length };
      if (!quote) return make.name(at, part);
      return stringAt(
        source,
        quoted(source, at, part.slice(0, part.indexOf(quote) + 1), quote, false),
        BACKSLASHES,
      );
    },
  );
  return make.concat(node, parts);
}

/** What follows `#if` or the name in `#define`. */
function macroValue(argument: Node | undefined): Form | undefined {
  if (!argument) return undefined;
  const disguise = (text: string): string => SYNTAX.disguise!(text.replace(/\\(?=\r?\n)/g, ' '));
  const top = parsePart(argument.source, argument, ['int a[]={', '\n};'], { ...SYNTAX, disguise });
  const values = top?.children[0]?.child('InitDeclarator')?.children.at(-1);
  if (values) return make.tuple(argument, all(values));
  if (!argument.text.includes('"')) return make.unknown(argument);
  const body = parsePart(argument.source, argument, ['void a(){', '\n;}'], { ...SYNTAX, disguise });
  const statements = body?.children[0]?.child('CompoundStatement');
  return statements ? make.block(argument, all(statements)) : make.unknown(argument, [strings(argument)]);
}

function directive(node: Node): Form | Directive {
  const { start, end } = node;
  const [keyword, name] = [/^#\s*(\w*)/.exec(node.text)![1]!, node.child('Identifier')];
  const value = (): Form => macroValue(node.child('PreprocArg')) ?? make.unknown(node);
  if (keyword.startsWith('if')) return { kind: 'directive', start, end, does: 'open', test: value() };
  if (keyword.startsWith('el'))
    return { kind: 'directive', start, end, does: 'else', test: keyword === 'else' ? undefined : value() };
  if (keyword === 'endif') return { kind: 'directive', start, end, does: 'close' };
  const path = node.child('String')?.text.slice(1, -1);
  if (keyword === 'include' && path) return { kind: 'import', start, end, module: path, names: 'all' };
  if (keyword !== 'define' || !name) return make.unknown(node);
  if (node.source[name.end] !== '(') return make.assign(node, lower(name), value(), true);
  const parameters = node
    .all('Identifier')
    .slice(1)
    .map((each) => ({ start: each.start, end: each.end, name: each.text }));
  return { kind: 'function', start, end, name: name.text, parameters, body: make.returning(value()) };
}

const statement = (node: Node): Form | Directive =>
  node.type === 'PreprocDirective' ? directive(node) : lower(node);

/** `words << "a"` adds to a list of Qt's or to a stream. */
function shifted(node: Node, left: Form, right: Form): Form {
  if (left.kind === 'call' && left.purpose === 'message')
    return { ...left, args: [...left.args, { value: right }] };
  if (/^c(?:out|err|log)$|^LOG$/.test(make.lastNameOf(left) ?? ''))
    return make.call(node, left, [{ value: right }], 'message');
  if (left.kind === 'list') return make.list(node, [...left.items, right]);
  if (left.kind === 'append') return { ...left, end: node.end, values: [...left.values, right] };
  if (left.kind === 'constant' || right.kind === 'constant') return make.unknown(node);
  return { kind: 'append', start: node.start, end: node.end, target: left, how: 'items', values: [right] };
}

function assignment(node: Node, value: Form): Form {
  const [target, sign] = [node.children[0]!, node.child('UpdateOp')?.text ?? '='];
  // `argv[count++] = word` and `*next++ = word` are how C adds to a list.
  const next = /^\*\s*(\w+)\+\+$/.exec(target.text)?.[1];
  const isNext = target.type === 'SubscriptExpression' && target.child('UpdateExpression');
  const list = next ? make.name(target, next) : isNext && lower(target.children[0]!);
  if (list && sign === '=')
    return { kind: 'append', start: node.start, end: node.end, target: list, how: 'items', values: [value] };
  return update(node, lower(target), sign, value);
}

function conditional(node: Node): Form {
  const [test, yes, no] = valuesIn(node);
  if (!no) return make.unknown(node, all(node));
  const either = (condition: Node): Form => make.either(node, lower(condition), lower(yes!), lower(no));
  // The grammar takes `a = b ? c : d` for `(a = b) ? c : d`.
  return test!.type === 'AssignmentExpression'
    ? assignment(test!, either(test!.children.at(-1)!))
    : either(test!);
}

function cases(node: Node): Form {
  const body = node.children.at(-1)!;
  dropBreaks(body, ({ type }) => type === 'BreakStatement');
  const found = body.all('CaseStatement').map((each): Case => {
    const forms = all(each);
    return each.child('default')
      ? { labels: null, body: forms }
      : { labels: forms.slice(0, 1), body: forms.slice(1) };
  });
  return switchOf(node, lower(node.children.at(-2)!), found, true);
}

export function lower(node: Node): Form {
  const { children } = node;
  const [first, last] = [children[0]!, children.at(-1)!];
  switch (node.type) {
    case 'Identifier':
    case 'NamespaceIdentifier':
    case 'this':
      return make.name(node, node.text);
    case 'String':
    case 'RawString':
    case 'CharLiteral':
      return strings(node);
    case 'ConcatenatedString':
      return make.concat(node, all(node));
    case 'Number':
      return make.constant(node, 'number', node.text);
    case 'True':
    case 'False':
      return make.constant(node, 'boolean', node.text.toLowerCase());
    case 'NULL':
    case 'nullptr':
      return make.constant(node, 'null', 'null');
    case 'FieldExpression':
    case 'ScopedIdentifier':
      return children.length < 2 || first.type === '::'
        ? lower(last)
        : make.member(node, lower(first), last.text);
    case 'SubscriptExpression':
      return make.index(node, lower(first), lower(children[2] ?? last));
    case 'InitializerList':
      return initializer(node);
    case 'CallExpression':
      return cCall(make.call(node, lower(first), make.positional(all(node.child('ArgumentList')))));
    case 'NewExpression':
      return cCall(
        make.call(
          node,
          make.name(node, nameOfType(node) ?? ''),
          make.positional(all(node.child('ArgumentList'))),
        ),
      );
    case 'BinaryExpression':
      if (children.length < 3) break;
      if (children[1]!.text === '<<') return shifted(node, lower(first), lower(last));
      return binary(node, lower(first), children[1]!.text, lower(last));
    case 'AssignmentExpression':
      return children.length < 2 ? make.unknown(node) : assignment(node, lower(last));
    case 'UnaryExpression':
    case 'PointerExpression':
      return unary(node, node.text[0]!, lower(last));
    case 'UpdateExpression':
      return forgotten(node, lower(first.type === 'UpdateOp' ? last : first));
    case 'ConditionalExpression':
      return conditional(node);
    case 'UserDefinedLiteral':
      return lower(first);
    case 'CompoundLiteralExpression':
      if (last.type !== 'InitializerList' || node.child('⚠')) break;
      return braced(lower(last), nameOfType(node));
    case 'ExpressionStatement':
    case 'ParenthesizedExpression':
    case 'ConditionClause':
    case 'CastExpression':
    case 'LabeledStatement':
    case 'NamespaceDefinition':
    case 'LinkageSpecification':
    case 'TemplateDeclaration':
      if (valuesIn(node).length === 0 || node.child('⚠')) break;
      return lower(valuesIn(node).at(-1)!);
    case 'CompoundStatement':
    case 'DeclarationList':
    case 'DoStatement':
      return make.block(node, underDirectives(node.named.map(statement)));
    case 'Declaration':
      return node.child('⚠')
        ? make.block(node, [declaration(node), ...node.all('⚠').map(lower)])
        : declaration(node);
    case 'SwitchStatement':
      return children.length < 3 ? make.unknown(node) : cases(node);
    case 'ForRangeLoop': {
      const [target, over] = [declared(node), valuesIn(node).at(-2)];
      if (!target || !over) break;
      return make.each(node, lower(target), lower(over), lower(last));
    }
    case 'ForStatement':
    case 'WhileStatement':
      return make.repeat(node, make.unknown(node, valuesIn(node).slice(0, -1).map(lower)), lower(last));
    case 'FunctionDefinition':
    case 'LambdaExpression':
      return definition(node);
    case 'StructSpecifier':
    case 'ClassSpecifier':
      return classOf(node);
    case 'TypeDefinition':
      return node.child('StructSpecifier')
        ? classOf(node.child('StructSpecifier')!, last.text)
        : make.unknown(node);
    default:
  }
  return likeC(node, lower);
}

function lowerFile(text: string): Program {
  const { body, gaps } = lowerTree(text, SYNTAX, statement);
  return { body: underDirectives(body), gaps };
}

export const c: Language = {
  name: 'C and C++',
  files: /\.(?:[ch](?:pp|xx|\+\+)?|cc|hh)$/,
  sharesFolder: true,
  hasImplicitThis: true,
  lower: lowerFile,
};
