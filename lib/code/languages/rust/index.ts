import type { Argument, Entry, Form } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import { rustCall } from '../library/rust.js';
import { binary, unary, update } from '../syntax/operators.js';
import { backslashes, NO_ESCAPES, quoted, stringAt } from '../syntax/strings.js';
import { itemsOf, lowerTree, parsePart, spanOf, type Node, type Syntax } from '../syntax/tree.js';
import { annotationOf, typeItem, definition, OWNERS, implementation, imports } from './items.js';

const SYNTAX: Syntax = {
  grammar: '@lezer/rust',
  // The grammar has no pattern for a range with no end.
  disguise: (text) => text.replace(/(?<=\d)\.\.(?= *(?:=>|\||, *[\d_]))/g, '  '),
};
const ESCAPES = backslashes(/\r?\n\s*/);

function string(node: Node): Form {
  const [open = '', raw, marks = '', quote = ''] = /^[bc]?(r(#*))?(["'])/.exec(node.text) ?? [];
  return stringAt(
    node.source,
    quoted(node.source, node, open, quote + marks, !!raw),
    raw ? NO_ESCAPES : ESCAPES,
  );
}

/** `&mut Option<Box<vm::Guest>>` gives `Guest`. */
export function nameOfType(type: Node | undefined): string | undefined {
  const text = type?.text.replace(/\b(?:Option|Box|Arc|Rc|Result)<|&(?:'\w+ )?(?:mut )?/g, '');
  return /^(?:\w+::)*(\w+)/.exec(text ?? '')?.[1];
}

/** The grammar leaves what stands in a macro as tokens, so each argument is parsed by itself. */
function expressionIn(tokens: readonly Node[]): Form {
  const [span, first] = [spanOf(tokens), tokens[0]!];
  if (tokens.length === 1 && /String$|^Identifier$/.test(first.type)) return lower(first);
  // Dots and some other signs are no nodes there.
  const before = /[&*!.-]*$/.exec(first.source.slice(Math.max(0, span.start - 3), span.start))![0].length;
  const top = parsePart(first.source, { ...span, start: span.start - before }, ['const A:T=', ';'], SYNTAX);
  const value = top?.children[0]?.after('=');
  return value ? lower(value) : make.unknown(span, tokens.map(lower));
}

export function argumentsIn(tokens: Node | undefined): Argument[] {
  return itemsOf(tokens).map((nodes) =>
    nodes.length > 2 && nodes[1]!.type === '='
      ? { name: make.spelling(nodes[0]!, nodes[0]!.text), value: expressionIn(nodes.slice(2)) }
      : { value: expressionIn(nodes) },
  );
}

/** The inside of `json!`. */
function json(tokens: readonly Node[]): Form {
  const only = tokens.length === 1 ? tokens[0]! : undefined;
  if (only?.type === 'BracketedTokens') return make.list(only, itemsOf(only).map(json));
  if (only?.type !== 'BracedTokens') return expressionIn(tokens);
  const entries = itemsOf(only).flatMap((nodes): Entry[] => {
    const colon = nodes.findIndex(({ type }) => type === ':');
    return colon > 0 && colon < nodes.length - 1
      ? [{ key: json(nodes.slice(0, colon)), value: json(nodes.slice(colon + 1)) }]
      : [];
  });
  return { kind: 'record', start: only.start, end: only.end, entries };
}

function macro(node: Node): Form {
  const name = /\w*$/.exec(node.children[0]!.text)![0];
  const tokens = node.children.find(({ type }) => type.endsWith('Tokens'));
  const [first] = itemsOf(tokens);
  if (name === 'json' && first) return json(first);
  return rustCall(make.call(node, make.name(node.children[0]!, `${name}!`), argumentsIn(tokens)));
}

/** What a pattern assigns to. `Some(x)` is `x`. */
export function targetOf(pattern: Node): Form {
  if (pattern.type === 'BoundIdentifier') return make.name(pattern, pattern.text);
  const parts = itemsOf(pattern).map((nodes) => nodes.at(-1)!);
  if (/^(?:Some|Ok)\(|^&|^mut |^ref /.test(pattern.text) && parts.length > 0) return targetOf(parts.at(-1)!);
  return /^[[(]/.test(pattern.text) ? make.list(pattern, parts.map(targetOf)) : make.unknown(pattern);
}

/** The test that a value fits a pattern, which also sets the pattern's variables. */
function fits(subject: Form, pattern: Node): Form {
  if (pattern.type === 'OrPattern')
    return make.anyOf(
      pattern,
      pattern.named.map((each) => fits(subject, each)),
    );
  if (pattern.text === 'None') return make.not(subject);
  if (/^(?:LiteralPattern|ScopedIdentifier)$/.test(pattern.type))
    return make.operation(
      pattern,
      '==',
      subject,
      lower(pattern.type === 'LiteralPattern' ? pattern.children.at(-1)! : pattern),
    );
  const target = targetOf(pattern);
  return target.kind === 'unknown'
    ? make.unknown(pattern, [subject])
    : make.assign(pattern, target, subject, true);
}

function testOf(node: Node | undefined): Form | undefined {
  const [pattern, value] = [node?.named[0], node?.after('=')];
  return node?.type === 'LetDeclaration' && pattern && value
    ? fits(lower(value), pattern)
    : node && lower(node);
}

function match(node: Node): Form {
  const [given, body] = [node.named[0], node.child('MatchBlock')];
  if (!given || !body) return make.unknown(node, node.named.map(lower));
  const subject = make.name(given, `{${node.start}}`);
  const arms: { test: Form; body: Form }[] = [];
  let otherwise: Form | null = null;
  for (const arm of body.all('MatchArm')) {
    const [pattern, guard] = [
      arm.children.find(({ type }) => type !== 'Attribute')!,
      testOf(arm.child('Guard')?.named[0]),
    ];
    const result = lower(arm.after('=>') ?? arm);
    if (pattern.type === '_' && !guard) otherwise = make.block(arm, [result]);
    else
      arms.push({
        test: guard ? make.operation(arm, 'and', fits(subject, pattern), guard) : fits(subject, pattern),
        body: result,
      });
  }
  // A match leaves no value out.
  const all = make.branch(node, arms, otherwise ?? make.jump(node, 'throw'));
  return make.block(node, [make.assign(given, subject, lower(given), true), all]);
}

function struct(node: Node): Form {
  const entries = (node.child('FieldInitializerList')?.named ?? []).flatMap((each): Entry[] => {
    const [first, last] = [each.named.find(({ type }) => type !== 'Attribute'), each.named.at(-1)];
    if (!first || !last) return [];
    if (each.type === 'BaseFieldInitializer') return [{ key: null, value: make.spread(lower(last)) }];
    return [{ key: make.spelling(first, first.text), value: lower(last) }];
  });
  const [head] = node.children;
  const type = OWNERS.get(head!) ?? /\w*$/.exec(head!.text.replace(/(?:::)?<.*/s, ''))![0];
  const start = head!.type === 'ScopedTypeIdentifier' ? head!.end - type.length : node.start;
  // The fields that are given win over those of the base.
  return {
    kind: 'record',
    start,
    end: node.end,
    type,
    entries: entries.toSorted((a, b) => Number(!!a.key) - Number(!!b.key)),
  };
}

export function lower(node: Node): Form {
  const { children, named } = node;
  const [first, last] = [named[0], named.at(-1)];
  switch (node.type) {
    case 'Identifier':
    case 'ScopeIdentifier':
    case 'BoundIdentifier':
    case 'self':
      if (node.text === 'None') return make.constant(node, 'null', 'null');
      return make.name(node, node.text === 'self' ? 'this' : (OWNERS.get(node) ?? node.text));
    case 'String':
    case 'RawString':
    case 'Char':
      return string(node);
    case 'Integer':
    case 'Float':
      return make.constant(node, 'number', node.text);
    case 'Boolean':
      return make.constant(node, 'boolean', node.text);
    case 'ScopedIdentifier':
      return named
        .filter(({ type }) => type !== 'TypeArgList')
        .slice(1)
        .reduce(
          (object, each) => make.member({ ...node, end: each.end }, object, each.text),
          lower(first ?? children[0]!),
        );
    case 'FieldExpression': {
      const [object, field] = [lower(children[0]!), children.at(-1)!];
      return field.type === 'Integer'
        ? make.index(node, object, lower(field))
        : make.member(node, object, field.text);
    }
    case 'IndexExpression': {
      const object = lower(children[0]!);
      if (last?.type !== 'RangeExpression') return make.index(node, object, lower(last ?? children.at(-1)!));
      // A program is mostly given `&words[1..]`, so the words are still followed.
      const isCut = last.named.length > 0 && make.pathOf(object) !== undefined;
      return isCut ? make.block(node, [make.sliced(node, object, last.named.map(lower)), object]) : object;
    }
    case 'CallExpression': {
      const values = itemsOf(node.child('ArgList')).map((nodes) => lower(nodes.at(-1)!));
      return rustCall(make.call(node, lower(children[0]!), make.positional(values)));
    }
    case 'MacroInvocation':
      return macro(node);
    case 'ArrayExpression':
    case 'TupleExpression':
      // The length of an array is a part of its type, unless it is borrowed as a slice or handed on at once.
      return {
        ...make.list(
          node,
          itemsOf(node).map((nodes) => lower(nodes.find(({ type }) => type !== 'Attribute') ?? nodes[0]!)),
        ),
        isFixed: node.type === 'TupleExpression' || !/[&(]/.test(node.source[node.start - 1] ?? ''),
      };
    case 'StructExpression':
      return struct(node);
    case 'BinaryExpression':
    case 'AssignmentExpression':
      if (children.length < 3) break;
      return (node.type === 'BinaryExpression' ? binary : update)(
        node,
        lower(children[0]!),
        children[1]!.text,
        lower(children[2]!),
      );
    case 'UnaryExpression':
    case 'ReferenceExpression':
      return unary(node, children[0]!.text, lower(children.at(-1)!));
    case 'ExpressionStatement':
      return lower(children.find(({ type }) => type !== 'Attribute') ?? children[0]!);
    case 'TryExpression':
    case 'AwaitExpression':
    case 'TypeCastExpression':
    case 'GenericFunction':
      return lower(children[0]!);
    case 'ParenthesizedExpression':
      return lower(children[1] ?? children[0]!);
    case 'UnsafeBlock':
    case 'AsyncBlock':
    case 'ModItem':
      return lower(children.at(-1)!);
    case 'Block':
    case 'DeclarationList':
      return make.block(node, named.filter(({ type }) => type !== 'EmptyStatement').map(lower));
    case 'LetDeclaration':
    case 'ConstItem':
    case 'StaticItem': {
      const [pattern, value] = [named.find(({ type }) => type !== 'Vis'), node.after('=')];
      if (!pattern) break;
      const assigned = make.assign(
        node,
        targetOf(pattern),
        value ? lower(value) : make.unknown(node),
        true,
        nameOfType(node.after(':')),
      );
      return node.child('else') ? make.either(node, make.not(assigned), lower(last!)) : assigned;
    }
    case 'IfExpression': {
      const [test, body, other] = [testOf(children[1]), node.child('Block'), node.after('else')];
      if (!test || !body) break;
      return make.either(node, test, lower(body), other && lower(other));
    }
    case 'MatchExpression':
      return match(node);
    case 'ForExpression':
      if (!node.after('in')) break;
      return make.each(node, targetOf(node.after('for')!), lower(node.after('in')!), lower(last!));
    case 'WhileExpression':
    case 'LoopExpression':
      return make.repeat(node, testOf(node.after('while')), lower(children.at(-1)!));
    case 'ReturnExpression':
      return make.jump(node, 'return', children[1] && lower(children[1]));
    case 'BreakExpression':
      return make.jump(node, 'break');
    case 'ContinueExpression':
      return make.jump(node, 'continue');
    case 'FunctionItem':
    case 'ClosureExpression':
      return definition(node);
    case 'ImplItem':
    case 'TraitItem':
      return implementation(node);
    case 'StructItem':
    case 'EnumItem':
      return typeItem(node, []);
    case 'AttributeItem':
      return /^(?:Struct|Enum)Item$/.test(last!.type)
        ? typeItem(last!, node.all('Attribute').map(annotationOf))
        : lower(last!);
    case 'UseDeclaration':
      return make.block(node, last ? imports(last, []) : []);
    case 'Attribute':
    case 'InnerAttribute':
      return make.unknown(node);
    default:
  }
  return make.unknown(node, named.map(lower));
}

export const rust: Language = {
  name: 'Rust',
  files: /\.rs$/,
  lower: (text) => lowerTree(text, SYNTAX, lower),
};
