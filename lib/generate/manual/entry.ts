import { ALWAYS, type Condition } from '../../base/condition/formula.js';
import { printCondition } from '../../base/condition/print.js';
import { describedParts, sectionText } from '../../language/ir/docs.js';
import { isSpecialFeature } from '../../language/ir/features.js';
import {
  allMembers,
  EMPTY_OBJECT,
  type Definition,
  type Element,
  type Feature,
  type Member,
  type ObjectType,
  type Type,
} from '../../language/ir/ir.js';
import { sectionsOf, type DocBlock } from '../../language/syntax/doc-comment.js';
import type { Marker } from './marks.js';
import { dedent, indent, literal, plainRst, type Linker } from './rst.js';

/** Gives the blocks that describe a definition, below its heading. */
export function entryWriter(link: Linker, marksOf: Marker): (definition: Definition) => string[] {
  const prose = (text: string): string => plainRst(text, link);
  const described = (
    doc: DocBlock | null,
    kind: 'member' | 'feature' | 'returns' | 'errors',
    name = '',
  ): string => prose(dedent(sectionText(doc, kind, name)));

  function typeText(type: Type): string {
    if (type.kind === 'array') return `array of ${typeText(type.element)}`;
    return (
      (type.kind === 'builtin' ? null : link(type.name)) ??
      (type.kind === 'builtin' ? literal(type.name) : type.kind)
    );
  }

  function item(name: string, facts: readonly (string | false)[], text: string): string {
    const shown = facts.filter(Boolean).join(', ');
    return `* ${indent(`${literal(name)}${shown && ` (${shown})`}${text && `\n\n${text}`}`, '  ').trimStart()}`;
  }

  const only = (condition: Condition): string | false =>
    condition !== ALWAYS && `if ${literal(printCondition(condition))}`;
  const where = (condition: Condition): string => (condition === ALWAYS ? '' : ` ${only(condition)}`);
  const factsOf = (element: Element): (string | false)[] => [
    only(element.condition),
    ...marksOf(element).map(({ name, condition }) => `**${name}**${where(condition)}`),
    ...element.features
      .filter(({ name }) => !isSpecialFeature(name))
      .map(({ name }) => `feature ${literal(name)}`),
  ];

  function notice({ name, condition }: Feature, doc: DocBlock | null): string {
    const [title, meaning] =
      name === 'deprecated'
        ? ['Deprecated', 'It may be removed in a later release.']
        : ['Unstable', 'It may change or be removed in any release.'];
    return `.. admonition:: ${title}${where(condition)}\n   :class: warning\n\n${indent(described(doc, 'feature', name) || meaning)}`;
  }

  function memberItem(member: Member, within: ObjectType): string {
    const { name, owner } = member;
    const origin = owner !== within && owner.impliedBy === null && `from ${typeText(owner)}`;
    return item(
      name,
      [typeText(member.type), member.optional && 'optional', ...factsOf(member), origin],
      described(owner.doc, 'member', name),
    );
  }

  /** A branch that is a union itself has its own cases in its own entry. */
  function membersOf(type: ObjectType): string[] {
    const items = allMembers(type).map((member) => memberItem(member, type));
    for (const { name, condition, type: branch } of type.variants?.branches ?? []) {
      if (branch === EMPTY_OBJECT) continue;
      const source = branch.impliedBy === null ? `, the members of ${typeText(branch)}` : '';
      const members = allMembers(branch).map((member) => memberItem(member, branch));
      if (branch.variants) members.push(`* Those of its own cases, by ${literal(branch.variants.tag.name)}.`);
      const lead = `* When ${literal(type.variants!.tag.name)} is ${literal(name)}${condition === ALWAYS ? '' : ` (${only(condition)})`}${source}`;
      items.push(members.length > 0 ? `${lead}:\n\n${indent(members.join('\n\n'), '  ')}` : `${lead}: none.`);
    }
    return items;
  }

  function partsOf(definition: Definition): [title: string, items: string[]] {
    const { doc } = definition;
    switch (definition.kind) {
      case 'enum':
        return [
          'Values',
          definition.values.map((value) =>
            item(value.name, factsOf(value), described(doc, 'member', value.name)),
          ),
        ];
      case 'alternate':
        return [
          'Alternatives',
          definition.branches.map(({ name, type, condition }) =>
            item(name, [typeText(type), only(condition)], described(doc, 'member', name)),
          ),
        ];
      case 'object':
        return ['Members', membersOf(definition)];
      case 'command':
      case 'event': {
        const { data } = definition;
        const title = definition.kind === 'command' ? 'Arguments' : 'Data';
        return [
          title,
          data
            ? [...(data.impliedBy === null ? [`The members of ${typeText(data)}:`] : []), ...membersOf(data)]
            : [],
        ];
      }
    }
  }

  function entry(definition: Definition): string[] {
    const { doc, condition } = definition;
    const field = (title: string, blocks: readonly string[]): string[] =>
      blocks.some(Boolean) ? [`:${title}:\n${indent(blocks.filter(Boolean).join('\n\n'))}`] : [];
    const features = new Map<string, Feature>(
      [...describedParts(definition), definition].flatMap((each) =>
        each.features.map((feature) => [feature.name, feature]),
      ),
    );
    const marks = marksOf(definition);
    for (const { name } of marks) features.delete(name);
    const featureItems = [...features.values()].map(({ name, condition }) =>
      item(name, [only(condition)], described(doc, 'feature', name)),
    );
    const isCommand = definition.kind === 'command';
    const traits = isCommand
      ? [
          definition.flags.allowOob && 'Can run out of band.',
          definition.flags.allowPreconfig && 'Can run before the machine is built.',
          !definition.flags.successResponse && 'Sends no reply when it succeeds.',
        ]
      : [];
    return [
      ...marks.map((mark) => notice(mark, doc)),
      prose(sectionText(doc, 'body')),
      ...field('Availability', [condition === ALWAYS ? '' : literal(printCondition(condition))]),
      ...field(...partsOf(definition)),
      ...field('Features', featureItems),
      ...field('Returns', [
        isCommand && definition.returns ? typeText(definition.returns) : '',
        described(doc, 'returns'),
      ]),
      ...field('Errors', [described(doc, 'errors')]),
      ...field('Execution', [traits.filter(Boolean).join(' ')]),
      ...field('Since', [prose(dedent(sectionText(doc, 'since')))]),
      ...(doc ? sectionsOf(doc) : []).filter(({ kind }) => kind === 'plain').map(({ text }) => prose(text)),
    ];
  }

  return entry;
}
