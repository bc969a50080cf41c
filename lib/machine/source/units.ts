// The translation units of a tree. One serves all the targets for which its file means the same.
import { posix } from 'node:path';
import { memoized } from '../../base/memoized.js';
import { CALLS, EXPANDED_CALLS, MACROS } from '../../qemu/source/calls.js';
import { INCLUDE_FOLDERS, INSTRUCTION_FILE, TARGET_FOLDER } from '../../qemu/source/layout.js';
import { ARCHITECTURE_MASK, ARCHITECTURE_VARIABLE, GENERATED_ENUM } from '../../qemu/source/symbols.js';
import type { Version } from '../../qemu/version.js';
import type { Build } from './build/build.js';
import { maskOf, maskOfTarget } from './build/masks.js';
import { hostSymbol, type Target } from './build/target.js';
import { IMPOSSIBLE } from './c/guards.js';
import { Headers, type Closure } from './c/headers.js';
import { LIBRARY_CONSTANTS } from './c/library.js';
import { macroOf, type Macro } from './c/macros.js';
import { outlineOf, type Chunk, type Include } from './c/outline.js';
import { Preprocessor, type Platform } from './c/preprocessor.js';
import { SourceText } from './c/text.js';
import { tokenOf, UNGUARDED } from './c/tokens.js';
import { Unit, type Binding } from './c/unit.js';
import { Text, type Value } from './c/values.js';
import type { Files } from './files.js';
import { folderOf } from './search.js';

const tableOf = memoized((macros: Readonly<Record<string, string>>): Map<string, Macro | null> => {
  const text = Object.entries(macros)
    .map(([head, body]) => `#define ${head} ${body}\n`)
    .join('');
  const table = new Map<string, Macro | null>(
    [...CALLS.keys()].filter((name) => !EXPANDED_CALLS.has(name)).map((name) => [name, null]),
  );
  for (const definition of outlineOf(new SourceText('', '<built in>', text)).macros)
    table.set(definition.name, macroOf(definition));
  return table;
});

const SYMBOL = new RegExp(`(?:CONFIG|TARGET)_\\w+|${ARCHITECTURE_VARIABLE}`, 'g');

/** The symbols that a file's own `#if` lines and code may ask the build about. */
const symbolsIn = memoized(({ text }: SourceText): string[] => [...new Set(text.match(SYMBOL))]);

/** These come from a target's headers, and tell nothing that a declaration depends on. */
const isOfTarget = (name: string, build: Build): boolean =>
  name === ARCHITECTURE_VARIABLE || (build.isPerTarget(name) && !/^TARGET_(?:FMT|PAGE|PRI)/.test(name));

interface Variants {
  /** Null if the file needs the target's own folder. */
  readonly closure: Closure | null;

  /** Null where each target has a unit of its own. */
  readonly symbols: readonly string[] | null;
  readonly units: Map<string, Unit>;
}

export class Units {
  private readonly headers: Headers;
  private readonly numbers = new Map<string, number>();
  private readonly variants = new Map<SourceText, Variants>();
  private readonly shared = new Map<
    string,
    { guards: Platform['guards']; bindings: Map<Chunk, readonly Binding[]> }
  >();

  constructor(
    private readonly files: Files,
    private readonly build: Build,
    private readonly version: Version | null,
  ) {
    this.headers = new Headers(
      (include, folder) => this.search(include, folder),
      files.assumed?.header ?? null,
    );
  }

  private search({ source, path }: Include, folder: string | null): SourceText | null {
    const own =
      path.startsWith('.') || !source.path.includes('/')
        ? posix.join(folderOf(source.path), path)
        : `${folderOf(source.path)}/${path}`;
    const found = [
      own,
      ...INCLUDE_FOLDERS.map((each) => each + path),
      ...(folder ? [`${folder}/${path}`] : []),
    ].find((each) => this.files.paths.has(each));
    return found === undefined || INSTRUCTION_FILE.test(found) ? null : this.files.get(found);
  }

  folderFor({ base }: Target): string {
    return this.files.paths.has(`target-${base}/cpu.h`) ? `target-${base}` : `target/${base}`;
  }

  /** The includes of a header that the usual folders do not have. */
  private readonly strayIn = memoized((header: SourceText) =>
    outlineOf(header).includes.filter((include) => !include.arm && !this.headers.find(include, null)),
  );

  private variantsOf(source: SourceText, target: Target): Variants {
    const closure = this.headers.closureOf(source, null);
    const parts = [source, ...[...closure.keys()].filter(({ path }) => !path.startsWith('include/'))];
    const folder = this.folderFor(target);
    const isFromFolder = (include: Include): boolean =>
      !this.headers.find(include, null) && this.headers.find(include, folder) !== null;
    const isOfArchitecture = TARGET_FOLDER.test(source.path) || source.path.startsWith(`hw/${target.base}/`);
    // Many headers take the target's own only where they are compiled for one.
    const isSure = (include: Include | undefined): boolean =>
      !include || (!include.arm && isSure(closure.get(include.source)));
    const needsFolder =
      isOfArchitecture ||
      [...closure.keys()].some((header) =>
        this.strayIn(header).some((include) => isSure(include) && isFromFolder(include)),
      ) ||
      parts.some((part) => outlineOf(part).includes.some(isFromFolder));
    const isPerTarget = needsFolder || parts.some(({ path }) => TARGET_FOLDER.test(path));
    const symbols = isPerTarget
      ? null
      : parts.flatMap(symbolsIn).filter((name) => isOfTarget(name, this.build));
    return {
      closure: needsFolder ? null : closure,
      symbols: symbols?.includes('TARGET_NAME') || symbols?.includes(ARCHITECTURE_VARIABLE) ? null : symbols,
      units: new Map(),
    };
  }

  of(source: SourceText, target: Target, macros = MACROS): Unit {
    let variants = this.variants.get(source);
    if (!variants) this.variants.set(source, (variants = this.variantsOf(source, target)));
    const { symbols, units } = variants;
    const stateOf = (name: string): unknown =>
      target.facts.symbols.get(name) || Number(target.symbol(name) !== IMPOSSIBLE);
    const key = symbols ? symbols.map(stateOf).join() : target.name;
    let unit = units.get(key);
    if (unit) return unit;
    const folder = variants.closure ? null : this.folderFor(target);
    const sharing = symbols ? '' : target.name;
    if (!this.shared.has(sharing)) this.shared.set(sharing, { guards: new Map(), bindings: new Map() });
    const { guards, bindings } = this.shared.get(sharing)!;
    const predefined = tableOf(macros);
    // A header's test of a symbol that the file itself never names comes out alike for all targets.
    const knows = (name: string): boolean => !symbols || symbols.includes(name);
    const platform: Platform = {
      headers: this.headers,
      folder,
      guards,
      isShared: ({ path }) => path.startsWith('include/') && !symbols?.length,
      predefined: (name) => predefined.get(name),
      symbol: (name) => {
        if (knows(name) && /^(?:CONFIG|TARGET)_/.test(name)) return target.symbol(name);
        return name.startsWith('TARGET_')
          ? IMPOSSIBLE
          : this.build.kconfig.devices.has(name)
            ? UNGUARDED
            : hostSymbol(name);
      },
      value: (name) => LIBRARY_CONSTANTS.get(name) ?? this.valueOf(name, knows(name) ? target : null, source),
    };
    const closure =
      variants.closure ??
      [...units.values()].find(({ preprocessor }) => preprocessor.platform.folder === folder)?.preprocessor
        .closure ??
      this.headers.closureOf(source, folder);
    units.set(key, (unit = new Unit(new Preprocessor(source, closure, platform), bindings)));
    return unit;
  }

  private numberOf(constant: string): number {
    if (constant === GENERATED_ENUM.end) return GENERATED_ENUM.most;
    return this.numbers.get(constant) ?? this.numbers.set(constant, this.numbers.size).size - 1;
  }

  private valueOf(name: string, target: Target | null, source: SourceText): Value | undefined {
    if (name === 'TARGET_NAME' && target)
      return new Text(target.name, tokenOf('string', name, { source, offset: 0 }));
    if (name.startsWith('TARGET_')) return target?.facts.symbols.get(name);
    if (name === ARCHITECTURE_VARIABLE && target) return maskOfTarget(target);
    if (name.startsWith(GENERATED_ENUM.prefix)) return this.numberOf(name);
    if (!name.startsWith('QEMU_')) return undefined;
    const part = /^QEMU_VERSION_(MAJOR|MINOR|MICRO)$/.exec(name)?.[1];
    if (part) return this.version?.[part.toLowerCase() as keyof Version];
    const architecture = ARCHITECTURE_MASK.exec(name)?.[1];
    return architecture === undefined ? undefined : maskOf(architecture);
  }
}
