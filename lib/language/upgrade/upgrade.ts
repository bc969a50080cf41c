// Brings schemas of any dialect to today's, as texts in memory. Whoever writes them compares the wire first.
import type { SchemaSource } from '../../base/tree.js';
import type { Analysis } from '../ir/analyse.js';
import { findErrors } from '../lint/lint.js';
import { respellBranches } from './alternates.js';
import { mendArguments } from './arguments.js';
import { mendComments } from './comments/comments.js';
import { mendFrames } from './comments/frames.js';
import { Draft, type Rewritten } from './draft.js';
import { listExceptions } from './exceptions.js';
import { mendExpressions } from './expressions.js';
import type { CChange, Step, Work } from './step.js';
import { spellOutUnions } from './unions.js';

/** Each relies on those before it. */
const STEPS: readonly Step[] = [
  mendExpressions,
  mendFrames,
  spellOutUnions,
  mendArguments,
  respellBranches,
  mendComments,
  listExceptions,
];

/** A step runs again for what its own changes brought to light, or had to leave. */
const MOST_ROUNDS = 8;

const OLD_FORMS = new Set(['simple-union', 'old-condition', 'old-pragma', 'doc-old-section']);

export interface Upgraded {
  readonly files: readonly Rewritten[];
  /** For each source. */
  readonly schemas: readonly {
    readonly before: Analysis;
    readonly after: Analysis;
    readonly cChanges: readonly CChange[];
  }[];
}

const isReadable = ({ problems }: Analysis): boolean => problems.every(({ scope }) => scope !== 'wire');

/** A schema with no error is left as it is, and so is one whose wire is unclear. */
export function upgradeSources(sources: readonly SchemaSource[]): Upgraded {
  const draft = new Draft();
  const originals = sources.map((source) => draft.analysisOf(source));
  const taken = new Set(originals.flatMap(({ schema }) => schema.definitions.map(({ name }) => name)));
  const works = sources.map((source, index) => {
    const errors = findErrors(originals[index]!);
    const work: Work = { taken, cChanges: [], isOld: errors.some(({ code }) => OLD_FORMS.has(code)) };
    if (errors.length > 0) for (const step of STEPS) take(step, draft, source, work);
    return work;
  });
  const schemas = sources.map((source, index) => ({
    before: originals[index]!,
    after: draft.analysisOf(source),
    cChanges: works[index]!.cChanges,
  }));
  return { files: draft.files, schemas };
}

function take(step: Step, draft: Draft, source: SchemaSource, work: Work): void {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const analysis = draft.analysisOf(source);
    const changes = isReadable(analysis) ? step(analysis, work) : [];
    if (changes.length === 0) return;
    draft.apply(changes);
  }
}
