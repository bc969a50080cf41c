import type { Site } from './text.js';
import type { Unit } from './unit.js';
import { UNGUARDED, type Guard, type Token } from './tokens.js';

/** A number where that is exact, else a bigint. Zero is the null pointer too. */
export type Integer = number | bigint;

/** A string, with the literal that it is or was made from. */
export class Text {
  /** With `within`, it is the rest of another from some letter on, and a write to either shows in both. */
  constructor(
    private letters: string,
    readonly token: Token,
    private readonly within: { readonly whole: Text; readonly start: number } | null = null,
  ) {}

  get text(): string {
    const letters = this.within ? this.within.whole.letters.slice(this.within.start) : this.letters;
    return letters.includes('\0') ? letters.slice(0, letters.indexOf('\0')) : letters;
  }

  from(offset: number): Text {
    const { whole, start } = this.within ?? { whole: this, start: 0 };
    return new Text('', this.token, { whole, start: Math.max(0, start + offset) });
  }

  put(offset: number, code: number): void {
    const { whole, start } = this.within ?? { whole: this, start: 0 };
    const { letters } = whole;
    whole.letters =
      letters.slice(0, start + offset) + String.fromCharCode(code) + letters.slice(start + offset + 1);
  }
}

/** What only the running program knows. */
export class Unknown {
  /** `spelling` is the C that it comes from, such as the name of a generated constant. */
  constructor(readonly spelling: string) {}

  /** It is a bare name in capitals, as the constants of a generated enum are. */
  get isConstant(): boolean {
    return /^[A-Z][A-Z\d_]*$/.test(this.spelling);
  }
}

export const UNKNOWN = new Unknown('?');

/** A function, by its name in a unit. It is looked for only once it is called. */
export class Routine {
  constructor(
    readonly token: Token,
    readonly unit: Unit,
  ) {}
}

export type Key = string | number;

/** A struct, an array, or the variables of a call. What was never written is zero. */
export class Aggregate {
  entries = new Map<Key, Value>();
  /** For an array. */
  length: number | null = null;
  isLengthUnknown = false;
  /** Where its initializer is, and in which builds. */
  site: Site | null = null;
  guard: Guard = UNGUARDED;
  /** The variable that it is, if it is one. */
  name: string | null = null;
  /** Kept, so that two pointers to it are equal. */
  address: Pointer | null = null;
  /** What the object model knows of it. */
  meaning: object | null = null;
  /** Gives the only entry of a global variable's cell, when that is first wanted. */
  fill: (() => Value) | null = null;

  /** `outer` is the one that it is a part of. */
  constructor(readonly outer: Aggregate | null = null) {}

  get(key: Key): Value | undefined {
    if (this.fill) {
      const { fill } = this;
      this.fill = null;
      this.entries.set(0, UNKNOWN);
      try {
        this.entries.set(0, fill());
      } catch (error) {
        // Whoever wants it next must fail too.
        this.fill = fill;
        throw error;
      }
    }
    return this.entries.get(key);
  }

  copy(outer: Aggregate | null = null): Aggregate {
    const copy = new Aggregate(outer);
    copy.length = this.length;
    copy.site = this.site;
    copy.guard = this.guard;
    for (const [key, value] of this.entries)
      copy.entries.set(key, value instanceof Aggregate ? value.copy(copy) : value);
    return copy;
  }
}

export class Pointer {
  constructor(
    readonly holder: Aggregate,
    readonly key: Key,
  ) {}

  /** The struct at it, which is made if nothing has been written there. */
  target(): Aggregate | null {
    const value = this.holder.get(this.key);
    if (value instanceof Aggregate) return value;
    if (value) return null;
    const made = new Aggregate(this.holder);
    this.holder.entries.set(this.key, made);
    return made;
  }
}

export type Value = Integer | Text | Unknown | Routine | Aggregate | Pointer;

export function isInteger(value: Value | undefined): value is Integer {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Null if it is not known. */
export function truthOf(value: Value | undefined): boolean | null {
  return value instanceof Unknown ? null : value !== 0 && value !== undefined;
}

export function pointerTo(value: Value): Pointer {
  if (value instanceof Aggregate && value.address) return value.address;
  const cell = new Aggregate();
  cell.entries.set(0, value);
  const pointer = new Pointer(cell, 0);
  if (value instanceof Aggregate) value.address = pointer;
  return pointer;
}

/** The struct that a value is or points to. */
export function structOf(value: Value | undefined): Aggregate | null {
  return value instanceof Pointer ? value.target() : value instanceof Aggregate ? value : null;
}

/** An array of letters that has been printed into has the string as its first entry. */
export function stringOf(value: Value | undefined): Text | null {
  const inner =
    value instanceof Pointer
      ? value.holder.get(value.key)
      : value instanceof Aggregate
        ? value.get(0)
        : value;
  return inner instanceof Text ? inner : null;
}

export function textOf(value: Value | undefined): string | null {
  return stringOf(value)?.text ?? null;
}

/** The structs of an array from a pointer on, to its end or for `count`. */
export function structsAt(value: Value | undefined, count = Infinity): Aggregate[] {
  const start = value instanceof Aggregate ? new Pointer(value, 0) : value;
  if (!(start instanceof Pointer) || typeof start.key !== 'number') return [];
  const { holder, key: first } = start;
  holder.get(first);
  return [...holder.entries]
    .filter(
      (entry): entry is [number, Aggregate] => typeof entry[0] === 'number' && entry[1] instanceof Aggregate,
    )
    .filter(([index]) => index >= first && index - first < count)
    .sort(([one], [other]) => one - other)
    .map(([, struct]) => struct);
}
