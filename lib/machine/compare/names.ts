import type { Location } from '../../base/diagnostic.js';
import { count, someOf } from '../../base/markup/markup.js';
import { isCpuType } from '../../qemu/devices.js';
import { ACCELERATOR_SUFFIX } from '../../qemu/timeline/hardware.js';
import { hasType, resolveDevice, type Catalog } from '../catalog/catalog.js';
import { cpuArgumentFor, hasTerm, offersDevice, offersObject } from '../catalog/terms.js';
import { changeTo, NOUNS, sidesLacking, type Comparison } from './change.js';

const MODELS = [
  { part: 'machines', kind: 'machine', option: '-machine', command: 'query-machines' },
  { part: 'cpuModels', kind: 'cpu-model', option: '-cpu', command: 'query-cpu-definitions' },
] as const;

/** The machine types and CPU models that went or came. */
export function compareModels({ old, new: current, changes, unchecked }: Comparison): void {
  for (const { part, kind, option, command } of MODELS) {
    const [before, after, noun] = [old[part], current[part], NOUNS[kind]];
    if (!before || !after) {
      unchecked.push({ what: `${noun}s`, why: `${sidesLacking(before, after)} a reply to ${command}` });
      continue;
    }
    for (const [name, { isDeprecated, declared }] of before.entries) {
      if (after.entries.has(name) || current.unsure?.[kind].has(name)) continue;
      const argument = kind === 'cpu-model' ? cpuArgumentFor(old, name) : name;
      if (kind === 'cpu-model' && current.source?.takesCpuModel(argument)) continue;
      changes.push({
        ...changeTo(kind, name, `${kind}-removed`, 'was removed', isDeprecated),
        old: declared?.at ?? before.at,
        new: after.at,
        witness: { args: [option, argument], fault: `there is no ${noun} '${argument}'` },
      });
    }
    for (const [name, { declared }] of after.entries) {
      if (before.entries.has(name) || old.unsure?.[kind].has(name)) continue;
      const places = { old: before.at, new: declared?.at ?? after.at };
      changes.push({ ...changeTo(kind, name, `${kind}-added`, 'was added'), ...places });
    }
  }
}

/** The names that a built-in release may have or lack. */
export function noteUnsure({ old, new: current, unchecked }: Comparison): void {
  for (const kind of ['machine', 'cpu-model', 'device'] as const) {
    const names = new Set([old, current].flatMap(({ unsure }) => [...(unsure?.[kind].keys() ?? [])]));
    const why = `only the source was read for this target, and it does not tell: ${someOf([...names].sort(), 8)}`;
    if (names.size > 0) unchecked.push({ what: count(names.size, NOUNS[kind]), why });
  }
}

/** The names that `-device` takes on one side and not on the other. CPUs count as models, not as devices. */
function devicesOnlyIn(side: Catalog, other: Catalog): { sure: string[]; doubtful: string[] } {
  const names = new Set([
    ...(side.types?.entries.keys() ?? side.properties.keys()),
    ...(side.creatable?.keys() ?? []),
  ]);
  const [sure, doubtful]: [string[], string[]] = [[], []];
  for (const name of names) {
    if (isCpuType(name) || !offersDevice(side, name) || offersDevice(other, name) !== false) continue;
    const type = resolveDevice(side, name);
    // An alias goes and comes with its device. And without help texts on both sides, a type that stays says nothing.
    if (type !== name && (!other.creatable || !offersDevice(other, type))) continue;
    if (hasType(other, name) && !side.creatable) continue;
    const isDevice = side.types ? side.types.entries.get(type)?.isDevice : true;
    if (isDevice !== false) (isDevice ? sure : doubtful).push(name);
  }
  return { sure, doubtful };
}

function placesOfType({ old, new: current }: Comparison, name: string): Record<'old' | 'new', Location> {
  const placeIn = ({ types, source, at }: Catalog): Location =>
    (types?.entries.get(name)?.declared ?? source?.aliases.get(name) ?? types)?.at ?? at;
  return { old: placeIn(old), new: placeIn(current) };
}

export function compareDevices(comparison: Comparison): void {
  const { old, new: current, changes, unchecked } = comparison;
  if (!old.types || !current.types)
    unchecked.push({
      what: 'which devices there are',
      why: `${sidesLacking(old.types, current.types)} a reply to qom-list-types`,
    });
  const { sure, doubtful } = devicesOnlyIn(old, current);
  for (const name of sure) {
    const isKept = hasType(current, name);
    changes.push({
      ...changeTo('device', name, 'device-removed', isKept ? 'can no longer be created' : 'was removed'),
      ...placesOfType(comparison, name),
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
      ...changeTo('device', name, 'device-added', 'was added'),
      ...placesOfType(comparison, name),
    });
}

/** A type that users name with `-object` or `-accel`. */
export interface Backend {
  readonly kind: 'object' | 'accelerator';
  readonly name: string;
  readonly type: string;
  /** The option, and its argument before any property. */
  readonly args: readonly [string, string];
}

/** Only a source tree tells of them. */
export function backendsOf(catalog: Catalog): Backend[] {
  return [...((catalog.source && catalog.types?.entries) ?? [])].flatMap(
    ([type, { isDevice }]): Backend | [] => {
      if (offersObject(catalog, type))
        return { kind: 'object', name: type, type, args: ['-object', `${type},id=o`] };
      if (isDevice || !type.endsWith(ACCELERATOR_SUFFIX)) return [];
      const name = type.slice(0, -ACCELERATOR_SUFFIX.length);
      return { kind: 'accelerator', name, type, args: ['-accel', name] };
    },
  );
}

/** Objects and accelerators come under the rules for devices. */
export function compareObjects(comparison: Comparison): void {
  const { old, new: current, changes } = comparison;
  const onlyIn = (side: Catalog, other: Catalog): Backend[] =>
    backendsOf(side).filter(({ kind, name }) => hasTerm(other, { kind, owner: '', name }) === false);
  for (const { kind, name, type, args } of onlyIn(old, current))
    changes.push({
      ...changeTo(
        kind,
        name,
        'device-removed',
        hasType(current, type) ? 'can no longer be created' : 'was removed',
      ),
      ...placesOfType(comparison, type),
      witness: { args, fault: `there is no ${kind} '${name}'` },
    });
  for (const { kind, name, type } of onlyIn(current, old))
    changes.push({ ...changeTo(kind, name, 'device-added', 'was added'), ...placesOfType(comparison, type) });
}
