import { isArray, isObject, setMember, type Json } from '../../base/json/value.js';
import { isFault } from '../../client/trial.js';
import { promotedName } from '../../wire/compare/renames.js';
import { validateRequest } from '../../wire/messages.js';
import type { Fault, Pointer } from '../../wire/validate.js';
import type { Trials } from './targets.js';

/** A rename can uncover further ones inside it, one level at a time. */
const MOST_ROUNDS = 50;

export interface Renamed {
  readonly value: Json;
  /** Such as `'x-oil' to 'oil'`. */
  readonly made: readonly string[];
  /** What NEW still has against it. */
  readonly faults: readonly Fault[];
}

/** Makes the promotions and the given renames in a request, wherever NEW knows the new name and not the old. */
export function withRenames(
  request: Json,
  { pair, build, before, after }: Trials,
  renames: ReadonlyMap<string, string> | undefined,
): Renamed {
  const faultsOf = (value: Json): readonly Fault[] => validateRequest(pair.new.wire, value, { build }).faults;
  // An `x-` name that OLD did not know either is a mistake, not a promotion.
  const mayPromote = before.objections.filter(isFault).every(({ code }) => !code.startsWith('unknown-'));
  const made = new Set<string>();
  let [value, faults]: [Json, readonly Fault[]] = [request, after.objections.filter(isFault)];
  for (let round = 0, isStuck = false; faults.length > 0 && !isStuck && round < MOST_ROUNDS; round++) {
    isStuck = true;
    for (const fault of faults) {
      const name = fault.code.startsWith('unknown-') ? fault.name : null;
      const successor =
        name === null ? null : (renames?.get(name) ?? (mayPromote ? promotedName(name) : null));
      const renamed = successor === null ? undefined : rename(value, fault, successor);
      if (renamed === undefined || isStillUnknown(faultsOf(renamed), fault, successor)) continue;
      made.add(`'${name}' to '${successor}'`);
      [value, isStuck] = [renamed, false];
    }
    if (!isStuck) faults = faultsOf(value);
  }
  return { value, made: [...made], faults };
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
