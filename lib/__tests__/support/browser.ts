// A page in Chromium, worked through its debugging pipe.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import * as assert from 'uvu/assert';
import { Sandbox } from './sandbox.js';

export async function openPage(html) {
  const sandbox = new Sandbox({ 'page.html': html });
  const flags =
    `--headless --disable-gpu --no-first-run --disable-background-networking --disable-component-update
    --disable-sync --disable-quic --remote-debugging-pipe`.split(/\s+/);
  if (process.getuid() === 0) flags.push('--no-sandbox');
  const options = { stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'], timeout: 300_000 };
  const browser = spawn('chromium', [...flags, `--user-data-dir=${sandbox.path('profile')}`], options);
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
    { url: pathToFileURL(sandbox.path('page.html')).href },
    sessionId,
    'Page.loadEventFired',
  );
  const command = (method, params) => send(method, params, sessionId);
  async function evaluate(expression) {
    const options = { expression, returnByValue: true, awaitPromise: true };
    const { result, exceptionDetails } = await command('Runtime.evaluate', options);
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }
  return {
    command,
    evaluate,
    /** The text of each element that fits and can be seen. */
    texts: (selector) =>
      evaluate(`[...document.querySelectorAll(${JSON.stringify(selector)})]
        .filter((each) => each.checkVisibility()).map((each) => each.innerText.replace(/\\s+/g, ' ').trim())`),
    /** Sets fields of the form, as a user would. */
    fill: (values) =>
      evaluate(`for (const [name, value] of Object.entries(${JSON.stringify(values)})) {
        const field = document.querySelector('form').elements[name];
        field.value = value;
        field.dispatchEvent(new Event('input', { bubbles: true }));
      }`),
    /** Follows a link to a view of the page. */
    visit: (hash) =>
      evaluate(
        `history.pushState(null, '', '#' + ${JSON.stringify(hash)}); dispatchEvent(new Event('hashchange'))`,
      ),
    /** How wide the page is on a phone of 360 pixels. */
    async widthOnPhone() {
      await command('Emulation.setDeviceMetricsOverride', {
        width: 360,
        height: 740,
        deviceScaleFactor: 2,
        mobile: true,
      });
      return evaluate('document.documentElement.scrollWidth');
    },
    close() {
      browser.stdio[3].end(`${JSON.stringify({ id: 0, method: 'Browser.close' })}\0`);
      return once(browser, 'exit');
    },
  };
}
