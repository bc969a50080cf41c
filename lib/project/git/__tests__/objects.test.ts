import { readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { BASE, device, flag, FULL, lines } from '../../../judge/outside/__tests__/trees.js';
import { check } from '../../../index.js';
import { GitBatch } from '../batch.js';
import { GitObjects } from '../objects.js';

/** Some are empty, and some are larger than a pipe or than the buffer that one object gets. */
const TEXTS = Array.from({ length: 500 }, (_, index) =>
  `${index}\n`.repeat(index % 100 === 1 ? 70_000 : index),
);
const many = Sandbox.repository(Object.fromEntries(TEXTS.map((text, index) => [`${1000 + index}`, text])));
const IDS = many.git('ls-tree', '--format=%(objectname)', 'HEAD').split('\n');
const place = { folder: many.folder, variables: {} };
const textsOf = (found) => IDS.map((id) => found.get(id)?.toString());

test('git answers alike, whether it stays or is run for each question', () => {
  for (const stays of [true, false]) {
    const batch = Object.assign(new GitBatch(place), { stays });
    const read = (...names) => batch.read(names).map((object) => object && object.content.toString());
    assert.equal(read(...IDS), TEXTS);
    assert.equal(read('HEAD:1002', 'HEAD:none', 'HEAD:1000'), [TEXTS[2], null, '']);
    assert.equal(read('HEAD:1002', '@{upstream}', 'HEAD:1003'), [TEXTS[2]], 'git gives up');
    assert.equal(read('HEAD:1003'), [TEXTS[3]], 'and is started again');
  }
});

test('many files come whole and leave nothing behind, with or without a folder for scratch', () => {
  const scratch = new Sandbox();
  for (const TMPDIR of [scratch.folder, scratch.path('none')]) {
    const objects = new GitObjects(place);
    many.inside(() => objects.prepare(IDS), { TMPDIR });
    assert.equal(readdirSync(scratch.folder), []);
    assert.equal(textsOf(many.inside(() => objects.files(IDS), { TMPDIR })), TEXTS);
  }
});

test('what was prepared is read anew once the event loop has turned', async () => {
  const objects = new GitObjects(place);
  objects.prepare(IDS);
  await new Promise((resolve) => setImmediate(resolve));
  assert.equal(textsOf(objects.files(IDS)), TEXTS);
});

test('a caller that opens many repositories keeps few files open, and can still use the first', () => {
  const open = () => readdirSync('/dev/fd').length;
  const before = open();
  const batches = Array.from({ length: 40 }, () => new GitBatch(place));
  for (const batch of [...batches, batches[0]])
    assert.is(batch.read([IDS[2]])[0].content.toString(), TEXTS[2]);
  assert.ok(open() - before < 40);
});

test('a blobless clone fetches the headers of a device together', () => {
  const headers = Object.fromEntries(
    Array.from({ length: 20 }, (_, index) => [`include/h${index}.h`, `#include "h${index + 1}.h"\n`]),
  );
  const fan = (...properties) => ({ 'hw/fan.c': `#include "h0.h"\n${device('fan', ...properties)}` });
  const origin = Sandbox.repository({ ...BASE, ...headers, ...fan(flag('hum')) }).commit(fan());
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = new Sandbox();
  clone.git('clone', '-q', '--no-checkout', '--filter=blob:none', `file://${origin.folder}`, '.');
  const report = clone.inside(() => check('HEAD~', 'HEAD', FULL), { GIT_TRACE: clone.path('trace') });
  assert.is(lines(report).length, 1);
  assert.ok(clone.read('trace').match(/built-in: git fetch/g).length < 8);
});

test.run();
