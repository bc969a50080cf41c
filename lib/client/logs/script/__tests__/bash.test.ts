// Holds the reader against bash itself, with a stub in QEMU's place.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forAll } from '../../../../__tests__/random/seeded.js';
import { readScript } from '../index.js';
import { QEMU, scriptOf } from './scripts.js';

const folder = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
test.after(() => rmSync(folder, { recursive: true }));

const STUBS = {
  [QEMU]: 'printf "%s\\n" "$@" >&3',
  wrap: 'shift; exec "$@"',
  ssh: 'shift 3; exec env -i PATH="$PATH" sh -c "$*"',
};
for (const [name, body] of Object.entries(STUBS))
  writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });

/** The numbered arguments that the stub gets, under any setting of the two variables that the scripts test. */
function handedOver(script) {
  const runs = `for A in '' 1; do for B in '' 1; do (eval "$0") 3>&1 >/dev/null 2>&1 </dev/null; done; done; true`;
  const env = { PATH: `${folder}:${process.env.PATH}` };
  return new Set(
    execFileSync('bash', ['--norc', '-c', runs, script], { env, encoding: 'utf8' }).match(/^o\d+$/gm),
  );
}

function read(script) {
  const { uses, gaps } = readScript('s', script, 'shell');
  const judged = (part) => !part.isRepeat;
  const options = uses.flatMap(({ usage }) => usage.line.options).filter(judged);
  const variables = uses.flatMap(({ usage }) => usage.line.variables).filter(judged);
  const doubts = [...variables.map(({ text }) => text), ...options.flatMap((option) => option.variables)];
  return { gaps, options, doubts };
}

test('each option that bash hands over is found, at the place where it is written', () => {
  forAll(25, (dice) => {
    const script = scriptOf(dice, false);
    const { gaps, options } = read(script);
    const found = new Set(options.map(({ argument }) => argument));
    assert.equal([gaps, [...handedOver(script)].filter((each) => !found.has(each))], [[], []], script);
    const lines = script.split('\n');
    for (const { name, at } of options)
      assert.match(lines[at.line - 1].slice(at.column - 1), new RegExp(`^["']?${name}`), script);
  });
});

test('what is not followed is doubted', () => {
  forAll(25, (dice) => {
    const script = scriptOf(dice, true);
    const { gaps, options, doubts } = read(script);
    const found = new Set(options.map(({ argument }) => argument));
    // These two are doubted in most scripts, and never hold an option.
    const isDoubted = gaps.length > 0 || doubts.some((text) => !/^"?\$\{?[AB]\b/.test(text));
    assert.ok(isDoubted || [...handedOver(script)].every((each) => found.has(each)), script);
  });
});

test.run();
