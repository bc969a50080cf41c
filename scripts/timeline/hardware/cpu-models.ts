// The names that `-cpu` takes, where a target's types or its own list do not tell it all.
import type { Model } from '../../../lib/machine/catalog/catalog.js';
import { HOST_CPU, plainCpuName, takesAnyCpuName } from '../../../lib/qemu/cpu-names.js';
import { ACCELERATOR_SUFFIX } from '../../../lib/qemu/timeline/hardware.js';
import { architectureOf } from '../../../lib/qemu/timeline/releases.js';
import type { Inventory, KnownType } from './inventory.js';

function plainModel(name: string, typename: string): Model {
  return { name, typename, isDeprecated: false, isDefault: false };
}

/** For an emulator that cannot list them: the model `rv64` is the type `rv64-riscv-cpu`, below `riscv-cpu`. */
function cpuModelsAmong(types: ReadonlyMap<string, KnownType>): Map<string, Model> {
  const base = [...types].find(([, { parent }]) => parent === 'cpu')?.[0];
  const models = [...types].filter(([name, { isAbstract }]) => !isAbstract && name.endsWith(`-${base}`));
  return new Map(
    models.map(([typename]) => {
      const name = typename.slice(0, -`-${base}`.length);
      return [name, plainModel(name, typename)];
    }),
  );
}

/** Those that a binary lists, if it does. PowerPC names the type only of an alias. */
export function cpuModelsOf(
  listed: ReadonlyMap<string, Model> | undefined,
  types: ReadonlyMap<string, KnownType>,
): Map<string, Model> {
  const typed = cpuModelsAmong(types);
  if (!listed?.size) return typed;
  return new Map(
    [...listed].map(([name, model]) => [
      name,
      { ...model, typename: model.typename || typed.get(name)?.typename || '' },
    ]),
  );
}

/** With no models where `-cpu` takes any name, or where it looks names up in a table beside the target's one type. */
export function withTellingModels<T extends Inventory>(inventory: T, release: string): T {
  const { target, cpuModels } = inventory;
  const hasOwnTypes = [...cpuModels].some(([name, { typename }]) => typename !== name);
  const telling = hasOwnTypes && !takesAnyCpuName(target, release) ? [...cpuModels.values()] : [];
  const models = telling.map((model) => ({ ...model, name: plainCpuName(target, model.name) }));
  return { ...inventory, cpuModels: new Map(models.map((model) => [model.name, model])) };
}

export function withHostModel<T extends Inventory>(inventory: T, isBinary: boolean): T {
  const { target, types, cpuModels } = inventory;
  const { model, accelerator, architectures } = HOST_CPU;
  const isWanted =
    types.has(accelerator + ACCELERATOR_SUFFIX) && architectures.includes(architectureOf(target));
  const sample = [...cpuModels.values()].find(({ name, typename }) => typename?.startsWith(`${name}-`));
  if (!isWanted || !sample || cpuModels.has(model)) return inventory;
  const suffix = sample.typename!.slice(sample.name.length);
  const { isCreatable } = types.get(sample.typename!)!;
  const type: KnownType = {
    kind: 'device',
    parent: suffix.slice(1),
    isAbstract: false,
    isCreatable,
    isFromSource: isBinary,
    properties: null,
  };
  return {
    ...inventory,
    types: new Map([[model + suffix, type], ...types]),
    cpuModels: new Map([...cpuModels, [model, plainModel(model, model + suffix)]]),
  };
}
