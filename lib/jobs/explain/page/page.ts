// The whole timeline as one page. Its script builds the rows from a table that stands in the page as JSON.
import { escapeXml } from '../../../base/markup/markup.js';
import { page } from '../../../base/markup/page.js';
import { allRetirements } from '../../../qemu/retirements/all.js';
import { timelineReleases } from '../../../qemu/timeline/releases.js';
import { biographyOf } from '../../../releases/life/biography.js';
import { releaseAt, type Availability } from '../../../releases/life/life.js';
import { isOfName } from '../../../releases/life/retired.js';
import { meaningOfRetirement, meaningsOf, nounFor, type Meaning } from '../meaning.js';
import { distinctTerms, isWhole, ownersOf, partsOf, retiredTerms, WHOLE_KINDS, wholesOf } from '../terms.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';

const LETTERS: Readonly<Record<Availability, string>> = {
  present: 'y',
  deprecated: 'd',
  absent: 'n',
  unknown: 'u',
};

/** Many rows have the same text, so a row has its place in a list. */
function pool(): { readonly all: Map<string, number>; readonly place: (text: string) => number } {
  const all = new Map<string, number>();
  return { all, place: (text) => all.get(text) ?? all.set(text, all.size).size - 1 };
}

function allMeanings(): { meaning: Meaning; goesWithOwner: boolean }[] {
  const owners = WHOLE_KINDS.flatMap(ownersOf);
  const ends = new Set(
    owners.map((owner) => `${owner.name} ${releaseAt(biographyOf(owner)?.life.removed ?? null)}`),
  );
  const terms = distinctTerms([
    ...WHOLE_KINDS.flatMap(wholesOf),
    ...retiredTerms(),
    ...owners.flatMap(partsOf),
  ]);
  const usages = allRetirements().filter(({ matchers }) => !matchers.some(isOfName));
  return [...meaningsOf(terms, false), ...usages.map(meaningOfRetirement)].map((meaning) => {
    const { kind, owners: own, removedIn } = meaning;
    const isPart = kind !== 'usage' && !isWhole(kind) && removedIn !== null && own.length > 0;
    return { meaning, goesWithOwner: isPart && own.every((owner) => ends.has(`${owner} ${removedIn}`)) };
  });
}

function tableOf(releases: readonly string[]): string {
  const { all, place } = pool();
  const rows = allMeanings().map(({ meaning, goesWithOwner }) => {
    const { kind, name, title, owners, presence, addedIn, orEarlier, deprecatedIn, removedIn, advice } =
      meaning;
    const rank = kind === 'usage' ? 1 : isWhole(kind) ? 0 : goesWithOwner ? 3 : 2;
    const texts = [
      kind === 'usage' ? title : name,
      nounFor(kind),
      owners.join(' '),
      presence.map((each) => LETTERS[each]).join(''),
      addedIn === null ? '' : `${addedIn}${orEarlier ? ' or earlier' : ''}`,
      deprecatedIn ?? '',
      removedIn ?? '',
      advice ?? '',
    ];
    return [rank, ...texts.map(place)];
  });
  return JSON.stringify({ releases, texts: [...all.keys()], rows }).replaceAll('<', '\\u003c');
}

/** A page that needs no other file and no network. */
export function timelinePage(): string {
  const releases = timelineReleases();
  const choices = `<option value="">any</option>${releases.map((release) => `<option>${escapeXml(release)}</option>`).join('')}`;
  const title = 'Which QEMU has it?';
  return page(
    title,
    `<style>${STYLE}</style>
<h1>${title}</h1>
<p class="soft">The options, commands, devices, machine types and CPU models of QEMU ${releases[0]} to ${releases.at(-1)}.</p>
<form role="search">
<input name="q" type="search" aria-label="Search" placeholder="Search, as in -no-hpet or virtio-blk scsi" autofocus autocomplete="off" autocapitalize="off" spellcheck="false">
<span><label>Upgrade from <select name="from">${choices}</select></label> <label>to <select name="to">${choices}</select></label></span>
</form>
<p class="legend"><span><i class="y"></i> works</span> <span><i class="d"></i> deprecated</span> <span><i class="n"></i> not there</span> <span><i class="u"></i> not measured</span></p>
<p id="status" role="status"></p>
<main></main>
<noscript>This page needs JavaScript. <code>qapi-compat explain TERM</code> gives the same answers.</noscript>
<p class="soft">Made by qapi-compat from facts that were measured in QEMU's source and binaries. Devices are those of x86_64, aarch64 and riscv64. The key <kbd>/</kbd> goes to the search box.</p>
<script id="table" type="application/json">${tableOf(releases)}</script>`,
    SCRIPT,
  );
}
