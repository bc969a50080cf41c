// The words that are written next to a word.
import { REACH, surroundingsOf, type Place } from './place.js';

/** What may part two words: in a command, in a list, in a chain of calls, in YAML and in XML. */
const GAP = String.raw`(?:\s*,\s*|\s*<<\s*|\)\s*\.arg\(|[ \t]*\n[ \t]*- +|\s*\/>\s*<[\w:]*arg\s+value=|(?:[ \t]|\\\n)+(?!\s))`;
const NEXT = new RegExp(`^${GAP}`);

/** Where the next word or expression is written, whatever variables it has. */
export function nextWordAfter(place: Place): number | null {
  const from = place.end + surroundingsOf(place).quote.length;
  const gap = NEXT.exec(place.file.text.slice(from, from + REACH))?.[0];
  return gap === undefined ? null : from + gap.length;
}

const FLAG = String.raw`(?<![\w-])(--?\w[\w-]*)\\*["']?${GAP}`;
const [BEFORE_WORD, BEFORE_TEXT] = [String.raw`\\*["']?$`, String.raw`[fF]?\\*["'][^"'\n]*\s$`].map(
  (rest) => new RegExp(FLAG + rest),
);

/** The flags that stand right before a word, or before the quoted text that it is in. */
export function flagsBefore({ file, start }: Place): string[] {
  const before = file.text.slice(Math.max(0, start - REACH), start);
  return [BEFORE_WORD!, BEFORE_TEXT!].flatMap((pattern) => pattern.exec(before)?.[1] ?? []);
}
