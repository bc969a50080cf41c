import { count, someOf } from '../../base/markup/markup.js';
import { CHIPSET_MACHINES, cpuSetting, isCpuType, SYSTEM_BUS_DEVICE } from '../../qemu/devices.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { hasType, lineageOf, resolveDevice, type Listing, type Property } from '../catalog/catalog.js';
import { cpuArgumentFor, hasTerm, offersDevice } from '../catalog/terms.js';
import type { Comparison } from './change.js';
import { backendsOf } from './names.js';

/** A device, object, CPU model or machine type that both sides have, with its properties on each. */
export interface Owner {
  readonly name: string;
  /** What the term of each of its properties starts with. */
  readonly term: Omit<Term, 'name'>;
  readonly isDeprecated: boolean;
  readonly old: Listing<Property>;
  readonly new: Listing<Property>;
  /** The arguments that give it a setting, such as `speed=1`. */
  readonly argsFor: (setting: string) => string[];
  /** Low where those arguments are likely to work as they stand. */
  readonly rank: number;
}

type Candidate = Omit<Owner, 'old' | 'new'> & {
  readonly noun: string;
  readonly types: readonly [string | null, string | null];
};

const MOST_NAMED = 5;

function* candidatesOf({ old, new: current }: Comparison): Generator<Candidate> {
  const cpuModels = new Map(
    [...(old.cpuModels?.entries.values() ?? [])].map((model) => [model.typename, model]),
  );
  for (const name of old.types?.entries.keys() ?? old.properties.keys()) {
    const successor = resolveDevice(current, name);
    if (
      old.types?.entries.get(name)?.isDevice === false ||
      !hasType(old, name) ||
      hasType(current, successor) === false ||
      (old.source && offersDevice(old, name) && !offersDevice(current, name))
    )
      continue;
    const model = cpuModels.get(name);
    const machine = CHIPSET_MACHINES.get(name);
    const isBuiltIn = old.creatable ? !old.creatable.has(name) : machine !== undefined;
    // Its source shows every inner part of a board. Of those, users set only a chipset's.
    if (old.source && isBuiltIn && !model && !machine) continue;
    const needsBoard = name.endsWith('-device') || lineageOf(old, name).includes(SYSTEM_BUS_DEVICE);
    yield {
      name,
      term: model ? { kind: 'cpu-property', owner: model.name } : { kind: 'device-property', owner: name },
      noun: isCpuType(name) ? 'CPU model' : 'device',
      types: [name, successor],
      isDeprecated: model?.isDeprecated ?? false,
      rank: model?.isDeprecated ? 4 : isBuiltIn ? (machine ? 2 : 3) : needsBoard ? 1 : 0,
      argsFor(setting) {
        if (model) return ['-cpu', `${cpuArgumentFor(old, model.name)},${cpuSetting(setting, old.target)}`];
        if (!isBuiltIn) return ['-device', `${name},${setting}`];
        return [...(machine ? ['-machine', machine] : []), '-global', globalOf(name, setting)];
      },
    };
  }
  for (const [name, { name: proper, typename, isDeprecated }] of old.machines?.entries ?? []) {
    const successor = current.machines?.entries.get(name);
    if (name !== proper || !successor) continue;
    const argsFor = (setting: string): string[] => ['-machine', `${name},${setting}`];
    yield {
      name,
      term: { kind: 'machine-property', owner: name },
      noun: 'machine type',
      types: [typename, successor.typename],
      isDeprecated,
      rank: Number(isDeprecated),
      argsFor,
    };
  }
  for (const { kind, name, type, args } of backendsOf(old)) {
    if (!hasTerm(current, { kind, owner: '', name })) continue;
    yield {
      name,
      term: { kind: `${kind}-property`, owner: name },
      noun: kind,
      types: [type, type],
      isDeprecated: false,
      rank: 0,
      argsFor: (setting) => [args[0], `${args[1]},${setting}`],
    };
  }
}

/** The short form of `-global` ends the driver at its first dot. */
function globalOf(driver: string, setting: string): string {
  return driver.includes('.')
    ? `driver=${driver},property=${setting.replace('=', ',value=')}`
    : `${driver}.${setting}`;
}

/** Those that a side was not asked about are left out, and named as unchecked. */
export function ownersOf(comparison: Comparison): Owner[] {
  const { old, new: current, unchecked } = comparison;
  const owners: Owner[] = [];
  const missed = new Map<string, { noun: string; why: string; names: string[] }>();
  for (const { noun, types, ...owner } of candidatesOf(comparison)) {
    const [oldType, newType] = types.map((type) => type ?? '') as [string, string];
    const [before, after] = [old.properties.get(oldType), current.properties.get(newType)];
    if (before && after) {
      owners.push({ ...owner, old: before, new: after });
      continue;
    }
    const sides = before ? 'NEW' : after ? 'OLD' : 'OLD and NEW';
    const hasDied = old.unasked.has(oldType) || current.unasked.has(newType);
    const why = hasDied
      ? `${sides} died when asked about`
      : `${sides} ${before || after ? 'was' : 'were'} not asked about`;
    const key = `${noun} ${why}`;
    if (!missed.get(key)?.names.push(owner.name)) missed.set(key, { noun, why, names: [owner.name] });
  }
  for (const { noun, why, names } of missed.values()) {
    const what = names.length === 1 ? `${noun} '${names[0]}'` : count(names.length, noun);
    unchecked.push({
      what: `the properties of ${what}`,
      why: `${why} ${names.length === 1 ? 'it' : someOf(names.sort(), MOST_NAMED)}`,
    });
  }
  return owners;
}
