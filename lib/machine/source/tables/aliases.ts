import { CPU_ALIASES, DEVICE_ALIASES } from '../../../qemu/source/calls.js';

import { TARGET_INFO } from '../../../qemu/source/symbols.js';
import type { Declaration } from '../../catalog/declaration.js';
import { isFor } from '../build/masks.js';
import type { Target } from '../build/target.js';
import { outlineOf } from '../c/outline.js';
import { stringOf, structOf, structsAt, textOf } from '../c/values.js';
import type { TypeSystem } from '../qom/types.js';
import { declarationOf, reading, variablesNamed } from './reading.js';

export interface Alias {
  readonly alias: string;
  readonly name: string;
  readonly declared: Declaration;
}

type Table = typeof DEVICE_ALIASES | typeof CPU_ALIASES;

/** In the order of the table, of which the first entry for a name counts. */
export function aliasesIn(system: TypeSystem, target: Target, table: Table): Alias[] {
  const { search } = system.program;
  if ('architecture' in table && table.architecture !== target.base) return [];
  return variablesNamed(
    system,
    target,
    table.variable,
    search.mentioning([table.variable], table.files),
  ).flatMap(({ value, unit }) =>
    structsAt(value).flatMap((entry) => {
      const [alias, name] = [stringOf(entry.get(table.alias)), textOf(entry.get(table.name))];
      if (!alias || name === null || ('mask' in table && !isFor(target, entry.get(table.mask)))) return [];
      return {
        alias: alias.text,
        name,
        declared: declarationOf(target, unit.path, alias.token, entry.guard),
      };
    }),
  );
}

/** The interface that a machine type must have for the target to offer it; null if any will do. */
export function machineInterfaceOf(system: TypeSystem, target: Target): string | null {
  const source = system.program.files.get(TARGET_INFO.file(target.name));
  const chunk = source && outlineOf(source).chunks.find(({ kind }) => kind === 'variable');
  if (!chunk) return null;
  const read = (): string | null => {
    const [binding] = system.program.unitOf(source).bindingsOf(chunk);
    return binding
      ? textOf(structOf(system.objects.interpreter.valueOf(binding))?.get(TARGET_INFO.member))
      : null;
  };
  return reading(system, target, source, read) ?? null;
}
