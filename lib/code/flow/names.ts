// What a name stands for.
import type { Name } from '../forms.js';
import type { Evaluator } from './evaluator.js';
import { memberOf } from './members.js';
import { variableOf, type Scope, type Variable } from './scope.js';
import { declares } from './types.js';
import { holeFrom, type Value } from './value.js';

/** Whether a bare name is a member of the running method's object, as it may be in Java, C++, Ruby and Swift. */
export function isOwnMember({ frame: { owner, self, scope } }: Evaluator, name: string): boolean {
  if (!owner || !self || !scope.module.file.language.hasImplicitThis) return false;
  for (let each: Scope | null = scope; each?.outer; each = each.outer)
    if (each.variables.has(name)) return false;
  return declares(owner, name, scope.top.variables.has(name) ? 'field' : 'any');
}

/** The variable for a name that this file does not define. */
export function strangerNamed(evaluator: Evaluator, name: string, at: number): Variable {
  const { top } = evaluator.frame.scope;
  const { strangers } = top.module;
  if (!strangers.has(name)) {
    const lookFurther = (): Value | null => evaluator.modules.seenFrom(top, name);
    strangers.set(name, variableOf([holeFrom({ name, lookFurther }, name, at)]));
  }
  return strangers.get(name)!;
}

export function valueNamed(evaluator: Evaluator, form: Name): Value {
  const { name } = form;
  const { scope, self } = evaluator.frame;
  const at = evaluator.placeOf(form);
  if (name === 'this' && self) return self;
  if (isOwnMember(evaluator, name)) return memberOf(evaluator, self!, name, at);
  return scope.find(name)?.value ?? strangerNamed(evaluator, name, at).value!;
}
