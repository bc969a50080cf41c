// From a file's name and text to its forms.
import { LIMITS, pastLimit } from '../../base/limits.js';
import type { Program } from '../forms.js';
import { c } from './c.js';
import { java } from './java.js';
import { javascript } from './javascript.js';
import { rust } from './rust.js';
import { go } from './go.js';
import type { Language } from './language.js';
import { python } from './python.js';

export type { Language };

const unknown: Language = { name: 'text', isProse: true };

/** Where several fit a file, the first counts. */
export const LANGUAGES: readonly Language[] = [python, go, rust, java, c, ...javascript, unknown];

/** `name` is that of the file, without its folder. */
export function languageOf(name: string, text: string): Language {
  const interpreter = /^#!\s*(?:\S*\/)?(?:env\s+(?:-\S+\s+|\w+=\S*\s+)*)?([\w.-]+)/.exec(text)?.[1] ?? '';
  return (
    LANGUAGES.find(({ files, interpreters }) => interpreters?.test(interpreter) || files?.test(name)) ??
    unknown
  );
}

/** Memory goes with the number of tokens, which is at most that of characters. */
function hasTooManyTokens(text: string): boolean {
  if (text.length <= LIMITS.sourceTokens) return false;
  const token = /\w+|\S/g;
  let count = 0;
  while (count <= LIMITS.sourceTokens && token.test(text)) count++;
  return count > LIMITS.sourceTokens;
}

/** A gap that starts at -1 is the whole file. */
export function lower(text: string, language: Language): Program {
  const refused = (why: string): Program => ({ body: [], gaps: [{ start: -1, end: text.length, why }] });
  if (!language.lower) return { body: [], gaps: [] };
  if (text.length > LIMITS.sourceBytes) return refused(`it is ${pastLimit('sourceBytes')}`);
  if (hasTooManyTokens(text)) return refused(`it is ${pastLimit('sourceTokens')}`);
  try {
    return language.lower(text);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return refused('an expression in it is too long or too deep to follow');
  }
}
