import { inputError, startOf } from '../../base/diagnostic.js';
import { BUILD_FILE, RUST_FILE, UNIT_FILE, VERSION_FILE } from '../../qemu/source/layout.js';
import type { Version } from '../../qemu/version.js';
import { Answers } from './answers.js';
import { Build } from './build/build.js';
import type { Target } from './build/target.js';
import { IMPOSSIBLE } from './c/guards.js';
import { outlineOf } from './c/outline.js';
import type { SourceText } from './c/text.js';
import type { Binding, Unit } from './c/unit.js';
import type { Files } from './files.js';
import { folderOf, searchOf, type Search } from './search.js';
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
  /** Where a name was found for the last target that asked. */
  private readonly definers = new Map<string, readonly SourceText[]>();
  private readonly links = new Map<Target, Map<string, Binding | null>>();

  constructor(
    readonly files: Files,
    build?: Build,
  ) {
    if (!files.twin)
      files.load([VERSION_FILE, ...[...files.paths.keys()].filter((path) => BUILD_FILE.test(path))]);
    this.version = versionIn(files);
    this.build = build ?? new Build(files);
    this.search = searchOf(files);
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
    // Until 2.12, a part of a file could be named as a file of its own.
    if (
      RUST_FILE.test(source.path) ||
      (UNIT_FILE.test(source.path) && this.build.routesOf(source.path).length > 0)
    )
      return [source];
    const name = source.path.slice(folderOf(source.path).length + 1);
    return this.search
      .inFolders([folderOf(source.path)])
      .filter(
        (each) =>
          each !== source &&
          UNIT_FILE.test(each.path) &&
          each.text.includes(name) &&
          outlineOf(each).includes.some(({ path }) => path.endsWith(name)),
      );
  }

  /** The definition that the target links for a name which `header` declares and `user` uses. */
  link(name: string, header: string, user: string): Binding | null {
    const { target, search } = this;
    const links = this.links.get(target) ?? this.links.set(target, new Map()).get(target)!;
    let binding = links.get(name);
    if (binding !== undefined) return binding;
    // That of the usual build wins over a stand-in.
    const among = (sources: readonly SourceText[], isUsual: boolean): Binding | null => {
      for (const source of sources.flatMap((each) => this.compiledWith(each))) {
        const guard = target.compiles(source.path);
        const found = guard !== IMPOSSIBLE && guard.isUsual === isUsual && this.unitOf(source).find(name);
        if (found) return found;
      }
      return null;
    };
    binding = among(this.definers.get(name) ?? [], true);
    for (const circle of binding || search.hasIndex ? [] : search.near(header, user)) {
      this.definers.set(name, search.defining(name, circle));
      if ((binding = among(this.definers.get(name)!, true))) break;
    }
    binding ??= among(search.defining(name), true) ?? among(search.defining(name), false);
    links.set(name, binding);
    return binding;
  }

  unitOf(source: SourceText): Unit {
    return this.units.of(source, this.target);
  }
}
