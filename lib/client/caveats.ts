import { count, type Markup } from '../base/markup/markup.js';
import { describeUnchecked, type Unchecked } from '../base/unchecked.js';

/** What every report on traffic says of its own limits. */
export interface Caveats {
  /** The lines of prose: those with words and no part of a message. */
  readonly passedOver: number;
  readonly unchecked: readonly Unchecked[];
  /** The `what` of those that are parts of the input. With any, the report does not say that all is well. */
  readonly unjudged?: readonly string[];
  /** Warnings about the input, and what was assumed of it. */
  readonly notes: readonly string[];
}

/** A list that is longer than this is counted, since the lines above have it. */
const LONGEST_LIST = 400;

function listOf(names: readonly string[]): string {
  const list = names.join('; ');
  return list.length > LONGEST_LIST && names.length > 1
    ? `${names.length} things, which are listed above`
    : list;
}

/**
 * Where the last line has the parts of the input that were not judged: `first`, before a verdict that speaks only
 * of the rest; `last`, with all else that was not checked; or `told`, if the verdict itself says so.
 */
export type DoubtsGo = 'first' | 'last' | 'told';

/** The last lines of a report: its notes, what was not checked, and then the verdict. */
export function closingLines(
  { passedOver, unchecked, unjudged = [], notes }: Caveats,
  verdict: string,
  text: Markup['text'],
  doubtsGo: DoubtsGo = 'last',
): string[] {
  const first = doubtsGo === 'first' ? unjudged : [];
  const names = new Set(unchecked.map(({ what }) => what));
  const others = [...names].filter((what) => doubtsGo === 'last' || !unjudged.includes(what));
  const last = [
    first.length > 0 && `Not everything could be checked: ${listOf(first)}.`,
    verdict,
    passedOver > 0 && `Passed over ${count(passedOver, 'line')} with no message.`,
    others.length > 0 && `${first.length > 0 ? 'Also not' : 'Not'} checked: ${listOf(others)}.`,
  ];
  return [
    ...notes.filter((note) => !unchecked.some(({ why }) => why === note)).map((note) => `Note: ${note}`),
    ...unchecked.map((each) => `Not checked: ${describeUnchecked(each).replace(/[^.?]$/, '$&.')}`),
    last.filter(Boolean).join(' '),
  ].map(text);
}
