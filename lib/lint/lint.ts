import type { Analysis } from '../schema/analyse.js';
import { firstUses, isSpecialFeature, SPECIAL_FEATURES } from '../schema/features.js';
import type { Schema } from '../schema/ir.js';
import { complainAbout, complainAt, inOrder, type Problem } from '../syntax/problems.js';
import { checkDocCoverage } from './doc-coverage.js';
import { checkDocText } from './doc-text.js';
import { checkGuards } from './guards.js';
import { checkNames } from './names.js';
import { checkTypes } from './types.js';

/** The runtime keeps a set of features in a `uint64_t`. */
const MOST_FEATURES = 64;

/** Everything that today's language forbids in the schema. The first is the one at which QEMU stops. */
export function findErrors(
  { schema, order, problems: noticed }: Analysis,
  { docs } = { docs: true },
): Problem[] {
  const problems = [...noticed];
  for (const [definition, index] of order) {
    checkNames(definition, schema, complainAbout(problems, 'shape', definition));
    checkTypes(definition, schema, complainAbout(problems, 'check', definition, index));
  }
  checkFeatureCount(schema, problems);
  if (!docs) return inOrder(problems);

  for (const doc of schema.docs) checkDocText(doc, complainAt(problems, 'read', doc));
  // A definition whose types did not resolve lacks members that its comment rightly describes.
  const unresolved = new Set(noticed.filter(({ scope }) => scope === 'wire').map(({ index }) => index));
  for (const definition of schema.definitions) {
    const found: Problem[] = [];
    checkDocCoverage(definition, schema, found);
    for (const problem of found)
      if (problem.stage === 'shape' || !unresolved.has(problem.index)) problems.push(problem);
  }
  return inOrder(problems);
}

export function findWarnings({ definitions }: Schema): Problem[] {
  const problems: Problem[] = [];
  for (const definition of definitions)
    checkGuards(definition, complainAbout(problems, 'advice', definition));
  return problems;
}

function checkFeatureCount(schema: Schema, problems: Problem[]): void {
  const ordinary = [...firstUses(schema).values()].filter(({ feature }) => !isSpecialFeature(feature.name));
  const extra = ordinary[MOST_FEATURES - SPECIAL_FEATURES.length];
  if (!extra) return;
  const message = `feature '${extra.feature.name}' is one too many: a schema has room for ${MOST_FEATURES}, the special ones included`;
  complainAbout(problems, 'check', extra.definition, Infinity)(
    'c',
    'too-many-features',
    message,
    extra.feature.at,
  );
}
