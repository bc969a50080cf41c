// The units that descriptions name.
import type { WireElement } from '../../wire/model.js';
import { descriptionOf } from './prose.js';

export interface Unit {
  readonly name: string;
  /** Only units of one dimension can stand for each other. */
  readonly dimension: 'time' | 'size';
  /** In nanoseconds or bytes; 1 for what has no fixed size. */
  readonly factor: number;
}

/** Doc comments write `KB` and `KiB` for the same. */
const UNITS: readonly (Unit & { readonly spelling: string })[] = [
  { name: 'nanoseconds', dimension: 'time', factor: 1, spelling: 'nano-? ?seconds?|nsecs?|ns' },
  { name: 'microseconds', dimension: 'time', factor: 1e3, spelling: 'micro-? ?seconds?|usecs?|us' },
  { name: 'milliseconds', dimension: 'time', factor: 1e6, spelling: 'mill?i-? ?seconds?|msecs?|ms' },
  { name: 'seconds', dimension: 'time', factor: 1e9, spelling: 'seconds?|secs?|s' },
  { name: 'minutes', dimension: 'time', factor: 6e10, spelling: 'minutes?' },
  { name: 'bits', dimension: 'size', factor: 1 / 8, spelling: 'bits' },
  { name: 'megabits', dimension: 'size', factor: 2 ** 17, spelling: 'megabits?|mbps' },
  { name: 'kilobytes', dimension: 'size', factor: 2 ** 10, spelling: 'ki(?:lo|bi)bytes?|kbytes?|ki?b|k' },
  { name: 'megabytes', dimension: 'size', factor: 2 ** 20, spelling: 'me(?:ga|bi)bytes?|mbytes?|mi?b|m' },
  { name: 'gigabytes', dimension: 'size', factor: 2 ** 30, spelling: 'gi(?:ga|bi)bytes?|gi?b|g' },
  { name: 'bytes', dimension: 'size', factor: 1, spelling: 'bytes?' },
  { name: 'sectors', dimension: 'size', factor: 1, spelling: 'sectors' },
  { name: 'pages', dimension: 'size', factor: 1, spelling: 'pages' },
  { name: 'frames', dimension: 'size', factor: 1, spelling: 'frames' },
];

/** The source of a pattern for any of them. */
export const UNIT = `(?:${UNITS.map(({ spelling }) => spelling).join('|')})\\b`;

export function unitNamed(word: string): Unit | undefined {
  return UNITS.find(({ spelling }) => new RegExp(`^(?:${spelling})$`, 'i').test(word));
}

/** After a number, a unit is that of a limit or an example. After "per" or a slash, it is that of a rate. */
const COUNTED_IN = new RegExp(String.raw`(?<![\w'@/-]|[\d,] |\bper |\ba |\bthe )(?!\w\b)${UNIT}(?!-)`, 'gi');

/** What a description says that its number counts; undefined if it names no unit, or several. */
export function unitIn(description: string): Unit | undefined {
  const text = description.replace(/\s+/g, ' ').replace(/, (?=in )/g, ' ');
  const found = [...text.matchAll(COUNTED_IN)];
  const stated = found.filter(({ index }) =>
    /(?:\bin (?:units of )?|\()$/i.test(text.slice(Math.max(0, index - 16), index)),
  );
  const units = new Set((stated.length > 0 ? stated : found).map(([word]) => unitNamed(word)));
  return units.size === 1 ? [...units][0] : undefined;
}

/** A warning for a client that would pass the old number under the new name; null if it may. */
export function changeOfUnit(removed: WireElement, successor: WireElement): string | null {
  const [before, after] = [removed, successor].map((element) => unitIn(descriptionOf(element))?.name);
  return before && after && before !== after ? `\`${successor.name}\` counts ${after}, not ${before}.` : null;
}
