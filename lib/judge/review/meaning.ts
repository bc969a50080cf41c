// The default that a description states, in a form in which two wordings of it are equal.
import { sentencesOf } from '../../releases/advice/prose.js';
import { UNIT, unitNamed } from '../../releases/advice/units.js';

export interface Default {
  /** As it is written. */
  readonly text: string;
  /** The values that it names, each in one spelling. None if it is told in words. */
  readonly values: readonly string[];
}

const LEFT_OUT = String.raw`(?:omitted|absent|missing|unset|not (?:specified|given|present|set|provided))`;
/** Each captures the words that give the default. The first that fits is taken. */
const WORDINGS = [
  String.raw`\bdefault(?:s|ing)?(?: value| setting| behaviou?r)?(?: is| are| to| of|\s*[:=]|,)\s*(.+)`,
  String.raw`(?<!\S)(\S+(?: ${UNIT})?),? \(?(?:by default|is the default|\((?:the )?default\))`,
  String.raw`\bdefault (\S.*)`,
  String.raw`\b(?:if|when) ${LEFT_OUT},? (.+)`,
  String.raw`(?<!\S)(\S+) (?:if|when) ${LEFT_OUT}`,
].map((source) => new RegExp(source, 'i'));

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...['on', 'yes', 'enabled'].map((word) => [word, 'true'] as const),
  ...['off', 'no', 'disabled'].map((word) => [word, 'false'] as const),
  ['zero', '0'],
  ['one', '1'],
]);

/** The value comes first, so the rest of a longer clause is not needed. */
const LONGEST_CLAUSE = 400;

/** Up to where the default ends: a date, a bracket that closes, or a further remark. */
function clauseOf(words: string): string {
  const [own = ''] = words
    .slice(0, LONGEST_CLAUSE)
    .replace(/\([^()]*\)/g, ' ')
    .split(/[);]|,? *\(?\bsince:? +\d|\.(?: |$)/i);
  return own
    .replace(/\s+/g, ' ')
    .replace(/[\s,.:]+$/, '')
    .trim();
}

const AMOUNT = new RegExp(
  String.raw`^(-?(?:0x[\da-f]+|\d+(?:\.\d+)?))(?: ?(${UNIT}|[kmg]\b))?(?![\w-]|\.\d)`,
  'i',
);

/** A bare number is in the unit of its description, so `1000` and `1000ms` are one value. */
function amountOf(clause: string, usual: string | undefined): Default | undefined {
  const [text = '', digits, written] = AMOUNT.exec(clause.replace(/(?<=\d),(?=\d{3})/g, '')) ?? [];
  if (digits === undefined) return undefined;
  const unit = unitNamed(written ?? usual ?? '');
  return { text, values: [String(Number(digits) * (unit?.factor ?? 1))] };
}

const spelt = (word: string): string => SPELLINGS.get(word) ?? word;

/** What follows a value that holds only in some cases, as in "true with a terminal, and false otherwise". */
const CONDITION = /^(?:in|if|for|when|on|with|unless|except)$/;

function read(clause: string, unit: string | undefined, isChoice: (word: string) => boolean): Default {
  const text = clause.replace(/^(?:(?:set )?to|be|using|use|uses|the value|it is|is) /i, '');
  const bare = text.replace(/["'`@]/g, '');
  const amount = amountOf(bare, unit);
  if (amount) return amount;
  const words = bare.toLowerCase().match(/[\w.:/-]*\w/g) ?? [];
  const [first = '', second = ''] = words;
  const isValue = (word: string): boolean => /^(?:true|false|off)$/.test(word) || isChoice(word);
  // Words such as "no" and "on" also start a sentence.
  const isLiteral = isValue(first) || /^["'`]/.test(text) || (SPELLINGS.has(first) && words.length === 1);
  if (!isLiteral) return { text, values: [] };
  const values = new Set([first, ...(CONDITION.test(second) ? words.filter(isValue) : [])].map(spelt));
  return { text: values.size > 1 ? text : bare.split(/[\s,]/)[0]!, values: [...values].sort() };
}

/** `unit` is that of the description, and `isChoice` knows the values of the member's enum. */
export function defaultIn(
  description: string,
  unit: string | undefined,
  isChoice: (word: string) => boolean,
): Default | null {
  const sentences = sentencesOf(description);
  const stated = WORDINGS.flatMap((wording) =>
    sentences.flatMap((sentence) => {
      const text = clauseOf(wording.exec(sentence)?.[1] ?? '');
      return text === '' ? [] : read(text, unit, isChoice);
    }),
  );
  return stated.find(({ values }) => values.length > 0) ?? stated[0] ?? null;
}
