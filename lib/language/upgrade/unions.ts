// A simple union becomes an enum of its cases, a base with `type`, and for each case a struct with one member `data`.
import type { Analysis } from '../ir/analyse.js';
import { underscored } from '../ir/c-name.js';
import { sectionText } from '../ir/docs.js';
import type { ObjectType, Type } from '../ir/ir.js';
import { entryOf, type Entry, type ObjectNode } from '../syntax/parser.js';
import { handOver } from './comments/hand-over.js';
import { insertion, type Change } from './draft.js';
import { camelCase, conditionText, freshName, insertedBefore, type NewType } from './new-types.js';
import { expressionOf, marginAt, offsetOf, quoted, replacement, textOf } from './places.js';
import type { Work } from './step.js';

export function spellOutUnions({ schema }: Analysis, work: Work): Change[] {
  // A wrapper serves all unions of its file. Another file might be included without this one.
  const wrappers = new Map<string, string>();
  return schema.definitions.flatMap((union) =>
    union.kind === 'object' && union.variants?.tagType.impliedBy === union.name
      ? spellOut(union, wrappers, work)
      : [],
  );
}

function spellOut(union: ObjectType, wrappers: Map<string, string>, work: Work): Change[] {
  const { module, name, doc } = union;
  const expression = expressionOf(union);
  const data = entryOf(expression, 'data')!;
  const cases = (data.node as ObjectNode).value;
  const { tagType, branches } = union.variants!;
  const added: NewType[] = [];

  function wrapperOf(type: Type, written: string): string {
    const key = `${module.file} ${type.name}`;
    const known = wrappers.get(key);
    if (known) return known;
    const wrapper = freshName(`${camelCase(type.name)}Wrapper`, work);
    wrappers.set(key, wrapper);
    const lines = ['@data: the value of this case of a union'];
    added.push({
      kind: 'struct',
      name: wrapper,
      data: `{ 'data': ${written} }`,
      condition: guardOf(type),
      doc: lines,
    });
    const message = `q_obj_${underscored(type.name)}_wrapper is now ${underscored(wrapper)}`;
    work.cChanges.push({ definition: name, message });
    return wrapper;
  }

  const changes = cases.map(({ node }, index) => {
    const written = node.kind === 'object' ? entryOf(node, 'type')!.node : node;
    const wrapper = wrapperOf(branches[index]!.type.members[0]!.type, textOf(module, written));
    return replacement(module, written, quoted(wrapper));
  });

  const margin = data.line > expression.line ? marginAt(data) : ' ';
  const head = `'base': { 'type': '${tagType.name}' },${margin}'discriminator': 'type',${margin}`;
  const handed = handOver(
    union,
    cases.map(({ key }) => key),
    [],
    { name: 'type', text: 'which case the value in @data is' },
  );
  const since = sectionText(doc, 'since');
  const kinds: NewType = {
    kind: 'enum',
    name: tagType.name,
    data: `[ ${cases.map((entry) => valueFor(union, entry)).join(',\n            ')} ]`,
    condition: conditionText(module, expression),
    doc: [
      `The cases of @${name}.`,
      ...handed.lines,
      ...(/^[\d.]+$/.test(since) ? ['', `Since: ${since}`] : []),
    ],
  };
  return [
    insertedBefore(union, [kinds, ...added]),
    ...handed.changes,
    insertion(module, offsetOf(module, data), head),
    ...changes,
  ];
}

function valueFor({ module }: ObjectType, { key, node }: Entry): string {
  const condition = conditionText(module, node);
  return condition === null ? quoted(key) : `{ 'name': ${quoted(key)}, 'if': ${condition} }`;
}

/** A wrapper exists in the builds that have what it wraps. */
function guardOf(type: Type): string | null {
  if (type.kind === 'array') return guardOf(type.element);
  return type.kind === 'builtin' || type.index < 0 ? null : conditionText(type.module, expressionOf(type));
}
