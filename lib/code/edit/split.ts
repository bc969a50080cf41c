// Puts two words in the place of one, so that each reaches its program by itself.
import type { Edit } from './edit.js';
import { splitElement } from './elements.js';
import { literalAt, surroundingsOf, type Place, type Surroundings } from './place.js';

/** What stands between the two words, and around both. */
type Spelling = readonly [between: string, around?: string];

/** Blanks part the word from its neighbours. Where it has no quotes of its own, those of a longer text may too. */
function amidWords({ before, quote, after }: Surroundings): Spelling | null {
  const isApart = quote
    ? /(?:^|[\s(])$/.test(before) && /^(?:$|[\s);|&\\])/.test(after)
    : /(?:^|[\s(["'`])$/.test(before) && /^(?:$|[\s)\];|&"'`]|\\(?:$|[nt"]))/.test(after);
  return isApart ? [`${quote} ${quote}`] : null;
}

/** A shell splits what a variable holds, unless the variable stands alone in quotes or is handed to another. */
function isSplitWhereUsed(variable: string, text: string): boolean {
  const use = `\\$\\{?${variable}\\b`;
  const alone = `(?:"|=|<<< *)${use}(?:\\}|:?-\\})?(?:"|(?<!"${use}.?.?.?)(?:[\\s;]|$))`;
  const tests = new RegExp(`\\[\\[? [^\\]\\n]*${use}`, 'g');
  return new RegExp(use).test(text) && !new RegExp(alone).test(text.replace(tests, ''));
}

/** Make's functions count the words of a variable or take them one by one, and a recipe may put it in quotes. */
function isWholeInMake(place: Place, isAlone: boolean): boolean {
  const { text } = place.file;
  const statement = text
    .slice(Math.max(0, place.start - 4000), place.start)
    .split(/(?<!\\)\n|\r/)
    .at(-1)!;
  const variable = /^(?:\w+ +)?([\w-]+) *[+:?]*=/.exec(statement)?.[1];
  const use = `\\$[({]${variable}[)}]`;
  const apart = new RegExp(`\\$[({](?:\\w*word\\w*|foreach|add\\w+fix|sort|join|patsubst) .*${use}`);
  return (
    variable === undefined || !(apart.test(text) || (isAlone && new RegExp(`["']${use}["']`).test(text)))
  );
}

function inScript(place: Place): Spelling | null {
  const { text, language } = place.file;
  const around = surroundingsOf(place);
  const { before, quote, after } = around;
  if (language.dialect === 'dockerfile' && quote && /[[,]\s*$/.test(before)) return [`${quote}, ${quote}`];
  if (language.dialect === 'make' && !before.startsWith('\t')) {
    // Make knows no quotes, so it is not known what a shell will make of these.
    const isSafe = quote === '' && isWholeInMake(place, /=\s*$/.test(before));
    return isSafe ? amidWords({ ...around, before: before.replace(/^[^=]*=$/, '') }) : null;
  }
  if (language.dialect === 'make' && !isWholeInMake(place, false)) return null;
  const [, exported, variable] = /(?:^|[\s;&|])(export +)?(\w+)\+?=$/.exec(before) ?? [];
  if (variable !== undefined && /^(?:$|[\s;])/.test(after)) {
    const isSplit = language.dialect === 'shell' && !exported && isSplitWhereUsed(variable, text);
    return isSplit ? [' ', quote ? '' : '"'] : null;
  }
  // What a substitution prints may be taken for one word.
  return /\b(?:echo|printf)(?: +(?:--|-[ne]))* +$/.test(before) ? null : amidWords(around);
}

/** Null where it is not sure that the program would get both words. */
export function split(place: Place, words: readonly [string, string]): Edit[] | null {
  const { file, start, end } = place;
  const spelt = (spelling: Spelling | null): Edit[] | null => {
    const [between, around = ''] = spelling ?? [];
    return between === undefined ? null : [{ start, end, text: around + words.join(between) + around }];
  };
  if (file.language.dialect) return spelt(inScript(place));
  const forms = literalAt(place);
  const [{ text, quoting }] = forms ?? [{ text: '', quoting: null }];
  // A file with no forms is one of settings, each to the end of its line.
  const isBare = !forms || (quoting?.style === 'word' && quoting.open === '');
  if (isBare || /\s/.test(text)) return spelt(amidWords(surroundingsOf(place)));
  return text === file.text.slice(start, end) ? splitElement(place, forms, words) : null;
}
