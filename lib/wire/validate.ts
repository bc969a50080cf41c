import { restrict, type Build } from '../base/condition/build.js';
import { all, ALWAYS, NEVER, not, type Condition } from '../base/condition/formula.js';
import { satisfiable } from '../base/condition/logic.js';
import { printCondition } from '../base/condition/print.js';
import {
  Decimal,
  isArray,
  isObject,
  kindOf,
  memberOf,
  stringifyJson,
  type Json,
  type JsonObject,
} from '../base/json/value.js';
import { didYouMean } from '../base/spelling.js';
import { SPECIAL_FEATURES, type SpecialFeature } from '../language/ir/features.js';
import { describeWireType } from './describe.js';
import { membersConcerned } from './members.js';
import {
  alternativeFor,
  missingTypeError,
  type Direction,
  type Subject,
  type WireElement,
  type WireEnum,
  type WireInteger,
  type WireObject,
  type WireType,
} from './model.js';
import { rangeOf } from './scalars.js';

/** The keys and indexes that lead from the top of a message to a value. */
export type Pointer = readonly (string | number)[];

export type FaultCode =
  `unknown-${Subject}` | 'missing-member' | 'wrong-type' | 'out-of-range' | 'envelope' | 'no-build';

export interface Fault {
  readonly code: FaultCode;
  readonly pointer: Pointer;
  readonly message: string;
  /** The name that is unknown or missing. */
  readonly name: string | null;
}

/** An element of the schema that a message uses. */
export interface UsedElement {
  readonly subject: Subject;
  readonly pointer: Pointer;
  readonly element: WireElement;
  readonly marks: readonly SpecialFeature[];
}

/** Something that a request holds and the schema has no type for: `unlisted` members of an object, or `any` value. */
export interface Untyped {
  readonly kind: 'unlisted' | 'any';
  readonly pointer: Pointer;
}

export interface Validation {
  readonly faults: readonly Fault[];
  readonly used: readonly UsedElement[];
  readonly untyped?: readonly Untyped[] | undefined;
}

export interface ValidateOptions {
  readonly build: Build;
  /** Passes over unknown members and events, as a client does. */
  readonly lenient?: boolean;
  /** Leaves out what was probably meant by an unknown name. */
  readonly terse?: boolean;
  /** Lists every element that is used, not only the deprecated and unstable ones. */
  readonly listsAllUsed?: boolean;
  /** Where `elided` hides the tag of a union, refuses a member that no case has. */
  readonly triesEveryCase?: boolean;
  /** What an example leaves out with `...`: the containers that have one, and what stands for a value. */
  readonly elided?: { readonly containers: ReadonlySet<object>; readonly value: string } | undefined;
}

/** Checks the parts of one message. Where the build is left open, the message has to fit some single build. */
export class Inspection {
  private readonly faults: Fault[] = [];
  private readonly used: UsedElement[] = [];
  private untyped: Untyped[] | undefined;
  private readonly pointer: (string | number)[] = [];
  /** What the message so far asks of the symbols that the build leaves open. */
  private needs: Set<Condition> | undefined;

  constructor(
    private readonly direction: Direction,
    readonly options: ValidateOptions,
  ) {}

  finish(): Validation {
    const needs =
      this.faults.length === 0 && this.needs && this.needs.size > 1 ? all([...this.needs]) : ALWAYS;
    if (!satisfiable(needs))
      this.fault('no-build', `no build takes this as a whole: it needs ${printCondition(needs)}`);
    return { faults: this.faults, used: this.used, untyped: this.untyped };
  }

  fault(code: FaultCode, message: string, key?: string, name: string | null = null): void {
    this.faults.push({ code, pointer: this.pointerTo(key), message, name });
  }

  /** Looks up a command, event or value. Reports and returns nothing if the build lacks it. */
  find<T extends WireElement>(
    known: ReadonlyMap<string, T>,
    subject: Subject,
    name: string,
    key?: string,
  ): T | undefined {
    const element = known.get(name);
    if (element && this.require(element.condition)) {
      this.use(subject, element, key);
      return element;
    }
    const hint = element
      ? ` in this build; it needs ${printCondition(element.condition)}`
      : this.suggest(name, () => known.keys());
    this.fault(`unknown-${subject}`, `there is no ${subject} '${name}'${hint}`, key, name);
    return undefined;
  }

  /** Checks the value that stands under `key`. With `open`, an object may have members beyond those listed. */
  at(key: string | number, value: Json, type: WireType, open = false): void {
    this.pointer.push(key);
    this.value(value, type, open);
    this.pointer.pop();
  }

  private value(value: Json, type: WireType, open: boolean): void {
    if (value === this.options.elided?.value) return;
    switch (type.kind) {
      case 'missing':
        throw missingTypeError(type);
      case 'any':
        return this.passOver('any');
      case 'integer':
        return this.integer(value, type);
      case 'enum':
        return this.enumValue(value, type);
      case 'array':
        if (!isArray(value)) return this.wrongType(value, type);
        return value.forEach((element, index) => this.at(index, element, type.element));
      case 'object':
        return isObject(value) ? this.object(value, type, open) : this.wrongType(value, type);
      case 'alternate': {
        const alternative = alternativeFor(type, kindOf(value));
        return alternative && this.require(alternative.condition)
          ? this.value(value, alternative.type, open)
          : this.wrongType(value, type);
      }
      case 'string':
      case 'number':
      case 'boolean':
      case 'null':
        if (kindOf(value) !== type.kind) this.wrongType(value, type);
    }
  }

  private enumValue(value: Json, type: WireEnum): void {
    if (typeof value === 'string') this.find(type.values, 'value', value);
    else this.wrongType(value, type);
  }

  private integer(value: Json, type: WireInteger): void {
    if (typeof value !== 'number' && typeof value !== 'bigint') return this.wrongType(value, type);
    const { min, max } = rangeOf(type, this.direction);
    if (value < min || value > max)
      this.fault('out-of-range', `${value} is outside the range ${min} to ${max}`);
  }

  private inNoCase(value: JsonObject, type: WireObject): void {
    const cases = new Set([type]);
    for (const each of cases) for (const branch of each.union?.branches.values() ?? []) cases.add(branch);
    for (const key of Object.keys(value))
      if (![...cases].some(({ members }) => members.has(key)))
        this.fault('unknown-member', `there is no member '${key}'`, key, key);
  }

  private object(value: JsonObject, type: WireObject, open: boolean): void {
    const isElided = this.options.elided?.containers.has(value) ?? false;
    const layers: WireObject[] = [];
    let matched = 0;
    let layer: WireObject | undefined = type;
    for (let isLast = false; layer && !isLast;) {
      if (layer.missing) throw missingTypeError(layer.missing);
      layers.push(layer);
      for (const member of membersConcerned(layer, () => Object.keys(value))) {
        const { name, condition } = member;
        const given = memberOf(value, name);
        if (given === undefined) {
          if (!member.optional && !isElided && !this.require(not(condition))) {
            this.fault('missing-member', `the mandatory member '${name}' is missing`, name, name);
          }
        } else if (this.require(condition)) {
          matched++;
          this.use('member', member, name);
          this.at(name, given, member.type);
        }
      }
      isLast = !layer.union;
      if (layer.union) layer = layer.union.branches.get(memberOf(value, layer.union.tag.name) as string);
    }
    if (!layer && isElided && this.options.triesEveryCase && !open) this.inNoCase(value, type);
    // With no valid tag there is no telling which further members belong.
    if (!layer || this.options.lenient) return;
    const keys = Object.keys(value);
    if (keys.length === matched) return;
    if (open) return this.passOver('unlisted');
    for (const key of keys) {
      const member = layers.find(({ members }) => members.has(key))?.members.get(key);
      if (member && this.require(member.condition)) continue;
      const hint = member
        ? ` in this build; it needs ${printCondition(member.condition)}`
        : this.suggest(key, () => layers.flatMap(({ members }) => [...members.keys()]));
      this.fault('unknown-member', `there is no member '${key}'${hint}`, key, key);
    }
  }

  private passOver(kind: Untyped['kind']): void {
    if (this.direction === 'send') (this.untyped ??= []).push({ kind, pointer: [...this.pointer] });
  }

  private wrongType(value: Json, type: WireType): void {
    const isShort =
      value instanceof Decimal || value === null || (typeof value !== 'object' && String(value).length < 40);
    const found = isShort
      ? stringifyJson(value)
      : typeof value === 'object'
        ? `an ${kindOf(value)}`
        : `a ${kindOf(value)}`;
    this.fault('wrong-type', `expected ${describeWireType(type)}, found ${found}`);
  }

  /** Whether the condition can hold. From then on the message depends on it. */
  private require(condition: Condition): boolean {
    const open = restrict(condition, this.options.build);
    if (open.op === 'constant') return open.value;
    if (!satisfiable(open)) return false;
    (this.needs ??= new Set()).add(open);
    return true;
  }

  private use(subject: Subject, element: WireElement, key?: string): void {
    if (element.deprecated === NEVER && element.unstable === NEVER && !this.options.listsAllUsed) return;
    const marks = SPECIAL_FEATURES.filter((mark) => restrict(element[mark], this.options.build) !== NEVER);
    if (marks.length > 0 || this.options.listsAllUsed)
      this.used.push({ subject, pointer: this.pointerTo(key), element, marks });
  }

  /** A suggestion costs a pass over the names, so only a message's first fault gets one. */
  private suggest(name: string, known: () => Iterable<string>): string {
    return this.faults.length === 0 && !this.options.terse ? didYouMean(name, known()) : '';
  }

  private pointerTo(key: string | undefined): Pointer {
    return key === undefined ? [...this.pointer] : [...this.pointer, key];
  }
}

export function fits(value: Json, type: WireType, direction: Direction, options: ValidateOptions): boolean {
  const inspection = new Inspection(direction, { ...options, terse: true });
  inspection.at('', value, type);
  return inspection.finish().faults.length === 0;
}

/** Such as `migrate.arguments.channels[0].addr`; with `general`, `channels[]`. */
export function printPointer(entity: string | null, pointer: Pointer, general = false): string {
  const isTheName =
    entity !== null && pointer.length === 1 && ['execute', 'exec-oob', 'event'].includes(String(pointer[0]));
  const steps = isTheName
    ? []
    : pointer.map((key) => (typeof key === 'string' ? `.${key}` : general ? '[]' : `[${key}]`));
  return entity === null ? steps.join('').replace(/^\./, '') : entity + steps.join('');
}
