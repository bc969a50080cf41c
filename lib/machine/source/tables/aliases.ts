import { memoized } from '../../../base/memoized.js';
import { CPU_ALIASES, DEVICE_ALIASES } from '../../../qemu/source/calls.js';
import { TARGET_INFO } from '../../../qemu/source/symbols.js';
import type { Declaration } from '../../catalog/declaration.js';
import { isFor } from '../build/masks.js';
import type { Target } from '../build/target.js';
import { IMPOSSIBLE } from '../c/guards.js';
import { namesIn } from '../c/headers.js';
import { outlineOf, type Chunk } from '../c/outline.js';
import type { SourceText } from '../c/text.js';
import { stringOf, structOf, structsAt, textOf } from '../c/values.js';
import type { TypeSystem } from '../qom/types.js';
import { declarationOf, reading, variablesNamed } from './reading.js';

export interface Alias {
  readonly alias: string;
  readonly name: string;
  readonly declared: Declaration;
}

type Table = typeof DEVICE_ALIASES | typeof CPU_ALIASES;

/** The table of devices has masks for the targets, so it is read once, though the rest of its file may differ for each. */
const sharedIn = memoized<TypeSystem, Map<SourceText, ReturnType<typeof variablesNamed>>>(() => new Map());

function tablesIn(
  system: TypeSystem,
  target: Target,
  table: Table,
  source: SourceText,
): ReturnType<typeof variablesNamed> {
  if (target.compiles(source.path) === IMPOSSIBLE) return [];
  const shared = sharedIn(system);
  const found = shared.get(source) ?? variablesNamed(system, target, table.variable, [source]);
  const isPlain = ({ arm, offset, end }: Chunk): boolean =>
    !arm && !/#|TARGET_/.test(source.text.slice(offset, end));
  if ('mask' in table && namesIn(source).chunks.get(table.variable)?.every(isPlain))
    shared.set(source, found);
  return found;
}

/** In the order of the table, of which the first entry for a name counts. */
export function aliasesIn(system: TypeSystem, target: Target, table: Table): Alias[] {
  if ('architecture' in table && table.architecture !== target.base) return [];
  const sources = system.program.search.mentioning([table.variable], table.files);
  return sources
    .flatMap((source) => tablesIn(system, target, table, source))
    .flatMap(({ value, unit }) =>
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
