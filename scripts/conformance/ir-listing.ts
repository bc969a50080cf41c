// Lists our IR in the format of the `.out` files of QEMU's front-end cases.
import type { Condition } from '../../lib/base/condition/formula.js';
import { describedParts } from '../../lib/language/ir/docs.js';
import {
  EMPTY_OBJECT,
  QTYPE,
  type Branch,
  type Element,
  type Feature,
  type Schema,
} from '../../lib/language/ir/ir.js';
import { sectionsOf, type DocBlock } from '../../lib/language/syntax/doc-comment.js';

const python = (value: boolean): string => (value ? 'True' : 'False');

function formula(condition: Condition): string {
  if (condition.op === 'not') return `{'not': ${formula(condition.operand)}}`;
  if ('operands' in condition) return `{'${condition.op}': [${condition.operands.map(formula).join(', ')}]}`;
  return condition.op === 'symbol' ? `'${condition.name}'` : '';
}

function ifOf({ condition }: Pick<Feature, 'condition'>, margin: string): string[] {
  return condition.op === 'constant'
    ? []
    : [`${margin}if ${condition.op === 'symbol' ? condition.name : formula(condition)}`];
}

function tailOf(element: Element, margin: string): string[] {
  return [
    ...ifOf(element, margin),
    ...element.features.flatMap((feature) => [
      `${margin}feature ${feature.name}`,
      ...ifOf(feature, `${margin}    `),
    ]),
  ];
}

function casesOf(tag: string, branches: readonly Branch[]): string[] {
  return [
    `    tag ${tag}`,
    ...branches.flatMap((branch) => [
      `    case ${branch.name}: ${branch.type.name}`,
      ...ifOf(branch, '        '),
    ]),
  ];
}

function listEntry(entry: Schema['entries'][number]): string[] {
  switch (entry.kind) {
    case 'include':
      return [`include ${entry.target.path}`];
    case 'array':
      return [`array ${entry.name} ${entry.element.name}`, ...ifOf(entry, '    ')];
    case 'enum': {
      const values = entry.values.flatMap((value) => [
        `    member ${value.name}`,
        ...tailOf(value, '        '),
      ]);
      return [
        `enum ${entry.name}`,
        ...(entry.prefix ? [`    prefix ${entry.prefix}`] : []),
        ...values,
        ...tailOf(entry, '    '),
      ];
    }
    case 'object': {
      const { base, members, variants } = entry;
      return [
        `object ${entry.name}`,
        ...(base ? [`    base ${base.name}`] : []),
        ...members.flatMap((member) => [
          `    member ${member.name}: ${member.type.name} optional=${python(member.optional)}`,
          ...tailOf(member, '        '),
        ]),
        ...(variants ? casesOf(variants.tag.name, variants.branches) : []),
        ...tailOf(entry, '    '),
      ];
    }
    case 'alternate':
      return [`alternate ${entry.name}`, ...casesOf('type', entry.branches), ...tailOf(entry, '    ')];
    case 'command': {
      const { gen, successResponse, allowOob, allowPreconfig, coroutine } = entry.flags;
      const flags = {
        gen,
        success_response: successResponse,
        boxed: entry.boxed,
        oob: allowOob,
        preconfig: allowPreconfig,
        ...(coroutine && { coroutine }),
      };
      const listed = Object.entries(flags).map(([name, value]) => `${name}=${python(value)}`);
      return [
        `command ${entry.name} ${entry.data?.name ?? 'None'} -> ${entry.returns?.name ?? 'None'}`,
        `    ${listed.join(' ')}`,
        ...tailOf(entry, '    '),
      ];
    }
    case 'event':
      return [
        `event ${entry.name} ${entry.data?.name ?? 'None'}`,
        `    boxed=${python(entry.boxed)}`,
        ...tailOf(entry, '    '),
      ];
  }
}

/** The listing has an empty section for each member that the comment leaves out. */
function listDoc(doc: DocBlock, { definitions }: Schema): string[] {
  const sections = sectionsOf(doc);
  const definition = definitions.find((each) => each.doc === doc && each.impliedBy === null);
  const parts = !definition
    ? []
    : definition.kind === 'alternate'
      ? definition.branches
      : describedParts(definition);
  const named = (kind: string): [string, string][] =>
    sections.filter((section) => section.kind === kind).map(({ name, text }) => [name, text]);
  const members = new Map(named('member'));
  for (const { name } of parts) if (!members.has(name)) members.set(name, '');
  const others = sections.filter(({ kind }) => !['body', 'member', 'feature'].includes(kind));
  return [
    doc.symbol === null ? 'doc freeform' : `doc symbol=${doc.symbol}`,
    `    body=\n${sections[0]?.text}`,
    ...[...members].map(([name, text]) => `    arg=${name}\n${text}`),
    ...named('feature').map(([name, text]) => `    feature=${name}\n${text}`),
    ...others.map(({ kind, text }) => `    section=${kind.charAt(0).toUpperCase()}${kind.slice(1)}\n${text}`),
  ];
}

export function listSchema(schema: Schema): string {
  const modules = schema.modules.flatMap((module) => [
    `module ${module.path}`,
    ...schema.entries.filter((entry) => entry.module === module).flatMap(listEntry),
  ]);
  const lines = [
    'module ./builtin',
    ...[EMPTY_OBJECT, QTYPE].flatMap(listEntry),
    ...modules,
    ...schema.docs.flatMap((doc) => listDoc(doc, schema)),
  ];
  return `${lines.join('\n')}\n`;
}
