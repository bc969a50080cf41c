// The report's page in a real browser.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openPage } from '../../../../__tests__/support/browser.js';
import { compare, doc } from '../../../../__tests__/support/schemas.js';
import { check, renderReport } from '../../../../index.js';

const MARKUP = '<img src=x onerror="document.title=1"></script><script>document.title=1</script>';
const OLD = `${doc('@oil:', 'Features:', `@deprecated: ${MARKUP}`)}{ 'command': 'oil', 'features': [ 'deprecated' ] }
{ 'command': 'spin', 'data': { '*rpm': 'int' } }{ 'event': 'HUM' }`;
const NEW = "{ 'command': 'spin', 'data': { '*quiet': 'bool' } }";

let page;
const inPage = (expression) => page.evaluate(expression);
test.before(
  async () => void (page = await openPage(renderReport(compare(OLD, NEW, { diff: true }), 'html'))),
);
test.after(() => page.close());

/** Fills in the form, and returns the names in the findings that can be seen. */
async function shownWith(values) {
  await page.fill({ level: '', direction: '', command: '', ...values });
  return page.texts('.finding > summary > code:first-of-type');
}

test('the page filters by level, direction and command', async () => {
  assert.equal(await shownWith({ level: 'breaking' }), ['rpm', 'oil']);
  assert.equal(await shownWith({ direction: 'receive' }), ['HUM']);
  assert.equal(await shownWith({ command: 'spin' }), ['rpm', 'quiet']);
  assert.equal(await shownWith({ command: 'spin', level: 'warning' }), []);
  assert.equal(await shownWith({}), ['rpm', 'HUM', 'oil', 'quiet']);
});

test('counts and headings are those of what is shown', async () => {
  const told = async () => [await page.texts('h2'), (await page.texts('h1 + p'))[0].split('. ')[0]];
  await page.visit('command=rpm');
  assert.equal(await told(), [['Fails the gate (1)'], 'Showing 1 of 4']);
  await shownWith({ command: 'nothing' });
  assert.equal([await told(), await inPage('location.hash')], [[[], 'Showing 0 of 4'], '#command=nothing']);
  await inPage("document.querySelector('form button').click()");
  assert.equal(await told(), [
    ['Fails the gate (1)', 'Warnings (1)', 'Excused (1)', 'Compatible (1)', 'Generated C'],
    '1 breaking, 1 warning, 1 excused, 1 compatible',
  ]);
});

test('it fits a phone', async () => assert.is(await page.widthOnPhone(), 360));

test('it has witnesses and diffs, and doc text stays text', async () => {
  const text = await inPage('document.body.textContent');
  for (const piece of [
    '{"execute": "spin", "arguments": {"rpm": 0}}',
    '-void qmp_oil(Error **errp);',
    MARKUP,
  ])
    assert.match(text, piece);
  assert.equal(await inPage('[document.title, document.images.length, document.scripts.length]'), [
    'QAPI compatibility: fail',
    0,
    1,
  ]);
});

test('a device finding has its advice and its target, and no made-up line', async () => {
  const devices = await openPage(
    renderReport(check('qemu@9.0', 'qemu@9.1', { target: 'aarch64', verify: false }), 'html'),
  );
  await devices.visit('command=virtio-blk-pci&level=breaking');
  const [text] = await devices.texts('.finding');
  const all = await devices.evaluate('document.body.textContent');
  await devices.close();
  assert.match(text, /^property scsi was removed .* OLD qemu@9\.0 targets aarch64 .* instead \S/);
  assert.not.match(all, /qemu@[^ ]*:\d+:\d/);
});

test.run();
