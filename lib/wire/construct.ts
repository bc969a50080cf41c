import { holdsIn, type Build } from '../base/condition/build.js';
import { NEVER, type Condition } from '../base/condition/formula.js';
import { setMember, type Json, type JsonObject } from '../base/json/value.js';
import { LIMITS } from '../base/limits.js';
import { mandatoryOf, membersConcerned } from './members.js';
import { alternativeFor, type WireElement, type WireEnum, type WireObject, type WireType } from './model.js';
import type { Step } from './path.js';
import { fits } from './validate.js';

/** A value, and how many values it consists of. */
interface Sized {
  readonly value: Json;
  readonly size: number;
}

/** Gives what stands at the end of a path: a value, `absent` for a member that is left out, or nothing if there is none. */
export type Leaf = 'absent' | ((type: WireType, peer: WireType | undefined) => Json | undefined);

/** A message larger than this proves nothing to a reader. */
const LARGEST = 2000;
/** Leaves room for the frame of the message. */
const DEEPEST = LIMITS.nesting - 2;

const SCALAR_VALUES = { any: 0, string: 'x', boolean: true, null: null, number: 0, integer: 0 } as const;

/**
 * Makes the smallest values of types, in one build. A `peer` is the type that another schema has in the same
 * spot: where there is a choice, a value that the peer knows too is taken.
 */
export class Constructor {
  private readonly known = new Map<WireType, Map<WireType | undefined, Sized | undefined>>();
  private readonly chosen = new Map<WireEnum, Map<WireType | undefined, WireElement[]>>();
  /** The objects being made. A smallest value never holds its own type again. */
  private readonly started = new Set<WireObject>();
  private dependsOnStarted = false;
  private budget = 200_000;

  constructor(readonly build: Build) {}

  smallest(type: WireType, peer?: WireType): Json | undefined {
    return this.sized(type, peer)?.value;
  }

  /** The smallest value that has `leaf` at the end of `steps`. With `open`, the top object takes unlisted members. */
  along(
    type: WireType,
    peer: WireType | undefined,
    steps: readonly Step[],
    leaf: Leaf,
    open = false,
  ): Json | undefined {
    const [first] = steps;
    if (steps.length > DEEPEST) return undefined;
    if (!first) return leaf === 'absent' ? undefined : leaf(type, peer);
    const kind = first.kind === 'element' ? 'array' : 'object';
    const [own, other] = [alternativeFor(type, kind)?.type, peer && alternativeFor(peer, kind)?.type];
    if (own?.kind === 'array') {
      const element = this.along(
        own.element,
        other?.kind === 'array' ? other.element : undefined,
        steps.slice(1),
        leaf,
      );
      return element === undefined ? undefined : [element];
    }
    if (own?.kind !== 'object') return undefined;

    const given = new Map<string, Json | undefined>();
    let index = 0;
    for (let step = steps[0]; step?.kind === 'case'; step = steps[++index]) given.set(step.tag, step.value);
    const step = steps[index];
    if (step?.kind === 'member') {
      const rest = steps.slice(index + 1);
      const inner = memberIn(own, step.name, given);
      const isLeftOut = leaf === 'absent' && rest.length === 0;
      const value =
        isLeftOut || !inner ? undefined : this.along(inner, memberIn(other, step.name, given), rest, leaf);
      if (value === undefined && !isLeftOut) return undefined;
      given.set(step.name, value);
    }
    const made = this.object(own, other, given)?.value as JsonObject | undefined;
    return made && open ? { ...made, ...Object.fromEntries([...given].filter(isGiven)) } : made;
  }

  private has({ condition }: { readonly condition: Condition }): boolean {
    return holdsIn(condition, this.build);
  }

  private sized(type: WireType, peer: WireType | undefined): Sized | undefined {
    switch (type.kind) {
      case 'missing':
        return undefined;
      case 'array':
        return { value: [], size: 1 };
      case 'enum': {
        const [value] = this.choices(type, peer);
        return value && { value: value.name, size: 1 };
      }
      case 'alternate': {
        const present = type.alternatives.filter((alternative) => this.has(alternative));
        return smallestOf(present.map((alternative) => this.sized(alternative.type, peer)));
      }
      case 'object':
        return this.remembered(type, peer && alternativeFor(peer, 'object')?.type);
      case 'string': {
        const listed = peer && alternativeFor(peer, 'string')?.type;
        return (
          (listed?.kind === 'enum' && this.sized(listed, undefined)) || {
            value: SCALAR_VALUES.string,
            size: 1,
          }
        );
      }
      case 'any':
      case 'boolean':
      case 'null':
      case 'number':
      case 'integer':
        return { value: SCALAR_VALUES[type.kind], size: 1 };
    }
  }

  private remembered(type: WireObject, peer: WireType | undefined): Sized | undefined {
    const byPeer = this.known.get(type) ?? new Map<WireType | undefined, Sized | undefined>();
    if (byPeer.has(peer)) return byPeer.get(peer);
    if (this.started.has(type) || this.started.size >= DEEPEST || this.budget-- <= 0) {
      this.dependsOnStarted = true;
      return undefined;
    }
    const outer = this.dependsOnStarted;
    this.dependsOnStarted = false;
    this.started.add(type);
    const made = this.object(type, peer, NOTHING_GIVEN);
    this.started.delete(type);
    // A failure that was due to an object further out need not hold elsewhere.
    if (made || !this.dependsOnStarted) this.known.set(type, byPeer.set(peer, made));
    this.dependsOnStarted ||= outer;
    return made;
  }

  private object(type: WireObject, peer: WireType | undefined, given: Given, depth = 0): Sized | undefined {
    if (type.missing || depth > DEEPEST || mandatoryOf(type).length > LARGEST) return undefined;
    const value: Record<string, Json> = {};
    let size = 1;
    for (const member of membersConcerned(type, () => given.keys())) {
      const settled = given.get(member.name);
      // A tag may be the peer's alone, and the member of that name here no string at all.
      const isSettled =
        typeof settled === 'string'
          ? fits(settled, member.type, 'send', { build: this.build })
          : given.has(member.name);
      if (!this.has(member) || (member.optional && !isSettled)) continue;
      if (isSettled && settled === undefined && !member.optional) return undefined;
      const made = isSettled
        ? { value: settled, size: 1 }
        : this.sized(member.type, memberIn(peer, member.name, given));
      if (!made || (size += made.size) > LARGEST) return undefined;
      if (made.value !== undefined) setMember(value, member.name, made.value);
    }
    if (!type.union) return { value, size };

    const { tag, branches } = type.union;
    const fixed = given.get(tag.name);
    const cases = (
      typeof fixed === 'string' && value[tag.name] === fixed
        ? [fixed]
        : this.choices(tag.type, memberIn(peer, tag.name, given)).map(({ name }) => name)
    ).map((name) => {
      const branch = branches.get(name);
      const made =
        branch && this.budget-- > 0
          ? this.object(branch, peer, new Map(given).set(tag.name, name), depth + 1)
          : undefined;
      return (
        made && {
          value: { ...value, [tag.name]: name, ...(made.value as JsonObject) },
          size: size + made.size - 1,
        }
      );
    });
    return smallestOf(cases);
  }

  /** The values that are best to use: those that the peer has too, and of them those with no mark. */
  private choices(type: WireEnum, peer: WireType | undefined): WireElement[] {
    const byPeer = this.chosen.get(type) ?? new Map<WireType | undefined, WireElement[]>();
    if (!byPeer.has(peer)) this.chosen.set(type, byPeer.set(peer, this.choose(type, peer)));
    return byPeer.get(peer)!;
  }

  private choose({ values }: WireEnum, peer: WireType | undefined): WireElement[] {
    const listed = peer && alternativeFor(peer, 'string')?.type;
    const isShared = ({ name }: WireElement): boolean =>
      listed?.kind !== 'enum' || this.has(listed.values.get(name) ?? { condition: NEVER });
    const isPlain = ({ deprecated, unstable }: WireElement): boolean =>
      deprecated === NEVER && unstable === NEVER;
    const prefer = (all: WireElement[], test: typeof isPlain): WireElement[] =>
      all.some(test) ? all.filter(test) : all;
    return prefer(
      prefer(
        [...values.values()].filter((value) => this.has(value)),
        isShared,
      ),
      isPlain,
    );
  }
}

/** Members whose value is settled; undefined for one that is to be left out. */
type Given = ReadonlyMap<string, Json | undefined>;

const NOTHING_GIVEN: Given = new Map();

function isGiven(entry: [string, Json | undefined]): entry is [string, Json] {
  return entry[1] !== undefined;
}

function smallestOf(options: readonly (Sized | undefined)[]): Sized | undefined {
  return options.reduce(
    (best, option) => (option && (!best || option.size < best.size) ? option : best),
    undefined,
  );
}

/** The type of a member, in the case that the given tags select. */
function memberIn(type: WireType | undefined, name: string, given: Given): WireType | undefined {
  let layer = type?.kind === 'object' ? type : undefined;
  while (layer && !layer.members.has(name))
    layer = layer.union?.branches.get(given.get(layer.union.tag.name) as string);
  return layer?.members.get(name)?.type;
}
