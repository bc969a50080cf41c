// What the timeline's listings say of a term in one release. A listing shows that a name is there, but it shows that
// one is missing only where QEMU reads its input by that very listing.
import { X86_TARGETS } from '../../qemu/devices.js';
import { COMMANDS_BEFORE_SCHEMA } from '../../qemu/late-commands.js';
import { CASELESS_TARGETS, OPTION_TYPES, OLD_DRIVE_MEMBER } from '../../qemu/listings.js';
import { GROUPED_OPTIONS, ID_KEY, SOCKET_OPTIONS } from '../../qemu/option-groups.js';
import {
  CHARDEV_KINDS,
  DEVICE_KEYS,
  DRIVE,
  DRIVE_ALIASES,
  HOST_ACCELERATORS,
  KEY_VALUES,
  MACHINE_KEYS,
  MACHINE_OPTIONS,
  OBJECT_ADD,
  OBJECT_KEYS,
  SINCE,
  SOUND_MODELS,
  TYPED_OPTIONS,
  UNTYPED_DRIVE_FORMATS,
} from '../../qemu/option-syntax.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { OPTIONS_LIKE_COMMANDS } from '../../qemu/side-channels.js';
import { hmpCommandIn } from '../../qemu/timeline/interfaces.js';
import { entryIn, type Entry, type Kind } from '../../qemu/timeline/lookup.js';
import { schemaFactsOf } from '../../qemu/timeline/schema.js';
import { rankOf } from '../../qemu/timeline/spans.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { ANY_OWNER, declarersOf, propertyOfAny } from './any-owner.js';
import { isThere, type Availability } from './life.js';
import { dashed, inAnyCase } from './spelling.js';

/** A release, as built for a target. With none, a name counts if any target has it. */
export interface Place {
  readonly release: string;
  readonly target: string | null;
}

const has = ({ release }: Place, since: string): boolean => rankOf(release) >= rankOf(since);

function availabilityOf(entry: Entry | undefined | null): Availability {
  if (!entry) return entry === null ? 'unknown' : 'absent';
  return entry.isDeprecated ? 'deprecated' : 'present';
}

function listed({ release, target }: Place, kind: Kind, name: string, owner = ''): Availability {
  return availabilityOf(entryIn(release, { kind, owner, target }, name));
}

const PRECEDENCE: readonly Availability[] = ['deprecated', 'present', 'unknown', 'absent'];

/** QEMU takes what any of some listings has. */
const anyOf = (...each: Availability[]): Availability => PRECEDENCE.find((one) => each.includes(one))!;

/** Of a listing that QEMU does not go by: a name that it lacks may work all the same. */
const described = (availability: Availability): Availability =>
  availability === 'absent' ? 'unknown' : availability;

/** `decides` goes by its own listing, and `other` may only add to it. */
const orElse = (decides: Availability, other: Availability): Availability =>
  decides !== 'deprecated' && (other === 'present' || other === 'deprecated') ? other : decides;

const pathOf = ({ name, value }: Term): string => (value === undefined ? name : `${name}=${value}`);

const monitorOf = ({ release }: Place): ReturnType<typeof schemaFactsOf> =>
  schemaFactsOf(packagedTable(), 'monitor', release);

/** The schema lacks a member or value. That tells nothing under a member that takes anything, or any text. */
function member(place: Place, kind: Kind, owner: string, path: string): Availability {
  const own = listed(place, kind, path, owner);
  if (own !== 'absent') return own;
  const [name, value] = path.split('=') as [string, string?];
  const steps = name.split('.');
  for (let depth = steps.length - (value === undefined ? 1 : 0); depth > 0; depth--) {
    const type = entryIn(place.release, { kind, owner }, steps.slice(0, depth).join('.'))?.type;
    if (type === undefined) continue;
    const isFree = depth === steps.length ? !/enum|alternate/.test(type) : /\bany\b/.test(type);
    return isFree ? 'unknown' : 'absent';
  }
  if (kind !== 'argument') return 'absent';
  const command = monitorOf(place).command(owner);
  return (command ? command.flags.includes('open') : COMMANDS_BEFORE_SCHEMA.includes(owner))
    ? 'unknown'
    : 'absent';
}

/** A key or value of an option whose argument has a type in the schema. */
function typedParameter(place: Place, term: Term): Availability {
  const { command, impliedKey, shorthands } = TYPED_OPTIONS.get(term.owner)!;
  const { type = command!, keysFrom, valuesFrom = keysFrom, wrapper } = OPTION_TYPES.get(term.owner) ?? {};
  const from = term.name === impliedKey ? valuesFrom : keysFrom;
  const isRead = from === undefined || has(place, from);
  if (shorthands?.includes(term.name)) return isRead && term.value === undefined ? 'present' : 'unknown';
  const own = member(place, 'argument', type, pathOf(term));
  if (isRead || wrapper === undefined) return isRead ? own : described(own);
  // The members of the wrapper itself were never keys.
  if ([wrapper, 'data.'].includes(`${term.name}.`)) return 'unknown';
  const wrapped = `${wrapper}${term.name === impliedKey ? '' : 'data.'}${pathOf(term)}`;
  return anyOf(described(own), listed(place, 'argument', wrapped, type));
}

/** What `-drive` hands on to a block driver. */
function driverParameter(place: Place, path: string): Availability {
  const own = member(place, 'argument', DRIVE.command, path);
  if (has(place, SINCE.allBlockDrivers)) return own;
  return anyOf(described(own), listed(place, 'argument', `${OLD_DRIVE_MEMBER}.${path}`, DRIVE.command));
}

function driveParameter(place: Place, term: Term): Availability {
  const { name, value } = term;
  if (value === undefined) {
    const own = DRIVE_ALIASES.test(name) ? 'present' : listed(place, 'parameter', name, DRIVE.option);
    return own === 'present' ? own : anyOf(own, driverParameter(place, name));
  }
  const values = KEY_VALUES.get(`${DRIVE.option} ${name}`);
  if (values) return values.includes(value) ? 'present' : 'absent';
  if (name === DRIVE.asyncKey) return driverParameter(place, pathOf(term));
  if (!DRIVE.formatKeys.some((key) => key === name)) return described(driverParameter(place, pathOf(term)));
  const own = driverParameter(place, `driver=${value}`);
  return UNTYPED_DRIVE_FORMATS.includes(value) ? described(own) : own;
}

function property(place: Place, { kind, owner, name }: Term & { kind: Kind }): Availability {
  const entry =
    owner === ANY_OWNER
      ? propertyOfAny(place, kind, name)
      : entryIn(place.release, { kind, owner, target: place.target }, name);
  return availabilityOf(entry);
}

/** QEMU takes some keys of `-machine` for itself, whether or not the machine has such a property. */
function machineProperty(place: Place, owner: string, written: string): Availability {
  const name = dashed(written);
  // The machine that has it may be one whose properties were not measured.
  if (owner === ANY_OWNER && !MACHINE_KEYS.includes(name) && declarersOf(name).length === 0)
    return described(listed(place, 'parameter', written, MACHINE_OPTIONS[0]));
  if (!MACHINE_KEYS.includes(name)) return property(place, { kind: 'machine-property', owner, name });
  const machine = owner === ANY_OWNER ? 'present' : listed(place, 'machine', owner);
  return machine === 'deprecated' ? 'present' : machine;
}

function cpuModel(place: Place, name: string): Availability {
  const own = listed(place, 'cpu-model', name);
  if (isThere(own)) return own;
  const targets = CASELESS_TARGETS.filter((each) => place.target === null || place.target === each);
  const others = targets.flatMap((target) =>
    inAnyCase(name).map((each) => listed({ ...place, target }, 'cpu-model', each)),
  );
  return others.find(isThere) ?? own;
}

function cpuProperty(place: Place, term: Term & { kind: Kind }): Availability {
  const own = property(place, term);
  const name = dashed(term.name);
  if (name === term.name || (place.target !== null && !X86_TARGETS.includes(place.target))) return own;
  return orElse(own, property({ ...place, target: X86_TARGETS[0]! }, { ...term, name }));
}

/** From 6.0 the schema decides, by the case of its union for that type. */
function objectProperty(place: Place, term: Term & { kind: Kind }): Availability {
  const own = term.value === undefined ? property(place, term) : 'unknown';
  if (!has(place, SINCE.typedObjects)) return own;
  const schema = monitorOf(place);
  const union = schema.command(OBJECT_ADD)!.data;
  const type =
    term.owner === ANY_OWNER ? union : schema.parts(union).find(({ name }) => name === term.owner)?.type;
  return type === undefined ? own : orElse(member(place, 'argument', type, pathOf(term)), own);
}

function object(place: Place, name: string): Availability {
  const own = listed(place, 'object', name);
  if (!has(place, SINCE.typedObjects)) return own;
  return orElse(listed(place, 'argument', `${OBJECT_KEYS.type}=${name}`, OBJECT_ADD), own);
}

function accelerator(place: Place, name: string): Availability {
  const [own, came] = [listed(place, 'accelerator', name), HOST_ACCELERATORS.get(name)];
  if (own !== 'unknown' || came === undefined) return own;
  return has(place, came) ? 'present' : 'absent';
}

/** A key of an option, given that the option is there. */
function parameter(place: Place, term: Term): Availability {
  const { owner, name, value } = term;
  if (owner === DRIVE.option) return driveParameter(place, term);
  if (owner === '-object' && name === OBJECT_KEYS.type && value !== undefined) return object(place, value);
  if (owner === '-object')
    return objectProperty(place, { ...term, kind: 'object-property', owner: ANY_OWNER });
  if (owner === '-audio' && name === 'model' && value !== undefined)
    return SOUND_MODELS.has(value) && has(place, SOUND_MODELS.get(value)!) ? 'present' : 'absent';
  if (TYPED_OPTIONS.has(owner)) return typedParameter(place, term);
  if (owner === CHARDEV_KINDS.option && name === CHARDEV_KINDS.member && value !== undefined)
    return member(place, 'argument', CHARDEV_KINDS.command, `${name}.type=${value}`);
  if (value !== undefined) return 'unknown';
  if (MACHINE_OPTIONS.includes(owner)) return machineProperty(place, ANY_OWNER, name);
  if (owner === '-device') return DEVICE_KEYS.includes(name) ? 'present' : 'unknown';
  if (owner === '-accel' && name === 'accel') return 'present';
  if (owner === '-accel' && has(place, SINCE.acceleratorProperties))
    return property(place, { kind: 'accelerator-property', owner: ANY_OWNER, name });
  if (SOCKET_OPTIONS.includes(owner)) return listed(place, 'parameter', name, CHARDEV_KINDS.option);
  return name === ID_KEY && GROUPED_OPTIONS.has(owner) ? 'present' : listed(place, 'parameter', name, owner);
}

/** The arguments of an open command are those of the option that does the same. */
function argument(place: Place, term: Term): Availability {
  const own = member(place, 'argument', term.owner, pathOf(term));
  if (own !== 'unknown') return own;
  const option = OPTIONS_LIKE_COMMANDS.find((each) => TYPED_OPTIONS.get(each)?.command === term.owner);
  const isOfObject = option === '-object' && term.value === undefined;
  return option && !isOfObject ? parameter(place, { ...term, owner: option }) : own;
}

export function availabilityIn(place: Place, term: Term): Availability {
  const { kind, owner, value } = term;
  switch (kind) {
    case 'parameter':
      return listed(place, 'option', owner) === 'absent' ? 'absent' : parameter(place, term);
    case 'argument':
      return argument(place, term);
    case 'result':
    case 'event-member':
      return member(place, kind, owner, pathOf(term));
    case 'object-property':
      return objectProperty(place, { ...term, kind });
    default:
      // No other listing shows which values a name takes.
      return value === undefined ? plainName(place, term) : 'unknown';
  }
}

function plainName(place: Place, term: Term): Availability {
  const { kind, owner, name } = term;
  switch (kind) {
    case 'command':
      return COMMANDS_BEFORE_SCHEMA.includes(name) ? 'present' : listed(place, kind, name);
    case 'hmp-argument':
      return hmpCommandIn(place.release, owner)?.arguments.some(({ flag }) => flag === name)
        ? 'present'
        : 'absent';
    case 'object':
      return object(place, name);
    case 'cpu-model':
      return cpuModel(place, name);
    case 'accelerator':
      return accelerator(place, name);
    case 'machine-property':
      return machineProperty(place, owner, name);
    case 'cpu-property':
      return cpuProperty(place, { ...term, kind });
    case 'device-property':
    case 'accelerator-property':
      return property(place, { ...term, kind });
    default:
      return listed(place, kind, name);
  }
}
