import { count, renderJson } from '../../base/markup/markup.js';
import { printable } from '../../base/printable.js';
import { groupedBy } from '../../judge/digest/names.js';
import { isThere } from '../../releases/life/life.js';
import { inWords } from '../../releases/life/wording.js';
import type { Explanation } from './explain.js';
import { nounFor, type Meaning, type PartChange } from './meaning.js';

export const EXPLAIN_FORMATS = ['text', 'json', 'html'] as const;

/** A common key such as `id` has hundreds. The JSON has them all. */
const MOST_MEANINGS = 8;
const WIDTH = 100;

/** `lead` stands before the first line, and as many blanks before the others. */
function wrapped(lead: string, words: readonly string[]): string[] {
  const lines = [lead.slice(0, -1)];
  for (const word of words) {
    const last = lines.at(-1)!;
    if (last.length >= lead.length && last.length + word.length >= WIDTH)
      lines.push(' '.repeat(lead.length) + word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

function changeLines(changes: readonly PartChange[]): string[] {
  return groupedBy(changes, ({ kind }) => kind).flatMap((ofKind) => [
    `  How each ${nounFor(ofKind[0]!.kind)} changed`,
    ...groupedBy(ofKind, ({ release, what }) => [release, what]).flatMap((group) => {
      const { release, what } = group[0]!;
      const names = group.map(({ name, detail }) => (what === 'changed' ? `${name} (${detail})` : name));
      const words = names.map((name, index) => (index < names.length - 1 ? `${name},` : name));
      return wrapped(`    ${release.padEnd(6)}${what.padEnd(12)}`, words);
    }),
  ]);
}

function linesOf(meaning: Meaning, newest: string): string[] {
  const { title, aliasOf, life, advice, changes, presence } = meaning;
  const row = (label: string, text: string | null | false): string[] =>
    text ? wrapped(`  ${label.padEnd(12)}`, text.split(' ')) : [];
  return [
    title,
    ...row('came', inWords(life.came)),
    ...row('deprecated', inWords(life.deprecated)),
    ...row('removed', inWords(life.removed)),
    ...row('still there', isThere(presence.at(-1)) && `in ${newest}`),
    ...row('stands for', aliasOf),
    ...row('instead', advice),
    ...changeLines(changes),
  ];
}

function asText({ term, meanings, near, releases }: Explanation): string[] {
  if (meanings.length === 0)
    return [
      `No QEMU from ${releases[0]} to ${releases.at(-1)} is known to have '${term}'.`,
      ...(near.length > 0 ? [`Near names: ${near.join(', ')}`] : []),
    ];
  const left = meanings.length - MOST_MEANINGS;
  const blocks = [
    ...(meanings.length > 1 ? [[`There are ${meanings.length} meanings.`]] : []),
    ...meanings.slice(0, MOST_MEANINGS).map((meaning) => linesOf(meaning, releases.at(-1)!)),
    ...(left > 0
      ? [[`Ask for OWNER.NAME to pick one of the ${count(left, 'other')}. --format json lists all.`]]
      : []),
  ];
  return blocks.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
}

export function renderExplanation(explanation: Explanation, format: 'text' | 'json' = 'text'): string {
  return format === 'json' ? renderJson(explanation) : `${asText(explanation).map(printable).join('\n')}\n`;
}
