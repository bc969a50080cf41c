// The one place that calls the parser.
import { parse, type Statement } from 'unbash';
import type { Gap } from '../../forms.js';
import type { Source } from './source.js';

export interface Parsed {
  readonly source: Source;
  readonly statements: readonly Statement[];
}

/** Each new start may read the rest of the text again. */
const MOST_RESTARTS = 100;

/** The parser stops at an error, so it is started again on the next line. `onGap` is told what is left out. */
export function* parsed(whole: Source, onGap: (gap: Gap) => void): Generator<Parsed> {
  let source = whole;
  for (let restarts = 0; ; restarts++) {
    const { text } = source;
    const { commands, errors: [error] = [] } = parse(text);
    if (!error) return yield { source, statements: commands };
    const lineStart = text.lastIndexOf('\n', Math.max(0, error.pos - 1)) + 1;
    const isAtEnd = text.slice(error.pos).trim() === '';
    const statements = isAtEnd ? commands : commands.filter(({ end }) => end <= lineStart);
    // What encloses the error is read again line by line, which loses only its conditions.
    const broken = isAtEnd ? error.pos : Math.min(commands[statements.length]?.pos ?? lineStart, lineStart);
    const lineEnd = /(?<!\\)\n|$/g;
    lineEnd.lastIndex = broken;
    const end = restarts < MOST_RESTARTS ? lineEnd.exec(text)!.index + 1 : text.length;
    yield { source, statements };
    const first = isAtEnd && /["'`]\s*$/.test(text) ? lineStart : broken;
    onGap({ start: source.offsetOf(first), end: source.offsetOf(end), why: error.message });
    if (end >= text.length) return;
    source = source.part(end);
  }
}
