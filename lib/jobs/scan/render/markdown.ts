// A scan as Markdown: each name once, with all its places.
import { formatLocation } from '../../../base/diagnostic.js';
import { MARKDOWN, prose, sentence } from '../../../base/markup/markup.js';
import type { Scan, ScanName, ScanUse } from '../result.js';
import { titleOfName } from '../title.js';
import {
  alikeIn,
  datesOf,
  INVENTORY_HEADING,
  isListed,
  releasesOf,
  remarksOf,
  sectionsOf,
  summaryOf,
} from './outline.js';

function itemOf(alike: readonly ScanUse[]): string {
  const first = alike[0]!;
  const head = `${sentence(first.title, MARKDOWN)}: ${MARKDOWN.text(datesOf(first))}`;
  const places = alike.map(
    (use) => MARKDOWN.code(formatLocation(use)) + (use.certainty === 'likely' ? ' (likely)' : ''),
  );
  return `- ${`${head}. ${prose(first.advice ?? '', MARKDOWN)}`.trim()}\n  - ${places.join(', ')}`;
}

function nameItemOf(name: ScanName): string {
  const places = name.places.map((place) => MARKDOWN.code(formatLocation(place)));
  return `- ${sentence(titleOfName(name), MARKDOWN)}: ${releasesOf(name)}\n  - ${places.join(', ')}`;
}

export function renderMarkdown(scan: Scan, verbose: boolean): string {
  const sections = sectionsOf(scan)
    .filter((section) => verbose || isListed(section))
    .map(({ heading, uses }) => `### ${heading}\n\n${alikeIn(uses).map(itemOf).join('\n')}`);
  const blocks = [
    `## qapi-compat scan: ${scan.verdict}`,
    MARKDOWN.text(summaryOf(scan)),
    ...sections,
    ...(scan.inventory?.length
      ? [`### ${INVENTORY_HEADING}`, scan.inventory.map(nameItemOf).join('\n')]
      : []),
    ...remarksOf(scan).map(MARKDOWN.text),
  ];
  return `${blocks.join('\n\n')}\n`;
}
