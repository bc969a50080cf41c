// A class may only fill in a word, for a base class in another file to use.
import { formsIn } from '../children.js';
import type { ClassForm, Form } from '../forms.js';
import { lastNameOf, pathOf } from '../make.js';
import type { Evaluator } from './evaluator.js';
import type { Scope } from './scope.js';
import type { ClassValue, Closure } from './things.js';
import { classOf } from './types.js';
import { soleOf } from './value.js';

/** The fields that a class sets to such a word, and the methods that give one. */
function membersWith({ fields, methods }: ClassForm, leadsFar: (text: string) => boolean): string[] {
  const isSuch = (text: string): boolean => /^\w[\w.-]*$/.test(text) && leadsFar(text);
  const isWord = (form: Form | undefined): boolean => form?.kind === 'literal' && isSuch(form.text);
  const names = fields.filter(({ value }) => isWord(value)).map(({ name }) => name.text);
  for (const method of methods) {
    if (method.sketch?.().texts.some(isSuch) === false) continue;
    for (const form of formsIn([method.body], ({ kind }) => kind === 'block' || kind === 'branch')) {
      if (form.kind === 'jump' && isWord(form.value)) names.push(method.name!);
      else if (form.kind === 'assign' && isWord(form.value) && pathOf(form.target)?.startsWith('this.'))
        names.push(lastNameOf(form.target)!);
    }
  }
  return names;
}

/** A base is known without its module, so each that the file imports is asked. */
function baseElsewhere(evaluator: Evaluator, name: string, scope: Scope): ClassValue | undefined {
  if (classOf({ name, scope })) return undefined;
  const direct = classOf({ name, scope }, evaluator);
  if (direct) return direct;
  for (const { value } of scope.top.variables.values()) {
    const atom = soleOf(value);
    const module = atom?.kind === 'hole' ? atom.origin?.module : undefined;
    const found =
      module === undefined ? undefined : soleOf(evaluator.modules.exported(module, name, scope.top));
    if (found?.kind === 'class') return found;
  }
  return undefined;
}

/** The methods of a class's bases in other files that name a member to which it gives a word that leads far. */
export function inheritedUsers(
  evaluator: Evaluator,
  { form, scope }: ClassValue,
  leadsFar: (text: string) => boolean,
): Closure[] {
  const names = form.bases.length > 0 ? membersWith(form, leadsFar) : [];
  const bases =
    names.length > 0 ? form.bases.flatMap((name) => baseElsewhere(evaluator, name, scope) ?? []) : [];
  return bases.flatMap(({ form: { name: base }, scope: { module } }) =>
    [...(module.methods.get(base)?.values() ?? [])].filter(({ form: { name, start, end } }) => {
      const text = module.file.text.slice(start, end);
      return name !== 'constructor' && !names.includes(name!) && names.some((each) => text.includes(each));
    }),
  );
}
