import { ALWAYS, type Condition } from '../base/condition/formula.js';
import { printCondition } from '../base/condition/print.js';
import { describedParts, sectionText } from '../language/ir/docs.js';
import {
  allMembers,
  EMPTY_OBJECT,
  type Definition,
  type Element,
  type Feature,
  type Member,
  type ObjectType,
  type Schema,
  type Type,
} from '../language/ir/ir.js';
import { sectionsOf, type DocBlock } from '../language/syntax/doc-comment.js';
import { splitAtHeadings } from '../language/syntax/headings.js';
import { dedent, indent, literal, plainRst } from './rst.js';

const ADORNMENTS = '=-~^"+.:';

function nounOf(definition: Definition): string {
  return definition.kind === 'object' ? (definition.variants ? 'union' : 'struct') : definition.kind;
}

/** The reference manual, in rST that needs no extension. */
export function generateManual(schema: Schema): string {
  const definitions = schema.definitions.filter(({ impliedBy }) => impliedBy === null);
  const labels = labelsOf(definitions);
  const link = (name: string): string | null =>
    labels.has(name) ? `\`${name} <${labels.get(name)}_>\`__` : null;
  const prose = (text: string): string => plainRst(text, link);
  const described = (
    doc: DocBlock | null,
    kind: 'member' | 'feature' | 'returns' | 'errors',
    name = '',
  ): string => prose(dedent(sectionText(doc, kind, name)));

  function typeText(type: Type): string {
    if (type.kind === 'array') return `array of ${typeText(type.element)}`;
    return link(type.name) ?? (type.kind === 'builtin' ? literal(type.name) : type.kind);
  }

  function item(name: string, facts: readonly (string | false)[], text: string): string {
    const shown = facts.filter(Boolean).join(', ');
    return `* ${indent(`${literal(name)}${shown && ` (${shown})`}${text && `\n\n${text}`}`, '  ').trimStart()}`;
  }

  const only = (condition: Condition): string | false =>
    condition !== ALWAYS && `if ${literal(printCondition(condition))}`;
  const factsOf = ({ condition, features }: Element): (string | false)[] => [
    only(condition),
    ...features.map(({ name }) => `feature ${literal(name)}`),
  ];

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

  const blocks: string[] = [];
  /** The styles of the headings around the current place. rST lets no level be skipped. */
  const outline: string[] = [];
  const heading = (title: string, depth: number): string =>
    `${title}\n${ADORNMENTS.charAt(Math.min(depth, ADORNMENTS.length - 1)).repeat(Math.max(Buffer.byteLength(title), 4))}`;
  for (const part of [...definitions, ...schema.docs.filter(({ symbol }) => symbol === null)].sort(
    (a, b) => a.index - b.index,
  )) {
    if ('kind' in part) {
      const noun = nounOf(part);
      blocks.push(
        `.. _${labels.get(part.name)}:`,
        heading(`${noun.charAt(0).toUpperCase()}${noun.slice(1)} ${literal(part.name)}`, outline.length),
        ...entry(part),
      );
      continue;
    }
    for (const piece of splitAtHeadings(sectionText(part, 'body'))) {
      if (typeof piece === 'string') {
        blocks.push(prose(piece));
        continue;
      }
      if (outline.includes(piece.style)) outline.length = outline.indexOf(piece.style);
      blocks.push(heading(prose(piece.title), outline.push(piece.style) - 1));
    }
  }
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

/** To rST, labels that differ only in case are the same, as those of the command `stop` and the event `STOP` would be. */
function labelsOf(definitions: readonly Definition[]): Map<string, string> {
  const counts = new Map<string, number>();
  return new Map(
    definitions.map((definition) => {
      const label =
        `qapi-${nounOf(definition)}-${definition.name.toLowerCase().replace(/[^a-z\d]+/g, '-')}`.replace(
          /-+(?=-|$)/g,
          '',
        );
      const count = counts.set(label, (counts.get(label) ?? 0) + 1).get(label)!;
      return [definition.name, count === 1 ? label : `${label}.${count}`];
    }),
  );
}
