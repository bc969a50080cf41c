import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROJECT } from '../../lib/__tests__/support/sandbox.js';
import { linesOf } from '../../lib/__tests__/support/schemas.js';
import { check, loadConfig, rules } from '../../lib/index.js';

const namesIn = (folder) => readdirSync(join(PROJECT, folder)).sort();

function expectedIn(folder) {
  const lines = readFileSync(join(PROJECT, folder, 'expected.txt'), 'utf8').split('\n');
  return lines.filter((line) => line !== '' && !line.startsWith('#')).sort();
}

for (const group of ['rules', 'refactorings', 'excuses', 'conditions', 'structure']) {
  for (const name of namesIn(`corpus/${group}`)) {
    test(`${group}/${name}`, () => {
      const folder = join(PROJECT, 'corpus', group, name);
      // A rule on devices has two captures in place of two folders.
      const suffix = existsSync(join(folder, 'old.qmp')) ? '.qmp' : '';
      const [old, current, config] = [`old${suffix}`, `new${suffix}`, 'config.json'].map((part) =>
        join(folder, part),
      );
      const options = { config: loadConfig(existsSync(config) ? config : null) };
      const report = check(old, current, options);
      assert.equal(linesOf(report).sort(), expectedIn(`corpus/${group}/${name}`));
      assert.equal(
        report.verification.problems.filter(({ fails }) => fails),
        [],
      );
      if (group === 'refactorings') assert.equal([report.findings, check(current, old).findings], [[], []]);
    });
  }
}

test('each rule has a file, and a case that shows it', () => {
  const ids = rules.map(({ id }) => id).sort();
  const files = namesIn('rules').filter((name) => name !== 'index.ts');
  assert.equal(files.map((name) => name.replace(/\.ts$/, '')).sort(), ids);
  assert.equal(namesIn('corpus/rules'), ids);
  for (const id of ids)
    assert.ok(
      expectedIn(`corpus/rules/${id}`).some((line) => line.startsWith(`${id} `)),
      id,
    );
});

test.run();
