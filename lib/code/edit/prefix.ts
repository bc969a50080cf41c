// Puts a text before the word that follows another.
import { isText } from '../make.js';
import { insertion, type Edit } from './edit.js';
import { nextWordAfter } from './neighbours.js';
import { extentOf, formsAt, literalAt, REACH, surroundingsOf, type Place } from './place.js';

/** It may be no word, or several, or not the one that it looks like. */
const UNSURE_WORD = /^(?:$|[\s#-]|\{%|\$\{?[@*]|\$\{\w+\[)/;

/** In a script, or in a text that has both words. */
function inText({ file }: Place, at: number, prefix: string, end = Infinity): Edit | null {
  const rest = file.text.slice(at, at + REACH);
  const opening = /^\\*["']/.exec(rest)?.[0] ?? '';
  const word = rest.slice(opening.length);
  // systemd fills in `$NAME` only where that is a whole word, and a shell expands `~` only at the start of one.
  const isWholeOnly = word.startsWith('~') || (file.language.dialect === 'unit' && /^\$\w/.test(word));
  return UNSURE_WORD.test(word) || isWholeOnly || at + opening.length >= end
    ? null
    : insertion(at + opening.length, prefix);
}

const PLAIN_EXPRESSION = /^\$?[A-Za-z_](?:[\w.]|->|\[[\w.'"-]+\]|\{[\w'"-]+\})*(?=\s*[,)\]};\n])/;

/** Where each word is an expression of its own. */
function inElement(place: Place, at: number, prefix: string): Edit | null {
  const { text, language } = place.file;
  const rest = text.slice(at, at + REACH);
  const whole = formsAt(place.file, at).findLast((form) => extentOf(form).start >= place.end);
  const opening = /^[fFrRuUb]{0,2}(?:"""|'''|["'`])/.exec(rest)?.[0];
  if (!whole) return null;
  if (opening !== undefined || (language.isData && whole.kind === 'literal')) {
    const start = at + (opening?.length ?? 0);
    return isText(whole) && !UNSURE_WORD.test(text.slice(start, start + 20))
      ? insertion(start, prefix)
      : null;
  }
  const value = /^(?:name|member|index)$/.test(whole.kind) && PLAIN_EXPRESSION.exec(rest)?.[0];
  const written = value && language.prefixed?.(prefix, value, surroundingsOf(place).quote);
  return written ? { start: at, end: at + value.length, text: written } : null;
}

/** The text goes where the word is written, and not into a variable, which may have other uses. */
export function prefixed(place: Place, prefix: string): Edit | null {
  const at = nextWordAfter(place);
  if (at === null) return null;
  if (place.file.language.dialect) return inText(place, at, prefix);
  const [literal] = literalAt(place) ?? [];
  if (!literal?.quoting) return null;
  const { quoting } = literal;
  if (quoting.style === 'word' && quoting.open === '') return inText(place, at, prefix);
  return at < quoting.end
    ? inText(place, at, prefix, quoting.end - quoting.close.length)
    : inElement(place, at, prefix);
}
