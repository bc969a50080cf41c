import { ALWAYS, and, without, type Condition } from '../../base/condition/formula.js';
import { decide, simplify } from '../../base/condition/logic.js';
import { printCondition } from '../../base/condition/print.js';
import type { Location } from '../../base/diagnostic.js';
import { partsOf } from '../ir/features.js';
import { EMPTY_OBJECT, type Definition, type Feature, type Type, type Variants } from '../ir/ir.js';
import type { Complain } from '../syntax/problems.js';
import { branchesOf } from '../ir/uses.js';

/** Warns of conditions that do not fit together. QEMU finds these only in a build that they break. */
export function checkGuards(definition: Definition, complain: Complain): void {
  const outer = definition.condition;
  if (decide(outer) === false) {
    if (definition.impliedBy === null) complain('advice', 'condition-never', "its 'if' holds in no build");
    return;
  }

  /** The builds in which `present` holds and `needed` does not, if there are any. */
  function gap(present: Condition, needed: Condition): string | null {
    const builds = needed === ALWAYS ? undefined : simplify(without(present, needed));
    return builds && decide(builds) ? printCondition(builds) : null;
  }

  function checkUse(type: Type | null, what: string, condition: Condition, at: Location): void {
    const builds = type && gap(and(outer, condition), type.condition);
    if (!builds) return;
    const { name } = type.kind === 'array' ? type.element : type;
    complain('advice', 'guard-type', `${what} uses '${name}', which is compiled out when ${builds}`, at);
  }

  function checkPossible({ name, at, condition }: Feature, within: Condition): void {
    if (condition !== ALWAYS && decide(within) && decide(and(within, condition)) === false) {
      complain(
        'advice',
        'condition-never',
        `the 'if' of '${name}' holds in no build that has what is around it`,
        at,
      );
    }
  }

  function checkValues({ tagType, branches }: Variants): void {
    const values = new Map(tagType.values.map((value) => [value.name, value.condition]));
    for (const { name, at, condition } of branches) {
      const value = values.get(name) ?? condition;
      const stranded = gap(and(outer, value), condition);
      if (stranded)
        complain(
          'advice',
          'guard-branch',
          `value '${name}' has no branch when ${stranded}, and QEMU aborts on it`,
          at,
        );
      const unnamed = gap(and(outer, condition), value);
      if (unnamed)
        complain(
          'advice',
          'guard-value',
          `branch '${name}' needs its value, which is compiled out when ${unnamed}`,
          at,
        );
    }
  }

  for (const feature of definition.features) checkPossible(feature, outer);
  for (const part of partsOf(definition)) {
    checkPossible(part, outer);
    for (const feature of part.features) checkPossible(feature, and(outer, part.condition));
  }
  for (const branch of branchesOf(definition)) {
    if (branch.type !== EMPTY_OBJECT) checkPossible(branch, outer);
    checkUse(branch.type, `branch '${branch.name}'`, branch.condition, branch.at);
  }
  if (definition.kind === 'object') {
    checkUse(definition.base, "'base'", ALWAYS, definition.at);
    for (const member of definition.members)
      checkUse(member.type, `member '${member.name}'`, member.condition, member.at);
    if (definition.variants) checkValues(definition.variants);
  } else if (definition.kind === 'command' || definition.kind === 'event') {
    checkUse(definition.data, "'data'", ALWAYS, definition.at);
    if (definition.kind === 'command') checkUse(definition.returns, "'returns'", ALWAYS, definition.at);
  }
}
