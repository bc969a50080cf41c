// An entry of the manual, as release notes and guides tell it.
import { HOST_SECTIONS, OPTIONS_SECTION, TITLE_DATE, USER_MODE_SECTIONS } from '../../qemu/announcements.js';
import { knownOptions } from '../../qemu/options.js';
import { asSentence, sentencesOf } from '../advice/prose.js';
import type { ManualEntry } from './manual.js';
import { balanced } from './passages.js';

/** An entry of the manual's lists of removed and deprecated features. Its place is in NEW. */
export interface Announcement extends Omit<ManualEntry, 'text'> {
  /** Its release is OLD or an earlier one: the entry was written down late. */
  readonly late: boolean;
  /** The options, devices, properties and the like that its title names. */
  readonly names: readonly string[];
  /** What it says to use instead, or that there is nothing. */
  readonly advice: string | null;
  /** One sentence of it, for where it has no advice. */
  readonly summary?: string | null;
}

/** Without those on host platforms and user mode, but for an option of the system emulator that is misfiled there. */
export function forSystemEmulator(entries: readonly ManualEntry[]): ManualEntry[] {
  const isOwn = ({ section }: ManualEntry): boolean =>
    !HOST_SECTIONS.test(section) && !USER_MODE_SECTIONS.test(section);
  const named = new Set(
    entries.filter(isOwn).flatMap(({ kind, title }) => namesInTitle(title).map((name) => `${kind} ${name}`)),
  );
  return entries.flatMap((entry) => {
    if (isOwn(entry)) return entry;
    const isMisfiled = namesInTitle(entry.title).some(
      (name) => knownOptions().has(name) && !named.has(`${entry.kind} ${name}`),
    );
    return isMisfiled ? { ...entry, section: OPTIONS_SECTION } : [];
  });
}

export function announcementOf(entry: ManualEntry): Announcement {
  const { kind, title, section, at, release } = entry;
  const told = { advice: adviceIn(entry), summary: summaryOf(entry) };
  return { kind, title, section, at, release, late: false, names: namesInTitle(title), ...told };
}

/** Words that point to a successor, or say that there is none. */
const ADVISES = new RegExp(
  [
    /\binstead\b(?! of)/,
    /\b(?:replace[ds]?|superseded) (?:by|with)\b|\bshould replace\b|\bsupersedes\b|\breplacement\b/,
    /\bin favou?r of\b|\brenamed\b|\bswitch to\b|\b(?:synonym|alias(?:es)?) for\b|\balternative\b|\bnewer\b.*\bimplementation\b/,
    /(?:^|[,;:] |please )use (?!of\b)/,
    /\b(?:should|can|must)(?: now| be| simply)* (?:used?|set|specified|written|converted|switched|updated|removed)\b/,
    /\b(?:created|activated|achieved) (?:by )?using\b|\bonly way\b|\bis preferred\b/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);

/** Further sentences are told only while the advice stays within this length. */
const LONGEST_ADVICE = 320;

/** Those that can stand alone: not a row of a table, nor one with a blank that Sphinx fills in. */
function proseOf({ text }: ManualEntry): string[] {
  return sentencesOf(text()).filter((sentence) => !/={3}|-{4}|\|[A-Z_]+\|/.test(sentence));
}

const tidied = (sentence: string): string => asSentence(balanced(sentence));

/** The sentences in which an entry says what to use instead. */
export function adviceIn(entry: ManualEntry): string | null {
  const [first, ...rest] = proseOf(entry).filter((sentence) => ADVISES.test(sentence));
  if (first === undefined) return null;
  let advice = tidied(first);
  for (const sentence of rest) {
    if (advice.length + sentence.length > LONGEST_ADVICE) break;
    advice += ` ${tidied(sentence)}`;
  }
  return advice;
}

/** Words that say why something goes, or what becomes of it. */
const EXPLAINS =
  /\b(?:because|no longer|unmaintained|orphan|no (?:known )?users|ignored|no effect|no point|obsolete|useless|never|not (?:supported|needed|required))\b/i;

/** The first sentence that gives a reason, or else the first of all. */
export function summaryOf(entry: ManualEntry): string | null {
  const sentences = proseOf(entry);
  const sentence =
    sentences.find((each) => EXPLAINS.test(each) && !/^(?:This|It|They|However)\b/.test(each)) ??
    sentences[0];
  return sentence === undefined ? null : tidied(sentence);
}

const WORD = /-{0,2}[A-Za-z\d][\w.+-]*/g;

/** What is in code style; in a title with none, as in Texinfo, what looks like a name. A value after `=` is no name. */
function namesInTitle(title: string): string[] {
  const bare = title.replace(TITLE_DATE, '');
  const spans = [...bare.matchAll(/[`"]([^`"]+)[`"]/g)].map(([, span]) => span!);
  const wordsOf = (text: string): string[] => text.replace(/=[^\s,]*/g, ' ').match(WORD) ?? [];
  const plain = bare.includes('`')
    ? []
    : wordsOf(bare).filter((word, index) => !/^[A-Z\d]/.test(word) && (index === 0 || /[-_]/.test(word)));
  return [...new Set([...plain, ...spans.flatMap(wordsOf)])];
}
