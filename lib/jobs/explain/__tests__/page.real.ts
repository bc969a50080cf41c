// The page of the whole timeline in a real browser, worked by keyboard.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openPage } from '../../../__tests__/support/browser.js';
import { timelinePage } from '../index.js';

let page;
test.before(async () => void (page = await openPage(timelinePage())));
test.after(() => page.close());

const CODES = { Tab: 9, Enter: 13, Backspace: 8 };
async function press(...keys) {
  for (const key of keys) {
    const text = key === 'Enter' ? '\r' : key.length === 1 ? key : undefined;
    for (const type of ['keyDown', 'keyUp'])
      await page.command('Input.dispatchKeyEvent', {
        type,
        key,
        windowsVirtualKeyCode: CODES[key],
        ...(type === 'keyDown' && { text }),
      });
  }
}
async function search(text) {
  await page.evaluate('document.activeElement.blur()');
  await press('/', 'Backspace', ...text);
}
const rowsIn = (selector) =>
  page.evaluate(
    `[...document.querySelectorAll('${selector} article')].map((each) => each.innerText.replace(/\\s+/g, ' '))`,
  );

test('it loads nothing, and starts in the search box with what the newest release removed', async () => {
  assert.equal(
    await page.evaluate("[performance.getEntriesByType('resource').length, document.activeElement.name]"),
    [0, 'q'],
  );
  const rows = await rowsIn('section:first-child');
  const newest = await page.evaluate("document.querySelector('option:last-child').value");
  assert.ok(rows.length > 0 && rows.every((row) => row.includes(`removed in ${newest}`)), rows.join('\n'));
});

test('a name is found first, with its bar, dates and advice', async () => {
  await search('no-hpet');
  assert.match(
    (await rowsIn('main'))[0],
    /^-no-hpet option .*deprecated in 8.0, removed in 9.0 Use -machine hpet=off/,
  );
  assert.equal(
    await page
      .evaluate("[...document.querySelector('.bar').children].map((each) => each.className + each.title)")
      .then((all) => all.slice(0, 2)),
    ['y2.5 to 7.2', 'd8.0 to 8.2'],
  );
  await search('virtio-blk-pci.scsi');
  assert.match((await rowsIn('main'))[0], /^scsi property of virtio-blk-pci.*removed in 9.1/);
});

test('the two pickers list what an upgrade removes and deprecates', async () => {
  await search('query-cpus');
  await press('Tab', ...'5.2', 'Tab', ...'6.0');
  assert.match((await rowsIn('section:first-child'))[0], /^query-cpus QMP command/);
  assert.is(await page.evaluate('location.hash'), '#q=query-cpus&from=5.2&to=6.0');
  await page.evaluate("location.hash = 'from=7.2&to=8.0&q=hpet'; dispatchEvent(new Event('hashchange'))");
  assert.equal(
    (await rowsIn('section:first-child')).filter((row) => row.startsWith('-no-hpet')),
    [],
  );
  assert.match((await rowsIn('section:last-child'))[0], /^-no-hpet/);
  await page.evaluate("location.hash = ''; dispatchEvent(new Event('hashchange'))");
});

test('a keystroke draws only the first rows, and the keyboard gets more', async () => {
  await search('e');
  const { length } = await rowsIn('main');
  await press('Tab', 'Tab', 'Tab', 'Enter');
  assert.equal([length, (await rowsIn('main')).length], [40, 80]);
});

test('what is typed stays text', async () => {
  await search('<img src=x>');
  assert.equal(
    await page.evaluate("[document.images.length, document.getElementById('status').textContent]"),
    [0, 'No name has that.'],
  );
});

test('it fits a phone', async () => {
  await page.command('Emulation.setDeviceMetricsOverride', {
    width: 360,
    height: 740,
    deviceScaleFactor: 2,
    mobile: true,
  });
  await search('migrate');
  assert.is(await page.evaluate('document.documentElement.scrollWidth'), 360);
});

test.run();
