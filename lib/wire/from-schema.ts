import { and, symbolsOf, writtenAlike } from '../base/condition/formula.js';
import { startOf, type Location } from '../base/diagnostic.js';
import { firstUses } from '../language/ir/features.js';
import {
  allMembers,
  EMPTY_OBJECT,
  type Definition,
  type Element,
  type Feature,
  type Member,
  type ObjectType,
  type Schema,
  type Type,
  type Variants,
} from '../language/ir/ir.js';
import {
  emptyObject,
  wireElement,
  wireMember,
  type Alternative,
  type Direction,
  type Wire,
  type WireCommand,
  type WireElement,
  type WireEntry,
  type WireEnum,
  type WireEvent,
  type WireMember,
  type WireObject,
  type WireType,
  type WireUnion,
} from './model.js';
import { BUILTINS } from './scalars.js';

/** A type that travels outside any command, and the name under which it is reported. */
export interface NamedEntry {
  readonly name: string;
  readonly direction: Direction;
  readonly type: Definition & Type;
}

/** Lowers what the commands and events of a schema reach, and what the entries do. */
export function wireOfSchema(schema: Schema, named: readonly NamedEntry[] = []): Wire {
  const usesUnstable = firstUses(schema).has('unstable');
  const symbols = new Set<string>();
  const types = new Map<Type, WireType>(BUILTINS);
  /** A member of a base is one element, however many objects inherit it. */
  const members = new Map<Member, WireMember>();
  /** Types are made empty and filled from this queue, so that no chain or cycle of them needs recursion. */
  const unfilled: (() => void)[] = [];

  function noted(features: readonly Feature[]): readonly Feature[] {
    if (features.length > 0) for (const { condition } of features) symbolsOf(condition, symbols);
    return features;
  }

  function element(source: Element, definition: Definition): WireElement {
    if (source.condition.op !== 'constant') symbolsOf(source.condition, symbols);
    noted(source.features);
    return wireElement(source, usesUnstable, definition);
  }

  function lower(type: Type): WireType {
    let lowered = types.get(type);
    if (!lowered) types.set(type, (lowered = shellOf(type)));
    return lowered;
  }

  function lowerObject(type: ObjectType | null, at: Location): WireObject {
    return type && type !== EMPTY_OBJECT ? (lower(type) as WireObject) : emptyObject(at);
  }

  function shellOf(type: Type): WireType {
    switch (type.kind) {
      case 'builtin':
        return { kind: 'any' };
      case 'array':
        return { kind: 'array', element: lower(type.element) };
      case 'enum': {
        const values = new Map<string, WireElement>();
        for (const value of type.values) values.set(value.name, element(value, type));
        return { kind: 'enum', at: type.at, features: noted(type.features), values };
      }
      case 'alternate': {
        const alternatives: Alternative[] = [];
        unfilled.push(() => {
          for (const { type: inner, condition } of type.branches) {
            symbolsOf(condition, symbols);
            alternatives.push({ type: lower(inner), condition });
          }
        });
        return { kind: 'alternate', at: type.at, features: noted(type.features), alternatives };
      }
      case 'object': {
        const own = new Map<string, WireMember>();
        const object = {
          kind: 'object' as const,
          at: type.at,
          features: noted(type.features),
          members: own,
          union: null as WireUnion | null,
        };
        unfilled.push(() => {
          for (const member of allMembers(type)) own.set(member.name, lowerMember(member));
          if (!type.variants) return;
          object.union = lowerVariants(type.variants, type.at);
          own.set(object.union.tag.name, object.union.tag);
        });
        return object;
      }
    }
  }

  function lowerMember(member: Member): WireMember {
    let lowered = members.get(member);
    if (!lowered) {
      lowered = wireMember(element(member, member.owner), member.optional, lower(member.type));
      members.set(member, lowered);
    }
    return lowered;
  }

  function lowerVariants({ tag, tagType, branches: written }: Variants, at: Location): WireUnion {
    const whole = lower(tagType) as WireEnum;
    const empty = emptyObject(at);
    const branches = new Map<string, WireObject>();
    let narrowed: Map<string, WireElement> | undefined;
    for (const { name, condition, type } of written) {
      branches.set(name, type === EMPTY_OBJECT ? empty : lowerObject(type, at));
      const value = whole.values.get(name)!;
      if (condition.op === 'constant' ? condition.value : writtenAlike(condition, value.condition)) continue;
      symbolsOf(condition, symbols);
      (narrowed ??= new Map(whole.values)).set(name, {
        ...value,
        condition: and(value.condition, condition),
      });
    }
    return {
      tag: { ...lowerMember(tag), type: narrowed ? { ...whole, values: narrowed } : whole },
      branches,
    };
  }

  const commands = new Map<string, WireCommand>();
  const events = new Map<string, WireEvent>();
  for (const definition of schema.definitions) {
    const { name, at } = definition;
    if (definition.kind === 'event') {
      events.set(name, {
        kind: 'event',
        data: lowerObject(definition.data, at),
        ...element(definition, definition),
      });
    } else if (definition.kind === 'command') {
      const { data, returns, flags } = definition;
      commands.set(name, {
        kind: 'command',
        arguments: lowerObject(data, at),
        returns: returns ? lower(returns) : emptyObject(at),
        open: !flags.gen,
        oob: flags.allowOob,
        preconfig: flags.allowPreconfig,
        successResponse: flags.successResponse,
        ...element(definition, definition),
      });
    }
  }
  const entries = new Map<string, WireEntry>();
  for (const { name, direction, type } of named) {
    const own = element({ name, at: type.at, condition: type.condition, features: [] }, type);
    entries.set(`${name} ${direction}`, { ...own, direction, type: lower(type) });
  }
  for (const fill of unfilled) fill();
  return {
    commands,
    events,
    entries,
    symbols,
    at: startOf(schema.modules[0]!.file),
    isDump: false,
    showsValueFeatures: true,
  };
}
