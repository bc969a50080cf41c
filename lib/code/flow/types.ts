// What a declared type tells of a value.
import { memoized } from '../../base/memoized.js';
import type { ClassForm, Field } from '../forms.js';
import { topFrame, type Evaluator } from './evaluator.js';
import { formsIn } from '../children.js';
import type { Scope } from './scope.js';
import type { ClassValue, Closure, TypeName } from './things.js';
import { holeFrom, oneOf, soleOf, type Hole, type Value } from './value.js';

const MOST_ANCESTORS = 16;

export function typeNamed(name: string | undefined, scope: Scope): TypeName | undefined {
  return name === undefined ? undefined : { name, scope };
}

/** A variable may have the name of its type, as in `struct pool *pool`. */
function typeIn(scope: Scope, name: string): ClassValue | Hole | undefined {
  const atom = soleOf(scope.find(name)?.value);
  return atom?.kind === 'class' || (atom?.kind === 'hole' && !atom.origin?.type) ? atom : undefined;
}

/** With an evaluator, other files are asked too. */
export function classOf({ name, scope }: TypeName, far?: Evaluator): ClassValue | null {
  const own = typeIn(scope, name) ?? typeIn(scope.top, name);
  if (own?.kind === 'class') return own;
  if (!far) return null;
  const other = soleOf(
    own?.kind === 'hole' ? own.origin?.lookFurther?.() : far.modules.seenFrom(scope.top, name),
  );
  return other?.kind === 'class' ? other : null;
}

/** Asks the type and then its bases, each with its class where that is found, until one has an answer. */
function inLine<T>(
  type: TypeName,
  far: Evaluator | undefined,
  ask: (each: TypeName, found: ClassValue | null) => T | null | undefined,
): T | null {
  const waiting = [type];
  for (let index = 0; index < waiting.length && index < MOST_ANCESTORS; index++) {
    const found = classOf(waiting[index]!, far);
    const answer = ask(waiting[index]!, found);
    if (answer) return answer;
    if (found) for (const name of found.form.bases) waiting.push({ name, scope: found.scope });
  }
  return null;
}

export function methodOf(type: TypeName, name: string, far?: Evaluator): Closure | null {
  const ownIn = (scope: Scope | undefined, owner: TypeName): Closure | undefined =>
    scope?.module.methods.get(owner.name)?.get(name);
  const method = inLine(type, far, (each, found) => ownIn(each.scope, each) ?? ownIn(found?.scope, each));
  // Go, Rust, C++ and Swift let a type have methods in several files.
  return method ?? far?.modules.methodBeside(type, name) ?? null;
}

export interface DeclaredField {
  readonly field: Field;
  readonly scope: Scope;
}

/** With those of its bases. */
export function fieldsOf(type: TypeName, far?: Evaluator): DeclaredField[] {
  const all: DeclaredField[] = [];
  inLine(
    type,
    far,
    (_, found) => found?.form.fields.forEach((field) => all.push({ field, scope: found.scope })) ?? null,
  );
  return all;
}

const fieldsByName = memoized(
  ({ fields }: ClassForm) => new Map(fields.toReversed().map((field) => [field.name.text, field])),
);

export function fieldOf(type: TypeName, name: string, far?: Evaluator): DeclaredField | null {
  return inLine(type, far, (_, found) => {
    const field = found && fieldsByName(found.form).get(name);
    return field && { field, scope: found.scope };
  });
}

export function declares(type: TypeName, name: string, what: 'field' | 'any'): boolean {
  return fieldOf(type, name) !== null || (what === 'any' && methodOf(type, name) !== null);
}

/** A member of an enum that has no text of its own stands for its name. */
export function valueOfField(
  evaluator: Evaluator,
  { field, scope }: DeclaredField,
  isEnum: boolean,
): Value | null {
  const { value, name } = field;
  const form = isEnum && (!value || value.kind === 'constant' || value.kind === 'call') ? name : value;
  return form ? evaluator.aside(topFrame(scope), () => evaluator.value(form)) : null;
}

/** The methods by which a value becomes text, first those for the wire. */
const SPELLERS = 'MarshalJSON MarshalText as_str String toString ToString __str__ to_s fmt description'.split(
  ' ',
);

/** The texts that a type's values have: those of an enum's members, of its constants, or of how it spells itself. */
export function valuesOfType(evaluator: Evaluator, type: TypeName, at: number): Value | null {
  const found = classOf(type, evaluator);
  const { module } = found?.scope ?? type.scope;
  const values = [...(module.constants.get(type.name) ?? [])];
  if (found?.form.isEnum)
    for (const field of found.form.fields)
      values.push(valueOfField(evaluator, { field, scope: found.scope }, true)!);
  const speller = SPELLERS.map((name) => module.methods.get(type.name)?.get(name)).find(Boolean);
  for (const each of formsIn(speller ? [speller.form.body] : []))
    if (each.kind === 'literal')
      values.push(evaluator.aside(topFrame(speller!.scope), () => evaluator.value(each)));
  return values.length > 0 ? oneOf(values, at) : null;
}

/** Any value of a type. */
export function holeOfType(evaluator: Evaluator, type: TypeName | undefined, name: string, at: number): Hole {
  const lookFurther = type && ((): Value | null => valuesOfType(evaluator, type, at));
  return holeFrom({ name, type, lookFurther }, name, at);
}
