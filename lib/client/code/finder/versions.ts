// The tests that compare a version, QEMU's or one of unknown origin, with a release number.
import { memoized } from '../../../base/memoized.js';
import { itemAt, leavesOf } from '../../../code/flow/lists.js';
import { opened } from '../../../code/flow/opened.js';
import type { Answer } from '../../../code/flow/tests.js';
import {
  literalOf,
  soleOf,
  type Comparison,
  type Hole,
  type Test,
  type Value,
} from '../../../code/flow/value.js';
import { textsOf, type Word } from '../../../code/flow/words.js';
import type { Version } from '../../../qemu/version.js';
import { evidenceOf, type Evidence } from './evidence.js';
import { wordsOf } from './spelling.js';

const VERSION = /^(?:(?:qemu|kvm)?ver(?:s|sion)?|major|minor|maj)$/;
const QEMU = /^(?:qemu|kvm|emulator|qmp)/;
/** A name with any further word speaks of some other thing's version. */
const NEUTRAL =
  /^(?:.{1,2}|\d+|self|this|get|parse|parsed|current|installed|detected|info|num|number|str|string|tuple|parts|short|full|int|split|loose|strict|semver|packaging|distutils|min|max|has|is|at|least|most|less|lower|greater|than|compare|cmp|check|older|newer|below|above|before|after|since|gte|lte|equals?|or)$/;
/** QEMU itself may be asked for these. */
const OF_OTHERS = /^(?:machine|guest|kernel|os|libvirt|gic|tpm|usb|ip|img|agent)$/;

export const mayBeVersion = ({ names, texts }: Evidence): boolean =>
  names.some((words) => words.some((word) => VERSION.test(word))) ||
  texts.some((text) => /version/i.test(text));

function isVersion(value: Value): boolean {
  const { names, texts } = evidenceOf(value);
  const nearest = names.find((words) => words.some((word) => VERSION.test(word)));
  const isOfOthers = (words: readonly string[]): boolean =>
    words.some((word) => VERSION.test(word)) && words.some((word) => OF_OTHERS.test(word));
  if (names.slice(0, 4).some(isOfOthers)) return false;
  const speaksOfQemu =
    names.flat().some((word) => QEMU.test(word)) ||
    texts.some((text) => /qemu|kvm|^query-version/i.test(text));
  if (speaksOfQemu) return nearest !== undefined || texts.some((text) => /version/i.test(text));
  const isPlain = names.flat().every((word) => VERSION.test(word) || NEUTRAL.test(word));
  return (
    nearest !== undefined &&
    isPlain &&
    !texts.some((text) => /[a-z]{3}/i.test(text.replace(/major|minor|version/gi, '')))
  );
}

const DEEPEST = 3;

/** The numbers of `(9, 0)`, `"9.0"` or `Version(9, 0)`; null if it is anything else. */
function numbersIn(value: Value, depth = 0): number[] | null {
  // A record may hold itself.
  const atom = depth < DEEPEST ? soleOf(value) : undefined;
  if (atom?.kind === 'derived') return numbersIn(opened(atom), depth);
  const text = literalOf(value.filter(({ kind }) => kind !== 'break'));
  if (text !== null)
    return /^v?\d+(?:\.\d+){0,2}$|^0x[\da-f]+$/i.test(text)
      ? text.replace('v', '').split('.').map(Number)
      : null;
  const items =
    atom?.kind === 'list' ? atom.items : atom?.kind === 'hole' ? atom.origin?.call?.items : undefined;
  const parts =
    atom?.kind === 'record'
      ? [...atom.members.values()].map(({ settings }) => settings[0]?.value ?? [])
      : items?.map((item) => (item.kind === 'item' ? item.value : [item]));
  const numbers = parts?.map((part) => numbersIn(part, depth + 1));
  return numbers?.length && numbers.every((each) => each !== null) ? numbers.flat() : null;
}

/** A release's number as the program has it, given one that it is compared with. */
function numbersOf({ major, minor }: Version, subject: Value, other: readonly number[]): number[] | null {
  const atom = soleOf(subject);
  const [nearest = []] = atom?.kind === 'list' ? [] : evidenceOf(subject).names;
  // From 3.0 on, QEMU has three releases a year. Larger numbers are a kernel's; from 50 on, they are an upper bound.
  if (other.length > 1) return other[0]! >= 3 && other[1]! > 3 && other[1]! < 50 ? null : [major, minor, 0];
  if (nearest.includes('minor') || nearest.join() === '1') return [minor];
  if (nearest.some((word) => /^(?:micro|patch|2)$/.test(word))) return null;
  const [number] = other as [number];
  // Zero is a count or a status, whatever it was worked out from.
  if (number === 0 && !nearest.includes('major')) return null;
  if (number < 20) return [major];
  // As 92, 902, 90200 and 9002000.
  const scale = [10, 100, 10_000, 1_000_000].find((each) => number < 20 * each);
  return scale ? [major * scale + Math.min(minor, scale - 1) * (scale > 100 ? Math.sqrt(scale) : 1)] : null;
}

const HOLDS: Readonly<Record<Exclude<Comparison, 'in'>, (order: number) => boolean>> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
};

/** Below zero if the release is older than the numbers. */
function orderOf(version: Version, subject: Value, numbers: readonly number[]): number | undefined {
  const own = numbersOf(version, subject, numbers);
  return own ? (numbers.map((number, index) => own[index]! - number).find(Boolean) ?? 0) : undefined;
}

/** What a function such as `at_least` or `LessThan` asks, by its name. One that only names a release asks for that or later. */
function comparisonIn(words: readonly string[]): keyof typeof HOLDS {
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (has(/^(?:ver)?(?:le|lte|max|most)$/)) return '<=';
  if (has(/^(?:ver)?(?:lt|less|lower|older|before|below)$/)) return has(/^equal$/) ? '<=' : '<';
  if (has(/^(?:ver)?(?:gt|greater|newer|after|above)$/)) return has(/^equal$/) ? '>=' : '>';
  return has(/^(?:eq|equals?)$/) ? '==' : '>=';
}

/** Of a call that is given a release number. */
function orderOfCall({ origin }: Hole, version: Version): number | undefined {
  const { call } = origin ?? {};
  const values = call?.items.map((_, index) => itemAt(call.items, index) ?? []) ?? [];
  const first = values.findIndex((value) => numbersIn(value) !== null);
  if (!call || first < 0 || values.slice(first).some((value) => numbersIn(value) === null)) return undefined;
  const named: Value = [
    {
      kind: 'hole',
      written: '',
      at: -1,
      id: '',
      origin: { name: call.name, from: [call.callee, ...values.slice(0, first)] },
    },
  ];
  const isAboutVersion = isVersion(named);
  return isAboutVersion
    ? orderOf(
        version,
        [],
        values.slice(first).flatMap((value) => numbersIn(value)!),
      )
    : undefined;
}

export function answerOfVersionCall(hole: Hole, version: Version): Answer {
  const order = orderOfCall(hole, version);
  return order === undefined ? undefined : HOLDS[comparisonIn(wordsOf(hole.origin!.call!.name))](order);
}

function answerOfComparison(
  { operator, left, right }: Extract<Test, { kind: 'compare' }>,
  version: Version,
): Answer {
  const before = numbersIn(left);
  const after = numbersIn(right);
  if (operator === 'in') {
    const list = soleOf(right);
    if (before && before.length > 1 && isVersion(right)) return orderOf(version, right, before) === 0;
    const each =
      list?.kind === 'list'
        ? leavesOf(list.items).map((item) => (item.kind === 'item' ? numbersIn(item.value) : null))
        : [null];
    return each.includes(null) || !isVersion(left)
      ? undefined
      : each.some((numbers) => orderOf(version, left, numbers!) === 0);
  }
  const call = soleOf(left);
  // As in `compare(version, "9.0") < 0`.
  const compared = call?.kind === 'hole' && after ? orderOfCall(call, version) : undefined;
  if (compared !== undefined) return after!.join() === '0' ? HOLDS[operator](compared) : undefined;
  const [subject, numbers, sign] = after ? [left, after, 1] : [right, before, -1];
  const order =
    numbers && !(before && after) && isVersion(subject) ? orderOf(version, subject, numbers) : undefined;
  return order === undefined ? undefined : HOLDS[operator](sign * order);
}

/** Where a command has a version and a release number; -1 for what it lacks. It is asked for each release and each name. */
const operandsOf = memoized((command: Value) => {
  const words = textsOf(command, []);
  const number = words.findIndex(({ text }) => /^\d+(?:\.\d+){0,2}$/.test(text));
  const isSubject = ({ pieces }: Word): boolean =>
    pieces.some(({ piece }) => piece.kind === 'hole') && isVersion(pieces.map(({ piece }) => piece));
  return { words, number, subject: number < 0 ? -1 : words.findIndex(isSubject) };
});

export function answerOfVersionTest(test: Test, version: Version): Answer {
  if (test.kind === 'compare') return answerOfComparison(test, version);
  if (test.kind === 'match') {
    const patterns = test.patterns.map((each) => textsOf(each, [])[0]?.text ?? '');
    if (!patterns.every((each) => /^\*?[\d[][\d.*?[\]-]*$/.test(each)) || !isVersion(test.value))
      return undefined;
    const fits = (pattern: string): boolean => {
      const whole = new RegExp(
        `^${pattern
          .replaceAll('.', '\\.')
          .replaceAll('?', '.')
          .replaceAll('*', '.*')
          .replace(/\[(?![\d-]+\])|(?<!\[[\d-]+)\]|\[\d*-\d*-/g, '')}$`,
      );
      return /^\d+$/.test(pattern)
        ? orderOf(version, test.value, [Number(pattern)]) === 0
        : [`${version.major}.${version.minor}.0`, `${version.major}.${version.minor}`].some((each) =>
            whole.test(each),
          );
    };
    try {
      return patterns.some(fits);
    } catch {
      // A range such as `[9-1]`.
      return undefined;
    }
  }
  if (test.kind !== 'command') return undefined;
  // As in `version_lt "$version" 9.0` and `dpkg --compare-versions "$version" lt 9.0`.
  const { words, subject, number } = operandsOf(test.words);
  if (subject < 0 || /grep$/.test(words[0]!.text)) return undefined;
  const order = orderOf(version, [], words[number]!.text.split('.').map(Number));
  return order === undefined
    ? undefined
    : HOLDS[comparisonIn(words.flatMap(({ text }) => wordsOf(text)))](subject < number ? order : -order);
}
