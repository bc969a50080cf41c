import { symbolsOf, writtenAlike, type Condition } from '../../lib/base/condition/formula.js';
import { printWhen } from '../../lib/base/condition/print.js';
import { inputError } from '../../lib/base/diagnostic.js';
import { deprecationInProse } from '../../lib/releases/advice/advice.js';
import { firstUses } from '../../lib/language/ir/features.js';
import {
  EMPTY_OBJECT,
  type Definition,
  type Element,
  type Feature,
  type Schema,
  type Type,
} from '../../lib/language/ir/ir.js';
import { parseCExpression } from '../../lib/language/syntax/conditions.js';
import { DEPRECATED_IN_TEXT, MARK_IF } from '../../lib/qemu/timeline/format.js';
import { wireElement } from '../../lib/wire/model.js';
import { flagsOf, type Fact } from './facts.js';

function nameOf(type: Type | null): string {
  if (type === null) return '';
  return type.kind === 'array' ? `[${nameOf(type.element)}]` : type.name;
}

function conditionOf({ condition, at }: Omit<Feature, 'name'>): string {
  const text = printWhen(condition) ?? '';
  const symbolsIn = (each: Condition): string => [...symbolsOf(each)].join();
  // An expression that is no logic is read back as one symbol, with all that stands around it.
  if (
    text.includes(',') ||
    (condition.op !== 'constant' && symbolsIn(parseCExpression(text, at)) !== symbolsIn(condition))
  )
    throw inputError('timeline', `the table cannot hold the condition '${text}'`, at);
  return text;
}

function marksOf(element: Element, definition: Definition): string {
  const features = element.features.map((feature) =>
    [feature.name, conditionOf(feature)].filter(Boolean).join(MARK_IF),
  );
  const isType = element === definition && definition.kind !== 'command' && definition.kind !== 'event';
  const isInText =
    !isType &&
    !features.includes('deprecated') &&
    deprecationInProse(wireElement(element, true, definition)) !== null;
  return [...features, ...(isInText ? [DEPRECATED_IN_TEXT] : [])].join();
}

function factsOf(definition: Definition): Fact[] {
  const { name, impliedBy } = definition;
  const ending = (element: Element): string[] => [conditionOf(element), marksOf(element, definition)];
  const type = (base = '', tag = ''): Fact => [
    'type',
    name,
    definition.kind,
    base,
    tag,
    impliedBy ?? '',
    ...ending(definition),
  ];
  const branch = (each: Feature & { type: Type }): Fact => [
    'part',
    name,
    each.name,
    'branch',
    nameOf(each.type),
    conditionOf(each),
    '',
  ];
  switch (definition.kind) {
    case 'command': {
      const { data, returns, flags } = definition;
      const words = flagsOf({
        open: !flags.gen,
        'no-reply': !flags.successResponse,
        oob: flags.allowOob,
        preconfig: flags.allowPreconfig,
      });
      return [['command', name, nameOf(data), nameOf(returns), words, ...ending(definition)]];
    }
    case 'event':
      return [['event', name, nameOf(definition.data), ...ending(definition)]];
    case 'enum':
      return [
        type(),
        ...definition.values.map((value) => ['part', name, value.name, 'value', '', ...ending(value)]),
      ];
    case 'alternate':
      // Their names never travel, but reports list them in their order.
      return [
        type(),
        ...definition.branches.map((each, index) => branch({ ...each, name: String(index + 1) })),
      ];
    case 'object': {
      const { base, members, variants } = definition;
      const valueOf = (value: string): Element =>
        variants!.tagType.values.find((each) => each.name === value)!;
      const telling = variants?.branches.filter(
        (each) => each.type !== EMPTY_OBJECT || !writtenAlike(each.condition, valueOf(each.name).condition),
      );
      return [
        type(nameOf(base), variants?.tag.name),
        ...members.map((each) => [
          'part',
          name,
          each.name,
          each.optional ? 'optional' : 'member',
          nameOf(each.type),
          ...ending(each),
        ]),
        ...(telling ?? []).map(branch),
      ];
    }
  }
}

export function schemaFacts(schema: Schema): Fact[] {
  return [
    ...schema.definitions.flatMap(factsOf),
    ...(firstUses(schema).has('unstable') ? [['uses', 'unstable']] : []),
  ];
}
