// The branches of a preprocessor or a template, which stand between the statements and not around them.
import type { Form, Span } from '../../forms.js';
import { block, branch } from '../../make.js';

export interface Directive extends Span {
  readonly kind: 'directive';
  readonly does: 'open' | 'else' | 'close';
  /** Left out for a plain `else`. */
  readonly test?: Form | undefined;
}

interface Open {
  readonly at: Span;
  readonly arms: { readonly test: Form | undefined; readonly body: Form[] }[];
}

/** Puts each form into the branch that the directives around it make. */
export function underDirectives(items: readonly (Form | Directive)[]): Form[] {
  const top: Form[] = [];
  const open: Open[] = [];
  const current = (): Form[] => open.at(-1)?.arms.at(-1)!.body ?? top;
  function close(): void {
    const { at, arms } = open.pop()!;
    const tested = arms.flatMap(({ test, body }) => (test ? { test, body: block(at, body) } : []));
    const rest = arms.filter(({ test }) => !test).flatMap(({ body }) => body);
    current().push(branch(at, tested, rest.length > 0 ? block(at, rest) : null));
  }
  for (const item of items) {
    if (item.kind !== 'directive') current().push(item);
    else if (item.does === 'open') open.push({ at: item, arms: [{ test: item.test, body: [] }] });
    else if (item.does === 'else') open.at(-1)?.arms.push({ test: item.test, body: [] });
    else if (open.length > 0) close();
  }
  while (open.length > 0) close();
  return top;
}
