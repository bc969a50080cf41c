// From a string literal as it is written to its value. One reading fits all languages, since a text that only
// looks like a placeholder loses nothing but a name that QEMU could not have had.
import { UNKNOWN } from '../../../machine/command-line/word.js';
import { Text, type Hole, type Literal, type Run } from '../text.js';

const HEREDOC = /^<<[-~<]?\s*["'`]?(\w+)[^\n]*\n/;
const OPENING = new RegExp(
  [
    /^(?:u8|[uUL])?(R"[^(\s]*\()/,
    /^b?r(#+")/,
    /^(\[=*\[|@["']\n|'')(?=[^]{2})/,
    /^(?:q[qwx]?\s*|%[qQwWxi]?|~[sSwW](?!"""))([^\w\s])/,
    /^[\w$@]*("""|'''|["'`])/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** Where the body of a literal starts and ends, and its quote. */
function bodyOf(written: string): [from: number, to: number, quote: string] {
  const heredoc = HEREDOC.exec(written);
  if (heredoc) return [heredoc[0].length, Math.max(heredoc[0].length, written.lastIndexOf('\n')), '<<'];
  const match = written.startsWith("'''") ? ["'''", "'''"] : OPENING.exec(written);
  const quote = match?.slice(1).find(Boolean);
  if (!match || !quote) return [0, written.length, ''];
  const closing = quote.startsWith('R"') ? quote.length - 1 : quote.length;
  return [match[0]!.length, Math.max(match[0]!.length, written.length - closing), quote];
}

const BRACED = /\{(?:[^{}]|\{[^{}]*\})*\}/.source;
const HOLES = [
  // Jinja's and Go's templates, but not the doubled braces of JSON in a format.
  /\{\{(?!\s*\\?["'{])[^{}\n]*\}\}|\{%[^\n]*?%\}|<%[^\n]*?%>/.source,
  `[$#@]${BRACED}`,
  /[$\\]\((?:[^()\n]|\([^()\n]*\))*\)/.source,
  `\\$+\\w+(?:::\\w+)*(?:(?:->)?(?:${BRACED}|\\[[^\\]\\s]*\\])|->\\w+)*`,
  /%(?:\(\w+\)|\[\d\]|\d\$)?[-+#0]?[\d.*]*(?:ll?|z|h)?[sdiuvxXqrf@]|%\w+%/.source,
  /\{(?:[\w.]*(?:[!:][^{}\s"']*)?|[A-Za-z_][\w.]*[[( ][^{}\n]*)\}/.source,
].join('|');
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u00[\da-fA-F]{2}|\n[ \t]*\\(?![ntr"'\\])|[^])|%%/.source;
const SPECIAL = { escaped: new RegExp(`(${HOLES})|${ESCAPE}`, 'g'), raw: new RegExp(`(${HOLES})`, 'g') };

const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\n', t: '\t', 0: '\n' };

function unescaped(escape: string): string {
  if (escape[1] === '\n') return '';
  if (escape.length > 2) return String.fromCharCode(parseInt(escape.slice(2), 16));
  return ESCAPED[escape[1]!] ?? escape[1]!;
}

const PLAIN_VARIABLE =
  /^[$#@%\\]*[{(]{0,2}\s*(?:[@$]?\w*(?:\.|->|::))*[@$]?([A-Za-z_]\w*)(?:\[[@*]\])?\s*(?:[})]{1,2}s?|%)?$/;

/** The variable that a placeholder such as `${name}` or `#{self.name}` stands for, if it is no more than that. */
export function variableIn(placeholder: string): string | undefined {
  return /^%[^(]*[^%]$/.test(placeholder) ? undefined : PLAIN_VARIABLE.exec(placeholder)?.[1];
}

function holeOf(written: Text, nextPosition: () => number): Hole {
  const { value } = written;
  const name = variableIn(value);
  if (name !== undefined) return { name };
  const numbered = /^\{(\d+)|^%\[?(\d)[\]$]/.exec(value);
  if (numbered) return { position: numbered[1] ? Number(numbered[1]) : Number(numbered[2]) - 1 };
  if (/^%|^\{[!:}]/.test(value)) return { position: nextPosition() };
  // An expression such as `#{readonly ? ',readonly' : ''}`, but not the key in `{options['tty']}`.
  const choices = /\?|\belse\b|\bif\b|\|\||\bor\b/.test(value) ? written.matches(/"[^"]*"|'[^']*'/g) : [];
  const isKey = (choice: Text): boolean => /[[({=]\s*$/.test(value.slice(0, value.indexOf(choice.value)));
  return {
    values: () => choices.filter((each) => !isKey(each)).map((each) => each.slice(1, each.value.length - 1)),
  };
}

/** With a hole for each placeholder. */
export function withPlaceholders(body: Text, isRaw = true): Text {
  if (!/[\\%${#@]/.test(body.value)) return body;
  const runs: Run[] = [];
  let [done, position] = [0, 0];
  for (const { 0: written, 1: placeholder, index } of body.value.matchAll(
    SPECIAL[isRaw ? 'raw' : 'escaped'],
  )) {
    // `{}` after a key is an empty object of JSON.
    if (written === '{}' && /["']\s*:\s*$/.test(body.value.slice(Math.max(0, index - 8), index))) continue;
    runs.push(...body.slice(done, index).runs);
    done = index + written.length;
    const [start, literal] = [body.offsetAt(index), body.runAt(index)!.literal];
    const text = placeholder ? UNKNOWN : unescaped(written);
    const hole = placeholder ? holeOf(body.slice(index, done), () => position++) : undefined;
    if (text) runs.push({ text, start, literal, hole });
  }
  return new Text([...runs, ...body.slice(done).runs]);
}

/** The values of a literal: one, or a list of them for Perl's `qw()` and Ruby's `%w[]`. */
export function readLiteral(written: Text): Text | Text[] {
  const [from, to, quote] = bodyOf(written.value);
  const [start, end] = [written.offsetAt(0), written.offsetAt(written.value.length - 1) + 1];
  const opening = written.value.slice(0, from);
  const isList = /^(?:qw|%w|~w)/i.test(opening);
  const literal: Literal = { start, end, quote: isList ? '' : quote, form: isList ? 'word' : 'string' };
  const isRaw = /^(?:[bf]?r|@|\[|''$)/i.test(opening) || quote === '`';
  const value = withPlaceholders(written.slice(from, to).within(literal), isRaw);
  return isList ? value.matches(/\S+/g) : value;
}
