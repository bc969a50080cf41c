import type { Build } from '../condition/build.js';
import { findDocErrors } from '../lint/lint.js';
import type { Pair } from '../load/pairs.js';
import type { Side } from '../load/side.js';
import type { Judgement } from '../policy/judge.js';
import type { Rule } from '../policy/rule.js';
import { inOrder } from '../syntax/problems.js';
import { changedDeclarations, changedFiles } from './changes.js';
import { crossCheck, introspected, INTROSPECTION_FILE, type Introspected } from './cross-check.js';
import { runGenerator, type Generation } from './generation.js';
import type { Verification, VerificationProblem } from './verification.js';

export interface VerifyOptions {
  /** Makes a new break of the rules of naming and docs fail. */
  readonly strict: boolean;
  readonly diff: boolean;
  /** Goes before the paths of the generated files. */
  readonly folder: string;
  /** Is given each generated file of each side. */
  readonly emit?: ((side: 'old' | 'new', path: string, text: string) => void) | undefined;
  readonly rules: readonly Rule[];
}

/** What the report says of one pair, in one set of builds. */
export interface Claim {
  readonly build: Build;
  readonly judgements: readonly Judgement[];
}

/** Runs the generator on both sides, and holds its output against the report. The notes say what was left out. */
export function verify(
  pair: Pair,
  claims: readonly Claim[],
  options: VerifyOptions,
): Omit<Verification, 'ok'> & { notes: string[] } {
  const [old, current] = [pair.old, pair.new].map(({ analysis }) => analysis && runGenerator(analysis));
  const problems: VerificationProblem[] = (current?.obstacles ?? []).map(({ message, at }) => {
    return { kind: 'generate', fails: true, message: `NEW cannot be generated: ${message}`, at };
  });
  if (old && current) problems.push(...newStyleErrors(old, current, options.strict));

  const notes: string[] = [];
  for (const [side, generation] of [
    ['old', old],
    ['new', current],
  ] as const) {
    const why = generation?.excess ?? (side === 'old' ? generation?.obstacles[0]?.message : undefined);
    if (why)
      notes.push(`No C was generated for ${pair[side].label}, so the outputs were not compared: ${why}.`);
    if (options.emit)
      for (const [path, text] of generation?.generated?.files ?? [])
        options.emit(side, options.folder + path, text);
  }

  const [before, after] = [old?.generated, current?.generated];
  // Equal data can show no difference, and two dumps have been compared already.
  if (before?.files.get(INTROSPECTION_FILE) !== after?.files.get(INTROSPECTION_FILE)) {
    const [first, second] = [serverOf(pair.old, old), serverOf(pair.new, current)];
    if (first && second)
      for (const claim of claims)
        for (const problem of crossCheck(first, second, claim, options.rules)) problems.push(problem);
  }
  if (!before || !after) return { problems, files: [], declarations: [], notes };
  return {
    problems,
    files: changedFiles(before, after, options.folder, options.diff),
    declarations: changedDeclarations(before, after),
    notes,
  };
}

function serverOf({ wire }: Side, generation: Generation | null | undefined): Introspected | null {
  if (!generation) return () => wire;
  return generation.generated && introspected(generation.generated, wire);
}

/** Each rule is looked at by itself, so that a schema of an older release is held to those that it keeps. */
function newStyleErrors(old: Generation, current: Generation, fails: boolean): VerificationProblem[] {
  const errors = inOrder([...current.errors, ...findDocErrors(current.analysis, old.analysis.schema)]).filter(
    ({ scope }) => scope === 'style',
  );
  const alreadyBroken = new Set(
    (errors.length > 0 ? [...old.errors, ...findDocErrors(old.analysis)] : []).map(({ code }) => code),
  );
  return errors
    .filter(({ code }) => !alreadyBroken.has(code))
    .map(({ message, at }) => ({ kind: 'style', fails, message, at }));
}
