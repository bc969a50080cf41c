import { isDeepStrictEqual } from 'node:util';
import { stringifyJson, type Json } from '../../base/json/value.js';
import type { Frame } from './frame.js';
import { FrameStream } from './stream.js';

const WORD = /[\w-]+/g;

/**
 * The text of a frame with `value` in place of its own, which differs in names alone. Null if that cannot be
 * written in the frame's shape.
 */
export function respell(frame: Frame, value: Json): string | null {
  if (frame.malformed !== undefined) return null;
  const { text, logPoint } = frame;
  if (logPoint === undefined && /^\{\s*"[^\p{Cc}]*$/u.test(text.replace(/\s/g, ' ')))
    return stringifyJson(value, text.includes('\n') ? '  ' : '');
  // Every shape has the names of a message in the same order, so the nth use of a word is the same one in each.
  const [before = [], after = []] = [frame.value, value].map((each) => stringifyJson(each).match(WORD) ?? []);
  const successors = new Map<string, string[]>();
  before.forEach((word, index) => {
    if (!successors.get(word)?.push(after[index] ?? word)) successors.set(word, [after[index] ?? word]);
  });
  const respelt = text.replace(WORD, (word) => successors.get(word)?.shift() ?? word);
  const [again, extra] = new FrameStream('', [respelt], { isCommand: () => true });
  return again && !extra && again.malformed === undefined && isDeepStrictEqual(again.value, value)
    ? respelt
    : null;
}
