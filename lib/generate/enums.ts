import { and } from '../base/condition/formula.js';
import { cName } from '../language/ir/c-name.js';
import type { EnumType } from '../language/ir/ir.js';
import { cString, guarded } from './c-file.js';
import { enumConstant, enumPrefix, featureBits } from './c-types.js';
import type { Output } from './output.js';

type Enumeration = Pick<EnumType, 'name' | 'prefix' | 'values' | 'condition'> & Partial<Pick<EnumType, 'at'>>;

/** The C enum, and the table of its values' names. */
export function enumCode(type: Enumeration, output: Output): { declaration: string; table: string } {
  const name = cName(type.name);
  const prefix = enumPrefix(type);
  let constants = '';
  let names = '';
  let features = '';
  for (const value of type.values) {
    const constant = enumConstant(prefix, value.name);
    output.declare(constant, `${name} ${constant}`, {
      condition: and(type.condition, value.condition),
      at: value.at,
    });
    if (output.isDry) continue;
    constants += guarded(value.condition, `    ${constant},\n`);
    names += guarded(value.condition, `        [${constant}] = ${cString(value.name)},\n`);
    if (value.features.length > 0)
      features += guarded(value.condition, `        [${constant}] = ${featureBits(value.features)},\n`);
  }
  output.declare(name, `enum ${name}`, type);
  return {
    declaration: `
typedef enum ${name} {
${constants}    ${prefix}__MAX,
} ${name};

extern const QEnumLookup ${name}_lookup;
#define ${name}_str(val) qapi_enum_lookup(&${name}_lookup, (val))
`,
    table: `
const QEnumLookup ${name}_lookup = {
    .size = ${prefix}__MAX,
    .array = (const char *const[]) {
${names}    },
${features && `    .features = (const uint64_t[${prefix}__MAX]) {\n${features}    },\n`}};
`,
  };
}
