import { MalformedJson } from '../../../base/json/reader.js';
import { parseLiteral, type Parsed } from './json.js';

const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|([^\n]))/y;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
/** One backslash, as any level of escaping leaves it. */
export const BACKSLASHES = String.raw`\\(?:\\|u005[cC]|x5[cC])*`;
const CUT_ESCAPE = /\\(?:u[\da-fA-F]{0,3}|x[\da-fA-F]?)?$/y;
const ESCAPED_QUOTE = new RegExp(
  String.raw`^\{\s*u?${BACKSLASHES}(?:["'nrt]|u002[27]|x2[27]|(?:[ux][\da-fA-F]{0,3})?$)`,
);
/** A logger's record may be inside another's, as a container's runtime wraps each line. */
const MOST_LEVELS = 8;
const TOO_DEEP = `this is inside more than ${MOST_LEVELS} levels of quotes`;
/** As far as the first quote of a message may be from its brace. */
const REACH = 2000;

/**
 * Reads a message inside a quoted string, as logfmt, a JSON logger, a shell or `strace` writes one:
 * `msg="{\"execute\": \"stop\"}"`. It starts at the brace, so it needs to know nothing of what is around it.
 */
export function parseQuoted(text: string, start: number, level = 1): Parsed | MalformedJson {
  // One string may hold many messages, so no more of it is unescaped than this one needs.
  for (let most = 64; ; most *= 4) {
    const { inner, offsets, isWhole } = unescape(text, start, most);
    let parsed = parseLiteral(inner, 0);
    if (parsed instanceof MalformedJson && ESCAPED_QUOTE.test(inner))
      parsed =
        level < MOST_LEVELS ? parseQuoted(inner, 0, level + 1) : new MalformedJson(TOO_DEEP, 0, 'syntax');
    if (!(parsed instanceof MalformedJson)) return { value: parsed.value, end: offsets[parsed.end]! };
    if (parsed.reason === 'cut' && !isWhole && inner.length >= most) continue;
    const reason = parsed.reason === 'cut' && isWhole ? 'syntax' : parsed.reason;
    return new MalformedJson(parsed.message, offsets[parsed.offset] ?? start, reason);
  }
}

export function startsQuoted(text: string, start: number): boolean {
  return ESCAPED_QUOTE.test(text.slice(start, start + REACH));
}

/** `offsets` says where in `text` each character of `inner` came from, and where the last one ends. */
function unescape(
  text: string,
  start: number,
  most: number,
): { inner: string; offsets: number[]; isWhole: boolean } {
  const closer = /^[^"']*\\"/.test(text.slice(start, start + REACH)) ? '"' : '\n';
  const offsets = [start];
  let inner = '';
  for (let index = start; index < text.length && inner.length < most; offsets.push(index)) {
    const character = text[index]!;
    if (character === closer || character === '\n') return { inner, offsets, isWhole: true };
    ESCAPE.lastIndex = CUT_ESCAPE.lastIndex = index;
    // Half of an escape would be taken for a mistake, and not for the end of what is at hand.
    if (character === '\\' && CUT_ESCAPE.test(text)) break;
    const escape = character === '\\' ? ESCAPE.exec(text) : null;
    const hex = escape?.[1] ?? escape?.[2];
    const letter = escape?.[3];
    inner += hex ? String.fromCharCode(parseInt(hex, 16)) : letter ? (CONTROLS[letter] ?? letter) : character;
    index += escape?.[0].length ?? 1;
  }
  return { inner, offsets, isWhole: false };
}
