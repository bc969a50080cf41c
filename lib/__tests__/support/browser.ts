// A page in Chromium, worked through its debugging pipe. The benchmark uses it too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';

const FLAGS =
  `--headless --disable-gpu --no-first-run --disable-background-networking --disable-component-update
  --disable-sync --disable-quic --remote-debugging-pipe`.split(/\s+/);
const KEY_CODES: Readonly<Record<string, number>> = { Backspace: 8, Tab: 9, Enter: 13 };

type Result = Record<string, unknown>;
type Send = (method: string, params?: object, until?: string) => Promise<Result>;

export interface Page {
  readonly command: Send;
  readonly evaluate: (expression: string) => Promise<unknown>;
  /** Waits until no part of the page says that it is busy. */
  readonly settle: () => Promise<unknown>;
  /** The text of each element that fits and can be seen. */
  readonly texts: (selector: string) => Promise<unknown>;
  /** Sets fields of the form, as a user would. */
  readonly fill: (values: Readonly<Record<string, string>>) => Promise<unknown>;
  /** Follows a link to a view of the page. */
  readonly visit: (hash: string) => Promise<unknown>;
  readonly press: (...keys: string[]) => Promise<void>;
  /** How wide the page is on a phone of 360 pixels. */
  readonly widthOnPhone: () => Promise<unknown>;
  readonly close: () => Promise<void>;
}

/** Gives a function for each session, which sends a request, and waits for its reply or else for the event `until`. */
function connect(input: Writable, output: Readable): (sessionId?: unknown) => Send {
  const chunks = output.setEncoding('utf8')[Symbol.asyncIterator]();
  let [pending, count] = ['', 0];
  return (sessionId) => async (method, params, until) => {
    const id = ++count;
    input.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    for (;;) {
      while (!pending.includes('\0')) {
        const { value, done } = await chunks.next();
        if (done) throw new Error('Chromium ended');
        pending += value;
      }
      const message = JSON.parse(pending.slice(0, pending.indexOf('\0')));
      pending = pending.slice(pending.indexOf('\0') + 1);
      if (until ? message.method === until : message.id === id) return message.result;
    }
  };
}

export async function openPage(html: string): Promise<Page> {
  const folder = mkdtempSync(join(tmpdir(), 'qapi-compat-browser-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  writeFileSync(join(folder, 'page.html'), html);
  const flags = [
    ...FLAGS,
    `--user-data-dir=${folder}/profile`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const browser = spawn('chromium', flags, {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
    timeout: 600_000,
  });
  await once(browser, 'spawn');
  const input = browser.stdio[3] as Writable;
  const session = connect(input, browser.stdio[4] as Readable);
  const { targetId } = await session()('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await session()('Target.attachToTarget', { targetId, flatten: true });
  const command = session(sessionId);
  await command('Page.enable');
  await command(
    'Page.navigate',
    { url: pathToFileURL(join(folder, 'page.html')).href },
    'Page.loadEventFired',
  );

  async function evaluate(expression: string): Promise<unknown> {
    const reply = await command('Runtime.evaluate', { expression, returnByValue: true, awaitPromise: true });
    const { value, description } = reply['result'] as Result;
    if (reply['exceptionDetails']) throw new Error(String(description));
    return value;
  }
  const settle = (): Promise<unknown> =>
    evaluate(`(async () => {
      do await new Promise((resolve) => setTimeout(resolve, 10));
      while (document.querySelector('[aria-busy]'));
    })()`);

  return {
    command,
    evaluate,
    settle,
    texts: (selector) =>
      evaluate(`[...document.querySelectorAll(${JSON.stringify(selector)})]
        .filter((each) => each.checkVisibility()).map((each) => each.innerText.replace(/\\s+/g, ' ').trim())`),
    fill: (values) =>
      evaluate(`for (const [name, value] of Object.entries(${JSON.stringify(values)})) {
        const field = document.querySelector('form').elements[name];
        field.value = value;
        field.dispatchEvent(new Event('input', { bubbles: true }));
      }`).then(settle),
    visit: (hash) =>
      evaluate(
        `history.pushState(null, '', '#' + ${JSON.stringify(hash)}); dispatchEvent(new Event('hashchange'))`,
      ).then(settle),
    async press(...keys) {
      for (const key of keys) {
        const text = key === 'Enter' ? '\r' : key.length === 1 ? key : undefined;
        const event = { key, windowsVirtualKeyCode: KEY_CODES[key] };
        await command('Input.dispatchKeyEvent', { ...event, type: 'keyDown', text });
        await command('Input.dispatchKeyEvent', { ...event, type: 'keyUp' });
      }
    },
    async widthOnPhone() {
      await command('Emulation.setDeviceMetricsOverride', {
        width: 360,
        height: 740,
        deviceScaleFactor: 2,
        mobile: true,
      });
      return evaluate('document.documentElement.scrollWidth');
    },
    async close() {
      input.end(`${JSON.stringify({ id: 0, method: 'Browser.close' })}\0`);
      await once(browser, 'exit');
    },
  };
}
