import { ALWAYS } from '../base/condition/formula.js';
import { underscored } from '../language/ir/c-name.js';
import type { Schema } from '../language/ir/ir.js';
import { cString, guarded, headerFile, sourceFile } from './c-file.js';
import { describeSchema, isInfoList, type Info } from './introspection.js';
import type { Output } from './output.js';

/** The value of `query-qmp-schema`, as a constant for QEMU's `qobject/qlit.h`. */
export function generateIntrospection(schema: Schema, output: Output): void {
  const stem = output.common('introspect');
  const name = `${underscored(output.prefix)}qmp_schema_qlit`;
  const declaration = output.declare(name, `const QLitObject ${name}`, { condition: ALWAYS });
  if (output.isDry) return;
  const value = literal(describeSchema(schema, output.options), '');
  output.files.set(`${stem}.h`, headerFile(`${stem}.h`, ['qobject/qlit.h'], `\nextern ${declaration};\n`));
  output.files.set(`${stem}.c`, sourceFile([`${stem}.h`], `\n${declaration} = ${value};\n`));
}

/** Each element of a list has lines of its own, which `#if` needs. An empty `{}` ends a list or dictionary. */
function literal(info: Info, margin: string): string {
  if (typeof info === 'string') return `QLIT_QSTR(${cString(info)})`;
  if (typeof info === 'boolean') return `QLIT_QBOOL(${info})`;
  if (info === null) return 'QLIT_QNULL';
  if (isInfoList(info)) {
    const inner = `${margin}    `;
    const elements = info.map(({ condition, value }) =>
      guarded(condition, `${inner}${literal(value, inner)},\n`),
    );
    return `QLIT_QLIST(((QLitObject[]) {\n${elements.join('')}${inner}{} }))`;
  }
  let text = '';
  for (const key in info)
    if (info[key] !== undefined) text += `{ "${key}", ${literal(info[key], margin)} }, `;
  return `QLIT_QDICT(((QLitDictEntry[]) { ${text}{} }))`;
}
