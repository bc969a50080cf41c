// The functions of the C library and of GLib with which names are put together.
import { LIMITS, pastLimit } from '../../../base/limits.js';
import type { Call, Intrinsic } from './globals.js';
import { UnreadableC } from './text.js';
import {
  Aggregate,
  isInteger,
  Pointer,
  pointerTo,
  stringOf,
  structOf,
  Text,
  textOf,
  Unknown,
  UNKNOWN,
  type Value,
} from './values.js';

function made(text: string, { token }: Text): Text {
  if (text.length > LIMITS.textLength) throw new UnreadableC(pastLimit('textLength'), token);
  return new Text(text, token);
}

const WIDEST = 1000;

/** The result has the place of the first string that goes into it, which is mostly an entry of a table. */
function formatted([format, ...values]: readonly Value[]): Value {
  const pattern = stringOf(format);
  if (!pattern) return UNKNOWN;
  let [origin, isKnown]: [Text | null, boolean] = [null, true];
  const text = pattern.text.replace(
    /%([-#0 +]*)(\d*)(?:\.(\d+|\*))?[hlzjt]*(.)/g,
    (_, flags: string, width: string, precision: string | undefined, letter: string) => {
      if (letter === '%') return '%';
      const most =
        precision === '*' ? values.shift() : precision === undefined ? undefined : Number(precision);
      const value = values.shift();
      const string = letter === 's' ? stringOf(value) : null;
      origin ??= string;
      isKnown &&=
        (string !== null || (isInteger(value) && /[diuxXc]/.test(letter))) && typeof most !== 'object';
      if (!isKnown) return '';
      const digits =
        letter === 'c'
          ? String.fromCharCode(Number(value))
          : (value as number).toString(/x/i.test(letter) ? 16 : 10);
      const piece = string
        ? string.text.slice(0, most as number | undefined)
        : letter === 'X'
          ? digits.toUpperCase()
          : digits;
      const least = Math.min(Number(width), WIDEST);
      return flags.includes('-')
        ? piece.padEnd(least)
        : piece.padStart(least, flags.includes('0') ? '0' : ' ');
    },
  );
  return isKnown ? made(text, origin ?? pattern) : UNKNOWN;
}

function printInto({ args: [buffer], evaluator }: Call, value: Value): void {
  if (buffer instanceof Pointer) evaluator.memory.store(buffer.holder, buffer.key, value);
}

function onTexts(
  count: number,
  give: (texts: string[], first: Text, rest: readonly Value[]) => Value,
): Intrinsic {
  return ({ args }) => {
    const strings = args.slice(0, count).map(stringOf);
    if (strings.length < count || strings.includes(null)) return UNKNOWN;
    return give(
      strings.map((each) => each!.text),
      strings[0]!,
      args.slice(count),
    );
  };
}

const order = (a = '', b = ''): number => Number(a > b) - Number(a < b);
const found = (text: Text, offset: number): Value => (offset < 0 ? 0 : text.from(offset));
const letterOf = (code: Value | undefined): string => String.fromCharCode(Number(isInteger(code) ? code : 0));

function allocated(): Value {
  const array = new Aggregate();
  [array.length, array.isLengthUnknown] = [0, true];
  return new Pointer(array, 0);
}

const trailingZeros: Intrinsic = ({ args: [value] }) =>
  isInteger(value) && value !== 0 ? /0*$/.exec(value.toString(2))![0].length : UNKNOWN;
const compare = onTexts(2, ([a, b]) => order(a, b));
const duplicate: Intrinsic = ({ args: [value] }) =>
  stringOf(value) ? made(textOf(value)!, stringOf(value)!) : value === 0 ? 0 : UNKNOWN;
const copy: Intrinsic = ({ args: [value] }) =>
  value instanceof Pointer && structOf(value) ? pointerTo(structOf(value)!.copy()) : value;

export const LIBRARY: Readonly<Record<string, Intrinsic>> = {
  g_strdup_printf: ({ args }) => formatted(args),
  snprintf: (call) => printInto(call, formatted(call.args.slice(2))),
  g_snprintf: (call) => printInto(call, formatted(call.args.slice(2))),
  sprintf: (call) => printInto(call, formatted(call.args.slice(1))),
  strcpy: (call) => printInto(call, stringOf(call.args[1]) ?? UNKNOWN),
  g_strconcat: (call) => onTexts(call.args.length - 1, (texts, first) => made(texts.join(''), first))(call),
  g_strdup: duplicate,
  strdup: duplicate,
  g_strndup: onTexts(1, ([text], first, [count]) =>
    typeof count === 'number' ? made(text!.slice(0, count), first) : UNKNOWN,
  ),
  g_ascii_strdown: onTexts(1, ([text], first) => made(text!.toLowerCase(), first)),
  g_ascii_strup: onTexts(1, ([text], first) => made(text!.toUpperCase(), first)),
  g_strdelimit: onTexts(2, ([text, letters], first, [code]) => {
    for (const [offset, letter] of [...text!].entries())
      if (letters!.includes(letter)) first.put(offset, Number(code));
    return first;
  }),
  strlen: onTexts(1, ([text]) => text!.length),
  strcmp: compare,
  g_strcmp0: compare,
  strcasecmp: onTexts(2, ([a, b]) => order(a!.toLowerCase(), b!.toLowerCase())),
  strncmp: onTexts(2, ([a, b], _, [count]) =>
    typeof count === 'number' ? order(a!.slice(0, count), b!.slice(0, count)) : UNKNOWN,
  ),
  g_str_equal: onTexts(2, ([a, b]) => Number(a === b)),
  g_str_has_prefix: onTexts(2, ([a, b]) => Number(a!.startsWith(b!))),
  g_str_has_suffix: onTexts(2, ([a, b]) => Number(a!.endsWith(b!))),
  strchr: onTexts(1, ([text], first, [code]) => found(first, text!.indexOf(letterOf(code)))),
  strrchr: onTexts(1, ([text], first, [code]) => found(first, text!.lastIndexOf(letterOf(code)))),
  strstr: onTexts(2, ([a, b], first) => found(first, a!.indexOf(b!))),
  g_malloc: allocated,
  g_malloc0: allocated,
  g_memdup: copy,
  g_memdup2: copy,
  g_free: () => 0,
  __builtin_expect: ({ args: [value] }) => value,
  __builtin_constant_p: () => 0,
  ...Object.fromEntries(['', 'l', 'll'].map((width) => [`__builtin_ctz${width}`, trailingZeros])),
  sscanf: (call) => {
    const [text, width] = [stringOf(call.args[0]), /^%(\d*)s$/.exec(textOf(call.args[1]) ?? '')?.[1]];
    if (!text || width === undefined) return UNKNOWN;
    printInto(
      { ...call, args: call.args.slice(2) },
      made(/\S*/.exec(text.text)![0].slice(0, Number(width) || undefined), text),
    );
    return 1;
  },
  __offset: ({ args: [member] }) => new Unknown(`offsetof(${textOf(member)})`),
  /** The struct that a member is in. */
  __outer: ({ args: [value] }) => {
    if (!(value instanceof Pointer) || value.target()?.meaning) return value;
    return typeof value.key === 'string' ? pointerTo(value.holder) : value;
  },
};

/** Of the C library's and GLib's headers, which are not in the tree. */
export const LIBRARY_CONSTANTS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ...['NULL', 'false', 'FALSE'].map((name) => [name, 0] as const),
  ...['true', 'TRUE'].map((name) => [name, 1] as const),
  ['CHAR_BIT', 8],
  ...(
    [
      ['INT8', 8],
      ['INT16', 16],
      ['INT32', 32],
      ['INT', 32],
      ['SHRT', 16],
      ['CHAR', 8],
    ] as const
  ).flatMap(([name, bits]) => [
    [`${name}_MIN`, -(2 ** (bits - 1))] as const,
    [`${name}_MAX`, 2 ** (bits - 1) - 1] as const,
    [`U${name}_MAX`, 2 ** bits - 1] as const,
  ]),
  ...['INT64', 'LONG', 'LLONG'].flatMap((name) => [
    [`${name}_MIN`, -(2n ** 63n)] as const,
    [`${name}_MAX`, 2n ** 63n - 1n] as const,
    [`U${name}_MAX`, 2n ** 64n - 1n] as const,
  ]),
  ['SIZE_MAX', 2n ** 64n - 1n],
]);
