// Cuts a mailbox into mails, and reads what their subjects say.
import { countLines, withLineFeeds, type ByteText } from './byte-text.js';
import { contentOf, entityOf, headerText, type Content } from './mime.js';

export interface Mail extends Content {
  /** The commit that `git format-patch` made it from; else empty. */
  readonly commit: string;
  /** As `git am` gives it to the commit. */
  readonly subject: string;
  readonly isReply: boolean;
  /** Of `[PATCH v2 3/7]`. */
  readonly place: { readonly version: string; readonly number: number; readonly total: number } | null;
  readonly line: number;
}

/** The time tells it from a line of a commit message that starts with "From". */
const SEPARATOR = /(?<![^\n])From [^\n]*\d:\d\d[^\n]*\d{4}[^\n]*\n(?=>From |[!-9;-~]+:)/g;

/** The tags and marks of a reply that stand before a subject. */
const PREFIX = /^(?:\s|:|re:|\[[^\]]*\])*/i;
const PATCH_TAG = /\[[^\]]*\b(?:PATCH|PULL|RFC)[^\]]*\](?:\[[^\]]*\])*/i;
const NUMBERS = /(?<![\w./-])(\d+)(?:\/| of )(\d+)(?![\w./])/;

export function looksLikeMail(text: string): boolean {
  const { headers } = entityOf(text.slice(0, 100_000).trimStart());
  return headers.has('subject') || headers.has('from');
}

export function mailsIn(text: ByteText): Mail[] {
  const first = Math.max(0, text.search(/\S/));
  const starts = [...new Set([first, ...[...text.matchAll(SEPARATOR)].map(({ index }) => index)])];
  let line = 1 + countLines(text.slice(0, first));
  return starts.map((start, index) => {
    const whole = text.slice(start, starts[index + 1]);
    const mail = mailOf(withLineFeeds(whole), line);
    line += countLines(whole);
    return mail;
  });
}

/** Who sends another's patch, or forwards one, repeats its headers at the top of the body. */
function subjectInBody(body: ByteText): ByteText | undefined {
  const [top] = /^\s*(?:(?:>From [\da-f]{40,64} |(?:From|Date|Subject):)[^\n]*\n(?:[ \t][^\n]*\n)*)*/i.exec(
    body,
  )!;
  return (
    entityOf(top.trimStart()).headers.get('subject') ?? /^\[PATCH\]\s[^\n]*/.exec(body.slice(top.length))?.[0]
  );
}

function mailOf(whole: ByteText, line: number): Mail {
  const entity = entityOf(whole);
  const content = contentOf(entity);
  const outer = headerText(entity.headers.get('subject') ?? '', content.charset);
  const inner = subjectInBody(content.text);
  const subject = inner === undefined ? outer : headerText(inner, content.charset);

  const [prefix] = PREFIX.exec(outer.replace(/^(?:aw|sv):/i, 'Re:'))!;
  const tag = PATCH_TAG.exec(prefix);
  const [, number, total] = NUMBERS.exec(tag?.[0] ?? prefix) ?? [];
  const version = /v(\d+)\b/i.exec(tag?.[0] ?? '')?.[1] ?? '1';
  return {
    ...content,
    commit: /^From ((?!0+ )[\da-f]{40,64}) /.exec(whole)?.[1] ?? '',
    subject: subject
      .replace(PREFIX, '')
      .replace(/[ \t\r\n]+/g, ' ')
      .replace(/ $/, ''),
    isReply: /re:/i.test(prefix.slice(0, tag?.index).replace(/\[[^\]]*\]/g, '')),
    place: total === undefined ? null : { version, number: Number(number), total: Number(total) },
    line,
  };
}
