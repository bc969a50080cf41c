import { BUILTIN_MODULE, BUILTIN_TYPES, type Schema } from '../language/ir/ir.js';
import { cString, guarded } from './c-file.js';
import { typeName } from './c-types.js';
import { builtinUnitOf, type Output, type Unit } from './output.js';
import { namesByPlace, type TypeNamer } from './type-names.js';
import { standsAlone } from './types.js';

/**
 * A `NAME_type_info` for each type, by which a QOM property points into introspection. The files are a module's
 * own, but the masked names in them depend on the whole schema.
 */
export function generateTypeInfos(schema: Schema, units: readonly Unit[], output: Output): void {
  const namer = namesByPlace(schema, output.options.unmask ?? false);
  if (output.options.builtins) generateFiles(builtinUnitOf(schema), namer, output);
  for (const unit of units) generateFiles(unit, namer, output.for(unit.module));
}

function generateFiles(unit: Unit, namer: TypeNamer, output: Output): void {
  const { module } = unit;
  const isBuiltin = module === BUILTIN_MODULE;
  let header = '\n';
  let source = '';
  for (const type of isBuiltin ? [...BUILTIN_TYPES, ...unit.entries] : unit.entries) {
    if (type.kind === 'command' || type.kind === 'event') continue;
    if (type.kind === 'object' && !standsAlone(type)) continue;
    const name = typeName(type);
    const info = output.declare(`${name}_type_info`, `const QAPITypeInfo ${name}_type_info`, type);
    header += guarded(type.condition, `extern ${info};\n`);
    source += guarded(
      type.condition,
      `
${info} = {
    .name = ${cString(type.name)},
    .masked_name = ${cString(namer(type))},
${type.kind === 'enum' ? `    .lookup = &${name}_lookup,\n` : ''}};
`,
    );
  }
  const stem = output.stem(module, 'type-infos');
  const first = isBuiltin ? 'qapi/qapi-type-info.h' : output.header(module, BUILTIN_MODULE, 'type-infos');
  const own = (['types', 'type-infos'] as const).map((part) => output.header(module, module, part));
  output.addPair(stem, [[first, ...output.includedHeaders(unit, 'type-infos')], header], [own, source]);
}
