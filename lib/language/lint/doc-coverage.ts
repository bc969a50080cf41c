import { describedParts } from '../ir/docs.js';
import { hasFeatures } from '../ir/features.js';
import type { Definition, Feature, Schema } from '../ir/ir.js';
import { sectionsAsBuilt, type Section } from '../syntax/doc-comment.js';
import { complainAbout, complainAt, type Complain, type Problem } from '../syntax/problems.js';

/** A definition's comment must describe that definition: all of it, and nothing else. */
export function checkDocCoverage(definition: Definition, { pragmas }: Schema, problems: Problem[]): void {
  const { doc, name } = definition;
  if (definition.impliedBy !== null) return;
  if (!doc || doc.symbol !== name) {
    const complain = complainAbout(problems, 'shape', definition);
    if (doc) complain('style', 'doc-mismatch', `the comment before it documents '${doc.symbol}'`);
    else if (pragmas['doc-required'])
      complain('style', 'doc-missing', "it needs a doc comment, as 'doc-required' is set");
    return;
  }

  const sections = sectionsAsBuilt(doc);
  for (const { kind, at } of sections) {
    if (kind !== 'returns' && kind !== 'errors') continue;
    const complain = complainAt(problems, 'shape', definition);
    if (definition.kind !== 'command')
      complain('style', 'doc-section', `only a command has the ${kind} section`, at);
    else if (kind === 'returns' && !definition.returns)
      complain('style', 'doc-section', "it has no 'returns' to document", at);
  }

  function compare(
    kind: Section['kind'],
    actual: readonly Pick<Feature, 'name' | 'at'>[],
    mustDescribe: boolean,
  ): void {
    const described = sections.filter((section) => section.kind === kind);
    if (actual.length === 0 && described.length === 0) return;
    const describedNames = new Set(described.map((section) => section.name));
    const actualNames = new Set<string>();
    for (const { name, at } of actual) {
      if (mustDescribe && !describedNames.has(name) && !actualNames.has(name)) {
        complainAbout(problems, 'check', definition)(
          'style',
          'doc-undescribed',
          `its comment does not describe ${kind} '${name}'`,
          at,
        );
      }
      actualNames.add(name);
    }
    for (const { name, at } of described) {
      if (actualNames.has(name) || name === '') continue;
      complainAt(problems, 'docs', definition)(
        'style',
        'doc-unknown',
        `it has no ${kind} '${name}' of its own to describe`,
        at,
      );
    }
  }

  compare('member', membersToDescribe(definition), !pragmas['documentation-exceptions'].has(name));
  compare('feature', featuresToDescribe(definition), true);
}

export function membersToDescribe(definition: Definition): readonly Pick<Feature, 'name' | 'at'>[] {
  return definition.kind === 'alternate' ? definition.branches : describedParts(definition);
}

export function featuresToDescribe(definition: Definition): readonly Feature[] {
  return [definition, ...describedParts(definition)].filter(hasFeatures).flatMap(({ features }) => features);
}

export function undescribedMembers(definition: Definition): string[] {
  const { doc, name, impliedBy } = definition;
  if (impliedBy !== null || doc?.symbol !== name) return [];
  const described = new Set(sectionsAsBuilt(doc).map((section) => section.kind === 'member' && section.name));
  return membersToDescribe(definition)
    .map((member) => member.name)
    .filter((member) => !described.has(member));
}

/** The language allows this, but QEMU 10.2's generator ends in a Python exception. */
export function checkDocEnding(definition: Definition, { pragmas }: Schema, complain: Complain): void {
  const { doc, name } = definition;
  if (doc?.symbol !== name || !pragmas['documentation-exceptions'].has(name)) return;
  if (sectionsAsBuilt(doc).some(({ kind }) => kind !== 'body' && kind !== 'member')) return;
  const [member] = undescribedMembers(definition);
  if (member === undefined || membersToDescribe(definition).length < 2) return;
  const message = `QEMU 10.2's generator crashes on this comment; describe '${member}', or end it with a section such as 'Since:'`;
  complain('advice', 'doc-crash', message, doc.at);
}

/** All that the check above takes from a definition, other than its comment. */
export function whatToCover(definition: Definition, { pragmas }: Schema): string {
  const { kind, name } = definition;
  let text = `${kind} ${kind === 'command' && !definition.returns} ${pragmas['doc-required']} ${pragmas['documentation-exceptions'].has(name)}`;
  for (const part of [
    definition,
    ...(kind === 'alternate' ? definition.branches : describedParts(definition)),
  ]) {
    text += ` ${part.name}`;
    if ('features' in part && hasFeatures(part))
      for (const feature of part.features) text += `+${feature.name}`;
  }
  return text;
}
