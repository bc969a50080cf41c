import { count, type Markup } from '../base/markup/markup.js';
import { describeUnchecked, uncheckedInBrief, type Unchecked } from '../base/unchecked.js';

/** What every report on traffic says of its own reach. */
export interface Caveats {
  /** The lines of prose: those with words and no part of a message. */
  readonly passedOver: number;
  readonly unchecked: readonly Unchecked[];
  /** Warnings about the input, and what was assumed of it. */
  readonly notes: readonly string[];
}

/** The last lines of a report: its notes, what was not checked, and then the verdict with the gist of that. */
export function closingLines(
  { passedOver, unchecked, notes }: Caveats,
  verdict: string,
  text: Markup['text'],
): string[] {
  const prose = passedOver > 0 ? ` Passed over ${count(passedOver, 'line')} with no message.` : '';
  return [
    ...notes.filter((note) => !unchecked.some(({ why }) => why === note)).map((note) => `Note: ${note}`),
    ...unchecked.map((each) => `Not checked: ${describeUnchecked(each).replace(/[^.?]$/, '$&.')}`),
    verdict + prose + uncheckedInBrief(unchecked),
  ].map(text);
}
