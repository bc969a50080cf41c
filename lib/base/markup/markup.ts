import { stringifyJson } from '../json/value.js';
import { printable, printableLines, unicodeEscape } from '../printable.js';

/** How a markup language writes users' text so that it stays text. */
export interface Markup {
  readonly text: (text: string) => string;
  readonly code: (text: string) => string;
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const entity = (character: string): string => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;

/** For HTML and XML, in content and in attributes. */
export function escapeXml(text: string): string {
  return printableLines(text).replace(/[&<>"']/g, entity);
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat(
    (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), least),
  );
}

export const MARKDOWN: Markup = {
  // An underscore inside a word is no markup. A mention would notify a stranger.
  text: (text) =>
    printable(text).replace(/[\\`*[\]<>|~&$@#]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])|:(?=\/\/)/g, '\\$&'),
  code(text) {
    const fence = fenceFor(text, 1);
    const padding = fence.length > 1 ? ' ' : '';
    return fence + padding + printable(text) + padding + fence;
  },
};

export function markdownBlock(language: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${printableLines(text)}\n${fence}`;
}

export const HTML: Markup = { text: escapeXml, code: (text) => `<code>${escapeXml(text)}</code>` };

export const RST: Markup = {
  text: (text) => printable(text).replace(/[\\`*|]|_(?![A-Za-z\d])|:(?=:)|(?<=^\.)\./g, '\\$&'),
  code: (text) => `\`\`${printable(text).replace(/`/g, "'").trim() || '?'}\`\``,
};

const wikiText = (text: string): string =>
  printable(text).replace(/[&<>[\]{}|]|'(?=')|_(?=_)|~(?=~)|:(?=\/\/)|^[*#:;=]/g, entity);
export const MEDIAWIKI: Markup = { text: wikiText, code: (text) => `<code>${wikiText(text)}</code>` };

/** Text whose names are in backquotes, as advice and release notes have them. */
export function prose(text: string, markup: Markup): string {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? markup.code(part) : markup.text(part)))
    .join('');
}

/** One of our messages, whose names are in single quotes. */
export function sentence(message: string, markup: Markup): string {
  return prose(message.replace(/`/g, "'").replace(/(?<![A-Za-z])'([^']+)'/g, '`$1`'), markup);
}

export function renderJson(value: unknown): string {
  let text;
  try {
    text = JSON.stringify(value, null, 2);
  } catch {
    // The native writer is much faster, but refuses an integer that needs all 64 bits.
    text = stringifyJson(value, '  ');
  }
  // A CI runner takes `##[error]` for a command wherever it stands in a log.
  return `${text.replace(/[\x7f-\x9f]|(?<=#)#(?=\w*\[)/g, unicodeEscape)}\n`;
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number} ${number === 1 ? noun : plural}`;
}

/** The first few names, and how many more there are. */
export function someOf(names: readonly string[], most: number): string {
  return names.length <= most
    ? names.join(', ')
    : `${names.slice(0, most).join(', ')} and ${names.length - most} more`;
}
