import { inputError, startOf } from '../../base/diagnostic.js';
import { RUST_FILE, UNIT_FILE, VERSION_FILE } from '../../qemu/source/layout.js';
import type { Version } from '../../qemu/version.js';
import { Answers } from './answers.js';
import { Build } from './build/build.js';
import type { Target } from './build/target.js';
import { IMPOSSIBLE } from './c/guards.js';
import { namesIn } from './c/headers.js';
import { outlineOf, type Chunk } from './c/outline.js';
import type { SourceText } from './c/text.js';
import type { Binding, Unit } from './c/unit.js';
import type { Files } from './files.js';
import { folderOf, isHeader, type Search } from './search.js';
import { Units } from './units.js';

export function versionIn(files: Files): Version | null {
  const source = files.get(VERSION_FILE);
  if (!source) return null;
  const [major, minor, micro] = /^(\d+)\.(\d+)\.(\d+)/.exec(source.text)?.slice(1).map(Number) ?? [];
  if (micro === undefined)
    throw inputError('version', "this is no version of QEMU's, such as 10.2.50", startOf(source.name));
  return { major: major!, minor: minor!, micro };
}

const isExported = ({ kind, head }: Chunk): boolean =>
  (kind === 'function' || kind === 'variable') && !/\bstatic\b/.test(head);

/** After so many searches of the whole tree, an index of it is cheaper. */
const MOST_SEARCHES = 25;

/** A tree as the linker would see it, for one target at a time. */
export class Program {
  readonly build: Build;
  readonly search: Search;
  readonly units: Units;
  readonly answers = new Answers();
  readonly version: Version | null;
  /** The one that is being read. */
  target!: Target;
  private readonly definers = new Map<string, readonly SourceText[]>();
  private readonly links = new Map<Target, Map<string, Binding | null>>();
  private isIndexed = false;
  private searches = 0;

  constructor(
    readonly files: Files,
    build = new Build(files),
  ) {
    this.version = versionIn(files);
    this.build = build;
    this.search = files.search;
    this.units = new Units(files, this.build, this.version);
  }

  on<T>(target: Target, work: () => T): T {
    const outer = this.target;
    this.target = target;
    try {
      return work();
    } finally {
      this.target = outer;
    }
  }

  /** The files that are compiled with a file in them: itself, or those of its folder that include it. */
  compiledWith(source: SourceText): SourceText[] {
    if (UNIT_FILE.test(source.path) || RUST_FILE.test(source.path)) return [source];
    const name = source.path.slice(folderOf(source.path).length + 1);
    return this.search
      .near(source.path, source.path)
      .filter(
        (each) =>
          UNIT_FILE.test(each.path) &&
          each.text.includes(name) &&
          outlineOf(each).includes.some(({ path }) => path.endsWith(name)),
      );
  }

  /** For a reading of the whole tree, which outlines every file anyway. */
  index(): void {
    if (this.isIndexed) return;
    this.isIndexed = true;
    this.definers.clear();
    for (const source of this.files.code) {
      if (isHeader(source.path) || RUST_FILE.test(source.path)) continue;
      for (const chunk of outlineOf(source).chunks)
        if (isExported(chunk))
          for (const name of chunk.names)
            this.definers.set(name, [...(this.definers.get(name) ?? []), source]);
    }
  }

  private definersAmong(name: string, among: readonly SourceText[]): SourceText[] {
    // A definition starts its line, so a file that only calls the function is not outlined.
    const head = new RegExp(`^(?:\\w.*[\\s*])?${name.replace(/\W/g, '\\$&')}\\b`, 'm');
    return among.filter(
      (source) =>
        source.text.includes(name) &&
        !isHeader(source.path) &&
        head.test(source.text) &&
        namesIn(source).chunks.get(name)?.some(isExported),
    );
  }

  /** The definition that the target links for a name which `header` declares and `user` uses. */
  link(name: string, header: string, user: string): Binding | null {
    const { target } = this;
    const links = this.links.get(target) ?? this.links.set(target, new Map()).get(target)!;
    let binding = links.get(name);
    if (binding !== undefined) return binding;
    const among = (sources: readonly SourceText[], isUsual: boolean): Binding | null => {
      for (const source of sources.flatMap((each) => this.compiledWith(each))) {
        const guard = target.compiles(source.path);
        const found = guard !== IMPOSSIBLE && guard.isUsual === isUsual && this.unitOf(source).find(name);
        if (found) return found;
      }
      return null;
    };
    binding =
      this.isIndexed || this.definers.has(name)
        ? null
        : among(this.definersAmong(name, this.search.near(header, user)), true);
    if (!binding) {
      if (!this.isIndexed && !this.definers.has(name)) {
        if (++this.searches > MOST_SEARCHES) this.index();
        else this.definers.set(name, this.definersAmong(name, this.files.code));
      }
      const sources = this.definers.get(name) ?? [];
      binding = among(sources, true) ?? among(sources, false);
    }
    links.set(name, binding);
    return binding;
  }

  unitOf(source: SourceText): Unit {
    return this.units.of(source, this.target);
  }
}
