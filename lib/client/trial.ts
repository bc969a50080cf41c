// Tries one usage on one QEMU. Every command that judges a client does it here.
import { isObject } from '../base/json/value.js';
import type { Check } from '../machine/checks/check.js';
import { judgeDeviceAdd } from '../machine/checks/device.js';
import { judgeCommandLine } from '../machine/checks/line.js';
import { withHoles } from '../machine/holes.js';
import { isRefusal, type Doubt, type Objection } from '../machine/objection.js';
import { catalogOf } from '../project/catalog.js';
import type { Side } from '../project/side.js';
import { DEVICE_ADD } from '../qemu/option-syntax.js';
import { HUMAN_MONITOR_COMMAND, isAgentCommand } from '../qemu/side-channels.js';
import { validateMessage } from '../wire/messages.js';
import type { Wire } from '../wire/model.js';
import {
  printPointer,
  type Fault,
  type UsedElement,
  type ValidateOptions,
  type Validation,
} from '../wire/validate.js';
import { emulatorOf } from './emulator.js';
import type { CommandLineUsage, ProtocolUsage, UnreadableUsage, Usage } from './usage.js';

export interface Trial {
  /** The schema's refusals, then its marks, then what the machine has against it. */
  readonly objections: readonly Objection[];
  readonly unchecked: readonly Doubt[];
  /** The marked elements of the schema that a message uses; with `listsAllUsed`, all. */
  readonly used: readonly UsedElement[];
}

export interface TrialOptions extends ValidateOptions {
  /** The side stands for a whole release, so it has an emulator even if its schema is the guest agent's. */
  readonly isRelease?: boolean;
}

export function tryUsage(usage: Usage, side: Side, options: TrialOptions): Trial {
  if (usage.kind === 'command-line') return tryCommandLine(usage, side, options);
  const { at, entity } = usage;
  if (usage.kind === 'monitor-command') {
    const why = 'the schema does not have the commands of the human monitor';
    return { objections: [], unchecked: [{ what: 'monitor commands', why, at }], used: [] };
  }
  const { faults, used, untyped } = validateUsage(usage, side.wire, options);
  const objections: Objection[] = [];
  for (const fault of faults) {
    const code = usage.kind === 'unreadable' ? 'malformed' : fault.code;
    objections.push({ ...fault, code, entity, path: printPointer(entity, fault.pointer), at });
  }
  for (const { subject, pointer, element, marks } of used) {
    const { name } = element;
    for (const code of marks) {
      const [path, message] = [printPointer(entity, pointer), `${subject} '${name}' is ${code}`];
      objections.push({ code, entity, path, pointer, message, name, element, at });
    }
  }
  if (usage.kind !== 'request') return { objections, unchecked: [], used };

  const device = entity === DEVICE_ADD ? checkDevice(usage, side, options) : null;
  if (device) return { objections: [...objections, ...device.objections], unchecked: device.unchecked, used };
  const unchecked: Doubt[] = [];
  if (entity === HUMAN_MONITOR_COMMAND) {
    const why = 'the schema does not have the commands of the human monitor';
    unchecked.push({ what: `what '${entity}' runs`, why, at });
  }
  for (const { kind, pointer } of untyped ?? []) {
    const what =
      kind === 'any'
        ? `the value of '${printPointer(entity, pointer, true)}'`
        : `the properties given to '${entity}'`;
    unchecked.push({ what, why: 'the schema takes anything there', at });
  }
  return { objections, unchecked, used };
}

function tryCommandLine(
  { line, at }: CommandLineUsage,
  side: Side,
  { build, isRelease }: TrialOptions,
): Trial {
  if (!isRelease && [...side.wire.commands.keys()].every(isAgentCommand)) {
    const unchecked = [{ what: 'command lines', why: "this is not the emulator's schema", at }];
    return { objections: [], unchecked, used: [] };
  }
  const checks = judgeCommandLine(line, at, emulatorOf(side, build));
  return {
    objections: checks.flatMap(({ objections }) => objections),
    unchecked: checks.flatMap(({ unchecked }) => unchecked),
    used: [],
  };
}

/** Null where the side does not know its devices. */
function checkDevice({ value, at }: ProtocolUsage, side: Side, { build }: TrialOptions): Check | null {
  const [catalog, given] = [catalogOf(side), isObject(value) ? value['arguments'] : null];
  const knowsDevices = catalog && (catalog.types || catalog.properties.size > 0);
  return isObject(given) && knowsDevices ? judgeDeviceAdd(emulatorOf(side, build), given, at) : null;
}

function refuse(message: string): Validation {
  return { faults: [{ code: 'envelope', pointer: [], message, name: null }], used: [] };
}

/** The schema's part of a trial: that a message could be read, goes the way its arrow says, and fits. */
export function validateUsage(
  usage: ProtocolUsage | UnreadableUsage,
  wire: Wire,
  options: ValidateOptions,
): Validation {
  if (usage.kind === 'unreadable')
    return refuse(
      `${usage.of === 'message' ? 'this is not valid JSON:' : 'in this command line,'} ${usage.why}`,
    );
  const { kind, sender, value, entity } = usage;
  if (sender === 'client' && kind !== 'other' && kind !== 'request')
    return refuse(`only a server sends this ${kind}`);
  if (sender === 'server' && kind === 'request') return refuse('only a client sends a request');
  if (sender === 'server' && kind === 'other')
    return refuse("a server's message has 'return', 'error' or 'event'");
  if (!usage.isPartial) return validateMessage(wire, value, entity, options);
  const { known, elided } = withHoles(value, true);
  return validateMessage(wire, known, entity, { ...options, elided });
}

/** The schema's refusal of a message. */
export function isFault(objection: Objection): objection is Objection & Fault {
  return objection.pointer !== undefined && isRefusal(objection);
}

/** With `[]` for each index of a message, so that it is the same for each element of a list. */
export function generalPathOf({ entity, path, pointer }: Objection): string {
  return pointer ? printPointer(entity, pointer, true) : path;
}

/** Of the schemas of one project, the first that has the usage's command or event; else the first of all. */
export function schemaFor<T>(
  { kind, entity }: Usage,
  schemas: readonly T[],
  wiresOf: (each: T) => readonly Wire[],
): T {
  const knows = (wire: Wire): boolean => (kind === 'event' ? wire.events : wire.commands).has(entity ?? '');
  return (schemas.length > 1 && schemas.find((each) => wiresOf(each).some(knows))) || schemas[0]!;
}
