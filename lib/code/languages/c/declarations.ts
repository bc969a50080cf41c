// The variables, functions and classes of C and C++.
import type { Entry, Field, Form, FunctionForm, Parameter } from '../../forms.js';
import * as make from '../../make.js';
import { cCall } from '../library/c.js';
import { isNamed, itemsOf, splitAt, type Node } from '../syntax/tree.js';
import { all, lower } from './index.js';

const DECLARATOR = /Declarator$|^(?:Field|Scoped)?Identifier$|^DestructorName$/;

const isFunction = (node: Node): boolean =>
  node.type === 'FunctionDeclarator' || node.child('FunctionDeclarator') !== undefined;

/** The name that a declarator declares, perhaps with its class. */
export function declared(node: Node): Node | undefined {
  if (/^(?:Field|Scoped)?Identifier$|^DestructorName$/.test(node.type)) return node;
  const inner = node.named.find(({ type }) => DECLARATOR.test(type));
  return inner && declared(inner);
}

export function nameOfType(declaration: Node): string | undefined {
  const type = declaration.child('TypeIdentifier', 'ScopedTypeIdentifier', 'TemplateType', 'StructSpecifier');
  return type && /\w*$/.exec(type.text.replace(/\s*[<{].*/s, ''))![0];
}

const LIST_TYPE = /^(?:vector|list|deque|QStringList|QList|QVector)$/;
const TEXT_TYPE = /^(?:string|o?stringstream|QString)$/;

/** `std::string{"text"}` is no list. */
export function braced(value: Form, type: string | undefined): Form {
  return value.kind === 'list' && value.items.length === 1 && TEXT_TYPE.test(type ?? '')
    ? value.items[0]!
    : value;
}

function initialValue(declarator: Node, type: string | undefined): Form | undefined {
  const given = declarator.type === 'InitDeclarator' ? declarator.children.at(-1)! : undefined;
  if (!given) {
    if (LIST_TYPE.test(type ?? '')) return make.list(declarator, []);
    return TEXT_TYPE.test(type ?? '') ? make.madeUp(declarator, '') : undefined;
  }
  if (given.type === 'ArgumentList')
    return cCall(make.call(given, make.name(given, type ?? ''), make.positional(all(given))));
  const value = braced(lower(given), type);
  if (value.kind === 'list')
    return { ...value, isFixed: /\[\s*\w/.test(declarator.children[0]!.text) || type === 'array' };
  return value.kind === 'record' ? { ...value, type } : value;
}

export function declaration(node: Node): Form {
  const type = nameOfType(node);
  const forms = node.named.map((each) => {
    const name = declared(each);
    if (!name) return each.type.endsWith('Specifier') ? lower(each) : make.unknown(each);
    if (isFunction(each) || node.child('extern')) return make.unknown(each);
    const isWords = /^\*.*\]$/.test(each.text);
    const value = initialValue(each, type) ?? (isWords ? make.list(each, []) : make.unknown(each));
    return make.assign(each, lower(name), value, name.type !== 'ScopedIdentifier', type);
  });
  return make.block(
    node,
    forms.filter((form) => form.kind !== 'unknown'),
  );
}

export function initializer(node: Node): Form {
  const pairs = node.all('InitializerPair');
  if (pairs.length === 0) return make.list(node, all(node));
  const entries = pairs.map((pair): Entry => {
    const key = pair.children[0]!.named[0] ?? pair;
    return {
      key: key.type === 'FieldIdentifier' ? make.spelling(key, key.text) : lower(key),
      value: lower(pair.children.at(-1)!),
    };
  });
  return { kind: 'record', start: node.start, end: node.end, entries };
}

export function definition(node: Node, className?: string): FunctionForm {
  let declarator = node.named.find(({ type }) => type.endsWith('Declarator'));
  while (declarator && !declarator.child('ParameterList'))
    declarator = declarator.named.find(({ type }) => type.endsWith('Declarator'));
  const parameters = itemsOf(declarator?.child('ParameterList')).flatMap(([each]): Parameter[] => {
    const name = declared(each!);
    const fallback = each?.type === 'OptionalParameterDeclaration' ? lower(each.children.at(-1)!) : undefined;
    return name
      ? [{ start: name.start, end: name.end, name: name.text, type: nameOfType(each!), fallback }]
      : [];
  });
  const [name = null, owner] = ((declarator && declared(declarator)?.text.split('::')) ?? []).reverse();
  const fields = (node.child('FieldInitializerList')?.named ?? []).map((each) => {
    const target = make.member(each, make.name(each, 'this'), each.children[0]?.text ?? '');
    return make.assign(each, target, make.tuple(each, all(each.children.at(-1))), false);
  });
  const body = make.block(node, [...fields, ...node.all('CompoundStatement').map(lower)]);
  const { start, end } = node;
  return {
    kind: 'function',
    start,
    end,
    name: name === (owner ?? className) ? 'constructor' : name,
    owner,
    parameters,
    body,
    type: nameOfType(node),
  };
}

function fieldOf(nodes: readonly Node[], type: string | undefined): Field[] {
  const at = nodes.findIndex(({ type }) => DECLARATOR.test(type));
  const field = nodes[at] && declared(nodes[at]);
  if (!field || isFunction(nodes[at]!)) return [];
  const given = nodes.slice(at + 1).find(isNamed);
  const value = given && given.type !== 'BitfieldClause' ? lower(given) : initialValue(field, type);
  return [{ name: make.spelling(field, field.text), type, value, annotations: [] }];
}

export function classOf(node: Node, name = node.child('TypeIdentifier')?.text ?? ''): Form {
  const body = node.child('FieldDeclarationList');
  if (!body) return make.unknown(node);
  const fields = body
    .all('FieldDeclaration')
    .flatMap((each) => splitAt(each.children, ',').flatMap((nodes) => fieldOf(nodes, nameOfType(each))));
  const bases =
    node
      .child('BaseClassClause')
      ?.all('TypeIdentifier')
      .map(({ text }) => text) ?? [];
  const methods = body.all('FunctionDefinition').map((each) => definition(each, name));
  return {
    kind: 'class',
    start: node.start,
    end: node.end,
    name,
    isEnum: false,
    bases,
    fields,
    methods,
    annotations: [],
  };
}
