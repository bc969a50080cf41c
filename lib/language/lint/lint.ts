import type { Analysis } from '../ir/analyse.js';
import { firstUses, isSpecialFeature, SPECIAL_FEATURES } from '../ir/features.js';
import type { Definition, Schema } from '../ir/ir.js';
import { complainAbout, complainAt, inOrder, type Problem } from '../syntax/problems.js';
import { checkDocCoverage, checkDocEnding, whatToCover } from './doc-coverage.js';
import { checkDocText } from './doc-text.js';
import { checkGuards } from './guards.js';
import { checkHiddenFeatures } from './hidden-features.js';
import { checkNames } from './names.js';
import { checkTypes } from './types.js';

/** The runtime keeps a set of features in a `uint64_t`. */
const MOST_FEATURES = 64;

/** Everything that today's language forbids in the schema. The first is the one at which QEMU stops. */
export function findErrors(analysis: Analysis): Problem[] {
  return inOrder([...findDefinitionErrors(analysis), ...findDocErrors(analysis)]);
}

export function findDefinitionErrors({ schema, order, problems: noticed }: Analysis): Problem[] {
  const problems = [...noticed];
  order.forEach((index, definition) => {
    checkNames(definition, schema, complainAbout(problems, 'shape', definition));
    checkTypes(definition, schema, complainAbout(problems, 'check', definition, index));
  });
  checkFeatureCount(schema, problems);
  return problems;
}

/** With a `baseline`, it passes over each comment that is there too, on a definition with the same parts. */
export function findDocErrors({ schema, problems: noticed }: Analysis, baseline?: Schema): Problem[] {
  // What a comment must cover is all in its own file, but for the pragmas.
  const texts = new Map(baseline?.modules.map(({ path, text }) => [path, text]));
  const isAsBefore =
    baseline?.pragmas['doc-required'] === schema.pragmas['doc-required'] &&
    [...baseline.pragmas['documentation-exceptions']].every((name) =>
      schema.pragmas['documentation-exceptions'].has(name),
    );
  const untouched = new Set(
    isAsBefore ? schema.modules.filter(({ path, text }) => texts.get(path) === text) : [],
  );
  const earlier = new Map<string, Definition>();
  baseline?.definitions.forEach((definition) => earlier.set(definition.name, definition));
  const changed = schema.definitions.filter((definition) => {
    if (untouched.has(definition.module)) return false;
    const twin = definition.impliedBy === null && earlier.get(definition.name);
    return (
      !twin ||
      twin.doc?.text !== definition.doc?.text ||
      whatToCover(twin, baseline!) !== whatToCover(definition, schema)
    );
  });
  const settled = new Set(schema.definitions.map(({ doc }) => doc));
  for (const { doc, impliedBy } of changed) if (impliedBy === null) settled.delete(doc);

  const problems: Problem[] = [];
  for (const doc of schema.docs)
    if (!settled.has(doc) && !untouched.has(doc.module)) checkDocText(doc, complainAt(problems, 'read', doc));
  for (const definition of changed) checkDocCoverage(definition, schema, problems);
  // A definition whose types did not resolve lacks members that its comment rightly describes.
  const unresolved = new Set(noticed.filter(({ scope }) => scope === 'wire').map(({ index }) => index));
  return problems.filter(
    ({ stage, index }) => stage === 'read' || stage === 'shape' || !unresolved.has(index),
  );
}

/** Those of some rules that a schema's comments break. A rule of a later release is broken early, so few are read. */
export function brokenInDocs(analysis: Analysis, codes: readonly string[]): string[] {
  const open = new Set(codes);
  const found: Problem[] = [];
  for (const doc of analysis.schema.docs) {
    if (open.size === 0) break;
    checkDocText(doc, complainAt(found, 'read', doc));
    for (const { code } of found.splice(0)) open.delete(code);
  }
  if (open.size > 0)
    for (const definition of analysis.schema.definitions)
      checkDocCoverage(definition, analysis.schema, found);
  for (const { code } of found) open.delete(code);
  return codes.filter((code) => !open.has(code));
}

export function findWarnings(schema: Schema): Problem[] {
  const { definitions } = schema;
  const problems: Problem[] = [];
  for (const definition of definitions) {
    checkGuards(definition, complainAbout(problems, 'advice', definition));
    checkDocEnding(definition, schema, complainAt(problems, 'advice', definition));
  }
  checkHiddenFeatures(definitions, problems);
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
