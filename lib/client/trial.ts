// Tries one usage on one QEMU. Every command that judges a client does it here.
import { isObject, memberOf, type JsonObject } from '../base/json/value.js';
import type { Judgement } from '../machine/checks/check.js';
import { judgeDeviceAdd } from '../machine/checks/device.js';
import { judgeCommandLine } from '../machine/checks/line.js';
import { judgeMonitorCommand } from '../machine/checks/monitor.js';
import { judgeObjectAdd } from '../machine/checks/object.js';
import { withHoles } from '../machine/holes.js';
import { isRefusal, type Doubt, type Objection } from '../machine/objection.js';
import { programOf } from '../project/catalog.js';
import type { Side } from '../project/side.js';
import { DEVICE_ADD, OBJECT_ADD } from '../qemu/option-syntax.js';
import { HUMAN_MONITOR_COMMAND, HUMAN_MONITOR_LINE, isAgentCommand } from '../qemu/side-channels.js';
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
import { isQemu, objectionsTo } from './message.js';
import {
  isForAgent,
  type CommandLineUsage,
  type MonitorUsage,
  type ProtocolUsage,
  type UnreadableUsage,
  type Usage,
} from './usage.js';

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
  if (usage.kind === 'command-line' || usage.kind === 'monitor-command')
    return tryOutsideSchema(usage, side, options);
  const validation = validateUsage(usage, side.wire, options);
  const { used, untyped = [] } = validation;
  const objections = objectionsTo(usage, validation, side);
  if (usage.kind !== 'request') return { objections, unchecked: [], used };

  const { at, entity, value } = usage;
  const given = isObject(value) ? value['arguments'] : undefined;
  const inner = isObject(given) ? judgePayload(usage, given, side, options) : null;
  if (inner) return { objections: [...objections, ...inner.objections], unchecked: inner.unchecked, used };
  const unchecked = untyped.map(({ kind, pointer }) => {
    const what =
      kind === 'any'
        ? `the value of '${printPointer(entity, pointer, true)}'`
        : `the properties given to '${entity}'`;
    return { what, why: 'the schema takes anything there', at };
  });
  if (entity === HUMAN_MONITOR_COMMAND)
    unchecked.unshift({
      what: `what '${entity}' runs`,
      why: 'the schema does not have the commands of the human monitor',
      at,
    });
  return { objections, unchecked, used };
}

/** Whether it is the guest agent's schema. */
export function isAgents({ commands }: Wire): boolean {
  if (commands.has(HUMAN_MONITOR_COMMAND)) return false;
  return [...commands.keys()].every(isAgentCommand);
}

function tryOutsideSchema(usage: CommandLineUsage | MonitorUsage, side: Side, options: TrialOptions): Trial {
  const { at } = usage;
  if (!isForAgent(usage) && ((!options.isRelease && isAgents(side.wire)) || programOf(side) !== 'emulator')) {
    const what = usage.kind === 'command-line' ? 'command lines' : 'monitor commands';
    return { objections: [], unchecked: [{ what, why: "this is not the emulator's schema", at }], used: [] };
  }
  const emulator = emulatorOf(side, options);
  const judgements =
    usage.kind === 'command-line'
      ? judgeCommandLine(usage.line, at, emulator)
      : [judgeMonitorCommand(emulator, usage.text, at, usage.isPartial ?? false)];
  const [objections, unchecked]: [Objection[], Doubt[]] = [[], []];
  for (const judgement of judgements) {
    for (const each of judgement.objections) objections.push(each);
    for (const each of judgement.unchecked) unchecked.push(each);
  }
  return { objections, unchecked, used: [] };
}

/** What the arguments of a request hold beyond their schema. Null if nothing, or if the side cannot tell. */
function judgePayload(
  { entity, at, isPartial = false }: ProtocolUsage,
  given: JsonObject,
  side: Side,
  options: TrialOptions,
): Judgement | null {
  if (entity !== DEVICE_ADD && entity !== OBJECT_ADD && entity !== HUMAN_MONITOR_COMMAND) return null;
  const emulator = emulatorOf(side, options);
  const { catalog } = emulator;
  const isDated = emulator.version !== null && isQemu(side);
  if (entity === DEVICE_ADD)
    return isDated || catalog?.types || catalog?.properties.size ? judgeDeviceAdd(emulator, given, at) : null;
  if (!isDated) return null;
  if (entity === OBJECT_ADD) return judgeObjectAdd(emulator, given, at);
  const text = memberOf(given, HUMAN_MONITOR_LINE);
  return typeof text === 'string' ? judgeMonitorCommand(emulator, text, at, isPartial) : null;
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
