// The lists of removed and deprecated features in QEMU's manual, as a source tree has them.
import { posix } from 'node:path';
import type { Location } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import { NO_SUCH_FILE, type SourceFile } from '../../base/tree.js';
import type { Unchecked } from '../../base/unchecked.js';
import { topOf, type Side } from '../../project/side.js';
import { labelOf } from '../../project/tree-path.js';
import { parseVersion } from '../../project/version.js';
import { ANNOUNCEMENT_FILES, ANNOUNCING_CHAPTERS, TITLE_DATE } from '../../qemu/announcements.js';
import { balanced, passagesOf } from './passages.js';

export const LISTS = ['removed', 'deprecated'] as const;
export type List = (typeof LISTS)[number];

/** An entry of one of the lists. `subjectsOf` tells what it is about, and `entriesOn` finds those about a name. */
export interface ManualEntry {
  readonly kind: List;
  /** As the manual has it, with its date, and with names in backquotes. */
  readonly title: string;
  /** The heading above it. */
  readonly section: string;
  readonly at: Location;
  /** The release that its title names. */
  readonly release: string | null;
  /** With names in backquotes. */
  readonly text: () => string;
}

export interface Manual {
  /** Removals first, and else in the manual's order. Null if the tree has no such page. */
  readonly entries: readonly ManualEntry[] | null;
  /** The file of each list that the manual has, even if it is empty. */
  readonly pages: Readonly<Partial<Record<List, string>>>;
  /** That of the file `VERSION`. */
  readonly version: ReturnType<typeof parseVersion>;
  readonly unchecked: readonly Unchecked[];
}

export const MANUAL_LISTS = "the manual's removed and deprecated features";

/** The files of the first layout that the tree has. */
const filesOf = memoized((side: Side): { files: SourceFile[]; unchecked: Unchecked[] } => {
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
    if (files.length > 0) return { files, unchecked };
  }
  return { files: [], unchecked };
});

/** The manual of the source tree whose monitor has this schema. */
export const manualOf = memoized((side: Side): Manual => {
  const { files, unchecked } = filesOf(side);
  if (files.length === 0) return { entries: null, pages: {}, version: null, unchecked };
  const pages = files.map(pageOf);
  // Before 2.10, the one Texinfo file rightly has no such chapter.
  const unheaded = pages
    .filter(({ name, lists }) => lists.length === 0 && name.endsWith('.rst'))
    .map(({ name }) => ({
      what: MANUAL_LISTS,
      why: `${name} has no chapter on deprecated or removed features`,
    }));
  const entries = pages.flatMap((page) => page.entries);
  const version = side.tree.read(posix.join(topOf(side)!, 'VERSION'));
  return {
    entries: LISTS.flatMap((list) => entries.filter(({ kind }) => kind === list)),
    pages: Object.fromEntries(pages.flatMap(({ lists, name }) => lists.map((list) => [list, name]))),
    version: 'cause' in version ? null : parseVersion(version.text.trim()),
    unchecked: [...unchecked, ...unheaded],
  };
});

/** Between two commits, the id of today's folder tells without reading it. */
function haveSameFolder(first: Side, second: Side): boolean {
  const folder = posix.dirname(ANNOUNCEMENT_FILES[0]![0]!);
  const names = [first, second].flatMap((side) => {
    const { revision, patches } = side;
    const isPlain =
      revision && !patches && revision.repository === first.revision?.repository && topOf(side) !== null;
    return isPlain ? `${revision.commit}:${topOf(side)}${folder}` : [];
  });
  const [one, other] = names.length === 2 ? first.revision!.repository.objects.resolve(names) : [];
  return Boolean(one) && one === other;
}

/** Whether both sides have the same pages, or neither has any. Nothing is parsed. */
export function haveSameManual(first: Side, second: Side): boolean {
  if (haveSameFolder(first, second)) return true;
  const [one, other] = [filesOf(first), filesOf(second)];
  if (one.unchecked.length + other.unchecked.length > 0 || one.files.length !== other.files.length)
    return false;
  return one.files.every(({ text }, index) => text === other.files[index]!.text);
}

interface Page {
  readonly name: string;
  readonly lists: readonly List[];
  readonly entries: readonly ManualEntry[];
}

const listOf = (chapter: string): List | undefined =>
  LISTS.find((list) => ANNOUNCING_CHAPTERS[list].test(chapter));

/** Two sides that have the same file share its entries. */
const pageOf = memoized(({ name, path, text: source }: SourceFile): Page => {
  const passages = passagesOf(path, source);
  const entries = passages.flatMap(({ title, within, line, text, hasParts }): ManualEntry | [] => {
    const kind = listOf(within[0] ?? '');
    const release = TITLE_DATE.exec(title)?.[1] ?? null;
    if (!kind || (release === null && (hasParts || !/\w/.test(text())))) return [];
    const at = { file: name, line, column: 1 };
    // An entry whose underline is of the wrong kind seems to be a part of the one before it.
    const section = within.findLast((each) => !TITLE_DATE.test(each)) ?? within[0]!;
    return { kind, title: balanced(title), section, at, release, text };
  });
  const chapters = passages.filter(({ within }) => within.length === 0);
  return { name, lists: chapters.flatMap(({ title }) => listOf(title) ?? []), entries };
});
