// Stands in for uvu. It runs the tests that `MUTATION_TESTS` names and stops at the first failure; or, with
// `MUTATION_LOG`, it runs all and prints what each costs and which mutations it feels.
import { readFileSync, writeFileSync } from 'node:fs';
import { flush } from './probe.js';

export interface Survey {
  /** Null for the loading of the file. */
  readonly test: string | null;
  readonly seconds: number;
  readonly felt: readonly number[];
}

const { MUTATION_LOG, MUTATION_TESTS = '[]' } = process.env;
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

async function runChosen(): Promise<void> {
  for (const name of JSON.parse(MUTATION_TESTS) as string[]) await tests.get(name)!();
}

test.before = (hook: () => void): void => hook();
test.after = (hook: () => void): void => void process.on('exit', hook);
test.skip = (): void => {};
test.run = (): void => void (MUTATION_LOG ? survey(MUTATION_LOG) : runChosen());
