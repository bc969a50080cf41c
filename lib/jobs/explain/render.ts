import { count, renderJson } from '../../base/markup/markup.js';
import { printable } from '../../base/printable.js';
import { groupedBy } from '../../judge/digest/names.js';
import { isThere } from '../../releases/life/life.js';
import { inWords } from '../../releases/life/wording.js';
import type { Explanation } from './answer.js';
import { CAUSES, type Diagnosis } from './diagnosis/diagnosis.js';
import type { LogExplanation } from './log.js';
import { nounFor, type Meaning, type PartChange } from './meaning.js';

export const EXPLAIN_FORMATS = ['text', 'json', 'html'] as const;

/** A common key such as `id` has hundreds. The JSON has them all. */
const MOST_MEANINGS = 8;
const WIDTH = 100;

const SAYS = { true: 'has it', false: 'lacks it', null: 'does not tell' } as const;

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

const row = (label: string, text: string | null | false): string[] =>
  text ? wrapped(`  ${label.padEnd(12)}`, text.split(' ')) : [];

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
  const { title, aliasOf, targets, installed = [], life, advice, changes, presence } = meaning;
  return [
    title,
    ...row('came', inWords(life.came)),
    ...row('deprecated', inWords(life.deprecated)),
    ...row('removed', inWords(life.removed)),
    ...row('still there', isThere(presence.at(-1)) && `in ${newest}`),
    ...row('upstream', !presence.some(isThere) && !life.deprecated && !life.removed && 'never had it'),
    ...row('targets', targets && targets.join(', ')),
    ...installed.flatMap(({ program, has }) => row('installed', `${program} ${SAYS[`${has}`]}`)),
    ...row('stands for', aliasOf),
    ...row('instead', advice),
    ...changeLines(changes),
  ];
}

/** `index` is its place among the diagnoses of a line. */
export function headingOf({ cause, isCertain }: Diagnosis, index: number): string {
  const isPlain = isCertain || cause === 'none' || cause === 'unnamed';
  return `${index > 0 ? 'Or' : isPlain ? 'Cause' : 'Likeliest cause'}: ${CAUSES[cause]}`;
}

function diagnosisLines(diagnosis: Diagnosis, index: number): string[] {
  return [headingOf(diagnosis, index), ...row('why', diagnosis.text), ...row('next step', diagnosis.step)];
}

function nameBlocks({ term, meanings, near, releases }: Explanation): string[][] {
  if (meanings.length === 0)
    return [
      [
        `No QEMU from ${releases[0]} to ${releases.at(-1)} is known to have '${term}'.`,
        ...(near.length > 0 ? [`Near names: ${near.join(', ')}`] : []),
      ],
    ];
  const left = meanings.length - MOST_MEANINGS;
  return [
    ...(meanings.length > 1 ? [[`There are ${meanings.length} meanings.`]] : []),
    ...meanings.slice(0, MOST_MEANINGS).map((meaning) => linesOf(meaning, releases.at(-1)!)),
    ...(left > 0
      ? [[`Ask for OWNER.NAME to pick one of the ${count(left, 'other')}. --format json lists all.`]]
      : []),
  ];
}

/** A diagnosis is followed by the life of the first name that it is about. */
function causeBlocks({ diagnoses, meanings: [meaning], releases }: Explanation): string[][] {
  const isAdvised = diagnoses.some(({ step }) => step === meaning?.advice);
  const life = meaning &&
    meaning.kind !== 'usage' && { ...meaning, advice: isAdvised ? null : meaning.advice };
  return [...diagnoses.map(diagnosisLines), ...(life ? [linesOf(life, releases.at(-1)!)] : [])];
}

function blocksOf(explanation: Explanation): string[][] {
  const { diagnoses, notes } = explanation;
  return [
    ...(diagnoses.length > 0 ? causeBlocks(explanation) : nameBlocks(explanation)),
    ...notes.map((note) => [`Note: ${note}`]),
  ];
}

const asText = (blocks: readonly (readonly string[])[]): string =>
  `${blocks.map((lines) => lines.map(printable).join('\n')).join('\n\n')}\n`;

export function renderExplanation(explanation: Explanation, format: 'text' | 'json' = 'text'): string {
  return format === 'json' ? renderJson(explanation) : asText(blocksOf(explanation));
}

const LONGEST_QUOTE = 300;

export function renderLogExplanation(log: LogExplanation, format: 'text' | 'json' = 'text'): string {
  if (format === 'json') return renderJson(log);
  const { file, lines, problems, leftOut, notes } = log;
  const blocks = problems.map(({ line, count: times, term, diagnoses }) => {
    const quote = term.length > LONGEST_QUOTE ? `...${term.slice(-LONGEST_QUOTE)}` : term;
    const told = diagnoses.flatMap(diagnosisLines).map((each) => `  ${each}`);
    return [`${file}:${line}: ${quote}${times > 1 ? ` (${times} times)` : ''}`, ...told];
  });
  const known = problems.filter(({ diagnoses }) => diagnoses[0]!.cause !== 'none').length;
  const summary =
    problems.length === 0
      ? `There is no error or warning of QEMU's in ${count(lines, 'line')}.`
      : `${count(problems.length, 'distinct error or warning', 'distinct errors and warnings')} in ${count(lines, 'line')}, ${known} with a cause.`;
  const rest =
    leftOut > 0 ? [`Not explained: ${count(leftOut, 'further line')}, past the limit on distinct ones.`] : [];
  return asText([...blocks, [...notes.map((note) => `Note: ${note}`), ...rest, summary]]);
}
