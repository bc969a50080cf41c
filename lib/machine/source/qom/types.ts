import { isCpuType } from '../../../qemu/devices.js';
import { TYPES } from '../../../qemu/source/calls.js';
import { ACCELERATOR_FOLDER, RUST_FILE, UNIT_FILE } from '../../../qemu/source/layout.js';
import type { Target } from '../build/target.js';
import { both, IMPOSSIBLE, optional } from '../c/guards.js';
import { outlineOf } from '../c/outline.js';
import { SourceText } from '../c/text.js';
import { tokenOf, UNGUARDED, type Guard } from '../c/tokens.js';
import { Aggregate, Text } from '../c/values.js';
import type { Program } from '../program.js';
import { Rust } from '../rust.js';
import { isHeader } from '../search.js';
import { RUST_SYMBOL } from '../../../qemu/source/symbols.js';
import type { Class, Gap, Instance, Registered, Registration } from './model.js';
import { Objects } from './objects.js';
import { LIMITS, pastLimit } from '../../../base/limits.js';

const MOST_CANDIDATES = 50;
const NOTHING: Registered = { types: [], expired: [], gaps: [] };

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
  private readonly likely = new Map<string, readonly SourceText[]>();

  constructor(readonly program: Program) {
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
    const { search } = this.program;
    const [text, token] = typeof name === 'string' ? [name, null] : [name.text, name.token];
    const circle = (
      key: string,
      words: () => string[],
      among: () => readonly SourceText[] | undefined,
    ): readonly SourceText[] => {
      if (!this.likely.has(`${key} ${text}`)) {
        const wanted = words();
        const names = new RegExp(
          `(?:name\\s*=|DEFINE\\w*\\([^;]*?)\\s*(?:${wanted.map((word) => word.replace(/\W/g, '\\$&')).join('|')})(?!\\w)`,
        );
        const found = search.mentioning(wanted, among()).filter(({ path }) => !isHeader(path));
        if (found.some((source) => names.test(source.text))) this.named.add(text);
        this.likely.set(`${key} ${text}`, [
          ...found.filter((source) => names.test(source.text)),
          ...(key === 'far' ? found : []),
        ]);
      }
      return this.likely.get(`${key} ${text}`)!;
    };
    const literal = JSON.stringify(text);
    if (token) {
      const { source, name: macro = literal } = token.constant ?? { source: token.source };
      yield [
        token.source,
        ...circle(
          'near',
          () => [macro, literal],
          () => search.near(source.path, token.source.path),
        ),
      ];
    }
    const macros = (): string[] =>
      search.mentioning([literal]).flatMap((source) =>
        outlineOf(source)
          .macros.filter(({ offset, end }) => source.text.slice(offset, end).trim().startsWith(literal))
          .map(({ name }) => name),
      );
    yield circle(
      'far',
      () => [literal, ...macros(), ...(token?.constant ? [token.constant.name] : [])],
      () => undefined,
    );
    if (this.isNamed(text) || isCpuType(text)) return;
    // A name such as `aspeed.scu-ast2400` is put together from the macro of its base, and a suffix.
    for (const { index } of [...text.matchAll(/(?<=.{4})[-._]/g)].reverse()) {
      const having = search.withStem(`"${text.slice(0, index)}`);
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
  private isWhole = false;
  private depth = 0;

  constructor(
    private readonly system: TypeSystem,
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
    this.loaded.set(source, NOTHING);
    if (this.compiles(source) === IMPOSSIBLE) return NOTHING;
    if (RUST_FILE.test(source.path)) registered = rust.registeredBy(source);
    else {
      const { chunks, includes, fault } = outlineOf(source);
      const mayRegister =
        fault || chunks.some(({ kind }) => kind === 'use') || includes.some(({ path }) => !isHeader(path));
      registered = mayRegister
        ? program.on(this.target, () => objects.registeredBy(program.unitOf(source)))
        : NOTHING;
    }
    this.loaded.set(source, registered);
    for (const gap of registered.gaps) gaps.add(gap);
    for (const type of registered.types) {
      const other = this.known.get(type.name);
      if (!other || (!this.guardOf(other).isUsual && this.guardOf(type).isUsual))
        this.known.set(type.name, type);
    }
    return registered;
  }

  /** Every file that is compiled, with what it registers. */
  loadAll(): ReadonlyMap<SourceText, Registered> {
    if (this.isWhole) return this.loaded;
    this.isWhole = true;
    const { program } = this.system;

    for (const source of program.files.code)
      if (UNIT_FILE.test(source.path) || RUST_FILE.test(source.path)) this.load(source);
    return this.loaded;
  }

  find(name: Text | string): Registration | undefined {
    const text = typeof name === 'string' ? name : name.text;
    const isFound = (): boolean =>
      this.known.has(text) &&
      (this.known.get(text)!.parent === null || this.guardOf(this.known.get(text)!).isUsual);
    if (this.isWhole || isFound()) return this.known.get(text);
    for (const circle of this.system.candidatesFor(name)) {
      for (const source of circle) {
        if (!isHeader(source.path))
          for (const each of this.system.program.compiledWith(source)) this.load(each);
        if (isFound()) return this.known.get(text);
      }
    }
    // Its name may be put together from parts.
    const { program } = this.system;
    if (isCpuType(text)) {
      const folders = [program.units.folderFor(this.target), ACCELERATOR_FOLDER];
      const sources = program.files.code.filter(
        ({ path }) => UNIT_FILE.test(path) && folders.some((folder) => path.startsWith(`${folder}/`)),
      );
      for (const source of program.search.mentioning(['TypeInfo'], sources)) this.load(source);
    } else if (!this.known.has(text) && !this.system.isNamed(text)) {
      this.loadAll();
    }
    return this.known.get(text);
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
        instance.fields.entries.clear();
        return instance;
      }),
    );
    for (const gap of made.gaps) gaps.add(gap);
    return made;
  }
}
