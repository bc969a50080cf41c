import { describedParts } from '../ir/docs.js';
import { hasFeatures } from '../ir/features.js';
import type { Definition, Feature, Schema } from '../ir/ir.js';
import { sectionsOf, type Section } from '../syntax/doc-comment.js';
import { complainAbout, complainAt, type Problem } from '../syntax/problems.js';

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

  const sections = sectionsOf(doc);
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

  const parts = describedParts(definition);
  compare(
    'member',
    definition.kind === 'alternate' ? definition.branches : parts,
    !pragmas['documentation-exceptions'].has(name),
  );
  compare(
    'feature',
    [definition, ...parts].filter(hasFeatures).flatMap(({ features }) => features),
    true,
  );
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
