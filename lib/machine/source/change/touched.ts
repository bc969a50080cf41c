// The declarations that a change may alter, from the text alone.
import { groupBy } from '../../../base/group.js';
import { memoized } from '../../../base/memoized.js';
import { CPU_ALIASES, DECLARING_CALL, DECLARING_WORD, DEVICE_ALIASES } from '../../../qemu/source/calls.js';
import {
  C_FILE,
  MAIN_FILES,
  MONITOR_FILES,
  OPTIONS_FILE,
  RUST_FILE,
  UNIT_FILE,
  VERSION_FILE,
} from '../../../qemu/source/layout.js';
import { TARGET_INFO, VERSION_SYMBOLS } from '../../../qemu/source/symbols.js';
import { outlineOf } from '../c/outline.js';
import type { SourceText } from '../c/text.js';
import { folderOf } from '../search.js';
import { GROUP_CALL, isOptionList } from '../tables/groups.js';
import { codeOfHx, EXTRA_OPTION } from '../tables/hx.js';
import { changeOfBuild } from './builds.js';
import { differing, entitiesIn, plainText, type Entity } from './entities.js';
import { onBoth, type Both, type Sides } from './sides.js';
import { Spread } from './spread.js';

export interface Touched {
  /** It reaches so much that the whole tree is faster to read. */
  readonly isWide: boolean;
  /** The files whose types may differ. */
  readonly seeds: ReadonlySet<string>;
  /** Those that it reaches in some files, and perhaps in others. */
  readonly entitiesIn: (paths: ReadonlySet<string>) => ReadonlySet<Entity>;
  /** The edited functions whose calls to declare something are not as they were. */
  readonly declarers: readonly Entity[];
  readonly options: boolean;
  readonly monitor: boolean;
  readonly groups: boolean;
  readonly aliases: boolean;
}

export const MOST_FILES = 500;

const entitiesOf = (source: SourceText | null): readonly Entity[] => (source ? entitiesIn(source) : []);

/** What headers and macros hold is compared all together, so that to move it is no change. */
function editedIn(sides: Sides, matters: (path: string) => boolean): Both<Entity[]> {
  const paths = [...sides.changed].filter((path) => C_FILE.test(path) && matters(path));
  const byFile = paths.map((path) => differing(...onBoth(sides.versionsOf(path), entitiesOf)));
  const [old, current] = onBoth([0, 1] as const, (side) =>
    groupBy(
      byFile.flatMap((each) => each[side]),
      ({ kind, source }) =>
        kind === 'macro' || kind === 'constant' || source.path.endsWith('.h') ? '' : source.path,
    ),
  );
  const pairs = [...new Set([...old.keys(), ...current.keys()])].map((key): Both<Entity[]> => {
    const own = [old.get(key) ?? [], current.get(key) ?? []] as const;
    return key === '' ? differing(...own) : own;
  });
  return [pairs.flatMap(([each]) => each), pairs.flatMap(([, each]) => each)];
}

function declarersAmong(edited: Both<Entity[]>): Entity[] {
  const callsIn = memoized(({ kind, text }: Entity): string[] =>
    kind === 'function' && text.search(DECLARING_CALL) >= 0
      ? (plainText(text).match(DECLARING_CALL) ?? [])
      : [],
  );
  const calls = onBoth(edited, (entities) => new Set(entities.flatMap(callsIn)));
  return edited.flatMap((entities, index) =>
    entities.filter((entity) => callsIn(entity).some((call) => !calls[1 - index]!.has(call))),
  );
}

/** A crate's types, constants and properties may lie in different files of it. */
function cratesOf({ changed, files }: Sides): string[] {
  const crates = new Set([...changed].flatMap((path) => (RUST_FILE.test(path) ? folderOf(path) : [])));
  const all = crates.size > 0 ? files.flatMap(({ paths }) => [...paths.keys()]) : [];
  return all.filter((path) => RUST_FILE.test(path) && crates.has(folderOf(path)));
}

/** Where the whole tree is compared, the edits matter only for telling what could not be read. */
function everything(sides: Sides, rust: readonly string[]): Touched {
  const declares = (path: string): boolean =>
    sides.versionsOf(path).some((source) => source && DECLARING_WORD.test(source.text));
  return {
    isWide: true,
    seeds: new Set(rust),
    entitiesIn: (paths) => new Set(editedIn(sides, (path) => paths.has(path)).flat()),
    declarers: declarersAmong(editedIn(sides, declares)),
    options: true,
    monitor: true,
    groups: true,
    aliases: true,
  };
}

export function touchedBy(sides: Sides): Touched {
  const { changed } = sides;
  const differs = (path: string, partOf: (source: SourceText) => string): boolean => {
    const [before, after] = changed.has(path)
      ? onBoth(sides.versionsOf(path), (source) => (source ? partOf(source) : ''))
      : [];
    return before !== after;
  };
  const code = [...changed]
    .flatMap((path) => (C_FILE.test(path) ? sides.versionsOf(path) : []))
    .filter((source) => source !== null);
  const spread = new Spread();
  const build = changeOfBuild(sides);
  const rust = [...build.paths.filter((path) => RUST_FILE.test(path)), ...cratesOf(sides)];
  if (code.length > 2 * MOST_FILES || [...changed].some((path) => TARGET_INFO.pattern.test(path)))
    return everything(sides, rust);
  let isWide = false;
  const edited = editedIn(sides, () => true);
  const starts = edited.flat();

  const [before, after] = onBoth(edited, (entities) => new Set(entities.flatMap(({ names }) => names)));
  const isNew = (name: string): boolean => before.has(name) !== after.has(name);
  spread.reach(starts, isNew);
  const shared = starts.flatMap(({ names, source }) =>
    UNIT_FILE.test(source.path) ? [] : names.filter((name) => isNew(name) && /^\w+$/.test(name)),
  );
  for (const source of code) spread.into(source, shared);
  for (const word of [...build.symbols, ...(changed.has(VERSION_FILE) ? VERSION_SYMBOLS : [])])
    spread.add(word);
  spread.run(
    (words) => sides.mentioning(words),
    () => (isWide ||= spread.roots.size > MOST_FILES),
  );

  const seeds = new Set([...build.paths, ...[...spread.roots].map(({ path }) => path)]);
  const variables = [...spread.reached].filter(({ kind }) => kind === 'variable');
  for (const { names, source } of variables) if (names.includes(CPU_ALIASES.variable)) seeds.add(source.path);
  for (const source of code)
    if (outlineOf(source).fault && UNIT_FILE.test(source.path)) seeds.add(source.path);
  for (const path of rust) seeds.add(path);

  const hxText = (source: SourceText): string => plainText(codeOfHx(source).text);
  const hasList = (path: string): boolean =>
    sides
      .versionsOf(path)
      .some((source) => source && C_FILE.test(path) && outlineOf(source).chunks.some(isOptionList));
  const hasOtherSymbols = build.symbols.length > 0;
  return {
    isWide: isWide || seeds.size > MOST_FILES,
    seeds,
    entitiesIn: () => spread.reached,
    declarers: declarersAmong(edited),
    options:
      hasOtherSymbols ||
      differs(OPTIONS_FILE, hxText) ||
      MAIN_FILES.some((path) => differs(path, ({ text }) => String(text.match(EXTRA_OPTION) ?? ''))),
    monitor: hasOtherSymbols || [...MONITOR_FILES.keys()].some((path) => differs(path, hxText)),
    groups:
      variables.some(({ chunk }) => isOptionList(chunk!)) ||
      build.paths.some(hasList) ||
      [...changed].some((path) => differs(path, ({ text }) => String(text.match(GROUP_CALL) ?? ''))),
    aliases: variables.some(({ names }) => names.includes(DEVICE_ALIASES.variable)),
  };
}
