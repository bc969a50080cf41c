// The command line that shows a break, and what OLD needs to take it.
import { all } from '../../base/condition/formula.js';
import { exampleBuild } from '../../base/condition/logic.js';
import type { Catalog } from '../../machine/catalog/catalog.js';
import type { Declaration } from '../../machine/catalog/declaration.js';
import { groupOf, propertyFor, typeOf } from '../../machine/catalog/terms.js';
import { isUsualBus, NEEDED_MACHINES } from '../../qemu/binary.js';
import { X86_TARGETS } from '../../qemu/devices.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import type { Witness } from '../finding.js';
import type { Compared, Judged } from './findings.js';

export function witnessOf(
  { witness, entity, term, targets: [target] }: Judged,
  compared: readonly Compared[],
): Witness | null {
  if (!witness) return null;
  const { args, input, fault } = witness;
  // Outside x86, a board takes only the CPU models that it is made for, and the empty one takes any.
  const isForCpu = args[0] === '-cpu' && !X86_TARGETS.includes(target!);
  const needed = isForCpu ? 'none' : NEEDED_MACHINES.get(target!);
  const machine = needed === undefined || args[0] === '-machine' ? [] : ['-machine', needed];
  const line = [`qemu-system-${target}`, ...machine, ...args].map(shellWord).join(' ');
  const message = input === undefined ? line : `${line} <<< ${shellWord(input)}`;
  const old = compared.find(
    (each) => each.target === target && each.old.source && declarationsOf(each.old, term).length > 0,
  )?.old;
  if (!old) return { entity, defines: [], message, validIn: 'old', fault };
  const needs = all(declarationsOf(old, term).map((each) => each.needs.options));
  const defines = exampleBuild(needs)?.filter((name) => /^CONFIG_\w+$/.test(name)) ?? [];
  const bus = args[0] === '-device' ? old.types?.entries.get(typeOf(old, term) ?? '')?.bus : null;
  return {
    entity,
    defines,
    ...(bus && !isUsualBus(bus, target!) && { bus }),
    message,
    validIn: 'old',
    fault,
  };
}

/** For a property or a key, that of its owner too. */
function declarationsOf(catalog: Catalog, term: Term): Declaration[] {
  const { options, keys, monitor } = catalog.source!;
  const { kind, owner, name } = term;
  const found =
    kind === 'option'
      ? [options.get(name)]
      : kind === 'hmp'
        ? [monitor.get(name)]
        : kind === 'parameter'
          ? [options.get(owner), keys.get(groupOf(owner))?.get(name)]
          : [
              catalog.types?.entries.get(typeOf(catalog, term) ?? '')?.declared,
              kind.endsWith('-property') ? propertyFor(catalog, term)?.declared : undefined,
            ];
  return found.filter((each) => each !== undefined);
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
