import { posix } from 'node:path';
import { haveSameDeclarations, haveSameFiles, nameOfModule } from '../../../generate/alike.js';
import type { CDeclaration } from '../../../generate/c-file.js';
import { generateBuiltins, generateSchemaWide, generateUnit } from '../../../generate/generate.js';
import { builtinUnitOf, Output, unitsOf, type GenerateOptions, type Unit } from '../../../generate/output.js';
import { BUILTIN_MODULE, type Schema } from '../../../language/ir/ir.js';

/** The output for one module, or for what a schema has once. Sides that would get the same have the same object. */
export class Part {
  private output: Output | undefined;

  constructor(
    private readonly options: GenerateOptions,
    private readonly generate: (output: Output) => void,
  ) {}

  get files(): ReadonlyMap<string, string> {
    if (!this.output || this.output.isDry) this.generate((this.output = new Output(this.options)));
    return this.output.files;
  }

  /** Text that both sides have is never looked at, and would be most of the work and the memory. */
  get declarations(): readonly CDeclaration[] {
    if (!this.output) this.generate((this.output = new Output(this.options, [], true)));
    return this.output.declarations;
  }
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
  private readonly wholes = new Map<string, { schema: Schema; parts: readonly Part[]; part: Part }[]>();

  constructor(readonly options: GenerateOptions) {}

  /** The last is what the schema has once. Nothing is generated before it is asked for. */
  of(schema: Schema): Part[] {
    const units = unitsOf(schema);
    const parts = [builtinUnitOf(schema), ...units].map((unit) => this.module(schema, unit));
    return [...parts, this.whole(schema, units, parts)];
  }

  private module(schema: Schema, unit: Unit): Part {
    const { path } = unit.module;
    const generate = (output: Output): void =>
      unit.module === BUILTIN_MODULE ? generateBuiltins(schema, output) : generateUnit(unit, output);
    const make = (): { unit: Unit; part: Part } => ({ unit, part: this.part(generate) });

    if (!path.startsWith('../')) {
      const key = unit.module === BUILTIN_MODULE ? path : posix.basename(nameOfModule(unit.module));
      return remember(this.modules, key, (each) => haveSameFiles(each.unit, unit), make).part;
    }
    // Another root makes the files of this module, and has often made its declarations already.
    const fits = (each: { unit: Unit }): boolean => haveSameDeclarations(each.unit, unit);
    return remember(this.modules, path, fits, () => {
      const twin = this.modules.get(posix.basename(path))?.find(fits);
      if (!twin) return make();
      return {
        unit,
        part: this.part((output) => twin.part.declarations.forEach((each) => output.declarations.push(each))),
      };
    }).part;
  }

  /** Beyond the modules, it depends only on the order in which includes interleave their definitions. */
  private whole(schema: Schema, units: readonly Unit[], parts: readonly Part[]): Part {
    const make = (): Part => this.part((output) => generateSchemaWide(schema, units, output));

    const fits = (other: { schema: Schema; parts: readonly Part[] }): boolean =>
      other.parts.length === parts.length &&
      other.parts.every((part, index) => part === parts[index]) &&
      other.schema.definitions.every(({ name }, index) => name === schema.definitions[index]!.name);
    return remember(this.wholes, String(units.length), fits, () => ({ schema, parts, part: make() })).part;
  }

  private part(generate: (output: Output) => void): Part {
    return new Part(this.options, generate);
  }
}
