import { count, someOf } from '../../base/markup/markup.js';
import { isCpuType } from '../../qemu/devices.js';
import { hasType, resolveDevice, type Catalog } from '../catalog/catalog.js';
import { excuseOf, sidesLacking, type Comparison } from './change.js';

const MODELS = [
  { part: 'machines', id: 'machine', noun: 'machine type', option: '-machine', command: 'query-machines' },
  { part: 'cpuModels', id: 'cpu-model', noun: 'CPU model', option: '-cpu', command: 'query-cpu-definitions' },
] as const;

/** The machine types and CPU models that went or came. */
export function compareModels({ old, new: current, changes, unchecked }: Comparison): void {
  for (const { part, id, noun, option, command } of MODELS) {
    const [before, after] = [old[part], current[part]];
    if (!before || !after) {
      unchecked.push({ what: `${noun}s`, why: `${sidesLacking(before, after)} a reply to ${command}` });
      continue;
    }
    const common = (name: string) =>
      ({ name, entity: name, path: name, old: before.at, new: after.at }) as const;
    for (const [name, { isDeprecated }] of before.entries) {
      if (after.entries.has(name)) continue;
      changes.push({
        ...common(name),
        rule: `${id}-removed`,
        message: `${noun} '${name}' was removed`,
        excuse: excuseOf(isDeprecated, name),
        witness: { args: [option, name], fault: `there is no ${noun} '${name}'` },
      });
    }
    for (const name of after.entries.keys()) {
      if (!before.entries.has(name))
        changes.push({
          ...common(name),
          rule: `${id}-added`,
          message: `${noun} '${name}' was added`,
          excuse: null,
        });
    }
  }
}

/** Whether `-device` takes a name; null if the dump does not tell. */
function offers(catalog: Catalog, name: string): boolean | null {
  const type = resolveDevice(catalog, name);
  return hasType(catalog, type) && (catalog.creatable?.has(type) ?? true);
}

/** The names that `-device` takes on one side and not on the other. CPUs count as models, not as devices. */
function devicesOnlyIn(side: Catalog, other: Catalog): { sure: string[]; doubtful: string[] } {
  const names = new Set([
    ...(side.types?.entries.keys() ?? side.properties.keys()),
    ...(side.creatable?.keys() ?? []),
  ]);
  const [sure, doubtful]: [string[], string[]] = [[], []];
  for (const name of names) {
    if (isCpuType(name) || !offers(side, name) || offers(other, name) !== false) continue;
    const type = resolveDevice(side, name);
    // An alias goes and comes with its device. And without help texts on both sides, a type that stays says nothing.
    if (type !== name && (!other.creatable || !offers(other, type))) continue;
    if (hasType(other, name) && !side.creatable) continue;
    const isDevice = side.types ? side.types.entries.get(type)?.isDevice : true;
    if (isDevice !== false) (isDevice ? sure : doubtful).push(name);
  }
  return { sure, doubtful };
}

export function compareDevices({ old, new: current, changes, unchecked }: Comparison): void {
  if (!old.types || !current.types)
    unchecked.push({
      what: 'which devices there are',
      why: `${sidesLacking(old.types, current.types)} a reply to qom-list-types`,
    });
  const common = (name: string) =>
    ({
      name,
      entity: name,
      path: name,
      old: (old.types ?? old).at,
      new: (current.types ?? current).at,
    }) as const;
  const { sure, doubtful } = devicesOnlyIn(old, current);
  for (const name of sure) {
    const isKept = hasType(current, name);
    changes.push({
      ...common(name),
      rule: 'device-removed',
      message: `device '${name}' ${isKept ? 'can no longer be created' : 'was removed'}`,
      excuse: excuseOf(false, name),
      witness: {
        args: ['-device', name],
        fault: isKept ? `a user cannot create '${name}'` : `there is no device '${name}'`,
      },
    });
  }
  if (doubtful.length > 0) {
    const why = `OLD does not say whether these are devices: ${someOf(doubtful.sort(), 8)}`;
    unchecked.push({ what: `${count(doubtful.length, 'type')} that NEW lacks`, why });
  }
  for (const name of devicesOnlyIn(current, old).sure)
    changes.push({
      ...common(name),
      rule: 'device-added',
      message: `device '${name}' was added`,
      excuse: null,
    });
}
