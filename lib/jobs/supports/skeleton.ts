import { Decimal, isArray, type Json, type JsonObject } from '../../base/json/value.js';
import type { Wire, WireType } from '../../wire/model.js';

/** Every name that a string in a message can be: those of commands, events and enum values. */
export function namesIn(wires: readonly Wire[]): Set<string> {
  const names = new Set<string>();
  const types = new Set<WireType>();
  for (const { commands, events } of wires) {
    for (const command of commands.values()) types.add(command.arguments).add(command.returns);
    for (const event of events.values()) types.add(event.data);
    for (const name of [...commands.keys(), ...events.keys()]) names.add(name);
  }
  for (const type of types) {
    if (type.kind === 'enum') for (const name of type.values.keys()) names.add(name);
    else if (type.kind === 'array') types.add(type.element);
    else if (type.kind === 'alternate') for (const each of type.alternatives) types.add(each.type);
    else if (type.kind === 'object') {
      for (const member of type.members.values()) types.add(member.type);
      for (const branch of type.union?.branches.values() ?? []) types.add(branch);
    }
  }
  return names;
}

/**
 * All that a schema can tell apart in a value: its keys, the strings that are among `names`, and the sign and
 * width of its integers. A long log has few skeletons, so each is tried on the releases only once.
 */
export function skeletonOf(value: Json, names: Pick<ReadonlySet<string>, 'has'>): string {
  if (typeof value === 'string') return names.has(value) ? `'${value.length}:${value}` : 's';
  if (typeof value === 'number' && value >= 0 && value < 128) return '7';
  if (typeof value === 'number' || typeof value === 'bigint') {
    const bits = (value < 0 ? ~BigInt(value) : value).toString(2).length;
    // The ranges end at 7, 8, 15, 16, 31, 32, 63 and 64 bits.
    return `${value < 0 ? '-' : ''}${bits % 8 === 0 ? bits : bits | 7}`;
  }
  if (value === null || typeof value === 'boolean') return value === null ? 'n' : 'b';
  if (value instanceof Decimal) return 'd';
  if (isArray(value)) return `[${[...new Set(value.map((element) => skeletonOf(element, names)))].join()}]`;
  let skeleton = '{';
  for (const key in value)
    skeleton += `${key.length}:${key}${skeletonOf((value as JsonObject)[key]!, names)},`;
  return `${skeleton}}`;
}
