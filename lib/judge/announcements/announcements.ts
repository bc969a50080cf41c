import { posix } from 'node:path';
import type { Location } from '../../base/diagnostic.js';
import { NO_SUCH_FILE } from '../../base/tree.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Pair } from '../../project/pairs.js';
import type { Side } from '../../project/side.js';
import { labelOf } from '../../project/site.js';
import { parseVersion } from '../../project/version.js';
import { ANNOUNCEMENT_FILES, ANNOUNCING_CHAPTERS, TITLE_DATE } from '../../qemu/announcements.js';
import { USUAL_ROOTS } from '../../qemu/roots.js';
import { sentencesOf } from '../advice/prose.js';
import type { Examination, Examined } from '../examine.js';
import { coverageBy, namesInTitle } from './coverage.js';
import { passagesOf } from './outline.js';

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

interface Gained {
  readonly announcements: readonly Announcement[];
  readonly unchecked: readonly Unchecked[];
}

export interface Announced extends Gained {
  /** What the entries that are left out advise, by the changes that cover them. */
  readonly advice: ReadonlyMap<Examined, string>;
}

interface Manual {
  /** Null if the side has no such page. */
  readonly entries: readonly Announcement[] | null;
  readonly version: ReturnType<typeof parseVersion>;
  readonly unchecked: readonly Unchecked[];
}

const WHAT = "the manual's removed and deprecated features";
const ADVISES = /\binstead\b(?! of)|\breplaced (?:by|with)\b|^Use /;
/** A longer sentence is left to the manual. */
const LONGEST_ADVICE = 160;

/** The entries that the manual gained from OLD to NEW, and that no finding covers: removals first, in its order. */
export function announcedIn({ claims, changes }: Pick<Examination, 'claims' | 'changes'>): Announced {
  const pair = [...claims.keys()].find((each) => topOf(each.new) !== null);
  const gained = pair ? gainedBy(pair) : { announcements: [], unchecked: [] };
  const covering = coverageBy(gained.announcements.length > 0 ? changes : []);
  const advice = new Map<Examined, string>();
  const announcements = gained.announcements.filter((entry) => {
    const covers = covering(entry);
    for (const change of covers) if (entry.advice) advice.set(change, entry.advice);
    return covers.length === 0;
  });
  return { announcements, unchecked: gained.unchecked, advice };
}

function gainedBy(pair: Pair): Gained {
  const after = manualOf(pair.new);
  if (!after.entries) return { announcements: [], unchecked: after.unchecked };
  const before = manualOf(pair.old);
  const unchecked = [...before.unchecked, ...after.unchecked];
  // A revision without the pages had none yet; a folder or a dump may just not bring them.
  if (unchecked.length === 0 && !before.entries && !(pair.old.revision && topOf(pair.old) !== null))
    unchecked.push({ what: WHAT, why: `${pair.old.label} comes without the manual` });
  const { version } = before;
  const isBackwards = version && after.version && after.version.compareMain(version) < 0;
  if (unchecked.length > 0 || isBackwards) return { announcements: [], unchecked };

  const keyOf = ({ kind, section, title }: Announcement): string =>
    `${kind} ${section} ${title.replace(TITLE_DATE, '')}`.replace(/[^\w-]/g, '').toLowerCase();
  const known = new Map(before.entries?.map((entry) => [keyOf(entry), entry]));
  const moved = new Set(
    before.entries?.map((entry) => `${keyOf({ ...entry, section: '' })} ${entry.release}`),
  );
  const announcements = after.entries.flatMap((entry) => {
    const release = parseVersion(entry.release ?? '');
    const late = version !== null && release !== null && release.compareMain(version) <= 0;
    const earlier = known.get(keyOf(entry));
    const isKnown = earlier
      ? late || earlier.release === entry.release
      : moved.has(`${keyOf({ ...entry, section: '' })} ${entry.release}`);
    return isKnown ? [] : { ...entry, late };
  });
  return { announcements, unchecked };
}

/** The top of the source tree, if the side is the monitor's schema in one. */
function topOf({ analysis, root }: Side): string | null {
  const usual = USUAL_ROOTS.find((path) => `/${root.path}`.endsWith(`/${path}`));
  return analysis && usual ? root.path.slice(0, -usual.length) : null;
}

function manualOf(side: Side): Manual {
  const top = topOf(side);
  const unchecked: Unchecked[] = [];
  for (const paths of top === null ? [] : ANNOUNCEMENT_FILES) {
    const files = paths.flatMap((name) => {
      const path = posix.join(top!, name);
      const file = side.tree.read(path);
      if (!('cause' in file)) return file;
      if (file.cause !== NO_SUCH_FILE)
        unchecked.push({ what: WHAT, why: `cannot read ${labelOf(side, path)}: ${file.cause}` });
      return [];
    });
    if (files.length === 0) continue;
    const entries = files.flatMap(({ name, path, text }) => entriesIn(name, path, text));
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
