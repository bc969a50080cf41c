// Markdown and HTML. Both give each name once, with all its places.
import { formatLocation } from '../../../base/diagnostic.js';
import { escapeXml, HTML, MARKDOWN, prose, sentence, type Markup } from '../../../base/markup/markup.js';
import { list, page } from '../../../base/markup/page.js';
import { groupBy } from '../../../base/group.js';
import type { Scan, ScanUse } from '../result.js';
import { datesOf, isListed, remarksOf, sectionsOf, summaryOf } from './outline.js';

interface Entry {
  readonly head: string;
  readonly advice: string;
  readonly places: readonly string[];
  readonly fails: boolean;
}

function entriesOf(uses: readonly ScanUse[], markup: Markup): Entry[] {
  return [...groupBy(uses, (use) => `${use.title} ${datesOf(use)} ${use.advice}`).values()].map((alike) => {
    const [first] = alike as [ScanUse];
    return {
      head: `${sentence(first.title, markup)}: ${markup.text(datesOf(first))}`,
      advice: prose(first.advice ?? '', markup),
      places: alike.map((use) => markup.code(formatLocation(use))),
      fails: first.fails,
    };
  });
}

export function renderMarkdown(scan: Scan, verbose: boolean): string {
  const sections = sectionsOf(scan)
    .filter((section) => verbose || isListed(section))
    .map(({ heading, uses }) => {
      const items = entriesOf(uses, MARKDOWN).map(
        ({ head, advice, places }) => `- ${`${head}. ${advice}`.trim()}\n  - ${places.join(', ')}`,
      );
      return `### ${heading}\n\n${items.join('\n')}`;
    });
  const blocks = [
    `## qapi-compat scan: ${scan.verdict}`,
    MARKDOWN.text(summaryOf(scan)),
    ...sections,
    ...remarksOf(scan).map(MARKDOWN.text),
  ];
  return `${blocks.join('\n\n')}\n`;
}

export function renderHtml(scan: Scan): string {
  const sections = sectionsOf(scan).map(({ key, heading, uses }) => {
    const entries = entriesOf(uses, HTML).map(({ head, advice, places, fails }) => {
      const tone = fails ? 'failing' : key === 'code' ? 'warning' : 'excused';
      const summary = `<summary>${head} <small>(${places.length})</small></summary>`;
      return `<details class="${tone}"${fails ? ' open' : ''}>${summary}${advice && `<p>${advice}</p>`}${list(places)}</details>`;
    });
    return `<h2>${escapeXml(heading)}</h2>\n${entries.join('\n')}`;
  });
  const body = [
    `<h1 class="${scan.verdict}">qapi-compat scan: <span>${scan.verdict}</span></h1>`,
    `<p>${escapeXml(summaryOf(scan))}</p>`,
    list(remarksOf(scan).map(escapeXml)),
    ...sections,
  ];
  return page(`qapi-compat scan: ${scan.verdict}`, body.join('\n'));
}
