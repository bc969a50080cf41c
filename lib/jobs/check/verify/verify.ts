import type { Claim } from '../../../judge/examine.js';
import { brokenInDocs, findDocErrors } from '../../../language/lint/lint.js';
import { inOrder } from '../../../language/syntax/problems.js';
import type { Pair } from '../../../project/pairs.js';
import { haveSameText } from '../../../project/side.js';
import type { Settled } from '../options.js';
import { changedDeclarations, changedFiles } from './changes.js';
import { crossCheck, readBack, type Server } from './cross-check.js';
import { prepare, withClashes, type Generation } from './generation.js';
import { introspectionIn } from './parts.js';
import type { Verification, VerificationProblem } from './verification.js';

/** The notes say what was left out. */
type Verified = Omit<Verification, 'ok'> & { readonly notes: readonly string[] };

/** Runs the generator on both sides, and holds its output against the report. `folder` goes before each path. */
export function verify(pair: Pair, claims: readonly Claim[], options: Settled, folder: string): Verified {
  const { servers, problems, ...rest } = generateBoth(pair, options, folder);
  const introspected = servers && readBack(...servers);
  const missed = introspected ? claims.flatMap((claim) => crossCheck(introspected, claim)) : [];
  return { ...rest, problems: [...problems, ...missed] };
}

/** `servers` is null if a side failed. */
function generateBoth(
  pair: Pair,
  options: Settled,
  folder: string,
): Verified & { servers: [Server, Server] | null } {
  const prepared = [pair.old, pair.new].map(({ analysis }) => analysis && prepare(analysis, options.parts));
  const [first, second] = prepared.map((each) => each?.parts);
  // The files come first, since what is generated in full need not be run again for its declarations.
  const files = first && second ? changedFiles(first, second, folder, options.diff ?? false) : [];
  const [old, current] = withClashes(prepared, options.parts);
  const problems: VerificationProblem[] = (current?.obstacles ?? []).map(({ message, at }) => {
    return { kind: 'generate', fails: true, message: `NEW cannot be generated: ${message}`, at };
  });
  if (old && current && !haveSameText(pair.old, pair.new))
    problems.push(...newStyleErrors(old, current, options.config.strict));

  const notes: string[] = [];
  for (const [side, generation] of [
    ['old', old],
    ['new', current],
  ] as const) {
    const why = generation?.excess ?? (side === 'old' ? generation?.obstacles[0]?.message : undefined);
    if (why)
      notes.push(`No C was generated for ${pair[side].label}, so the outputs were not compared: ${why}.`);
    if (options.emit)
      for (const [path, text] of generation?.parts?.flatMap(({ whole }) => [...whole.files]) ?? [])
        options.emit(side, folder + path, text);
  }

  const [before, after] = [old?.parts, current?.parts];
  const servers: [Server, Server] | null =
    (!old || before) && (!current || after)
      ? [
          { wire: pair.old.wire, infos: before ? introspectionIn(before).infos : undefined },
          { wire: pair.new.wire, infos: after ? introspectionIn(after).infos : undefined },
        ]
      : null;
  if (!before || !after) return { servers, problems, files: [], declarations: [], notes };
  return { servers, problems, files, declarations: changedDeclarations(before, after), notes };
}

/** Each rule is looked at by itself, so that a schema of an older release is held to those that it keeps. */
function newStyleErrors(old: Generation, current: Generation, fails: boolean): VerificationProblem[] {
  const errors = inOrder([...current.errors, ...findDocErrors(current.analysis, old.analysis.schema)]).filter(
    ({ scope }) => scope === 'style',
  );
  const alreadyBroken = new Set(old.errors.map(({ code }) => code));
  for (const code of brokenInDocs(
    old.analysis,
    errors.map((error) => error.code).filter((each) => !alreadyBroken.has(each)),
  ))
    alreadyBroken.add(code);
  return errors
    .filter(({ code }) => !alreadyBroken.has(code))
    .map(({ message, at }) => ({ kind: 'style', fails, message, at }));
}
