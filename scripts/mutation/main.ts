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
import type { Survey } from './runner.js';

const {
  seed,
  count,
  only,
  tests: chosenTests,
  budget,
  keep,
  unfelt,
} = yargs(process.argv.slice(2))
  .scriptName('npm run mutate --')
  .options({
    seed: { type: 'string', default: '1' },
    count: { type: 'number', default: 100 },
    only: { type: 'string', default: '', describe: 'A pattern for FILE:LINE' },
    tests: { type: 'string', default: '', describe: 'A pattern for the test files to run' },
    budget: {
      type: 'number',
      default: 60,
      describe: 'The seconds of tests after which a mutation has survived',
    },
    keep: { type: 'string', describe: 'A folder for the copy, in which the survey of the tests is kept' },
    unfelt: {
      type: 'boolean',
      describe: 'List all mutations that change no value in any test, and draw no sample',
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

const { mutations, tests } = copyInto(scratch, new RegExp(chosenTests));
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

function isKilled(mutation: Mutation): boolean {
  const start = performance.now();
  for (const { test, names, seconds } of trialsFor(mutation)) {
    if (performance.now() - start > budget * 1000) break;
    const passes = (MUTANT: number): boolean =>
      run(test, { MUTANT: `${MUTANT}`, MUTATION_TESTS: JSON.stringify(names) }, 20 + 5 * seconds).status ===
      0;
    // A test may fail for want of the tests before it, which is no kill.
    if (!passes(mutation.id) && passes(-1)) return true;
  }
  return false;
}

const describe = ({ file, line, description }: Mutation): string => `${file}:${line}: ${description}`;
const chosen = mutations.filter(({ file, line }) => new RegExp(only).test(`${file}:${line}`));
if (unfelt) {
  const untouched = chosen.filter((mutation) => trialsFor(mutation).length === 0);
  console.log(
    `${untouched.map(describe).join('\n')}\n\n${untouched.length} of ${chosen.length} are felt by no test.`,
  );
} else {
  const lots = chosen.map((mutation) => ({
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
    `Killed ${killed} of ${sample.length}, drawn with seed ${seed} from ${chosen.length} mutations.`,
  );
}
