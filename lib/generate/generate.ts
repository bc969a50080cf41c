import { inputError, startOf } from '../base/diagnostic.js';
import type { Analysis } from '../language/ir/analyse.js';
import type { ObjectType, Schema } from '../language/ir/ir.js';
import type { CDeclaration } from './c-file.js';
import { generateCommands, generateRegistration } from './commands.js';
import { generateEventList, generateEvents } from './events.js';
import { generateFeatures } from './features.js';
import { generateIntrospection } from './introspection-c.js';
import { builtinUnitOf, Output, traitsOf, unitsOf, type GenerateOptions, type Unit } from './output.js';
import { generateTypeInfos } from './type-infos.js';
import { generateTypes } from './types.js';
import { generateVisitors } from './visitors.js';

export interface Generated {
  /** Text by path, relative to the output folder. */
  readonly files: ReadonlyMap<string, string>;
  readonly declarations: readonly CDeclaration[];
}

/** All the C for a schema that has no errors. Throws if its files cannot be named. */
export function generateC(schema: Schema, options: GenerateOptions = {}): Generated {
  checkFileNames(schema, options);
  const output = new Output(options);
  const units = unitsOf(schema);
  if (options.builtins) generateBuiltins(schema, output);
  for (const unit of units) generateUnit(unit, output);
  generateSchemaWide(schema, units, output);
  generateIntrospection(schema, output);
  return output;
}

export function generateBuiltins(schema: Schema, output: Output): void {
  const unit = builtinUnitOf(schema);
  generateTypes(unit, output);
  generateVisitors(unit, output);
}

/** One module's output, which depends only on the unit, the definitions that it refers to, and the options. */
export function generateUnit(unit: Unit, output: Output): void {
  const target = output.for(unit.module);
  for (const generate of [generateTypes, generateVisitors, generateCommands, generateEvents])
    generate(unit, target);
}

/** The output that depends on the schema as a whole, but for its introspection. */
export function generateSchemaWide(schema: Schema, units: readonly Unit[], output: Output): void {
  generateRegistration(units, output);
  generateEventList(units, output);
  generateFeatures(schema, output);
  if (traitsOf(output.options).typeInfos) generateTypeInfos(schema, units, output);
}

/** Throws if the files cannot be named. */
export function checkFileNames({ modules }: Schema, options: GenerateOptions): void {
  const output = new Output(options);
  if (/^\d|[^\w.-]/.test(output.prefix)) {
    throw inputError(
      'prefix',
      `the prefix '${output.prefix}' may hold only letters, digits, '_', '.' and '-', and no digit first`,
    );
  }
  const owners = new Map<string, string>();
  for (const module of modules) {
    const at = module.includedBy?.at ?? startOf(module.file);
    const stem = output.stem(module, 'types');
    const other = owners.get(stem);
    if (/[^ !#-[\]-~]/.test(stem))
      throw inputError('module-name', `C cannot include a file named after '${module.path}'`, at);
    if (other)
      throw inputError('module-name', `'${module.path}' and '${other}' would both make ${stem}.h`, at);
    owners.set(stem, module.path);
  }
}

/** Each C struct repeats the members of its bases, so the output for a long chain of bases grows as its square. */
const MOST_INHERITED = 1_000_000;

/** Why the C would be too large to make, if it would. */
export function excessOf({ order }: Analysis): string | null {
  const sizes = new Map<ObjectType | null, number>([[null, 0]]);
  let total = 0;
  for (const type of order.keys()) {
    if (type.kind !== 'object') continue;
    const inherited = sizes.get(type.base) ?? 0;
    sizes.set(type, inherited + Math.max(type.members.length, 1));
    total += inherited;
  }
  return total > MOST_INHERITED
    ? `its C structs would repeat more than ${MOST_INHERITED} inherited members`
    : null;
}

/** For the outputs that repeat a type's inherited members. */
export function withinLimit(analysis: Analysis): Analysis {
  const excess = excessOf(analysis);
  if (excess !== null)
    throw inputError('limit', `past a limit: ${excess}`, startOf(analysis.schema.modules[0]!.file));
  return analysis;
}
