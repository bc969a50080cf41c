import { posix } from 'node:path';
import { haveSameDeclarations, haveSameFiles, nameOfModule } from '../../../generate/alike.js';
import type { CDeclaration } from '../../../generate/c-file.js';
import {
  generateBuiltins,
  generateSchemaWide,
  generateUnit,
  type Generated,
} from '../../../generate/generate.js';
import { generateIntrospection } from '../../../generate/introspection-c.js';
import { describeSchema, type Guarded } from '../../../generate/introspection.js';
import { builtinUnitOf, Output, unitsOf, type GenerateOptions, type Unit } from '../../../generate/output.js';
import { BUILTIN_MODULE, type Schema } from '../../../language/ir/ir.js';

/** The output for one module, or for what a schema has once. Sides that would get the same have the same object. */
export class Part {
  private output: Output | undefined;

  constructor(
    protected readonly options: GenerateOptions,
    private readonly generate: (output: Output) => void,
  ) {}

  get whole(): Generated {
    if (!this.output || this.output.isDry) this.generate((this.output = new Output(this.options)));
    return this.output;
  }

  /** Text that both sides have is never looked at, and would be most of the work and the memory. */
  get names(): readonly Omit<CDeclaration, 'text'>[] {
    if (!this.output) this.generate((this.output = new Output(this.options, [], true)));
    return this.output.declarations;
  }
}

export const INTROSPECTION_FILE = 'qapi-introspect.c';

/** The largest file by far. It is compared as data, and written out only as far as it is looked at. */
export class Introspection extends Part {
  private data: readonly Guarded[] | undefined;

  constructor(
    private readonly schema: Schema,
    options: GenerateOptions,
  ) {
    super(options, (output) => generateIntrospection(schema, output));
  }

  get infos(): readonly Guarded[] {
    return (this.data ??= describeSchema(this.schema, this.options));
  }
}

export function introspectionIn(parts: readonly Part[]): Introspection {
  return parts.at(-1) as Introspection;
}

/** Enough for OLD and NEW of three roots, each of which has a module of some name. */
const VERSIONS = 6;

function remember<T>(shelves: Map<string, T[]>, key: string, fits: (each: T) => boolean, make: () => T): T {
  const shelf = shelves.get(key) ?? [];
  const found = shelf.find(fits) ?? make();
  shelves.set(key, [found, ...shelf.filter((each) => each !== found)].slice(0, VERSIONS));
  return found;
}

/** Generates each distinct module once in a run, however many sides, roots and commits have it. */
export class Parts {
  private readonly modules = new Map<string, { unit: Unit; part: Part }[]>();
  private readonly wholes = new Map<string, { schema: Schema; parts: readonly Part[]; own: Part[] }[]>();

  constructor(readonly options: GenerateOptions) {}

  /** The last is the introspection. Nothing is generated before it is asked for. */
  of(schema: Schema): Part[] {
    const units = unitsOf(schema);
    const parts = [builtinUnitOf(schema), ...units].map((unit) => this.module(schema, unit));
    return [...parts, ...this.whole(schema, units, parts)];
  }

  private module(schema: Schema, unit: Unit): Part {
    const { path } = unit.module;
    const generate = (output: Output): void =>
      unit.module === BUILTIN_MODULE ? generateBuiltins(schema, output) : generateUnit(unit, output);
    const make = (): { unit: Unit; part: Part } => ({ unit, part: new Part(this.options, generate) });

    if (!path.startsWith('../')) {
      const key = unit.module === BUILTIN_MODULE ? path : posix.basename(nameOfModule(unit.module));
      return remember(this.modules, key, (each) => haveSameFiles(each.unit, unit), make).part;
    }
    // Another root makes the files of this module, and has often made its declarations already.
    const fits = (each: { unit: Unit }): boolean => haveSameDeclarations(each.unit, unit);
    return remember(this.modules, path, fits, () => {
      const twin = this.modules.get(posix.basename(path))?.find(fits);
      if (!twin) return make();
      const copy = (output: Output): void => {
        for (const each of output.isDry ? twin.part.names : twin.part.whole.declarations)
          output.declarations.push(each as CDeclaration);
      };
      return { unit, part: new Part(this.options, copy) };
    }).part;
  }

  /** Beyond the modules, it depends only on the order in which includes interleave their definitions. */
  private whole(schema: Schema, units: readonly Unit[], parts: readonly Part[]): Part[] {
    const make = (): Part[] => [
      new Part(this.options, (output) => generateSchemaWide(schema, units, output)),
      new Introspection(schema, this.options),
    ];

    const fits = (other: { schema: Schema; parts: readonly Part[] }): boolean =>
      other.parts.length === parts.length &&
      other.parts.every((part, index) => part === parts[index]) &&
      other.schema.definitions.every(({ name }, index) => name === schema.definitions[index]!.name);
    return remember(this.wholes, String(units.length), fits, () => ({ schema, parts, own: make() })).own;
  }
}
