// Formats, and other ways to make one text from another.
import type { Format } from '../forms.js';
import { placeholdersIn } from '../placeholders.js';
import type { Evaluator } from './evaluator.js';
import {
  alternativesOf,
  inEachArm,
  isList,
  itemAt,
  itemOf,
  itemsOf,
  laterFrom,
  listOf,
  mapAtoms,
} from './lists.js';
import { memberOf } from './members.js';
import { PieceTests } from './piece-tests.js';
import {
  choice,
  followedBy,
  holeFrom,
  literalOf,
  sliceOfRun,
  soleOf,
  type Atom,
  type Choice,
  type Run,
  type Value,
} from './value.js';

/** The items of a list; or, of one of several rows, what each column may be. */
function columnsOf(rows: Value, at: number): Value {
  if (soleOf(rows)?.kind === 'list') return itemsOf(rows);
  const width = Math.max(...alternativesOf(rows).map((row) => itemsOf(row).length));
  return Array.from({ length: width }, (_, index) =>
    itemOf(inEachArm(rows, at, (_atom, row) => itemAt(itemsOf(row), index) ?? [holeFrom({}, '', at)])),
  );
}

export function formatted(evaluator: Evaluator, form: Format): Value {
  const template = evaluator.value(form.template);
  const at = evaluator.placeOf(form);
  const named = new Map<string, Value>();
  for (const { name, value } of form.args) if (name) named.set(name.text, evaluator.value(value));
  let items = evaluator.items(form.args.filter(({ name }) => !name).map(({ value }) => value));
  const only = items.length === 1 ? itemAt(items, 0) : null;
  if (only && form.style === 'percent' && isList(only)) items = columnsOf(only, at);
  named.forEach((value) => evaluator.keep(value, ''));
  evaluator.keep(listOf(items), '');
  const { top } = evaluator.frame.scope;

  function lookedUp([first, ...path]: readonly string[]): Value | null {
    const inside = (value: Value, name: string): Value => memberOf(evaluator, value, name, at);
    const start = first === undefined ? null : (named.get(first) ?? (only && inside(only, first)));
    return start && path.reduce(inside, start);
  }
  /** The position of the next argument; infinite where the branches before have taken different numbers. */
  let next = 0;
  const done = new Map<Choice, { first: number; last: number; value: Value }>();
  function inRun(whole: Run): Value {
    const parts: Atom[] = [];
    let from = 0;
    for (const each of placeholdersIn(whole.text, form.style, next)) {
      parts.push(sliceOfRun(whole, from, each.start));
      from = each.kind === 'escape' ? each.end - 1 : each.end;
      if (each.kind === 'escape') continue;
      if (each.kind === 'position') next = each.position + 1;
      const value = each.kind === 'name' ? lookedUp(each.path) : itemAt(items, each.position);
      parts.push(...(value ?? [holeFrom({}, '', at)]));
    }
    parts.push(sliceOfRun(whole, from));
    return parts;
  }
  function inChoice(atom: Choice): Value {
    const first = next;
    const lasts = new Set<number>();
    function inArm(arm: Value): Value {
      const value = filled(arm, first);
      lasts.add(next);
      return value;
    }
    if (done.get(atom)?.first !== first) {
      const arms = atom.arms.map((arm) => arm && inArm(arm));
      const value = choice(atom.fork, arms, atom.hole.written, atom.hole.at);
      done.set(atom, { first, last: lasts.size === 1 ? next : Infinity, value });
    }
    next = done.get(atom)!.last;
    return done.get(atom)!.value;
  }
  function inAtom(atom: Atom): Value {
    if (atom.kind === 'run') return inRun(atom);
    if (atom.kind === 'choice') return inChoice(atom);
    if (atom.kind === 'group') return filled(atom.value, next);
    if (atom.kind !== 'hole') return [atom];
    const first = next;
    return [
      laterFrom(atom, (further) =>
        evaluator.aside(evaluator.modules.frameOf(top), () => filled(further, first)),
      ),
    ];
  }
  function filled(whole: Value, first: number): Value {
    next = first;
    return whole.reduce<Value>((text, atom) => followedBy(text, inAtom(atom)), []);
  }
  return filled(template, 0);
}

/** The stretches of a run between the matches of a separator. */
function cut(whole: Run, separator: string | RegExp): Run[] {
  let from = 0;
  return whole.text.split(separator).map((text) => {
    const start = whole.text.indexOf(text, from);
    from = start + text.length + (typeof separator === 'string' ? separator.length : 0);
    return sliceOfRun(whole, start, start + text.length);
  });
}

/** Null if it cannot be told. With no separator, into words. */
export function split(text: Value, separator: Value | undefined): Value | null {
  const atom = soleOf(text);
  const mark = separator ? literalOf(separator) : ' ';
  if (isList(text)) return text;
  const isAtBlanks = mark !== null && /^(?: |\\s[+*]?)$/.test(mark);
  if (atom?.kind === 'run' && mark && !/["'\\]/.test(atom.text)) {
    const parts = cut(atom, isAtBlanks ? /\s+/ : mark).filter((part) => !isAtBlanks || part.text !== '');
    return listOf(parts.map((part) => itemOf([part])));
  }
  if (atom?.kind === 'hole')
    return [laterFrom(atom, (further) => split(further, separator) ?? [holeFrom({}, '', atom.at)])];
  return isAtBlanks ? listOf([{ ...itemOf(text), isSplit: true }]) : null;
}

/** What is looked for by a pattern that is not known stays. */
export function replaced(text: Value, sought: Value, replacement: Value): Value {
  const mark = literalOf(sought);
  if (!mark) return text;
  return mapAtoms(text, (atom): Value => {
    if (atom.kind !== 'run' || !atom.text.includes(mark)) return [atom];
    return cut(atom, mark).flatMap((part, index) => (index === 0 ? [part] : [...replacement, part]));
  });
}

const hasBlank = new PieceTests().add((text) => /\s/.test(text));

/** With quotes around each item that has a blank. */
export function quoted(items: Value, quote: Value): Value {
  return mapAtoms(items, (atom) => [
    atom.kind === 'item' && !atom.isSplit && hasBlank(atom.value)
      ? itemOf([...quote, ...atom.value, ...quote])
      : atom,
  ]);
}
