// Rust's types, functions and imports.
import type { Annotation, Field, Form, Import, Parameter } from '../../forms.js';
import * as make from '../../make.js';
import { defaultOf, DERIVERS, isSkippedIfEmpty, taggedRecordsOf, wireNameOf } from '../library/serde.js';
import { itemsOf, type Node } from '../syntax/tree.js';
import { nameOfType, argumentsIn, targetOf, lower } from './index.js';

export function annotationOf(attribute: Node): Annotation {
  const item = attribute.child('MetaItem');
  const name = item?.children[0]?.text ?? '';
  const args = DERIVERS.test(name) ? argumentsIn(item?.child('ParenthesizedTokens')) : [];
  return { start: attribute.start, end: attribute.end, name, args };
}

function fieldsOf(list: Node | undefined, outer: readonly Annotation[]): Field[] {
  return itemsOf(list).flatMap((nodes): Field[] => {
    const [field, annotations] = [
      nodes.at(-1)!,
      nodes.filter(({ type }) => type === 'Attribute').map(annotationOf),
    ];
    const identifier = field.child('FieldIdentifier', 'Identifier');
    if (!identifier) return [];
    const name = make.spelling(identifier, identifier.text.replace(/^r#/, ''));
    const wire = wireNameOf(name, annotations, outer);
    const [own, given] = [field.child('FieldDeclarationList'), field.after('=')];
    const inner = field.after(':') ?? field.child('OrderedFieldDeclarationList')?.named[0];
    const usual = defaultOf(annotations);
    const value = given
      ? lower(given)
      : field.type === 'EnumVariant' && field.children.length === 1
        ? wire
        : usual && make.operation(usual, 'or', make.unknown(usual), usual);
    const type = inner && (/^Vec<(\w+)>$/.exec(inner.text)?.[1] ?? nameOfType(inner));
    return [
      {
        name,
        wire,
        isOptional: isSkippedIfEmpty(annotations),
        type,
        value,
        fields: own && fieldsOf(own, annotations),
        annotations,
      },
    ];
  });
}

export function typeItem(node: Node, annotations: readonly Annotation[]): Form {
  const fields = fieldsOf(node.child('FieldDeclarationList', 'EnumVariantList'), annotations);
  const [name, isEnum] = [node.child('TypeIdentifier')?.text ?? '', node.type === 'EnumItem'];
  const defined: Form = {
    kind: 'class',
    start: node.start,
    end: node.end,
    name,
    isEnum,
    bases: [],
    fields,
    methods: [],
    annotations,
  };
  const sent = isEnum ? taggedRecordsOf(fields, annotations) : [];
  return sent.length === 0 ? defined : make.block(node, [defined, ...sent]);
}

export function definition(node: Node, owner?: string): Form {
  const takenApart: Form[] = [];
  const parameters = (node.child('ParamList')?.all('Parameter') ?? []).map((each, index): Parameter => {
    const target = targetOf(each.named[0] ?? each);
    const name = make.pathOf(target) ?? (target.kind === 'list' ? `_${index}` : '_');
    if (target.kind === 'list') takenApart.push(make.assign(each, target, make.name(each, name), true));
    return { start: each.start, end: each.end, name, type: nameOfType(each.after(':')) };
  });
  const last = node.children.at(-1)!;
  const isClosure = node.type === 'ClosureExpression';
  const own = isClosure || last.type === 'Block' ? lower(last) : make.unknown(node);
  const body = takenApart.length === 0 ? own : make.block(own, [...takenApart, own]);
  const hasResult = isClosure || node.child('->') !== undefined;
  const [name, type] = [isClosure ? null : (node.after('fn')?.text ?? null), nameOfType(node.after('->'))];
  const { start, end } = node;
  return {
    kind: 'function',
    start,
    end,
    name,
    owner,
    parameters,
    body: hasResult ? make.returning(body) : body,
    type: type === 'Self' ? owner : type,
  };
}

/** The type that `Self` stands for. */
export const OWNERS = new WeakMap<Node, string>();

export function implementation(node: Node): Form {
  const list = node.child('DeclarationList');
  const owner =
    nameOfType(
      node.after('for') ??
        node.named.find(({ type }) => /^(?:Scoped)?TypeIdentifier|^GenericType/.test(type)),
    ) ?? '';
  list?.walk((each) => {
    if (each.text === 'Self') OWNERS.set(each, owner);
  });
  const items = (list?.named ?? []).map((each) => {
    const item = each.type === 'AttributeItem' ? each.children.at(-1)! : each;
    const form = item.type === 'FunctionItem' ? definition(item, owner) : lower(item);
    if (form.kind !== 'assign' || form.target.kind !== 'name') return form;
    return make.assign(
      form,
      make.member(form.target, make.name(form, owner), form.target.name),
      form.value,
      false,
    );
  });
  return make.block(node, items);
}

export function imports(node: Node, path: readonly string[]): Form[] {
  const { start, end, type } = node;
  const own = [...path, ...node.text.replace(/\s+as\s.*|(?:::)?\{.*/s, '').split('::')].filter(
    (each) => each !== '',
  );
  if (type === 'ScopedUseList' || type === 'UseList')
    return itemsOf(node.child('UseList') ?? node).flatMap(([each]) => imports(each!, own));
  const moduleOf = (parts: readonly string[]): string =>
    parts
      .join('/')
      .replace(/^crate\/?/, '')
      .replace(/^self\b/, '.')
      .replace(/\bsuper\b/g, '..');
  const [name = '', outer] = [own.at(-1), moduleOf(own.slice(0, -1))];
  const alias = node.after('as')?.text ?? (name === 'self' ? own.at(-2)! : name);
  const whole: Import = { kind: 'import', start, end, module: outer, alias, names: [] };
  if (name === 'self') return [whole];
  if (name === '*') return [{ ...whole, alias: undefined, names: 'all' }];
  const item: Import = { ...whole, alias: undefined, names: [{ name, alias }] };
  return own.length > 1 ? [item] : [{ ...whole, module: name }];
}
