// Puts other words in the place of an option's name. Where one word becomes two, each must reach QEMU by itself.
import type { Language } from '../languages/index.js';
import type { List } from '../sighting.js';
import type { Literal } from '../text.js';
import { insertion, type Edit } from './edit.js';

/** A word as the file has it. */
export interface Place {
  readonly source: string;
  readonly language: Language;
  readonly start: number;
  readonly end: number;
  readonly literal: Literal | null;
  readonly list: List | undefined;
}

/** What stands around a word in its line. The word's own quotes, if it has some, are in neither part. */
interface Surroundings {
  readonly before: string;
  readonly quote: string;
  readonly after: string;
}

/** No more of a line is looked at. */
const REACH = 400;

export function surroundingsOf({ source, start, end }: Place): Surroundings {
  const before = source.slice(Math.max(0, start - REACH), start).replace(/^[^]*\n/, '');
  const after = /^.*/.exec(source.slice(end, end + REACH))![0];
  const closing = /^\\*["'`]/.exec(after)?.[0] ?? '';
  const quote = before.endsWith(closing) ? closing : '';
  return { before: before.slice(0, before.length - quote.length), quote, after: after.slice(quote.length) };
}

/** What a shell variable holds is split at blanks, unless the variable stands alone in quotes. */
function isSplitWhereUsed(variable: string, source: string): boolean {
  const use = `\\$\\{?${variable}\\b`;
  return new RegExp(use).test(source) && !new RegExp(`(?<!=)"${use}(?:\\}|:?-\\})?"`).test(source);
}

/** What parts two strings of a list in code. */
function inCode({ language, list }: Place, { before, after }: Surroundings): string | null {
  if (!list) return null;
  if (list.callee === '<<') return ' << ';
  if (list.callee === '' || language.variadic?.test(list.callee)) return ', ';
  const isChained = list.callee === 'arg' && before.endsWith('.arg(') && after.startsWith(')');
  return isChained ? ').arg(' : null;
}

/** What stands between the closing quote of one word and the opening quote of the next. */
function separatorOf(place: Place, around: Surroundings): string | null {
  const { before, quote, after } = around;
  const { literal, start, end } = place;
  if (literal?.form === 'markup') {
    const [, margin, opening] = /(^\s*)?(<[\w:]*arg\s+value=)$/.exec(before) ?? [];
    const closing = /^\s*\/>/.exec(after)?.[0];
    return opening && closing ? `${closing}${margin === undefined ? '' : `\n${margin}`}${opening}` : null;
  }
  const isWholeLiteral = literal?.end === end + quote.length && literal.start >= start - quote.length - 2;
  if (literal?.form === 'string' && isWholeLiteral) return inCode(place, around);
  if (/(?:^|[[,])\s*$/.test(before) && /^\s*[,\]]/.test(after) && (quote || isWholeLiteral)) return ', ';
  if (literal?.form === 'scalar' && isWholeLiteral) {
    if (/^[\s-]*- +$/.test(before)) return `\n${before.replace(/-(?=.*-)/g, ' ')}`;
    return null;
  }
  return /(?:^|[\s(])$/.test(before) && /^(?:$|[\s);|&\\])/.test(after) ? ' ' : null;
}

/** Null where it is not sure that QEMU would get these words. */
export function renamed(place: Place, words: readonly string[]): Edit[] | null {
  const { source, language, start, end, literal, list } = place;
  const around = surroundingsOf(place);
  const { before, quote, after } = around;
  const joined = (between: string, mark = ''): Edit[] => [
    { start, end, text: mark + words.join(between) + mark },
  ];
  if (words.length === 1) return joined('');

  const isAlone = /^(?:$|[\s;])/.test(after);
  const variable = isAlone && language.dialect === 'shell' && /(?:^|[\s;&|])(\w+)\+?=$/.exec(before)?.[1];
  if (variable) return isSplitWhereUsed(variable, source) ? joined(' ', quote ? '' : '"') : null;
  if (list?.callee === 'append' && before.endsWith('.append(') && after.startsWith(')') && language.extend) {
    const call = start - quote.length - 'append('.length;
    return [
      { start: call, end: start - quote.length, text: `${language.extend}([` },
      ...joined(`${quote}, ${quote}`),
      insertion(end + quote.length, ']'),
    ];
  }
  const separator = separatorOf(place, around);
  if (separator !== null) return joined(quote + separator + quote);

  // What is left is a text that something splits at blanks: it has further words, or its key speaks of several.
  const isApart = /[\s"'`]$/.test(`\n${before}`) && /^(?:$|[\s"'`\\])/.test(after);
  const hasBlanks = language.dialect !== undefined || /\s/.test(source.slice(literal?.start, literal?.end));
  const isAmidWords = quote === '' && isApart && hasBlanks;
  const isOfMany =
    (literal?.form === 'scalar' && /(?:args|opts|options|flags)\s*[:=]\s*$/i.test(before)) ||
    (language.dialect === 'make' && quote === '');
  return isAmidWords || isOfMany ? joined(' ') : null;
}
