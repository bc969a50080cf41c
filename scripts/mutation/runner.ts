// Stands in for uvu. It runs the tests that `MUTATION_TESTS` names and stops at the first failure; or, with
// `MUTATION_LOG`, it runs all and prints what each costs and which mutations it feels; or, with `MUTATION_BATCH`, it
// tries many mutations in turn.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { flush, switchTo } from './probe.js';

export interface Attempt {
  readonly id: number;
  readonly names: readonly string[];
  /** What the tests take without it. */
  readonly seconds: number;
}

/** A mutation is `unfelt` where its code ran only once, before it was switched on. */
export type Outcome = 'killed' | 'survived' | 'unfelt';

export interface Survey {
  /** Null for the loading of the file. */
  readonly test: string | null;
  readonly seconds: number;
  readonly felt: readonly number[];
}

const { MUTATION_LOG, MUTATION_BATCH, MUTATION_TESTS = '[]' } = process.env;
const tests = new Map<string, () => unknown>();

export function test(name: string, body: () => unknown): void {
  tests.set(tests.has(name) ? `${name} ${tests.size}` : name, body);
}

async function survey(log: string): Promise<void> {
  const surveys: Survey[] = [];
  let start = 0;
  for (const [name, body] of [[null, () => {}] as const, ...tests]) {
    await body();
    flush();
    const felt = [...new Set(readFileSync(log, 'utf8').match(/\d+/g))].map(Number);
    writeFileSync(log, '');
    surveys.push({ test: name, seconds: (performance.now() - start) / 1000, felt });
    start = performance.now();
  }
  writeFileSync(log, JSON.stringify(surveys));
}

async function runAll(names: Iterable<string>): Promise<void> {
  for (const name of names) await tests.get(name)!();
}

/** Adds a line to `FILE.out` for each attempt. It dies where a mutation has left something broken behind. */
async function runBatch(file: string): Promise<void> {
  const attempts = JSON.parse(readFileSync(file, 'utf8')) as Attempt[];
  // This fills the caches with right values.
  await runAll(new Set(attempts.flatMap(({ names }) => names)));
  for (const { id, names, seconds } of attempts) {
    let failed: string | undefined;
    switchTo(id, 2 + 5 * seconds);
    for (const name of names) {
      await runAll([name]).catch(() => (failed = name));
      if (failed) break;
    }
    const wasFelt = switchTo(-1);
    if (failed) await runAll([failed]);
    const outcome: Outcome = failed ? 'killed' : wasFelt ? 'survived' : 'unfelt';
    appendFileSync(`${file}.out`, `${outcome}\n`);
  }
}

test.before = (hook: () => void): void => hook();
test.after = (hook: () => void): void => void process.on('exit', hook);
test.skip = (): void => {};
test.run = (): void => {
  if (MUTATION_LOG) void survey(MUTATION_LOG);
  else if (MUTATION_BATCH) void runBatch(MUTATION_BATCH);
  else void runAll(JSON.parse(MUTATION_TESTS) as string[]);
};
