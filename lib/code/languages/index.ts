// From a file's name and text to its forms.
import { LIMITS, pastLimit } from '../../base/limits.js';
import type { Program } from '../forms.js';
import { c } from './c/index.js';
import { batch, cmake, tcl } from './commands.js';
import { hcl } from './data/hcl.js';
import { json } from './data/json.js';
import { settings } from './data/settings.js';
import { TEMPLATE_ENDING } from './data/templates.js';
import { toml } from './data/toml.js';
import { xml } from './data/xml.js';
import { yaml } from './data/yaml.js';
import { go } from './go/index.js';
import { java } from './java.js';
import { javascript } from './javascript.js';
import type { Language } from './language.js';
import { others } from './others.js';
import { perl } from './perl.js';
import { powershell } from './powershell.js';
import { python } from './python/index.js';
import { ruby } from './ruby.js';
import { rust } from './rust/index.js';
import { anyText, docs, log, scripts, shell } from './texts.js';

export type { Language };

/** Where several fit a file, the first counts. */
export const LANGUAGES: readonly Language[] = [
  ...[python, go, perl, ruby, c, rust, java, ...javascript, hcl, json, yaml, toml, xml, ...others],
  ...[...scripts, batch, tcl, powershell, cmake, settings, log, docs, anyText],
];

/** Endings that many formats share, so that the text has the first word. */
const VAGUE_ENDING = /\.(?:conf|cfg|config|inc|txt|cmd|args)$/;
/** Qt's translations have the ending of TypeScript, and are texts for people. */
const TRANSLATION = /^\s*<(?:\?xml|!DOCTYPE TS)\b/;
const SHELL_BLOCK = [
  /^[ \t]*(?:fi|esac|done)$/m,
  /^[ \t]*(?:(?:if|for|while) .*; *(?:then|do)|case \S+ in)$/m,
];
const INTERPRETER = /^#!\s*(?:\S*\/)?(?:env\s+(?:-\S+\s+|\w+=\S*\s+)*)?([\w.-]+)/;

/** `name` is that of the file, without its folder. A template is in the language of what it makes. */
export function languageOf(name: string, text: string): Language {
  if (name.endsWith('.ts') && TRANSLATION.test(text)) return docs;
  const interpreter = INTERPRETER.exec(text)?.[1] ?? '';
  const plain = name.replace(TEMPLATE_ENDING, '');
  const withSmallEnding = plain.replace(/\.\w+$/, (ending) => ending.toLowerCase());
  const byName = LANGUAGES.find(({ files }) => files?.test(plain) || files?.test(withSmallEnding));
  // A script that is only ever sourced needs no `#!`.
  const mayBeSourced = byName ? byName === settings : !plain.includes('.') || VAGUE_ENDING.test(plain);
  const byText = (): Language | undefined =>
    (mayBeSourced && SHELL_BLOCK.every((each) => each.test(text)) ? shell : undefined) ??
    LANGUAGES.find((each) => (each !== settings || !byName) && each.looksLike?.(text)) ??
    (/ \\$/m.test(text) && (byName === batch || plain.endsWith('.args')) ? log : undefined);
  return (
    LANGUAGES.find(({ interpreters }) => interpreters?.test(interpreter)) ??
    (byName && !VAGUE_ENDING.test(withSmallEnding) ? byName : (byText() ?? byName)) ??
    (plain === name ? anyText : shell)
  );
}

/** Memory goes with the number of tokens, which is at most that of characters. */
function hasTooManyTokens(text: string): boolean {
  if (text.length <= LIMITS.sourceTokens) return false;
  // V8 may keep a place on its stack for each letter of a word.
  const token = /\w{1,1000}|\S/g;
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
