// Objects before 6.0, when the schema did not have them yet.
import type { Location } from '../../base/diagnostic.js';
import { isObject, memberOf, type Json, type JsonObject } from '../../base/json/value.js';
import { OBJECT_ADD, OBJECT_KEYS, SINCE } from '../../qemu/option-syntax.js';
import { entryIn } from '../../qemu/timeline/lookup.js';
import { hasReached } from '../../qemu/version.js';
import { releaseOf } from '../../releases/life/status.js';
import { isUnknown } from '../command-line/word.js';
import { Check, type Judgement } from './check.js';
import type { Emulator } from './emulator.js';
import { judgeProperty, type Form } from './property.js';
import { askUpstream } from './upstream.js';

/** No dump lists the properties of an object or an accelerator. */
export function judgeUpstreamProperty(
  check: Check,
  kind: 'object' | 'accelerator',
  owner: string,
  name: string,
  value: Json,
  form: Form,
): void {
  const subject = { kind: `${kind}-property`, owner } as const;
  if (isUnknown(name) || !askUpstream(check, { ...subject, name }, [name])) return;
  const { version, target } = check.emulator;
  const label = entryIn(releaseOf(version)!, { ...subject, target }, name)?.type ?? '';
  const properties = new Map([
    [name, { name, label, description: null, default: undefined, schemaType: null }],
  ]);
  judgeProperty(check, { kind, name: owner, title: `${kind} '${owner}'`, properties }, name, value, form);
}

/** In a request, the properties may stand under `props`. */
export function judgeObject(check: Check, given: JsonObject, form: Form): void {
  const type = memberOf(given, OBJECT_KEYS.type);
  if (typeof type !== 'string' || isUnknown(type)) return;
  if (!askUpstream(check, { kind: 'object', owner: '', name: type }, [OBJECT_KEYS.type])) return;
  const nested = memberOf(given, OBJECT_KEYS.nested);
  const own = Object.entries(given).filter(([key]) => !Object.values<string>(OBJECT_KEYS).includes(key));
  for (const [key, value] of [
    ...own,
    ...(nested !== undefined && isObject(nested) ? Object.entries(nested) : []),
  ])
    judgeUpstreamProperty(check, 'object', type, key, value, form);
}

/** Null where the schema judges the object. */
export function judgeObjectAdd(emulator: Emulator, given: JsonObject, at: Location): Judgement | null {
  if (hasReached(emulator.version, SINCE.typedObjects) !== false) return null;
  const check = new Check(emulator, OBJECT_ADD, at, `${OBJECT_ADD}.arguments`, '-object');
  judgeObject(check, given, 'json');
  return check.finish([], { line: null, option: null });
}
