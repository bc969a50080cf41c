// The lists of removed and deprecated features in QEMU's manual, as a side has them.
import { posix } from 'node:path';
import type { Location } from '../../base/diagnostic.js';
import { NO_SUCH_FILE } from '../../base/tree.js';
import type { Unchecked } from '../../base/unchecked.js';
import { topOf, type Side } from '../../project/side.js';
import { labelOf } from '../../project/tree-path.js';
import { parseVersion } from '../../project/version.js';
import {
  ANNOUNCEMENT_FILES,
  ANNOUNCING_CHAPTERS,
  HOST_SECTIONS,
  OPTIONS_SECTION,
  TITLE_DATE,
  USER_MODE_SECTIONS,
} from '../../qemu/announcements.js';
import { knownOptions } from '../../qemu/options.js';
import { sentencesOf } from '../advice/prose.js';
import { passagesOf } from './passages.js';

/** An entry of the manual's lists of removed and deprecated features. */
export interface Announcement {
  readonly kind: 'removed' | 'deprecated';
  /** As the manual has it, with its date, and with names in backquotes. */
  readonly title: string;
  /** The heading above it. */
  readonly section: string;
  /** In NEW. */
  readonly at: Location;
  /** The release that its title names. */
  readonly release: string | null;
  /** That release is OLD or an earlier one: the entry was written down late. */
  readonly late: boolean;
  /** The options, devices, properties and the like that its title names. */
  readonly names: readonly string[];
  /** The first sentence that says what to use instead. */
  readonly advice: string | null;
}

interface Manual {
  /** Null if the side has no such page. */
  readonly entries: readonly Announcement[] | null;
  readonly version: ReturnType<typeof parseVersion>;
  readonly unchecked: readonly Unchecked[];
}

export const MANUAL_LISTS = "the manual's removed and deprecated features";
const ADVISES = /\binstead\b(?! of)|\breplaced (?:by|with)\b|^Use /;
/** A longer sentence is left to the manual. */
const LONGEST_ADVICE = 160;

export function manualOf(side: Side): Manual {
  const top = topOf(side);
  const unchecked: Unchecked[] = [];
  for (const paths of top === null ? [] : ANNOUNCEMENT_FILES) {
    const files = paths.flatMap((name) => {
      const path = posix.join(top!, name);
      const file = side.tree.read(path);
      if (!('cause' in file)) return file;
      if (file.cause !== NO_SUCH_FILE)
        unchecked.push({ what: MANUAL_LISTS, why: `cannot read ${labelOf(side, path)}: ${file.cause}` });
      return [];
    });
    if (files.length === 0) continue;
    const entries = forSystemEmulator(files.flatMap(({ name, path, text }) => entriesIn(name, path, text)));
    const version = side.tree.read(posix.join(top!, 'VERSION'));
    return {
      entries: [
        ...entries.filter(({ kind }) => kind === 'removed'),
        ...entries.filter(({ kind }) => kind !== 'removed'),
      ],
      version: 'cause' in version ? null : parseVersion(version.text.trim()),
      unchecked,
    };
  }
  return { entries: null, version: null, unchecked };
}

/** Without those on host platforms and user mode, but for an option of the system emulator that is misfiled there. */
function forSystemEmulator(entries: readonly Announcement[]): Announcement[] {
  const isOwn = ({ section }: Announcement): boolean =>
    !HOST_SECTIONS.test(section) && !USER_MODE_SECTIONS.test(section);
  const named = new Set(
    entries.filter(isOwn).flatMap(({ kind, names }) => names.map((name) => `${kind} ${name}`)),
  );
  return entries.flatMap((entry) => {
    if (isOwn(entry)) return entry;
    const isMisfiled = entry.names.some(
      (name) => knownOptions().has(name) && !named.has(`${entry.kind} ${name}`),
    );
    return isMisfiled ? { ...entry, section: OPTIONS_SECTION } : [];
  });
}

function entriesIn(file: string, path: string, source: string): Announcement[] {
  return passagesOf(path, source).flatMap(({ title, within, line, text, hasParts }) => {
    const chapter = within[0] ?? '';
    const kind = (['removed', 'deprecated'] as const).find((each) => ANNOUNCING_CHAPTERS[each].test(chapter));
    const release = TITLE_DATE.exec(title)?.[1] ?? null;
    if (!kind || (release === null && (hasParts || !/\w/.test(text)))) return [];
    const advice = sentencesOf(text).find(
      (each) => ADVISES.test(each) && /[.)]$/.test(each) && each.length <= LONGEST_ADVICE,
    );
    return {
      kind,
      title: balanced(title),
      section: within.at(-1)!,
      at: { file, line, column: 1 },
      release,
      late: false,
      names: namesInTitle(balanced(title)),
      advice: advice === undefined ? null : balanced(advice),
    };
  });
}

/** A backquote too many would turn the rest of a line inside out. */
function balanced(text: string): string {
  const single = text.replace(/`+/g, '`');
  return single.split('`').length % 2 === 1 ? single : text.replaceAll('`', '');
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
