// The names of files, as the headers of a diff write them.
import { decoded, type ByteText } from './byte-text.js';

const QUOTED = /^"((?:[^"\\]|\\.)*)"/;
const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** After a tab, or after the spaces that an editor made of it. */
const DATE = /(?:\t.*| \d{4}-\d\d-\d\d \d\d:\d\d.*)$/;
const STAMP = /\s(19(?:69|70)-\d\d-\d\d) (\d\d:\d\d:00)(?:\.0+)? ([-+]\d\d):?(\d\d)$/;

/** Git quotes a name that has odd characters, as C does. */
export function nameIn(text: ByteText): string {
  const quoted = QUOTED.exec(text)?.[1];
  const unescaped = (_: string, code: string): string =>
    code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code);
  return decoded(quoted?.replace(/\\([0-3][0-7]{2}|.)/g, unescaped) ?? text.replace(DATE, '').trim());
}

/** Of a `---` or `+++` line. Null for a side that lacks the file, which `diff -N` dates at the start of 1970. */
export function sideNameIn(text: ByteText): string | null {
  const [, day, time, hours, minutes] = STAMP.exec(text) ?? [];
  const name = nameIn(text);
  return name === '/dev/null' || Date.parse(`${day}T${time}${hours}:${minutes}`) === 0 ? null : name;
}

/** Git may write any prefix or none. With this one, each of its names has just one folder to cut off. */
export const withPrefix = (path: string): string => `a/${path}`;

/**
 * The name in `diff --git a/NAME b/NAME`. A name may have spaces, so it is found by standing twice.
 * Null if the two differ, as in a rename.
 */
export function gitNameIn(names: ByteText): string | null {
  for (let space = names.indexOf(' '); space >= 0; space = names.indexOf(' ', space + 1)) {
    const [first, second] = [nameIn(names.slice(0, space)), nameIn(names.slice(space + 1))];
    if (first === second) return withPrefix(first);
    const path = first.slice(first.indexOf('/') + 1);
    if (path === second.slice(second.indexOf('/') + 1)) return withPrefix(path);
  }
  return null;
}
