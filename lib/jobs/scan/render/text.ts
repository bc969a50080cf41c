import { formatLocation } from '../../../base/diagnostic.js';
import { count } from '../../../base/markup/markup.js';
import { printable } from '../../../base/printable.js';
import { groupBy } from '../../../base/group.js';
import type { Scan, ScanName, ScanUse } from '../result.js';
import { titleOfName } from '../title.js';
import {
  datesOf,
  INVENTORY_HEADING,
  isGrouped,
  releasesOf,
  isListed,
  plainAdviceOf,
  remarksOf,
  sectionsOf,
  verdictOf,
  type Section,
} from './outline.js';

/** Uses that follow each other with the same advice share it. */
function linesOf(use: ScanUse, index: number, all: readonly ScanUse[]): string[] {
  const isRepeated = all[index + 1]?.advice === use.advice && all[index + 1]!.title === use.title;
  return [
    `${formatLocation(use)}: ${use.title}: ${datesOf(use)}${use.certainty === 'likely' ? ' (likely)' : ''}`,
    ...(use.advice && !isRepeated ? [`  ${plainAdviceOf(use)}`] : []),
  ];
}

/** Each key gets one line, and then one for each file. */
function shortFormLines(uses: readonly ScanUse[]): string[] {
  if (uses.length === 0) return [];
  const placesOf = ([first, ...more]: ScanUse[]): string =>
    [formatLocation(first!), ...more.map(({ line, column }) => `${line}:${column}`)].join(', ');
  return [
    `${count(uses.length, 'short-form boolean')}: ${datesOf(uses[0]!)}`,
    ...[...groupBy(uses, ({ name }) => name).values()].flatMap((named) => [
      `  '${named[0]!.name}': ${plainAdviceOf(named[0]!)}`,
      ...[...groupBy(named, ({ file }) => file).values()].map((inFile) => `    ${placesOf(inFile)}`),
    ]),
  ];
}

function sectionLines({ key, heading, uses }: Section): string[] {
  return [
    ...(key === 'code' ? [] : [`${heading}:`]),
    ...uses.filter((use) => !isGrouped(use)).flatMap(linesOf),
    ...shortFormLines(uses.filter(isGrouped)),
    '',
  ];
}

/** Without `verbose`, a name has its first place. */
function inventoryLines(inventory: readonly ScanName[], verbose: boolean): string[] {
  const lines = inventory.flatMap((name) => {
    const places = name.places.map(formatLocation);
    const more = places.length > 1 ? ` and ${places.length - 1} more` : '';
    return `  ${titleOfName(name)}: ${releasesOf(name)}; at ${verbose ? places.join(', ') : places[0] + more}`;
  });
  return lines.length > 0 ? [`${INVENTORY_HEADING}:`, ...lines, ''] : [];
}

export function renderText(scan: Scan, verbose: boolean): string {
  const sections = sectionsOf(scan);
  const shown = sections.filter((section) => verbose || isListed(section));
  const hidden = sections.filter((section) => !shown.includes(section)).map(({ counted }) => counted);
  const lines = [
    ...inventoryLines(scan.inventory ?? [], verbose),
    ...shown.flatMap(sectionLines),
    ...(hidden.length > 0 ? [`Note: --verbose also lists the uses that are ${hidden.join(' or ')}.`] : []),
    ...remarksOf(scan),
    verdictOf(scan),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
