import type { Build } from '../../base/condition/build.js';
import type { Location } from '../../base/diagnostic.js';
import { isObject } from '../../base/json/value.js';
import type { Unchecked } from '../../base/unchecked.js';
import { catalogOf } from '../../project/catalog/catalog.js';
import type { Side } from '../../project/side.js';
import { DEVICE_ADD } from '../../qemu/option-syntax.js';
import { isAgentCommand } from '../../qemu/side-channels.js';
import { commandLineOf } from '../../traffic/frame.js';
import type { Message } from '../../traffic/traffic.js';
import { judgeDeviceAdd } from './device.js';
import { hostOf } from './host.js';
import { judgeCommandLine, type PlacedVerdict } from './line.js';
import type { Objection } from './verdict.js';

/** What a side makes of a command line, or of the device in a `device_add`. */
export interface Launch {
  readonly objections: readonly PlacedObjection[];
  readonly unchecked: readonly (Unchecked & { readonly at: Location })[];
}

export interface PlacedObjection extends Objection {
  /** The option, or `device_add`. */
  readonly entity: string;
  readonly at: Location;
}

/** Null for any other message, and for a `device_add` where the side does not know its devices. */
export function judgeLaunch({ frame, kind, entity }: Message, side: Side, build: Build): Launch | null {
  const { at } = frame;
  const line = commandLineOf(frame);
  if (line && [...side.wire.commands.keys()].every(isAgentCommand))
    return {
      objections: [],
      unchecked: [{ what: 'command lines', why: "this is not the emulator's schema", at }],
    };
  if (line) return launchOf(judgeCommandLine(line, at, side, build));
  if (entity !== DEVICE_ADD || kind !== 'request' || frame.malformed !== undefined) return null;
  const [catalog, given] = [catalogOf(side), isObject(frame.value) ? frame.value['arguments'] : null];
  if (!isObject(given) || !catalog || !(catalog.types || catalog.properties.size > 0)) return null;
  return launchOf([{ at, verdict: judgeDeviceAdd(hostOf(side, build), given) }], DEVICE_ADD);
}

function launchOf(verdicts: readonly PlacedVerdict[], entity?: string): Launch {
  return {
    objections: verdicts.flatMap(({ at, verdict }) =>
      verdict.objections.map((each) => ({ ...each, entity: entity ?? verdict.path, at })),
    ),
    unchecked: verdicts.flatMap(({ at, verdict }) => verdict.unchecked.map((each) => ({ ...each, at }))),
  };
}
