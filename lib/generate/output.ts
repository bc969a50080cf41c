import { posix } from 'node:path';
import type { Condition } from '../base/condition/formula.js';
import { inputError, type Location } from '../base/diagnostic.js';
import {
  BUILTIN_ARRAYS,
  BUILTIN_MODULE,
  QTYPE,
  type ArrayType,
  type Definition,
  type Module,
  type Schema,
} from '../language/ir/ir.js';
import {
  DEFAULT_GENERATOR,
  GENERATOR_RELEASES,
  GENERATOR_TRAITS,
  type GeneratorRelease,
  type GeneratorTraits,
} from '../qemu/generator-releases.js';
import { headerFile, sourceFile, type CDeclaration, type CText } from './c-file.js';

export interface GenerateOptions {
  /** Goes before the names of the files, and of the identifiers that exist once for a schema. */
  readonly prefix?: string;
  /** Also makes the files for the built-in types. */
  readonly builtins?: boolean;
  /** Keeps the names of types in the introspection data. */
  readonly unmask?: boolean;
  readonly suppressTracing?: boolean;
  /** The release of QEMU whose generator's outputs to make. */
  readonly qemu?: GeneratorRelease;
}

/** Throws if the release is unknown. */
export function traitsOf({ qemu = DEFAULT_GENERATOR }: Pick<GenerateOptions, 'qemu'>): GeneratorTraits {
  if (!GENERATOR_RELEASES.includes(qemu))
    throw inputError('usage', `'qemu' must be one of the strings '${GENERATOR_RELEASES.join("', '")}'`);
  return GENERATOR_TRAITS[qemu];
}

/** A module with all that belongs to it, in schema order. */
export interface Unit {
  readonly module: Module;
  readonly includes: readonly Module[];
  readonly entries: readonly (Definition | ArrayType)[];
}

/** The arrays of predefined types that only some schemas use. */
export function builtinArraysOf({ entries }: Schema): ArrayType[] {
  return entries.filter(
    (entry): entry is ArrayType => entry.kind === 'array' && entry.module === BUILTIN_MODULE,
  );
}

export function builtinUnitOf(schema: Schema): Unit {
  return {
    module: BUILTIN_MODULE,
    includes: [],
    entries: [...BUILTIN_ARRAYS, QTYPE, ...builtinArraysOf(schema)],
  };
}

export function unitsOf(schema: Schema): Unit[] {
  const units = new Map(
    schema.modules.map((module) => [
      module,
      { module, includes: [] as Module[], entries: [] as (Definition | ArrayType)[] },
    ]),
  );
  for (const entry of schema.entries) {
    const unit = units.get(entry.module);
    if (entry.kind === 'include') unit?.includes.push(entry.target);
    else unit?.entries.push(entry);
  }
  return [...units.values()];
}

export type Part = 'types' | 'visit' | 'commands' | 'events' | 'type-infos';

/** What the back ends write to. */
export class Output {
  readonly files = new Map<string, string>();
  readonly prefix: string;

  constructor(
    readonly options: GenerateOptions,
    readonly declarations: CDeclaration[] = [],
    /** Only the names that are declared are wanted, so the back ends may leave out all text. */
    readonly isDry = false,
  ) {
    this.prefix = options.prefix ?? '';
  }

  /** A module outside the root's folder belongs to another schema, whose build makes its files: only its declarations are kept. */
  for(module: Module): Output {
    return module.path.startsWith('../') ? new Output(this.options, this.declarations, this.isDry) : this;
  }

  /** Records a declaration, and returns its text. */
  declare(
    name: string,
    text: string,
    from: { readonly condition: Condition; readonly at?: Location },
  ): string {
    this.declarations.push({ name, text, condition: from.condition, at: from.at ?? null });
    return text;
  }

  /** Adds `STEM.h` and `STEM.c`. */
  addPair(stem: string, header: CText, source: CText): void {
    this.files.set(`${stem}.h`, headerFile(`${stem}.h`, header));
    this.files.set(`${stem}.c`, sourceFile(source));
  }

  /** The path, without its extension, of a file that exists once for a schema. */
  common(name: string): string {
    return `${this.prefix}qapi-${name}`;
  }

  /** The path, without its extension, of one of a module's files. */
  stem(module: Module, part: Part): string {
    if (module === BUILTIN_MODULE) return `qapi-builtin-${part}`;
    if (!module.includedBy) return this.common(part);
    const { dir, name } = posix.parse(module.path);
    return `${dir && `${dir}/`}${this.common(part)}-${name}`;
  }

  /** How a file of the module `from` names a header of the module `to`. */
  header(from: Module, to: Module, part: Part): string {
    const path = `${this.stem(to, part)}.h`;
    if (to === BUILTIN_MODULE) return `qapi/${path}`;
    return from.path.includes('/') ? posix.relative(posix.dirname(from.path), path) : path;
  }

  includedHeaders({ module, includes }: Unit, part: Part): string[] {
    return [...new Set(includes)].map((included) => this.header(module, included, part));
  }
}
