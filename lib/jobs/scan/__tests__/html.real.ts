// The page of a scan in a real browser.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openPage } from '../../../__tests__/support/browser.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { renderScan, scan } from '../../../index.js';

const MARKUP = '<img src=x onerror=document.title=1></pre><script>document.title=1</script>';
const FILES = {
  'start.sh': `#!/bin/sh\n  qemu-system-x86_64 -no-hpet -name '${MARKUP}'\nqemu-system-x86_64 -device ide-drive\n`,
  'long.sh': `qemu-system-x86_64 -name ${'x'.repeat(300)} -no-hpet -name ${'y'.repeat(300)}\n`,
};

let page;
test.before(async () => {
  const result = new Sandbox(FILES).inside(() => scan('.', { to: '10.2' }));
  page = await openPage(renderScan(result, 'html'));
});
test.after(() => page.close());

test('each use quotes its line as text, with the name marked', async () => {
  assert.equal(await page.texts('pre'), [
    `...${'x'.repeat(79)} -no-hpet -name ${'y'.repeat(105)}...`,
    `qemu-system-x86_64 -no-hpet -name '${MARKUP}'`,
    'qemu-system-x86_64 -device ide-drive',
  ]);
  assert.equal(await page.texts('mark'), ['-no-hpet', '-no-hpet', 'ide-drive']);
  assert.equal(await page.evaluate('[document.title, document.images.length]'), [
    'qapi-compat scan: fail',
    0,
  ]);
});

test('what --fix mends is marked, and can be set apart', async () => {
  await page.fill({ fix: 'yes' });
  assert.equal(
    [await page.texts('h2'), await page.texts('.tag')],
    [['In code (2)'], ['--fix mends it', '--fix mends it']],
  );
  await page.fill({ fix: 'no' });
  assert.equal([await page.texts('mark'), await page.texts('.tag')], [['ide-drive'], []]);
});

test('an address narrows it to a file, with the counts of that file', async () => {
  await page.visit('name=long.sh');
  assert.equal([await page.texts('.count'), await page.texts('h1 + p')], [['1', '1'], ['Showing 1 of 3.']]);
});

test('it fits a phone', async () => assert.is(await page.widthOnPhone(), 360));

test.run();
