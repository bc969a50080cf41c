// Records, and the members and elements of any value.
import type { RecordForm } from '../forms.js';
import { invoked } from './calls.js';
import type { Evaluator } from './evaluator.js';
import { alternativesOf, anyItemOf, firstItemsOf, inEachArm, itemAt } from './lists.js';
import { addTo, variableOf, type Scope } from './scope.js';
import type { ClassValue, Member, RecordValue, TypeName } from './things.js';
import { fieldOf, fieldsOf, methodOf, typeNamed, valueOfField, valuesOfType } from './types.js';
import {
  choice,
  holeFrom,
  literalOf,
  oneOf,
  run,
  soleOf,
  NO_PATH,
  type Hole,
  type Path,
  type Test,
  type Value,
} from './value.js';

/** The members by which an enum's member gives its text. */
const OWN_TEXT = /^(?:value|rawValue|Value)$/;
const POSITION = /^-?\d+$/;
/** In a longer table, a key that is not known may give any value, and the keys are not tied to them. */
const MOST_TIED = 64;

export function emptyRecord(at: number, path: Path, type?: TypeName, isAny?: boolean): RecordValue {
  return { kind: 'record', asked: 0, passed: 0, at, path, members: new Map(), type, isAny };
}

export function memberFor({ members }: RecordValue, key: Value): Member {
  const name = literalOf(key) ?? `\0${members.size}`;
  const known = members.get(name);
  // One that has only been read has no place for its key.
  if (known?.settings.length === 0) known.key = key;
  if (known) return known;
  const member = { key, cell: variableOf(undefined), settings: [] };
  members.set(name, member);
  return member;
}

/** Notes what a member is set to, for whoever reads the trace. */
export function noteSetting(
  { time, flow, frame }: Evaluator,
  member: Member,
  value: Value,
  isField: boolean,
): void {
  const setting = { value, time, path: flow.path };
  // Most are set once, and a list that grows takes room for 17.
  if (member.settings.length === 0) member.settings = [setting];
  else member.settings.push(setting);
  const atom = soleOf(value);
  const name = literalOf(member.key);
  const isText = atom === undefined || atom.kind === 'choice' || (atom.kind === 'run' && !atom.constant);
  if (isField && name !== null && (isText || atom.kind === 'list'))
    addTo(frame.scope.module.fields, name, value);
}

/** For a record that is just being made. */
export function fill(evaluator: Evaluator, record: RecordValue, key: Value, value: Value): void {
  const member = memberFor(record, key);
  member.cell.value = value;
  noteSetting(evaluator, member, value, record.type !== undefined);
}

/** The records that a value may be. A hole has one for the members that the code gives it. */
export function recordsIn(value: Value): RecordValue[] {
  const records: RecordValue[] = [];
  for (const each of alternativesOf(value))
    for (const atom of each)
      if (atom.kind === 'record') records.push(atom);
      else if (atom.kind === 'hole' && atom.origin)
        records.push((atom.origin.members ??= emptyRecord(atom.at, NO_PATH)));
  return records;
}

/** The members that the code has set. */
export function entriesOf(value: Value): { key: Value; value: Value }[] {
  const entries = [];
  for (const { members } of recordsIn(value))
    for (const { key, cell, settings } of members.values())
      if (cell.value && settings.length > 0) entries.push({ key, value: cell.value });
  return entries;
}

export function recordFrom(evaluator: Evaluator, form: RecordForm): Value {
  const record = emptyRecord(
    evaluator.placeOf(form),
    evaluator.flow.path,
    typeNamed(form.type, evaluator.frame.scope),
  );
  for (const entry of form.entries) {
    const key = entry.key && evaluator.value(entry.key);
    const value = evaluator.value(entry.value);
    if (key) fill(evaluator, record, key, value);
    else for (const each of entriesOf(value)) fill(evaluator, record, each.key, each.value);
  }
  return [record];
}

/** What a member may be by its declared type, and by what any code of the file sets a field of its name to. */
function elsewhere(
  evaluator: Evaluator,
  { module }: Scope,
  type: TypeName | undefined,
  name: string,
  at: number,
): Value | null {
  const declared = type && fieldOf(type, name, evaluator);
  const own = declared && typeNamed(declared.field.type, declared.scope);
  const typed = own && valuesOfType(evaluator, own, at);
  const modules = new Set([module, declared?.scope.module ?? module]);
  const values = [...(typed ? [typed] : []), ...[...modules].flatMap(({ fields }) => fields.get(name) ?? [])];
  const usual = declared && valueOfField(evaluator, declared, false);
  if (usual && !values.some((value) => literalOf(value) === (literalOf(usual) ?? undefined)))
    values.push(usual);
  return values.length > 0 ? oneOf(values, at) : null;
}

function typeOfField(type: TypeName | undefined, name: string): TypeName | undefined {
  const declared = type && fieldOf(type, name);
  return declared ? typeNamed(declared.field.type, declared.scope) : undefined;
}

/** A method with its object. One with no parameters may be a property, which gives its result when it is read. */
function boundMethod(type: TypeName | undefined, name: string, self: Value): Value | null {
  const method = type && methodOf(type, name);
  return method ? [{ ...method, self }] : null;
}

function inRecord(evaluator: Evaluator, record: RecordValue, name: string, at: number): Value {
  const { type, isAny, members } = record;
  const known = members.get(name)?.cell.value ?? boundMethod(type, name, [record]);
  if (known) return known;
  const declared = type && fieldOf(type, name);
  const initial = declared && valueOfField(evaluator, declared, false);
  const { top } = evaluator.frame.scope;
  const lookFurther = isAny ? (): Value | null => elsewhere(evaluator, top, type, name, at) : undefined;
  const own = declared ? typeNamed(declared.field.type, declared.scope) : undefined;
  const origin = { name, object: [record], module: undefined, type: own, members: undefined, lookFurther };
  return (memberFor(record, [run(name, -1)]).cell.value = initial || [holeFrom(origin, name, at)]);
}

function inHole(evaluator: Evaluator, object: Hole, name: string, at: number): Value {
  const { type, module, lookFurther: further } = object.origin ?? {};
  const record = object.origin
    ? (object.origin.members ??= emptyRecord(object.at, NO_PATH))
    : emptyRecord(at, NO_PATH);
  const known = record.members.get(name)?.cell.value ?? boundMethod(type, name, [object]);
  if (known) return known;
  const { top } = evaluator.frame.scope;
  const lookFurther = (): Value | null => {
    const exported = module === undefined ? null : evaluator.modules.exported(module, name, top);
    const whole = exported ? null : further?.();
    const isText = OWN_TEXT.test(name) || soleOf(whole)?.kind !== 'hole';
    const inWhole =
      whole &&
      isText &&
      evaluator.aside(evaluator.modules.frameOf(top), () => memberOf(evaluator, whole, name, at));
    return exported ?? (inWhole || (module === undefined ? elsewhere(evaluator, top, type, name, at) : null));
  };
  const origin = {
    name,
    object: [object],
    module: module && `${module}/${name}`,
    type: typeOfField(type, name),
    members: undefined,
    lookFurther,
  };
  return (memberFor(record, [run(name, -1)]).cell.value = [holeFrom(origin, name, at)]);
}

function inClass(evaluator: Evaluator, found: ClassValue, name: string, at: number): Value {
  const type = { name: found.form.name, scope: found.scope };
  const declared = fieldOf(type, name);
  const value = declared && valueOfField(evaluator, declared, found.form.isEnum);
  return value ?? boundMethod(type, name, [found]) ?? [holeFrom({ name, object: [found] }, name, at)];
}

/** With `isCalled`, a method is given as it is. Otherwise one with no parameters is taken for a property. */
export function memberOf(
  evaluator: Evaluator,
  object: Value,
  name: string,
  at: number,
  isCalled = false,
): Value {
  return inEachArm(object, at, (atom, whole) => {
    evaluator.budget.step();
    let value: Value;
    if (atom?.kind === 'record') value = inRecord(evaluator, atom, name, at);
    else if (atom?.kind === 'hole') value = inHole(evaluator, atom, name, at);
    else if (atom?.kind === 'class') value = inClass(evaluator, atom, name, at);
    else if (atom?.kind === 'list' && POSITION.test(name))
      value = indexed(evaluator, whole, [run(name, -1)], at);
    else if (OWN_TEXT.test(name)) value = whole;
    // Swift, Kotlin and Ruby let a program give texts methods of its own.
    else
      value = boundMethod({ name: 'String', scope: evaluator.frame.scope }, name, whole) ?? [
        holeFrom({ name, object: whole }, name, at),
      ];
    const method = soleOf(value);
    const isProperty =
      !isCalled && method?.kind === 'function' && method.self && method.form.parameters.length === 0;
    // A property leaves no hole that could be asked later.
    return (isProperty && invoked(evaluator, method, { items: [], keywords: [] }, at, true)?.result) || value;
  });
}

/** Any of a table's values, each tied to its key. */
function lookedUp({ budget }: Evaluator, record: RecordValue, key: Value, at: number): Value {
  const entries = entriesOf([record]);
  budget.step(entries.length);
  const other = [holeFrom({ object: [record], from: [key] }, '', at)];
  const values = [...entries.map(({ value }) => value), other];
  if (entries.length > MOST_TIED) return oneOf(values, at);
  const tests = entries.map((each): Test => ({
    kind: 'compare',
    operator: '==',
    left: key,
    right: each.key,
  }));
  return choice({ tests }, values, '', at);
}

export function indexed(evaluator: Evaluator, object: Value, key: Value, at: number): Value {
  const name = literalOf(key);
  evaluator.trace.looked.push(key);
  const isPosition = name !== null && POSITION.test(name);
  return inEachArm(object, at, (atom, whole) => {
    evaluator.budget.step();
    if (atom?.kind === 'list')
      return (
        (isPosition && itemAt(atom.items, Number(name))) ||
        anyItemOf(name === '0' ? firstItemsOf(atom.items) : atom.items, at)
      );
    if (atom?.kind === 'record')
      return name === null ? lookedUp(evaluator, atom, key, at) : inRecord(evaluator, atom, name, at);
    if (atom?.kind === 'class' && atom.form.isEnum)
      return valuesOfType(evaluator, { name: atom.form.name, scope: atom.scope }, at) ?? whole;
    if (atom?.kind !== 'hole') return [holeFrom({ object: whole, from: [key] }, '', at)];
    if (name !== null) return inHole(evaluator, atom, name, at);
    const { top } = evaluator.frame.scope;
    const lookFurther = (): Value | null => {
      const table = atom.origin?.lookFurther?.();
      return table
        ? evaluator.aside(evaluator.modules.frameOf(top), () => indexed(evaluator, table, key, at))
        : null;
    };
    return [holeFrom({ object: [atom], type: atom.origin?.type, from: [key], lookFurther }, '', at)];
  });
}

/** An object of a class, with its fields as they are before the constructor runs. */
export function objectOf(evaluator: Evaluator, type: TypeName, at: number, isAny: boolean): RecordValue {
  const record = emptyRecord(at, evaluator.flow.path, type, isAny);
  for (const declared of fieldsOf(type).toReversed()) {
    const value = valueOfField(evaluator, declared, false);
    const { text, start } = declared.field.name;
    if (value) fill(evaluator, record, [run(text, declared.scope.module.base + start)], value);
  }
  return record;
}

/** Lets a member of an object be whatever else its type allows, or its class sets it to. */
export function loosen(evaluator: Evaluator, record: RecordValue, changed: ReadonlySet<string>): void {
  for (const [name, { cell }] of record.members) {
    const atom = soleOf(cell.value);
    if (!cell.value || atom?.kind === 'list' || atom?.kind === 'record' || atom?.kind === 'function')
      continue;
    const given = atom?.kind === 'hole' ? atom.origin : undefined;
    const type = typeOfField(record.type, name) ?? given?.type;
    const isPlaceholder = atom?.kind === 'hole' || (atom?.kind === 'run' && atom.constant !== undefined);
    if (!isPlaceholder && !changed.has(name) && (!type || /^str/i.test(type.name))) continue;
    const { top } = evaluator.frame.scope;
    const lookFurther = (): Value | null =>
      elsewhere(evaluator, top, record.type, name, record.at) ?? given?.lookFurther?.() ?? null;
    const other = [
      holeFrom({ name, object: [record], type, from: [cell.value], lookFurther }, name, record.at),
    ];
    cell.value = isPlaceholder ? other : oneOf([cell.value, other], record.at);
  }
}
