import { memoized } from '../../../base/memoized.js';
import { isCpuType } from '../../../qemu/devices.js';
import { INERT_USE, REGISTERING_WORDS, TYPES } from '../../../qemu/source/calls.js';
import {
  ACCELERATOR_FOLDER,
  HARDWARE_AREA,
  HARDWARE_HEADER,
  RUST_FILE,
  UNIT_FILE,
} from '../../../qemu/source/layout.js';
import type { Target } from '../build/target.js';
import { both, IMPOSSIBLE, optional } from '../c/guards.js';
import { outlineOf } from '../c/outline.js';
import { SourceText } from '../c/text.js';
import { tokenOf, UNGUARDED, type Guard, type Token } from '../c/tokens.js';
import { Aggregate, Text } from '../c/values.js';
import type { Program } from '../program.js';
import { Rust } from '../rust.js';
import { EVERYWHERE, isHeader, wordPattern } from '../search.js';
import { RUST_SYMBOL } from '../../../qemu/source/symbols.js';
import { noteInitialValues } from './initial.js';
import type { Class, Gap, Instance, Registered, Registration } from './model.js';
import { Objects } from './objects.js';
import { LIMITS, pastLimit } from '../../../base/limits.js';

const MOST_CANDIDATES = 50;
const NOTHING: Registered = { types: [], expired: [], gaps: [] };

const natureOf = memoized((source: SourceText) => {
  const { chunks, includes, fault } = outlineOf(source);
  return {
    mayRegister:
      fault !== null ||
      chunks.some(({ kind, names }) => kind === 'use' && !INERT_USE.test(names[0]!)) ||
      includes.some(({ path }) => !isHeader(path)),
  };
});

const compiledFilesOf = memoized(({ search }: Program) =>
  search.codeIn(EVERYWHERE).filter(({ path }) => UNIT_FILE.test(path) || RUST_FILE.test(path)),
);

/** The two that QEMU makes by hand. */
function rootOf(name: string): Registration {
  const source = new SourceText('', '<built in>', '');
  const info = new Aggregate();
  info.entries.set('abstract', 1);
  return {
    name,
    parent: null,
    info,
    source,
    site: tokenOf('name', name, { source, offset: 0 }),
    guard: UNGUARDED,
    classes: [],
  };
}

/** The types of a tree, for all its targets. */
export class TypeSystem {
  readonly objects: Objects;
  readonly rust: Rust;
  readonly roots = [TYPES.object, TYPES.interface].map(rootOf);
  /** All that could not be read so far. */
  readonly gaps = new Set<Gap>();
  private readonly byTarget = new Map<Target, Types>();
  private readonly named = new Set<string>();
  private readonly likely = new Map<
    string,
    { found: (readonly SourceText[])[]; rest: Iterator<readonly SourceText[], undefined> }
  >();

  constructor(
    readonly program: Program,
    private readonly likelyFiles: readonly string[] = [],
  ) {
    this.objects = new Objects(program, (name) => this.of(program.target).classOf(name));
    this.rust = new Rust(program);
  }

  /** Whether a file was found that spells out the declaration of a type, though it may be another target's. */
  isNamed(name: string): boolean {
    return this.named.has(name);
  }

  of(target: Target): Types {
    return this.byTarget.get(target) ?? this.byTarget.set(target, new Types(this, target)).get(target)!;
  }

  /** The files that may register a type, in ever wider circles. Each is looked for only if the last had none. */
  *candidatesFor(name: Text | string): Generator<readonly SourceText[]> {
    const text = typeof name === 'string' ? name : name.text;
    if (typeof name !== 'string') yield [name.token.source];
    if (!this.likely.has(text))
      this.likely.set(text, {
        found: [],
        rest: this.circlesOf(text, typeof name === 'string' ? null : name.token),
      });
    const { found, rest } = this.likely.get(text)!;
    for (let index = 0; ; index++) {
      const circle = found[index] ?? rest.next().value;
      if (!circle) return;
      yield (found[index] = circle);
    }
  }

  private *circlesOf(name: string, token: Token | null): Generator<readonly SourceText[], undefined> {
    const { search } = this.program;
    const literal = JSON.stringify(name);
    const naming = (words: readonly string[], sources: readonly SourceText[]): SourceText[] => {
      const pattern = new RegExp(
        `(?:name\\s*=|DEFINE\\w*\\([^;]{0,200}?)\\s*(?:${wordPattern(words).source})`,
      );
      const found = sources.filter(
        (source) =>
          words.some((word) => source.has(word)) && !isHeader(source.path) && pattern.test(source.text),
      );
      if (found.length > 0) this.named.add(name);
      return found;
    };
    const words = [literal, ...(token?.constant ? [token.constant.name] : [])];
    if (token) {
      for (const circle of search.near((token.constant ?? token).source.path, token.source.path))
        yield naming(words, circle);
    } else if (this.likelyFiles.length <= MOST_CANDIDATES) yield this.program.files.all(this.likelyFiles);
    if (token?.constant && HARDWARE_HEADER.test(token.constant.source.path))
      yield naming(words, search.mentioning(words, HARDWARE_AREA));
    for (const { text } of search.withStem(literal))
      for (const [, macro, value] of text.matchAll(/#[ \t]*define[ \t]+(\w+)[\s\\]+(".*?")/g))
        if (value === literal) words.push(macro!);
    const sources = search.mentioning(words);
    yield naming(words, sources);
    if (this.isNamed(name)) return;
    yield sources;
    // A name such as `aspeed.scu-ast2400` is put together from the macro of its base, and a suffix.
    for (const { index } of [...name.matchAll(/(?<=.{4})[-._]/g)].reverse()) {
      const having = search.withStem(`"${name.slice(0, index)}`);
      if (having.length > MOST_CANDIDATES) return;
      yield having.flatMap((source) => (isHeader(source.path) ? search.named(source.path) : source));
    }
  }
}

/** The types of one target. A file is read when one of its types is first asked for. */
export class Types {
  private readonly loaded = new Map<SourceText, Registered>();
  private readonly known = new Map<string, Registration>();
  private readonly classes = new Map<string, Class | null>();
  /** No other file is searched for these. */
  private readonly expired = new Set<string>();
  private withCpus: readonly SourceText[] | undefined;
  private isWhole = false;
  private depth = 0;

  constructor(
    readonly system: TypeSystem,
    readonly target: Target,
  ) {
    for (const root of system.roots) this.known.set(root.name, root);
  }

  /** The builds that have a file. One in Rust counts without Rust too, for the types that C lacks. */
  private compiles({ path }: SourceText): Guard {
    const { target } = this;
    if (target.hasRust || !RUST_FILE.test(path)) return target.compiles(path);
    return both(optional(RUST_SYMBOL, false), this.system.program.build.withRust(target).compiles(path));
  }

  guardOf({ source, guard }: Registration): Guard {
    return both(this.compiles(source), guard);
  }

  /** What a file that is compiled registers. */
  load(source: SourceText): Registered {
    let registered = this.loaded.get(source);
    if (registered) return registered;
    const { program, objects, rust, gaps } = this.system;
    const isRust = RUST_FILE.test(source.path);
    if (this.compiles(source) === IMPOSSIBLE || !(isRust || natureOf(source).mayRegister)) return NOTHING;
    this.loaded.set(source, NOTHING);
    registered = isRust
      ? rust.registeredBy(source)
      : program.on(this.target, () => objects.registeredBy(program.unitOf(source)));
    this.loaded.set(source, registered);
    for (const gap of registered.gaps) gaps.add(gap);
    for (const { name } of registered.expired) this.expired.add(name);
    for (const type of registered.types) {
      const other = this.known.get(type.name);
      if (!other || (!this.guardOf(other).isUsual && this.guardOf(type).isUsual))
        this.known.set(type.name, type);
    }
    return registered;
  }

  /** Every file that is compiled and may register a type, with what it does. */
  loadAll(): ReadonlyMap<SourceText, Registered> {
    if (this.isWhole) return this.loaded;
    this.isWhole = true;
    for (const source of compiledFilesOf(this.system.program)) this.load(source);
    return this.loaded;
  }

  find(name: Text | string): Registration | undefined {
    const text = typeof name === 'string' ? name : name.text;
    const isFound = (): boolean =>
      this.expired.has(text) ||
      (this.known.has(text) &&
        (this.known.get(text)!.parent === null || this.guardOf(this.known.get(text)!).isUsual));
    if (this.isWhole || isFound()) return this.known.get(text);
    const { program } = this.system;
    const isCpu = isCpuType(text) && !program.files.assumed;
    const circles = isCpu
      ? [typeof name === 'string' ? [] : [name.token.source], this.cpuSources()]
      : this.system.candidatesFor(name);
    for (const circle of circles) {
      for (const source of circle) {
        if (!isHeader(source.path)) for (const each of program.compiledWith(source)) this.load(each);
        if (isFound()) return this.known.get(text);
      }
    }
    if (!isCpu && !this.known.has(text) && !this.system.isNamed(text)) this.loadAll();
    return this.known.get(text);
  }

  /** The types of a target's CPUs have names that are put together, and are all in a few folders. */
  cpuSources(): readonly SourceText[] {
    const { units, search, files } = this.system.program;
    if (files.assumed) return search.codeIn(UNIT_FILE);
    return (this.withCpus ??= search.mentioning(
      REGISTERING_WORDS,
      files.all(search.below([units.folderFor(this.target), ACCELERATOR_FOLDER])),
    ));
  }

  classOf(name: Text | string): Class | null {
    const text = typeof name === 'string' ? name : name.text;
    let made = this.classes.get(text);
    if (made !== undefined) return made;
    // A type may be its own ancestor, or ask for its own class.
    this.classes.set(text, null);
    const registration = this.find(name) ?? this.assumed(text);
    this.classes.set(text, (made = registration ? this.classFrom(registration) : null));
    return made;
  }

  private assumed(name: string): Registration | undefined {
    const { program, objects } = this.system;
    const source = program.files.assumed?.bases;
    return (
      source &&
      program
        .on(this.target, () => objects.registeredBy(program.unitOf(source)))
        .types.find((type) => type.name === name)
    );
  }

  private classFrom(registration: Registration): Class | null {
    const { program, objects, gaps } = this.system;
    const { name, site, parent: parentName } = registration;
    const isTooDeep = this.depth >= LIMITS.nesting;
    this.depth++;
    const parent = parentName && !isTooDeep ? this.classOf(parentName) : null;
    this.depth--;
    if (!parent && (parentName || registration.info.get('parent'))) {
      const why = isTooDeep
        ? pastLimit('nesting')
        : parentName
          ? `its parent '${parentName.text}' is not declared for ${this.target.name}, or descends from it`
          : 'its parent is computed as QEMU runs';
      gaps.add({ site, kind: 'computed', what: `type '${name}'`, why, through: [] });
      return null;
    }
    const made = program.on(this.target, () =>
      program.answers.remember(registration.classes, () =>
        objects.makeClass(registration, parentName && objects.classNamed(parentName)),
      ),
    );
    for (const gap of made.gaps) gaps.add(gap);
    return made;
  }

  instanceOf(own: Class): Instance {
    const { program, objects, gaps } = this.system;
    const made = program.on(this.target, () =>
      program.answers.remember(own.instances, () => {
        const instance = objects.instanceAt(new Aggregate(), own.registration.name);
        objects.initialize(instance);
        // A getter that cannot be read hides no name.
        objects.attempt({ gaps: [], title: '' }, own.registration.site, UNGUARDED, () =>
          noteInitialValues(instance, own, objects),
        );
        instance.fields.entries.clear();
        return instance;
      }),
    );
    for (const gap of made.gaps) gaps.add(gap);
    return made;
  }
}
