import { ALWAYS } from '../base/condition/formula.js';
import { underscored } from '../language/ir/c-name.js';
import type { Schema } from '../language/ir/ir.js';
import { CLOSING, cString, opening } from './c-file.js';
import { describeSchema, isInfoList, type Info } from './introspection.js';
import type { Output } from './output.js';

/** The value of `query-qmp-schema`, as a constant for QEMU's `qobject/qlit.h`. */
export function generateIntrospection(schema: Schema, output: Output): void {
  const stem = output.common('introspect');
  const name = `${underscored(output.prefix)}qmp_schema_qlit`;
  const declaration = output.declare(name, `const QLitObject ${name}`, { condition: ALWAYS });
  if (output.isDry) return;
  const value = literalOf(describeSchema(schema, output.options));
  output.addPair(
    stem,
    [['qobject/qlit.h'], `\nextern ${declaration};\n`],
    [[`${stem}.h`], `\n${declaration} = ${value};\n`],
  );
}

/** Each element of a list has lines of its own, which `#if` needs. An empty `{}` ends a list or dictionary. */
export function literalOf(whole: Info): string {
  // Most pieces come thousands of times, and are made once.
  const pieces: string[] = [];
  const entries: string[] = [];
  const [strings, keys] = [new Map<string, string>(), new Map<string, string>()];
  function write(info: Info, margin: string): void {
    if (typeof info === 'string') {
      pieces.push(strings.get(info) ?? strings.set(info, `QLIT_QSTR(${cString(info)})`).get(info)!);
    } else if (typeof info === 'boolean' || info === null) {
      pieces.push(info === null ? 'QLIT_QNULL' : `QLIT_QBOOL(${info})`);
    } else if (isInfoList(info)) {
      const inner = `${margin}    `;
      pieces.push('QLIT_QLIST(((QLitObject[]) {\n');
      info.forEach(({ condition, value }) => {
        if (condition !== ALWAYS) pieces.push(opening(condition));
        pieces.push(inner);
        write(value, inner);
        pieces.push(condition === ALWAYS ? ',\n' : `,\n${CLOSING}`);
        if (margin === '') entries.push(pieces.splice(0).join(''));
      });
      pieces.push(inner, '{} }))');
    } else {
      pieces.push('QLIT_QDICT(((QLitDictEntry[]) { ');
      for (const key in info) {
        if (info[key] === undefined) continue;
        pieces.push(keys.get(key) ?? keys.set(key, `{ "${key}", `).get(key)!);
        write(info[key], margin);
        pieces.push(' }, ');
      }
      pieces.push('{} }))');
    }
  }
  write(whole, '');
  return entries.concat(pieces).join('');
}
