import type { Build } from '../../base/condition/build.js';
import type { Location } from '../../base/diagnostic.js';
import { isArray, isObject, setMember, stringifyJson, type Json } from '../../base/json/value.js';
import { promotedName } from '../../judge/advice/renames.js';
import type { Pair } from '../../project/pairs.js';
import { inspect, readTraffic, type TrafficInput, type TrafficOptions } from '../../traffic/traffic.js';
import { validateRequest } from '../../wire/messages.js';
import { printPointer, type Fault, type Pointer } from '../../wire/validate.js';

export interface RewriteOptions extends Pick<TrafficOptions, 'onProgress'> {
  /** New names by old, for commands, members and values. Each is used only where NEW does not know the old name. */
  readonly renames?: ReadonlyMap<string, string>;
  /** Is given the traffic piece by piece. All but the rewritten requests is as it was. */
  readonly write: (text: string) => void;
  /** Is given each message that needs a person. It is written as it was. */
  readonly onLeftOver: (leftOver: {
    readonly at: Location;
    readonly path: string;
    readonly message: string;
  }) => void;
}

export interface RewriteSummary {
  readonly messages: number;
  readonly rewritten: number;
  readonly leftOver: number;
}

/** A rename can uncover further ones inside it, one level at a time. */
const MOST_ROUNDS = 50;

/** Makes the safe renames in requests. One is safe if the request is valid in NEW afterwards. */
export function rewriteTraffic(
  pair: Pair,
  build: Build,
  input: TrafficInput,
  options: RewriteOptions,
): RewriteSummary {
  const { write, onLeftOver, onProgress, renames } = options;
  let [messages, rewritten, leftOver] = [0, 0, 0];
  for (const message of readTraffic(input, pair.old.wire, { passOver: write, onProgress })) {
    const { frame, kind, entity } = message;
    messages++;
    let faults = kind === 'request' || kind === null ? inspect(message, pair.new.wire, { build }).faults : [];
    let value = frame.malformed === undefined ? frame.value : null;
    const made: string[] = [];
    // An `x-` name that OLD did not know either is a mistake, not a promotion.
    const mayPromote =
      faults.length > 0 &&
      inspect(message, pair.old.wire, { build }).faults.every(({ code }) => !code.startsWith('unknown-'));
    for (let round = 0, isStuck = false; faults.length > 0 && !isStuck && round < MOST_ROUNDS; round++) {
      isStuck = true;
      for (const fault of faults) {
        const name = fault.code.startsWith('unknown-') ? fault.name : null;
        const successor =
          name === null ? null : (renames?.get(name) ?? (mayPromote ? promotedName(name) : null));
        const renamed = successor === null ? undefined : rename(value, fault, successor);
        if (
          renamed === undefined ||
          isStillUnknown(validateRequest(pair.new.wire, renamed, { build }).faults, fault, successor)
        )
          continue;
        made.push(`'${name}' to '${successor}'`);
        [value, isStuck] = [renamed, false];
      }
      if (!isStuck) faults = validateRequest(pair.new.wire, value, { build }).faults;
    }

    const [fault] = faults;
    const isRewritten = !fault && made.length > 0;
    write(isRewritten ? stringifyJson(value, frame.text.includes('\n') ? '  ' : '') : frame.text);
    if (isRewritten) rewritten++;
    if (!fault) continue;
    leftOver++;
    const prefix = made.length > 0 ? `renaming ${[...new Set(made)].join(' and ')} is not enough: ` : '';
    onLeftOver({ at: frame.at, path: printPointer(entity, fault.pointer), message: prefix + fault.message });
  }
  return { messages, rewritten, leftOver };
}

function isStillUnknown(faults: readonly Fault[], { code, pointer }: Fault, name: string | null): boolean {
  return faults.some(
    (fault) => fault.code === code && fault.name === name && fault.pointer.length === pointer.length,
  );
}

/** A copy with the unknown key or string replaced; undefined if the new key is taken. */
function rename(message: Json, { code, pointer }: Fault, name: string): Json | undefined {
  if (code !== 'unknown-member') return edit(message, pointer, () => name);
  return edit(message, pointer.slice(0, -1), (object) => {
    if (!isObject(object) || Object.hasOwn(object, name)) return undefined;
    const renamed: Record<string, Json> = {};
    for (const [key, value] of Object.entries(object))
      setMember(renamed, key === pointer.at(-1) ? name : key, value);
    return renamed;
  });
}

function edit(
  value: Json | undefined,
  [key, ...rest]: Pointer,
  change: (value: Json) => Json | undefined,
): Json | undefined {
  if (value === undefined || key === undefined) return value === undefined ? value : change(value);
  const inner = edit(
    isArray(value) ? value[Number(key)] : isObject(value) ? value[key] : undefined,
    rest,
    change,
  );
  if (inner === undefined) return undefined;
  return isArray(value)
    ? value.with(Number(key), inner)
    : { ...(value as Record<string, Json>), [key]: inner };
}
