// A scan as a page: each name once, with all its places and their lines.
import { formatLocation } from '../../../base/diagnostic.js';
import {
  choice,
  counted,
  FILTER_SCRIPT,
  filterForm,
  itemData,
  search,
  summary,
} from '../../../base/markup/filters.js';
import { escapeXml, HTML, prose, sentence } from '../../../base/markup/markup.js';
import { list, page } from '../../../base/markup/page.js';
import type { Scan, ScanName, ScanUse } from '../result.js';
import { titleOfName } from '../title.js';
import {
  alikeIn,
  datesOf,
  INVENTORY_HEADING,
  LIKELY,
  releasesOf,
  remarksOf,
  sectionsOf,
  summaryOf,
  type Section,
} from './outline.js';

function quoteOf({ quote, name }: ScanUse): string {
  const [before, rest] = [quote.text.slice(0, quote.start), quote.text.slice(quote.start)];
  // A name may be pieced together, or be written with escapes.
  const marked = rest.startsWith(name)
    ? `<mark>${escapeXml(name)}</mark>${escapeXml(rest.slice(name.length))}`
    : escapeXml(rest);
  return `<pre class="quote">${escapeXml(before)}${marked}</pre>`;
}

function placeOf(use: ScanUse): string {
  const { fixable, whyLeft, waiver, state, file, title } = use;
  const remarks = [
    use.certainty === 'likely' && `<small>Likely: ${LIKELY}.</small>`,
    fixable && '<span class="tag pass"><code>--fix</code> mends it</span>',
    whyLeft !== null && `<small><code>--fix</code> leaves it: ${sentence(whyLeft, HTML)}.</small>`,
    waiver !== null && `<small>Waived: ${escapeXml(waiver)}</small>`,
  ];
  const data = itemData({
    state: state === 'deprecated' ? state : 'refused',
    fix: fixable ? 'yes' : 'no',
    name: `${title} ${file}`,
  });
  return `<div class="item" ${data}>${[HTML.code(formatLocation(use)), ...remarks].filter(Boolean).join(' ')}${quoteOf(use)}</div>`;
}

function entryOf(uses: readonly ScanUse[], { key }: Section): string {
  const first = uses[0]!;
  const fails = uses.some((use) => use.fails);
  const tone = fails ? 'failing' : key === 'code' ? 'warning' : 'excused';
  const head = `${sentence(first.title, HTML)}: ${escapeXml(datesOf(first))} <small>${counted(uses.length)}</small>`;
  const advice = first.advice ? `<p>${prose(first.advice, HTML)}</p>` : '';
  return `<details class="group ${tone}"${fails ? ' open' : ''}><summary>${head}</summary>${advice}\n${uses.map(placeOf).join('\n')}</details>`;
}

function inventoryOf(names: readonly ScanName[]): string {
  const items = names.map((name) => {
    const places = name.places.map((place) => HTML.code(formatLocation(place))).join(', ');
    return `${sentence(titleOfName(name), HTML)}: ${releasesOf(name)} <small>${places}</small>`;
  });
  return `<section><h2>${INVENTORY_HEADING} ${counted(names.length)}</h2>\n${list(items)}</section>`;
}

export function renderHtml(scan: Scan): string {
  const { verdict, uses } = scan;
  const sections = sectionsOf(scan).map((section) => {
    const entries = alikeIn(section.uses).map((alike) => entryOf(alike, section));
    return `<section class="group"><h2>${escapeXml(section.heading)} ${counted(section.uses.length)}</h2>\n${entries.join('\n')}</section>`;
  });
  const form = filterForm([
    choice('state', 'State', ['refused', 'deprecated']),
    choice('fix', 'Mended', [
      ['yes', 'by --fix'],
      ['no', 'by hand'],
    ]),
    search(
      'name',
      'Name or file',
      uses.flatMap(({ name, file }) => [name, file]),
    ),
  ]);
  const body = [
    `<h1 class="${verdict}">qapi-compat scan: <span>${verdict}</span></h1>`,
    `<p>${summary(escapeXml(summaryOf(scan)))}</p>`,
    list(remarksOf(scan).map(escapeXml)),
    ...(uses.length > 0 ? [form, ...sections] : []),
    ...(scan.inventory?.length ? [inventoryOf(scan.inventory)] : []),
  ];
  return page(`qapi-compat scan: ${verdict}`, body.join('\n'), uses.length > 0 ? FILTER_SCRIPT : '');
}
