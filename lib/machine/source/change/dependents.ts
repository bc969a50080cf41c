// The types that descend from some others, or that offer their properties.

import { isCpuType } from '../../../qemu/devices.js';
import {
  ADDS_ALIAS,
  CAST_MACRO,
  DEVICE_ALIASES,
  MAKES_CHILD,
  NAMED_TYPE,
  TYPE_RELATION,
} from '../../../qemu/source/calls.js';
import { HARDWARE_AREA, HARDWARE_FILE, RUST_FILE, TARGET_FOLDER } from '../../../qemu/source/layout.js';
import type { Target } from '../build/target.js';
import type { SourceText } from '../c/text.js';
import type { Token } from '../c/tokens.js';
import { truthOf } from '../c/values.js';
import { isConcrete } from '../catalog.js';
import type { Registration } from '../qom/model.js';
import type { TypeSystem } from '../qom/types.js';
import { EVERYWHERE, searchOf } from '../search.js';
import { aliasesIn } from '../tables/aliases.js';
import type { Entity } from './entities.js';
import { onBoth, type Sides } from './sides.js';
import { Spread } from './spread.js';
import { MOST_FILES, type Touched } from './touched.js';

export interface Reach {
  readonly types: ReadonlySet<string>;
  /** The files that register them. */
  readonly paths: ReadonlySet<string>;
}

/**
 * How other files can name a type. To extend or embed it they need its struct, and so a header. A type whose name
 * is a macro of its own file has none. A board may extend another by a bare name, and is then not found.
 */
function wordsFor({ name, site, info, source }: Registration): string[] {
  const { constant } = site as Partial<Token>;
  if (constant) return constant.source === source ? [] : [constant.name, `"${name}"`];
  return truthOf(info.get('abstract')) ? [`"${name}"`] : [];
}

/** Whether `wordsFor` is likely to give some for a file's types, from its text alone. */
function sharesTypes({ text }: SourceText): boolean {
  const own = new Set(Array.from(text.matchAll(/#[ \t]*define[ \t]+(\w+)/g), ([, name]) => name));
  return [...text.matchAll(NAMED_TYPE)].some(([, name]) => !own.has(name));
}

const areaFor = (paths: Iterable<string>, { aliases }: Touched): RegExp =>
  !aliases && [...paths].every((path) => HARDWARE_FILE.test(path) || RUST_FILE.test(path))
    ? HARDWARE_AREA
    : EVERYWHERE;

/** Rust's build of a target differs only in the files that it compiles, so the usual one finds all. */
const targetsOf = ({ program }: TypeSystem): Target[] => [...program.build.targets.values()];

function* registeredIn(system: TypeSystem, path: string): Generator<[Target, Registration]> {
  const { program } = system;
  const file = program.files.get(path);
  for (const source of file ? program.compiledWith(file) : []) {
    for (const target of targetsOf(system)) {
      const { types, expired } = system.of(target).load(source);
      for (const type of [...types, ...expired]) yield [target, type];
    }
  }
}

/** Those whose aliases differ on some target. */
function aliasedIn({ systems }: Sides): string[] {
  const [old, current] = onBoth(
    systems,
    (system) =>
      new Set(
        targetsOf(system).flatMap((target) =>
          aliasesIn(system, target, DEVICE_ALIASES).map(
            ({ alias, name }) => `${name} ${alias} ${target.name}`,
          ),
        ),
      ),
  );
  const entries = [...old, ...current].map((entry) => ({
    parts: entry.split(' '),
    differs: !old.has(entry) || !current.has(entry),
  }));
  // A later entry for the same alias may take over.
  const aliases = new Set(entries.flatMap(({ parts, differs }) => (differs ? parts[1]! : [])));
  return entries.flatMap(({ parts: [name, alias] }) => (aliases.has(alias!) ? name! : []));
}

/** Null if it is so much that the whole tree is faster to read. */
export function reachOf(sides: Sides, touched: Touched): Reach | null {
  const [types, paths, typeWords] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const relates = ({ kind, text, source }: Entity, word: string): boolean =>
    !typeWords.has(word) ||
    (kind === 'macro'
      ? !CAST_MACRO.test(text)
      : kind === 'use' ||
        TYPE_RELATION.test(text) ||
        (MAKES_CHILD.test(text) && ADDS_ALIAS.test(source.text)));
  const spread = new Spread(relates);
  const addWord = (word: string): void => spread.add(word) ?? void typeWords.add(word);
  function add(type: Registration): void {
    paths.add(type.source.path);
    types.add(type.name);
    wordsFor(type).forEach(addWord);
  }
  const seeds = [...touched.seeds].flatMap((path) => sides.versionsOf(path));
  if (seeds.some((source) => source && sharesTypes(source)))
    searchOf(sides.files[1]).prepare(areaFor(touched.seeds, touched));
  for (const path of touched.seeds)
    for (const system of sides.systems) for (const [, type] of registeredIn(system, path)) add(type);
  for (const name of touched.aliases ? aliasedIn(sides) : []) {
    types.add(name);
    addWord(`"${name}"`);
  }

  // Where no word leads: the files in Rust that have one, and the models of a CPU whose accelerator is reached.
  const others = new Set<string>();
  for (const system of sides.systems) {
    const folders = [...paths].flatMap((path) => TARGET_FOLDER.exec(path)?.[1] ?? []);
    const targets = [...types].some(isCpuType)
      ? targetsOf(system).filter(({ base }) => folders.includes(base))
      : [];
    for (const { path } of targets.flatMap((target) => system.of(target).cpuSources()))
      if (TARGET_FOLDER.test(path)) others.add(path);
  }
  const mentioning = (words: readonly string[]): SourceText[] => {
    const found = sides.mentioning(words, areaFor(paths, touched));
    for (const { path } of found) if (RUST_FILE.test(path)) others.add(path);
    return found;
  };
  for (let count = -1; count !== types.size + paths.size;) {
    count = types.size + paths.size;
    spread.run(mentioning, () => spread.roots.size > MOST_FILES);
    if (spread.roots.size > MOST_FILES) return null;
    for (const path of new Set([...[...spread.roots].map((source) => source.path), ...others])) {
      for (const system of touched.seeds.has(path) ? [] : sides.systems) {
        for (const [target, type] of registeredIn(system, path)) {
          if (types.has(type.name) && paths.has(type.source.path)) continue;
          const own = system.of(target).classOf(type.name);
          const descends = (name: string): boolean =>
            system
              .of(target)
              .classOf(name)
              ?.lineage.some(({ by }) => types.has(by)) ?? types.has(name);
          // With no class, it has lost its parent on this side.
          const depends = own
            ? descends(type.name) ||
              (isConcrete(own) && [...system.of(target).instanceOf(own).borrowsFrom].some(descends))
            : types.has(type.parent?.text ?? '');
          if (depends) add(type);
        }
      }
    }
  }
  return { types, paths };
}
