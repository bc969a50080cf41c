// The report's page in Chromium, worked through its debugging pipe.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../../__tests__/support/sandbox.js';
import { compare, doc } from '../../../../__tests__/support/schemas.js';
import { renderReport } from '../../../../index.js';

const MARKUP = '<img src=x onerror="document.title=1"></script><script>document.title=1</script>';
const OLD = `${doc('@oil:', 'Features:', `@deprecated: ${MARKUP}`)}{ 'command': 'oil', 'features': [ 'deprecated' ] }
{ 'command': 'spin', 'data': { '*rpm': 'int' } }{ 'event': 'HUM' }`;
const NEW = "{ 'command': 'spin', 'data': { '*quiet': 'bool' } }";
const sandbox = new Sandbox({ 'report.html': renderReport(compare(OLD, NEW, { diff: true }), 'html') });

let browser;
let inPage;

test.before(async () => {
  const flags =
    `--headless --disable-gpu --no-first-run --disable-background-networking --disable-component-update
    --disable-sync --disable-quic --remote-debugging-pipe`.split(/\s+/);
  if (process.getuid() === 0) flags.push('--no-sandbox');
  const options = { stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'], timeout: 120_000 };
  browser = spawn('chromium', [...flags, `--user-data-dir=${sandbox.path('profile')}`], options);
  await once(browser, 'spawn');

  const chunks = browser.stdio[4].setEncoding('utf8')[Symbol.asyncIterator]();
  let pending = '';
  let count = 0;
  /** Sends a request, and waits for its reply or else for the event `until`. */
  async function send(method, params, sessionId, until) {
    const id = ++count;
    browser.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    for (;;) {
      while (!pending.includes('\0'))
        pending += (await chunks.next()).value ?? assert.unreachable('Chromium ended');
      const message = JSON.parse(pending.slice(0, pending.indexOf('\0')));
      pending = pending.slice(pending.indexOf('\0') + 1);
      if (until ? message.method === until : message.id === id) return message.result;
    }
  }
  const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
  await send('Page.enable', {}, sessionId);
  await send(
    'Page.navigate',
    { url: pathToFileURL(sandbox.path('report.html')).href },
    sessionId,
    'Page.loadEventFired',
  );
  inPage = async (expression) =>
    (await send('Runtime.evaluate', { expression, returnByValue: true }, sessionId)).result.value;
  browser.close = () => browser.stdio[3].end(`${JSON.stringify({ id: 0, method: 'Browser.close' })}\0`);
});

test.after(async () => {
  browser.close();
  await once(browser, 'exit');
});

/** Fills in the form, and returns the names in the findings that can be seen. */
function shownWith(values) {
  return inPage(`
    for (const [name, value] of Object.entries(${JSON.stringify({ level: '', direction: '', command: '', ...values })})) {
      const field = document.querySelector('form').elements[name];
      field.value = value;
      field.dispatchEvent(new Event('input', { bubbles: true }));
    }
    [...document.querySelectorAll('.finding')].filter((each) => each.offsetHeight > 0).map((each) => each.querySelector('code').textContent)`);
}

test('the page filters by level, direction and command', async () => {
  assert.equal(await shownWith({ level: 'breaking' }), ['rpm', 'oil']);
  assert.equal(await shownWith({ direction: 'receive' }), ['HUM']);
  assert.equal(await shownWith({ command: 'spin' }), ['rpm', 'quiet']);
  assert.equal(await shownWith({ command: 'spin', level: 'warning' }), []);
  assert.equal(await shownWith({}), ['rpm', 'HUM', 'oil', 'quiet']);
});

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

test.run();
