// How long the page of the whole timeline takes to answer a keystroke.
import { execFileSync } from 'node:child_process';
import { openPage } from '../../lib/__tests__/support/browser.js';
import { textTable } from '../../lib/base/markup/table.js';
import { BIN } from '../conformance/tool.js';

/** A title, the view in which the typing starts, and what is typed. */
const CASES: readonly (readonly [string, string, string])[] = [
  ['a name', '', 'virtio-blk-pci scsi'],
  ['the commonest letters', '', 'e a i o'],
  ['within an upgrade', 'from=any', 'pc-q35'],
  ['an error line', '', "'ide-drive' is not a valid device model name"],
];

/** From the key's event to the end of the layout that follows from it. */
const STOPWATCH = `{
  let start;
  addEventListener('keydown', (event) => (start = event.timeStamp), true);
  addEventListener('input', () => document.body.offsetHeight && times.push(performance.now() - start));
}`;

export async function keystrokes(): Promise<void> {
  const html = execFileSync(process.execPath, [BIN, 'explain', '--format', 'html'], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const page = await openPage(html).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  if (!page) return console.log('Left out: page, which needs chromium.\n');
  await page.evaluate(STOPWATCH);
  const rows: string[][] = [];
  for (const [title, view, text] of CASES) {
    await page.visit(view);
    await page.evaluate("times = []; document.querySelector('input').focus()");
    for (const key of text) {
      await page.press(key);
      // As fast as a quick typist.
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    const times = ((await page.evaluate('times')) as number[]).sort((a, b) => a - b);
    rows.push([
      `a keystroke on the page, ${title}`,
      ...[times[times.length >> 1]!, times.at(-1)!].map((time) => `${time.toFixed(0)} ms`),
    ]);
  }
  await page.close();
  console.log(textTable([['Job', 'Median', 'Slowest'], ...rows]));
}
