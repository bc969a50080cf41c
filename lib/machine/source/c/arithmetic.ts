// C's operators. An integer has no type here: it is cut to a width only by a cast or a declaration.
import { isInteger, Pointer, Text, Unknown, UNKNOWN, type Integer, type Value } from './values.js';

const [LEAST, MOST] = [BigInt(Number.MIN_SAFE_INTEGER), BigInt(Number.MAX_SAFE_INTEGER)];

export function narrowed(value: bigint): Integer {
  if (value >= LEAST && value <= MOST) return Number(value);
  const cut = value < 0n ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value);
  return cut === value ? value : narrowed(cut);
}

/** Null for a number with a fraction. */
export function integerIn(literal: string): Integer | null {
  if (/^(?:0|[1-9]\d{0,8}|0x[\da-f]{1,8})$/i.test(literal)) return Number(literal);
  const [, digits] = /^(0[xX][\da-fA-F]{1,40}|0[bB][01]{1,80}|\d{1,40})[uUlL]*$/.exec(literal) ?? [];
  if (digits === undefined || /^0\d*[89]/.test(digits)) return null;
  return narrowed(BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits));
}

/** In bits, and below zero for a signed type. */
const WIDTHS: ReadonlyMap<string, number> = new Map([
  ...[8, 16, 32, 64].flatMap((bits): [string, number][] => [
    [`uint${bits}_t`, bits],
    [`int${bits}_t`, -bits],
  ]),
  ['bool', 1],
  ['int', -32],
  ['unsigned', 32],
  ['unsigned int', 32],
  ['unsigned char', 8],
  ['unsigned long', 64],
  ['unsigned long long', 64],
  ['size_t', 64],
  ['uintptr_t', 64],
]);

export function isIntegerType(name: string): boolean {
  return WIDTHS.has(name);
}

export function converted(value: Value, type: string): Value {
  const width = WIDTHS.get(type);
  if (width === undefined || value instanceof Unknown) return value;
  if (width === 1) return value === 0 ? 0 : 1;
  if (!isInteger(value) || (value >= 0 && value < 128)) return value;
  return narrowed(width < 0 ? BigInt.asIntN(-width, BigInt(value)) : BigInt.asUintN(width, BigInt(value)));
}

const LONGEST_SPELLING = 200;

function spelt(...parts: readonly (string | Value)[]): Unknown {
  const spelling = parts
    .map((part) => (part instanceof Unknown ? part.spelling : typeof part === 'object' ? '?' : String(part)))
    .join(' ');
  return spelling.length > LONGEST_SPELLING || spelling.includes('?')
    ? UNKNOWN
    : new Unknown(`(${spelling})`);
}

export function unary(op: string, value: Value): Value {
  if (value instanceof Unknown) return spelt(op, value);
  if (op === '!') return value === 0 ? 1 : 0;
  return op === '-' ? binary('-', 0, value) : op === '~' ? binary('-', -1, value) : value;
}

function onSmall(op: string, a: number, b: number): number | null {
  switch (op) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b + 0;
    case '&':
      return (a | 0) === a && (b | 0) === b ? a & b : null;
    case '|':
      return (a | 0) === a && (b | 0) === b ? a | b : null;
    case '<<':
      return b >= 0 && b < 53 ? a * 2 ** b : null;
    case '>>':
      return b >= 0 && b < 53 ? Math.floor(a / 2 ** b) : null;
    default:
      return null;
  }
}

function onLarge(op: string, a: bigint, b: bigint): bigint | null {
  switch (op) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return b === 0n ? null : a / b;
    case '%':
      return b === 0n ? null : a % b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    case '<<':
      return b < 0n || b > 64n ? null : a << b;
    // What is shifted by so much is nearly always unsigned, as in the masks that start from `~0ULL`.
    case '>>':
      return b < 0n || b > 64n ? null : (a < 0n ? BigInt.asUintN(64, a) : a) >> b;
    default:
      return null;
  }
}

function compared(op: string, a: Integer, b: Integer): boolean | null {
  switch (op) {
    case '==':
      return a === b;
    case '!=':
      return a !== b;
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
    default:
      return null;
  }
}

export function areSame(a: Value | undefined, b: Value | undefined): boolean {
  if (a instanceof Pointer && b instanceof Pointer) return a.holder === b.holder && a.key === b.key;
  return (a ?? 0) === (b ?? 0) || (a instanceof Text && b instanceof Text && a.text === b.text);
}

export function binary(op: string, a: Value, b: Value): Value {
  if (isInteger(a) && isInteger(b)) {
    const truth = compared(op, a, b);
    if (truth !== null) return truth ? 1 : 0;
    const small =
      typeof a === 'number' && typeof b === 'number' && (op !== '>>' || a >= 0) ? onSmall(op, a, b) : null;
    if (small !== null && Number.isSafeInteger(small)) return small;
    const large = onLarge(op, BigInt(a), BigInt(b));
    return large === null ? UNKNOWN : narrowed(large);
  }
  if (a instanceof Unknown || b instanceof Unknown)
    return op === '&' && (a === 0 || b === 0) ? 0 : spelt(a, op, b);
  if (op === '==' || op === '!=') return areSame(a, b) === (op === '==') ? 1 : 0;
  if (a instanceof Text && (op === '+' || op === '-') && typeof b === 'number')
    return a.from(op === '+' ? b : -b);
  if (!(a instanceof Pointer) || typeof a.key !== 'number') return UNKNOWN;
  if (typeof b === 'number' && (op === '+' || op === '-'))
    return new Pointer(a.holder, op === '+' ? a.key + b : a.key - b);
  return b instanceof Pointer && b.holder === a.holder && typeof b.key === 'number'
    ? binary(op, a.key, b.key)
    : UNKNOWN;
}
