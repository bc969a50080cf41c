import { MalformedJson } from '../../../base/json/reader.js';
import { parseLiteral, type Parsed } from './json.js';

const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|([^\n]))/y;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const ESCAPED_QUOTE = /^\{\s*u?\\+(?:["'nrt]|u002[27]|x2[27])/;
/** A logger's record may be inside another's, as a container's runtime wraps each line. */
const MOST_LEVELS = 4;

/**
 * Reads a message inside a quoted string, as logfmt, a JSON logger, a shell or `strace` writes one:
 * `msg="{\"execute\": \"stop\"}"`. It starts at the brace, so it needs to know nothing of what is around it.
 */
export function parseQuoted(text: string, start: number, level = 1): Parsed | MalformedJson {
  // One string may hold many messages, so no more of it is unescaped than this one needs.
  for (let most = 64; ; most *= 4) {
    const { inner, offsets, isWhole } = unescape(text, start, most);
    let parsed = parseLiteral(inner, 0);
    if (parsed instanceof MalformedJson && level < MOST_LEVELS && ESCAPED_QUOTE.test(inner))
      parsed = parseQuoted(inner, 0, level + 1);
    if (!(parsed instanceof MalformedJson)) return { value: parsed.value, end: offsets[parsed.end]! };
    if (parsed.reason === 'cut' && !isWhole && offsets.at(-1)! < text.length) continue;
    const reason = parsed.reason === 'cut' && isWhole ? 'syntax' : parsed.reason;
    return new MalformedJson(parsed.message, offsets[parsed.offset] ?? start, reason);
  }
}

export function startsQuoted(text: string): boolean {
  return ESCAPED_QUOTE.test(text);
}

/** `offsets` says where in `text` each character of `inner` came from, and where the last one ends. */
function unescape(
  text: string,
  start: number,
  most: number,
): { inner: string; offsets: number[]; isWhole: boolean } {
  const closer = /^[^"']*\\"/.test(text.slice(start, start + 200)) ? '"' : '\n';
  const offsets = [start];
  let inner = '';
  for (let index = start; index < text.length && inner.length < most; offsets.push(index)) {
    const character = text[index]!;
    if (character === closer || character === '\n') return { inner, offsets, isWhole: true };
    ESCAPE.lastIndex = index;
    const escape = character === '\\' ? ESCAPE.exec(text) : null;
    const hex = escape?.[1] ?? escape?.[2];
    const letter = escape?.[3];
    inner += hex ? String.fromCharCode(parseInt(hex, 16)) : letter ? (CONTROLS[letter] ?? letter) : character;
    index += escape?.[0].length ?? 1;
  }
  return { inner, offsets, isWhole: false };
}
