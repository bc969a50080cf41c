// Tries the tests on a seeded sample of small mutations. docs/development.md says how to use it.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import yargs from 'yargs';
import { copyInto, type TestFile } from './copy.js';
import { hashOf, type Mutation } from './mutations.js';
import type { Attempt, Outcome, Survey } from './runner.js';

const {
  seed,
  count,
  only,
  tests: chosenTests,
  budget,
  keep,
  all,
} = yargs(process.argv.slice(2))
  .scriptName('npm run mutate --')
  .options({
    seed: { type: 'string', default: '1' },
    count: { type: 'number', default: 100 },
    only: { type: 'string', default: '', describe: 'A pattern for the files to mutate' },
    tests: { type: 'string', default: '', describe: 'A pattern for the test files to run' },
    budget: {
      type: 'number',
      default: 60,
      describe: 'The seconds of tests after which a mutation has survived',
    },
    keep: { type: 'string', describe: 'A folder for the copy, in which the survey of the tests is kept' },
    all: {
      type: 'boolean',
      describe: 'List all survivors of the quick tests, by a faster and rougher method, and draw no sample',
    },
  })
  .strict()
  .parseSync();

if (keep) mkdirSync(keep, { recursive: true });
const scratch = realpathSync(keep ?? mkdtempSync(join(tmpdir(), 'qapi-compat-mutation-')));
if (!keep) process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

function run(
  { bundle }: TestFile,
  variables: Record<string, string>,
  seconds?: number,
): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, ['--max-old-space-size=1024', bundle], {
    cwd: scratch,
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...variables },
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: seconds && Math.ceil(seconds * 1000),
    killSignal: 'SIGKILL',
  });
}

const { mutations, tests } = copyInto(scratch, new RegExp(only), new RegExp(chosenTests));
const ids = new Set(mutations.map(({ id }) => id));

/** One that was kept holds until the test changes, or some code that it runs. */
function surveyOf(test: TestFile): Survey[] {
  const [path, log] = [join(scratch, `survey-${test.version}`), join(scratch, 'log')];
  const read = (): Survey[] => JSON.parse(readFileSync(path, 'utf8')) as Survey[];
  if (!existsSync(path) || read().some(({ felt }) => felt.some((id) => !ids.has(id)))) {
    console.error(`Surveying ${test.file}`);
    writeFileSync(log, '');
    const { status, stderr } = run(test, { MUTATION_LOG: log });
    if (status !== 0) throw new Error(`${test.file} fails without a mutation:\n${stderr}`);
    renameSync(log, path);
  }
  return read();
}

const surveyed = tests.map((test) => {
  const [loading, ...each] = surveyOf(test).map((survey) => ({ ...survey, felt: new Set(survey.felt) }));
  return { test, loading: loading!, each };
});

interface Trial {
  readonly test: TestFile;
  readonly names: readonly (string | null)[];
  readonly seconds: number;
}

/** The tests that feel a mutation, the quickest first. A file's slow tests wait until all quick ones have run. */
function trialsFor({ id }: Mutation): Trial[] {
  const trials = surveyed.flatMap(({ test, loading, each }) => {
    const feeling = each.filter(({ felt }) => felt.has(id) || loading.felt.has(id));
    const groups = [true, false].map((isQuick) =>
      feeling.filter(({ seconds }) => seconds < loading.seconds === isQuick),
    );
    return groups
      .filter((group) => group.length > 0)
      .map((group) => ({
        test,
        names: group.map(({ test: name }) => name),
        seconds: group.reduce((sum, { seconds }) => sum + seconds, loading.seconds),
      }));
  });
  return trials.sort((a, b) => a.seconds / a.names.length - b.seconds / b.names.length);
}

function isKilled(mutation: Mutation, trials = trialsFor(mutation)): boolean {
  const start = performance.now();
  for (const { test, names, seconds } of trials) {
    if (performance.now() - start > budget * 1000) break;
    const passes = (MUTANT: number): boolean =>
      run(test, { MUTANT: `${MUTANT}`, MUTATION_TESTS: JSON.stringify(names) }, 20 + 5 * seconds).status ===
      0;
    // A test may fail for want of the tests before it, which is no kill.
    if (!passes(mutation.id) && passes(-1)) return true;
  }
  return false;
}

/** With `--all`, a test that takes longer is left out. */
const QUICK_SECONDS = 0.4;
/** One mutation gets so much time of each file's tests. */
const BATCH_SECONDS = 1;

function outcomesOf(test: TestFile, attempts: readonly Attempt[]): Outcome[] {
  const [file, outcomes] = [join(scratch, 'batch'), [] as Outcome[]];
  while (outcomes.length < attempts.length) {
    const rest = attempts.slice(outcomes.length);
    writeFileSync(file, JSON.stringify(rest));
    writeFileSync(`${file}.out`, '');
    const { status } = run(
      test,
      { MUTATION_BATCH: file },
      60 + rest.reduce((sum, { seconds }) => sum + 5 * seconds, 0),
    );
    outcomes.push(...((readFileSync(`${file}.out`, 'utf8').match(/\w+/g) ?? []) as Outcome[]));
    // The one at which it died gets a process of its own.
    if (status !== 0) outcomes.push('unfelt');
  }
  return outcomes;
}

/** Tries many mutations in one process. A kill is kept until the mutated file changes. */
function allSurvivors(): Mutation[] {
  const path = join(scratch, 'killed');
  const killed = new Set(existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as number[]) : []);
  const alive = (): Mutation[] => mutations.filter(({ id }) => !killed.has(id));
  const apart = new Set<number>();
  const meanOf = ({ each }: (typeof surveyed)[number]): number =>
    each.reduce((sum, { seconds }) => sum + seconds, 0) / each.length;
  for (const { test, loading, each } of surveyed.toSorted((a, b) => meanOf(a) - meanOf(b))) {
    const quick = each.filter(({ seconds }) => seconds < QUICK_SECONDS).sort((a, b) => a.seconds - b.seconds);
    const attempts = alive().flatMap(({ id }): Attempt[] => {
      if (loading.felt.has(id)) apart.add(id);
      const names: string[] = [];
      let seconds = 0;
      for (const one of quick) {
        if (!one.felt.has(id) || seconds >= BATCH_SECONDS) continue;
        names.push(one.test!);
        seconds += one.seconds;
      }
      return names.length > 0 ? [{ id, names, seconds }] : [];
    });
    for (const [index, outcome] of outcomesOf(test, attempts).entries())
      if (outcome !== 'survived') (outcome === 'killed' ? killed : apart).add(attempts[index]!.id);
  }
  for (const mutation of alive())
    if (apart.has(mutation.id) && isKilled(mutation, trialsFor(mutation).slice(0, 3)))
      killed.add(mutation.id);
  writeFileSync(path, JSON.stringify([...killed]));
  return alive();
}

const describe = ({ file, line, description }: Mutation): string => `${file}:${line}: ${description}`;
if (all) {
  const survivors = allSurvivors().sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
  for (const mutation of survivors)
    console.log(`${describe(mutation)}${trialsFor(mutation).length > 0 ? '' : ' (unfelt)'}`);
  console.log(`Killed ${mutations.length - survivors.length} of ${mutations.length}.`);
} else {
  const lots = mutations.map((mutation) => ({
    mutation,
    lot: hashOf(`${seed} ${mutation.id}`),
  }));
  const sample = lots.sort((a, b) => a.lot - b.lot).slice(0, count);
  let killed = 0;
  for (const [index, { mutation }] of sample.entries()) {
    if (index > 0 && index % 10 === 0) console.error(`Killed ${killed} of ${index} so far.`);
    if (isKilled(mutation)) killed++;
    else console.log(`Survived: ${describe(mutation)}`);
  }
  console.log(
    `Killed ${killed} of ${sample.length}, drawn with seed ${seed} from ${mutations.length} mutations.`,
  );
}
