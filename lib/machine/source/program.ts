import { inputError, startOf } from '../../base/diagnostic.js';
import { RUST_FILE, UNIT_FILE, VERSION_FILE } from '../../qemu/source/layout.js';
import type { Version } from '../../qemu/version.js';
import { Answers } from './answers.js';
import { Build } from './build/build.js';
import type { Target } from './build/target.js';
import { IMPOSSIBLE } from './c/guards.js';
import { outlineOf } from './c/outline.js';
import type { SourceText } from './c/text.js';
import type { Binding, Unit } from './c/unit.js';
import type { Files } from './files.js';
import { folderOf, type Search } from './search.js';
import { Units } from './units.js';

export function versionIn(files: Files): Version | null {
  const source = files.get(VERSION_FILE);
  if (!source) return null;
  const [major, minor, micro] = /^(\d+)\.(\d+)\.(\d+)/.exec(source.text)?.slice(1).map(Number) ?? [];
  if (micro === undefined)
    throw inputError('version', "this is no version of QEMU's, such as 10.2.50", startOf(source.name));
  return { major: major!, minor: minor!, micro };
}

/** A tree as the linker would see it, for one target at a time. */
export class Program {
  readonly build: Build;
  readonly search: Search;
  readonly units: Units;
  readonly answers = new Answers();
  readonly version: Version | null;
  /** The one that is being read. */
  target!: Target;
  private readonly links = new Map<Target, Map<string, Binding | null>>();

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

  /** The definition that the target links for a name. That of the usual build wins over a stand-in. */
  link(name: string): Binding | null {
    const { target } = this;
    const links = this.links.get(target) ?? this.links.set(target, new Map()).get(target)!;
    if (!links.has(name)) {
      const sources = this.search
        .defining(name)
        .flatMap((source) => this.compiledWith(source))
        .filter(({ path }) => target.compiles(path) !== IMPOSSIBLE);
      const rank = ({ path }: SourceText): number => Number(!target.compiles(path).isUsual);
      let binding: Binding | null = null;
      for (const source of sources.sort((a, b) => rank(a) - rank(b)))
        binding ??= this.unitOf(source).find(name);
      links.set(name, binding);
    }
    return links.get(name)!;
  }

  unitOf(source: SourceText): Unit {
    return this.units.of(source, this.target);
  }
}
