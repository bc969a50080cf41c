import { and, writtenAlike } from '../base/condition/formula.js';
import { startOf, type Location } from '../base/diagnostic.js';
import { LazyMap } from '../base/lazy-map.js';
import { firstUses } from '../language/ir/features.js';
import {
  allMembers,
  EMPTY_OBJECT,
  type Command,
  type Definition,
  type Element,
  type Event,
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
import { symbolsBelow } from './symbols.js';

/** A type that travels outside any command, and the name under which it is reported. */
export interface NamedEntry {
  readonly name: string;
  readonly direction: Direction;
  readonly type: Definition & Type;
}

type Content = Pick<WireObject, 'members' | 'union'>;

/** Its content is lowered once it is looked at, which most never are. So no chain or cycle of types needs recursion. */
class LazyObject implements WireObject {
  readonly kind = 'object';
  readonly at: Location;
  readonly features: readonly Feature[];
  private content: Content | undefined = undefined;

  constructor(
    readonly source: ObjectType,
    private readonly lower: (type: ObjectType) => Content,
  ) {
    this.at = source.at;
    this.features = source.features;
  }

  get members(): Content['members'] {
    return (this.content ??= this.lower(this.source)).members;
  }

  get union(): Content['union'] {
    return (this.content ??= this.lower(this.source)).union;
  }
}

/** Lowers the definitions of one schema. What two of them share is lowered once. */
export interface Lowering {
  readonly command: (definition: Command) => WireCommand;
  readonly event: (definition: Event) => WireEvent;
  readonly entries: (named: readonly NamedEntry[]) => Map<string, WireEntry>;
}

/** With `isLazy`, even the type of a union's case is not touched until it is asked for. */
export function lowering(usesUnstable: boolean, isLazy = false): Lowering {
  const types = new Map<Type, WireType>(BUILTINS);
  /** A member of a base is one element, however many objects inherit it. */
  const members = new Map<Member, WireMember>();
  function element(source: Element, definition: Definition): WireElement {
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
        return { kind: 'enum', at: type.at, features: type.features, values };
      }
      case 'alternate': {
        let alternatives: Alternative[] | undefined;
        return {
          kind: 'alternate',
          at: type.at,
          features: type.features,
          get alternatives() {
            return (alternatives ??= type.branches.map(({ type: inner, condition }) => ({
              type: lower(inner),
              condition,
            })));
          },
        };
      }
      case 'object':
        return new LazyObject(type, contentOf);
    }
  }

  function contentOf(type: ObjectType): Content {
    const own = new Map<string, WireMember>();
    allMembers(type).forEach((member) => own.set(member.name, lowerMember(member)));
    const union = type.variants && lowerVariants(type.variants, type.at);
    if (union) own.set(union.tag.name, union.tag);
    return { members: own, union };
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
    const objectOf = ({ type }: Variants['branches'][number]): WireObject =>
      type === EMPTY_OBJECT ? empty : lowerObject(type, at);
    const branches = isLazy
      ? new LazyMap(
          (name) => written.filter((each) => each.name === name).map(objectOf)[0],
          () => written.map(({ name }) => name),
        )
      : new Map(written.map((each) => [each.name, objectOf(each)]));
    let narrowed: Map<string, WireElement> | undefined;
    for (const { name, condition } of written) {
      const value = whole.values.get(name)!;
      if (condition.op === 'constant' ? condition.value : writtenAlike(condition, value.condition)) continue;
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

  return {
    event: (definition) => ({
      kind: 'event',
      data: lowerObject(definition.data, definition.at),
      ...element(definition, definition),
    }),
    command(definition) {
      const { data, returns, flags, at } = definition;
      return {
        kind: 'command',
        arguments: lowerObject(data, at),
        returns: returns ? lower(returns) : emptyObject(at),
        open: !flags.gen,
        oob: flags.allowOob,
        preconfig: flags.allowPreconfig,
        successResponse: flags.successResponse,
        ...element(definition, definition),
      };
    },
    entries(named) {
      const entries = new Map<string, WireEntry>();
      for (const { name, direction, type } of named) {
        const own = element({ name, at: type.at, condition: type.condition, features: [] }, type);
        entries.set(`${name} ${direction}`, { ...own, direction, type: lower(type) });
      }
      return entries;
    },
  };
}

/** Lowers what the commands and events of a schema reach, and what the entries do. */
export function wireOfSchema(schema: Schema, named: readonly NamedEntry[] = []): Wire {
  const lower = lowering(firstUses(schema).has('unstable'));
  const commands = new Map<string, WireCommand>();
  const events = new Map<string, WireEvent>();
  for (const definition of schema.definitions) {
    if (definition.kind === 'event') events.set(definition.name, lower.event(definition));
    else if (definition.kind === 'command') commands.set(definition.name, lower.command(definition));
  }
  return wireOfParts(commands, events, lower.entries(named), startOf(schema.modules[0]!.file));
}

export function wireOfParts(
  commands: Wire['commands'],
  events: Wire['events'],
  entries: ReadonlyMap<string, WireEntry>,
  at: Location,
): Wire {
  let symbols: Set<string> | undefined;
  return {
    commands,
    events,
    entries,
    get symbols() {
      const entities = [...commands.values(), ...events.values(), ...entries.values()];
      return (symbols ??= symbolsBelow(entities.map(({ definition }) => definition!)));
    },
    at,
    isDump: false,
    showsValueFeatures: true,
  };
}
