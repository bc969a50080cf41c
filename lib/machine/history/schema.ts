// What a schema has against a value, as findings with their terms.
import type { Term } from '../../qemu/retirements/retirement.js';
import type { Subject } from '../../wire/model.js';
import type { Pointer, Validation } from '../../wire/validate.js';
import type { Finding } from './annotate.js';

export type SchemaFinding = Pick<Finding, 'code' | 'message' | 'name' | 'element' | 'term' | 'undated'> & {
  readonly pointer: Pointer;
};

/**
 * The refusals, then the marks. `termOf` gets a member's path, less its first `skipped` steps, and the value where
 * that is what is meant.
 */
export function findingsOf(
  { faults, used }: Validation,
  skipped: number,
  termOf: (name: string, value: string | undefined, subject: Subject) => Term | undefined,
): SchemaFinding[] {
  function about(pointer: Pointer, subject: Subject, name: string | null): Pick<Finding, 'term'> {
    const path = pointer.slice(skipped).filter((step) => typeof step === 'string');
    const term = termOf(path.join('.'), subject === 'value' ? name! : undefined, subject);
    return term ? { term } : {};
  }
  const findings = faults.map(({ code, pointer, message, name }): SchemaFinding => {
    if (code === 'wrong-type' || code === 'out-of-range')
      return { code, pointer, message, name, ...about(pointer, 'member', name) };
    if (!code.startsWith('unknown-')) return { code, pointer, message, name };
    const subject = code.slice('unknown-'.length) as Subject;
    const known = about(pointer, subject, name);
    return known.term
      ? { code, pointer, name, message: `there is no ${subject} '${name}'`, undated: () => message, ...known }
      : { code, pointer, name, message };
  });
  for (const { subject, pointer, element, marks } of used) {
    const { name } = element;
    for (const code of marks)
      findings.push({
        code,
        pointer,
        message: `${subject} '${name}' is ${code}`,
        name,
        element,
        ...about(pointer, subject, name),
      });
  }
  return findings;
}
