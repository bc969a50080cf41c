// The examples of the retirements, their replacements and their rewrites, on real emulators.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mend } from '../../lib/index.js';
import { allRetirements } from '../../lib/qemu/retirements/all.js';
import { wholeExample, type Replacement, type Retirement } from '../../lib/qemu/retirements/retirement.js';
import { hasReached, versionOfRelease } from '../../lib/qemu/version.js';
import { give, programOf, releasesIn } from './emulator.js';
import type { Trial } from './tool.js';
import { problemsWith } from './usages.js';

const isFrom = (release: string, first: string | undefined): boolean =>
  first === undefined || hasReached(versionOfRelease(release), first) === true;

async function expectation(
  folder: string,
  release: string,
  usage: string,
  isTaken: boolean,
): Promise<string[]> {
  const answer = await give(folder, release, usage);
  // An example names only what it is about, and `give` does not mind what it leaves out either.
  const said = problemsWith(usage, release).every(
    ({ severity, code }) => severity !== 'error' || code === 'missing-member',
  );
  if (answer.isTaken !== isTaken)
    return [`${release} ${isTaken ? 'refuses' : 'takes'} it: ${answer.said.slice(-200)}`];
  return said === isTaken ? [] : [`validate says that ${release} ${said ? 'takes' : 'refuses'} it`];
}

/** The last release that is to take it, and the first that is to refuse it. */
function exampleTrial(folder: string, { removedIn, example }: Retirement): Trial[] {
  if (example === undefined) return [];
  const usage = wholeExample(example);
  const releases = releasesIn(folder, programOf(usage));
  const refusing =
    removedIn === undefined ? undefined : releases.find((release) => isFrom(release, removedIn));
  const taking = releases[(refusing === undefined ? releases.length : releases.indexOf(refusing)) - 1];
  if (releases.length === 0) return [];
  const run = async (): Promise<string[]> => [
    ...(taking ? await expectation(folder, taking, usage, true) : []),
    ...(refusing ? await expectation(folder, refusing, usage, false) : []),
  ];
  return [{ group: 'retirements that real emulators take and refuse as dated', name: usage, run }];
}

/** The first release that is to take it, and the newest. */
function replacementTrial(folder: string, { from, example }: Replacement): Trial[] {
  if (example === undefined) return [];
  const usage = wholeExample(example);
  const releases = releasesIn(folder, programOf(usage)).filter((release) => isFrom(release, from));
  if (releases.length === 0) return [];
  const run = async (): Promise<string[]> => [
    ...(await expectation(folder, releases[0]!, usage, true)),
    ...(await expectation(folder, releases.at(-1)!, usage, true)),
  ];
  return [
    { group: 'replacements that real emulators take', name: `${usage} (from ${from ?? 'any release'})`, run },
  ];
}

/** What `scan --fix` makes of the example, for the newest release alone. */
function rewritten(usage: string): string | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
  try {
    writeFileSync(join(folder, 'start.sh'), usage);
    const [file] = mend(folder).files;
    return file && Buffer.from(file.after).toString();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function rewriteTrial(folder: string, { id, rewrite, example }: Retirement): Trial[] {
  if (!rewrite || example === undefined) return [];
  const usage = wholeExample(example);
  async function run(): Promise<string[]> {
    const result = rewritten(usage);
    if (!result) return [`'${usage}' is not rewritten`];
    const { isTaken, said } = await give(folder, releasesIn(folder, programOf(result)).at(-1)!, result);
    return isTaken && !/warning|deprecated/i.test(said) ? [] : [`${result}: ${said.slice(-200)}`];
  }
  return [{ group: 'rewrites that real emulators take with no warning', name: `the rewrite of ${id}`, run }];
}

export function retirementTrials(folder: string): Trial[] {
  const trials = allRetirements().flatMap((retirement) => [
    ...exampleTrial(folder, retirement),
    ...rewriteTrial(folder, retirement),
    ...retirement.replacements.flatMap((replacement) => replacementTrial(folder, replacement)),
  ]);
  return [...new Map(trials.map((trial) => [trial.name, trial])).values()];
}
