// The page of the whole timeline in a real browser.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openPage } from '../../../__tests__/support/browser.js';
import { explain, timelinePage } from '../index.js';

let page;
test.before(async () => void (page = await openPage(timelinePage())));
test.before.each(() => page.visit(''));
test.after(() => page.close());

async function search(text) {
  await page.evaluate('document.activeElement.blur()');
  await page.press('/', 'Backspace', ...text);
  await page.settle();
}
const ROWS = 'section > article';
const NAMES = `${ROWS} > div > h3 > :first-child`;
const status = async () => (await page.texts('#status'))[0];
const form = () => page.evaluate("Object.fromEntries(new FormData(document.querySelector('form')))");
const plain = (text) => text.replaceAll('`', '');

test('it loads nothing, and starts in the search box with what the newest release removed', async () => {
  const loaded =
    "performance.getEntriesByType('resource').filter(({ name }) => !name.startsWith('blob:')).length";
  assert.equal(await page.evaluate(`[${loaded}, document.activeElement.name]`), [0, 'q']);
  const newest = explain('stop').releases.at(-1);
  assert.match((await page.texts('h2'))[0], `Removed in ${newest} (`);
  const rows = await page.texts('section:first-of-type > article');
  assert.ok(rows.length > 0 && rows.every((row) => row.includes(`removed in ${newest}`)), rows.join('\n'));
});

test('a name is found first, with its bar, dates and advice', async () => {
  await search('no-hpet');
  assert.match(
    (await page.texts(ROWS))[0],
    /^-no-hpet option .*deprecated in 8.0, removed in 9.0 Use -machine hpet=off/,
  );
  const bar = await page.evaluate(
    "[...document.querySelector('.bar').children].map((each) => each.className + each.title)",
  );
  assert.equal(bar.slice(0, 2), ['y2.5 to 7.2', 'd8.0 to 8.2']);
  await search('virtio-blk-pci.scsi');
  assert.match((await page.texts(ROWS))[0], /^scsi property of virtio-blk-pci.*removed in 9.1/);
});

test('an error line gets the diagnoses of the command', async () => {
  for (const line of [
    "qemu-system-x86_64: -device ide-drive: 'ide-drive' is not a valid device model name",
    'qemu-system-aarch64: unsupported machine type: "q35"',
    'error: internal error: process exited while connecting to monitor: qemu-kvm: -no-hpet: invalid option',
    'qemu-system-x86_64: the moon is full',
  ]) {
    await page.fill({ q: line });
    const expected = explain(line).diagnoses.flatMap(({ text, step }) => [
      plain(text),
      `Next step: ${plain(step)}`,
    ]);
    assert.ok(expected.length > 0, line);
    assert.equal(await page.texts('.diagnosis p'), expected);
  }
});

test('a pasted log gets each of its errors once', async () => {
  const log =
    'starting\nqemu-system-x86_64: -no-hpet: invalid option\nqemu-system-x86_64: -no-hpet: invalid option\nqemu-system-x86_64: -no-acpi: invalid option\n';
  await page.evaluate(`{
    const clipboardData = new DataTransfer();
    clipboardData.setData('text', ${JSON.stringify(log)});
    document.querySelector('input').dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  }`);
  await page.settle();
  assert.equal(
    (await page.texts('.quote')).map((line) => line.split(': ')[1]),
    ['-no-hpet', '-no-acpi'],
  );
});

test('a name that only the command knows comes before the rows that contain it', async () => {
  await page.visit('q=apic');
  assert.match((await page.texts(ROWS))[0], /^apic device/);
});

test('a typing mistake gets near names', async () => {
  await search('query-stauts');
  assert.ok((await page.texts('.answer a')).includes('query-status'));
});

test('a command shows its arguments and their releases', async () => {
  await page.visit('q=migrate&kind=command');
  const parts = await page.texts('.parts article');
  assert.match(
    parts.find((row) => row.startsWith('blk ')),
    'deprecated in 8.2, removed in 9.1',
  );
  assert.match(
    parts.find((row) => row.startsWith('uri ')),
    'now optional in 9.0',
  );
});

test('machine types sort by number, and show their targets', async () => {
  await page.visit('q=pc-q35-&kind=machine');
  await page.evaluate("document.querySelector('main button').click()");
  const names = await page.texts(NAMES);
  const picked = names.filter((name) => /-(?:2\.9|2\.12|9\.0|10\.0)$/.test(name));
  assert.equal(picked, ['pc-q35-2.9', 'pc-q35-2.12', 'pc-q35-9.0', 'pc-q35-10.0']);
  assert.is((await page.texts('.targets'))[0], 'for x86_64, i386');
});

test('the keyboard picks an upgrade, and the address has it', async () => {
  await search('query-cpus');
  await page.press('Tab', ...'5.2', 'Tab', ...'6.0');
  assert.match((await page.texts('section:first-child > article'))[0], /^query-cpus QMP command/);
  assert.is(await page.evaluate('location.hash'), '#q=query-cpus&from=5.2&to=6.0');
  await page.visit('from=7.2&to=8.0&q=no-hpet');
  assert.equal(
    [await page.texts('h2'), await page.texts(NAMES)],
    [['Removed (0)', 'Deprecated (1)'], ['-no-hpet']],
  );
});

test('an upgrade is narrowed by kind and by target', async () => {
  const removed = async (view) =>
    page
      .visit(`from=8.2&to=9.2&${view}`)
      .then(() => page.texts(`section:first-child${NAMES.slice('section'.length)}`));
  const machines = await removed('kind=machine');
  assert.equal(
    ['spitz', 'pc-i440fx-2.0', '-no-hpet'].map((name) => machines.includes(name)),
    [true, true, false],
  );
  const forArm = await removed('kind=machine&target=arm');
  assert.equal(
    ['spitz', 'pc-i440fx-2.0'].map((name) => forArm.includes(name)),
    [true, false],
  );
  assert.match(await status(), /^From 8.2, QEMU 9.2 removes \d+ names among the machine types for arm,/);
});

test('any release means any, and the form shows both ends of an upgrade', async () => {
  await page.fill({ q: 'no-kvm', to: '9.0' });
  assert.equal([(await form()).from, (await page.texts(NAMES))[0]], ['any', '-no-kvm']);
  assert.match(await status(), 'From any earlier release');
  await page.fill({ to: '' });
  assert.equal(await form(), { q: 'no-kvm', from: '', to: '', kind: '', target: '' });
  await page.visit('from=0.1&kind=nothing&target=vax&q=stop');
  assert.equal(await form(), { q: 'stop', from: '', to: '', kind: '', target: '' });
});

test('a keystroke draws only the first rows, and a new search starts at the top', async () => {
  await search('e');
  const { length } = await page.texts(ROWS);
  await page.evaluate("document.querySelector('main button').focus()");
  await page.press('Enter');
  assert.equal(
    [length, (await page.texts(ROWS)).length, (await page.evaluate('scrollY')) > 0],
    [30, 60, true],
  );
  await search('a');
  assert.is(await page.evaluate('scrollY'), 0);
});

test('what is typed stays text', async () => {
  await page.fill({ q: "qemu-system-x86_64: '<img src=x>' is not a valid device model name" });
  assert.match((await page.texts('main'))[0], '<img src=x>');
  assert.is(await page.evaluate('document.images.length'), 0);
});

test('it fits a phone', async () => {
  for (const view of [
    '',
    'q=blockdev-add',
    `q=qemu-kvm: '${'x'.repeat(200)}' is not a valid device model name`,
  ]) {
    await page.visit(view);
    assert.is(await page.widthOnPhone(), 360, view);
  }
});

test.run();
