// The whole timeline as one page: its form, its rows as JSON, and the scripts that the build made of browser/.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { escapeXml } from '../../../base/markup/markup.js';
import { page } from '../../../base/markup/page.js';
import { packagedFolder, readFacts } from '../../../qemu/timeline/files.js';
import { timelineReleases } from '../../../qemu/timeline/releases.js';
import { packagedTable } from '../../../qemu/timeline/table.js';
import { everyTarget } from '../../../qemu/timeline/targets.js';
import type { Cargo, Embedded } from './embedded.js';
import { STYLE } from './style.js';
import { FAMILIES, packed } from './thing.js';
import { allThings } from './things.js';

/** From beside the bundles; or from the last build, where the source runs unbuilt. */
function builtScript(name: 'main' | 'worker'): string {
  const beside = new URL(`page/${name}.js`, import.meta.url);
  return readFileSync(
    existsSync(beside) ? beside : new URL(`../../../../dist/page/${name}.js`, import.meta.url),
    'utf8',
  );
}

function embedded(releases: readonly string[]): string {
  const facts = Object.fromEntries(
    readdirSync(packagedFolder())
      .sort()
      .map((name) => [name, readFacts(name)]),
  );
  const cargo: Cargo = { script: builtScript('worker'), facts };
  const all: Embedded = {
    releases,
    things: packed(allThings()),
    cargo: gzipSync(JSON.stringify(cargo)).toString('base64'),
  };
  return JSON.stringify(all).replaceAll('<', '\\u003c');
}

function picker(
  name: string,
  label: string,
  options: readonly (readonly [value: string, text: string])[],
): string {
  const listed = options.map(
    ([value, text]) => `<option value="${escapeXml(value)}">${escapeXml(text)}</option>`,
  );
  return `<label>${label} <select name="${name}">${listed.join('')}</select></label>`;
}

/** A page that needs no other file and no network. */
export function timelinePage(): string {
  const releases = timelineReleases();
  const named = (values: readonly string[]): [string, string][] => values.map((value) => [value, value]);
  const title = 'Which QEMU has it?';
  const body = `<style>${STYLE}</style>
<h1><a href="#">${title}</a></h1>
<p class="soft">Look up a name in QEMU ${releases[0]} to ${releases.at(-1)}, paste an error line, or plan an upgrade.</p>
<form role="search">
<input name="q" type="search" aria-label="A name or an error line" placeholder="A name or an error line" autofocus autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false">
<span>${picker('from', 'Upgrade from', [['', '-'], ['any', 'any release'], ...named(releases)])} ${picker('to', 'to', [['', '-'], ...named(releases)])}</span>
${picker('kind', 'Kind', [['', 'all'], ...Object.entries(FAMILIES)])}
${picker('target', 'Target', [['', 'all'], ...named(everyTarget(packagedTable()))])}
</form>
<div class="above"><p id="status" role="status"></p>
<p class="legend"><span><i class="y"></i> works</span> <span><i class="d"></i> deprecated</span> <span><i class="n"></i> not there</span> <span><i class="u"></i> not measured</span></p></div>
<main></main>
<noscript>This page needs JavaScript. <code>qapi-compat explain TERM</code> gives the same answers.</noscript>
<p class="soft">Made by qapi-compat from facts that were measured in QEMU's source and binaries. What you type stays in your browser. The key <kbd>/</kbd> goes to the search box.</p>
<script id="embedded" type="application/json">${embedded(releases)}</script>`;
  return page(title, body, builtScript('main'), { hasWorker: true });
}
