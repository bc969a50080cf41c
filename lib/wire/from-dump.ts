import { ALWAYS } from '../base/condition/formula.js';
import { inputError, type Location } from '../base/diagnostic.js';
import { isArray, isObject, memberOf, type Json, type JsonObject } from '../base/json/value.js';
import type { BuiltinType, Feature, Writable } from '../language/ir/ir.js';
import { isOpenCommand } from '../qemu/open-commands.js';
import {
  emptyObject,
  jsonKind,
  wireElement,
  wireMember,
  type Alternative,
  type MissingType,
  type Wire,
  type WireCommand,
  type WireElement,
  type WireEvent,
  type WireMember,
  type WireObject,
  type WireType,
  type WireUnion,
} from './model.js';
import { SCALARS } from './scalars.js';
import { flawIn } from './union-flaws.js';

/** The value of a `query-qmp-schema` reply. */
export interface Dump {
  readonly entries: readonly Json[];
  readonly locate: (value: object) => Location;
}

const typesByWire = new WeakMap<Wire['commands'], ReadonlyMap<string, WireType>>();

/** The type that has this name in a dump, as a property's `qapi-type` gives it. */
export function typeInDump({ commands }: Wire, name: string): WireType | null {
  return typesByWire.get(commands)?.get(name) ?? null;
}

export function wireOfDump({ entries, locate }: Dump): Wire {
  const infos = new Map<string, JsonObject>();
  const types = new Map<string, WireType>();
  const unions = new Map<Writable<WireObject>, JsonObject>();
  const commands = new Map<string, WireCommand>();
  const events = new Map<string, WireEvent>();
  let showsValueFeatures = true;

  function refuse(message: string, where: object): never {
    throw inputError('dump', `this is no valid query-qmp-schema reply: ${message}`, locate(where));
  }

  function text(info: JsonObject, key: string): string {
    const value = memberOf(info, key);
    return typeof value === 'string' ? value : refuse(`'${key}' must be a string`, info);
  }

  function objects(info: JsonObject, key: string): readonly JsonObject[] {
    const value = memberOf(info, key);
    return isArray(value) && value.every(isObject)
      ? value
      : refuse(`'${key}' must be an array of objects`, info);
  }

  function strings(info: JsonObject, key: string): readonly string[] {
    const value = memberOf(info, key) ?? [];
    return isArray(value) && value.every((each) => typeof each === 'string')
      ? value
      : refuse(`'${key}' must be an array of strings`, info);
  }

  function features(info: JsonObject): Feature[] {
    return info['features'] === undefined
      ? []
      : strings(info, 'features').map((name) => ({ name, at: locate(info), condition: ALWAYS }));
  }

  function element(info: JsonObject, name = text(info, 'name'), own = features(info)): WireElement {
    return wireElement({ name, at: locate(info), condition: ALWAYS, features: own }, usesUnstable, null);
  }

  function put<T>(map: Map<string, T>, name: string, value: T, where: JsonObject): void {
    if (map.has(name)) refuse(`'${name}' appears twice`, where);
    map.set(name, value);
  }

  function typeAt(info: JsonObject, key: string): WireType {
    const name = text(info, key);
    return types.get(name) ?? { kind: 'missing', name, at: locate(info) };
  }

  function objectAt(info: JsonObject, key: string): WireObject | MissingType {
    const type = typeAt(info, key);
    return type.kind === 'object' || type.kind === 'missing'
      ? type
      : refuse(`'${key}' must name an object type`, info);
  }

  /** The type, still without the types that it refers to. */
  function shellOf(info: JsonObject): WireType | undefined {
    const kind = text(info, 'meta-type');
    switch (kind) {
      case 'builtin': {
        const jsonType = text(info, 'json-type');
        return Object.hasOwn(SCALARS, jsonType)
          ? SCALARS[jsonType as BuiltinType['jsonType']]
          : refuse(`unknown json-type '${jsonType}'`, info);
      }
      case 'enum': {
        const hasMembers = info['members'] !== undefined;
        if (!hasMembers && info['values'] === undefined) refuse("an enum needs 'members' or 'values'", info);
        showsValueFeatures &&= hasMembers;
        const listed = hasMembers
          ? objects(info, 'members').map((each) => element(each))
          : strings(info, 'values').map((name) => element(info, name, []));
        const values = new Map<string, WireElement>();
        for (const value of listed) put(values, value.name, value, info);
        return { kind, at: locate(info), features: features(info), values };
      }
      case 'array':
        return { kind, element: SCALARS.value };
      case 'object':
        return { kind, at: locate(info), features: features(info), members: new Map(), union: null };
      case 'alternate':
        return { kind, at: locate(info), features: features(info), alternatives: [] };
      case 'command':
      case 'event':
        return undefined;
      default:
        return refuse(`unknown meta-type '${kind}'`, info);
    }
  }

  function fill(type: Writable<WireType>, info: JsonObject): void {
    if (type.kind === 'array') {
      type.element = typeAt(info, 'element-type');
    } else if (type.kind === 'alternate') {
      const byKind = new Map<string, Alternative>();
      for (const each of objects(info, 'members')) {
        const inner = typeAt(each, 'type');
        const kind =
          inner.kind === 'missing'
            ? inner.name
            : (jsonKind(inner) ?? refuse('an alternative must be of one JSON kind', each));
        put(byKind, kind, { type: inner, condition: ALWAYS }, each);
      }
      type.alternatives = [...byKind.values()];
    } else if (type.kind === 'object') {
      const members = new Map<string, WireMember>();
      for (const each of objects(info, 'members')) {
        const member = wireMember(element(each), each['default'] !== undefined, typeAt(each, 'type'));
        put(members, member.name, member, each);
      }
      type.members = members;
      if (info['tag'] !== undefined || info['variants'] !== undefined) unions.set(type, info);
    }
  }

  /** A dump lists a variant for every case, so a value without one has its branch compiled out. */
  function unionOf(object: WireObject, info: JsonObject): WireUnion | null {
    const tag = object.members.get(text(info, 'tag'));
    if (tag?.type.kind === 'missing') return null;
    if (tag?.type.kind !== 'enum' || tag.optional)
      refuse("'tag' must name a mandatory member of enum type", info);
    const branches = new Map<string, WireObject>();
    for (const variant of objects(info, 'variants')) {
      const type = objectAt(variant, 'type');
      put(
        branches,
        text(variant, 'case'),
        type.kind === 'object' ? type : { ...emptyObject(locate(variant)), missing: type },
        variant,
      );
    }
    const values = [...tag.type.values].filter(([name]) => branches.has(name));
    const type = values.length === tag.type.values.size ? tag.type : { ...tag.type, values: new Map(values) };
    return { tag: { ...tag, type }, branches };
  }

  for (const entry of entries) {
    if (!isObject(entry)) refuse('each of its elements must be an object', entries);
    put(infos, text(entry, 'name'), entry, entry);
  }
  const isUnstable = (info: Json): boolean =>
    isObject(info) && isArray(info['features']) && info['features'].includes('unstable');
  const usesUnstable = [...infos.values()].some(
    (info) => isUnstable(info) || (isArray(info['members']) && info['members'].some(isUnstable)),
  );
  for (const [name, info] of infos) {
    const type = shellOf(info);
    if (type) types.set(name, type);
  }
  for (const [name, type] of types) fill(type, infos.get(name)!);
  for (const [object, info] of unions) {
    object.union = unionOf(object, info);
    if (object.union)
      (object.members as Map<string, WireMember>).set(object.union.tag.name, object.union.tag);
  }
  const flaw = flawIn([...unions.keys()]);
  if (flaw) refuse(flaw.message, unions.get(flaw.union)!);

  for (const [name, info] of infos) {
    if (types.has(name)) continue;
    const data = objectAt(info, 'arg-type');
    if (info['meta-type'] === 'event') {
      events.set(name, { kind: 'event', data, ...element(info) });
      continue;
    }
    const open = isOpenCommand(name, data.kind !== 'object' || data.union !== null);
    const oob = info['allow-oob'] === true;
    const returns = typeAt(info, 'ret-type');
    commands.set(name, {
      kind: 'command',
      arguments: data,
      returns,
      open,
      oob,
      preconfig: null,
      successResponse: null,
      ...element(info),
    });
  }
  typesByWire.set(commands, types);
  return { commands, events, symbols: new Set(), at: locate(entries), isDump: true, showsValueFeatures };
}
