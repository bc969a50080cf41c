/** Control characters, line separators, and the marks that reverse the direction of text. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]/g;

/** CI systems take `##[error]`, `##vso[` and the like for commands, anywhere in a line. */
const LOG_COMMAND = /(?<=#)#(?=\w{0,20}\[)/g;

/** Users' text as one harmless line: it cannot move a terminal's cursor, or give a command in a CI log. */
export function printable(text: string): string {
  return text
    .replace(UNPRINTABLE, (character) => (character === '\t' ? ' ' : unicodeEscape(character)))
    .replace(LOG_COMMAND, unicodeEscape);
}

export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** For text whose line breaks are ours. */
export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}
