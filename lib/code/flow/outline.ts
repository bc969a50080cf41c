// What one pass over a file's forms tells, before any of them is followed.
import { childrenOf } from '../children.js';
import type { Form } from '../forms.js';
import { addTo } from './scope.js';

export interface Outline {
  /** The names that are called or read anywhere. */
  readonly used: ReadonlySet<string>;
  /** The members and variables that are given a value more than once. */
  readonly changed: ReadonlySet<string>;
  /** The functions that have a text that matters, or name something that does. The others need not be started. */
  readonly relevant: ReadonlySet<Form>;
}

/** What has texts and names in it: a function, or a statement outside functions. */
type Holder = Form;

function namesSetBy(form: Form): string[] {
  if (form.kind === 'class') return form.fields.map(({ name }) => name.text);
  const target = form.kind === 'assign' || form.kind === 'append' ? form.target : null;
  return target?.kind === 'member' || target?.kind === 'name' ? [target.name] : [];
}

export function outlineOf(body: readonly Form[], matters: (text: string) => boolean): Outline {
  const [set, changed, relevant] = [new Set<string>(), new Set<string>(), new Set<Holder>()];
  const [users, given, outers] = [
    new Map<string, Holder[]>(),
    new Map<Holder, string[]>(),
    new Map<Holder, Holder>(),
  ];
  function visit(form: Form, outer: Holder, isInFunction: boolean): void {
    const isHolder =
      form.kind === 'function' || (!isInFunction && (form.kind === 'assign' || form.kind === 'class'));
    const holder = isHolder ? form : outer;
    if (isHolder && isInFunction) outers.set(form, outer);
    if (form.kind === 'literal' && matters(form.text)) relevant.add(holder);
    else if (form.kind === 'name' || form.kind === 'member') addTo(users, form.name, holder);
    for (const name of namesSetBy(form)) (set.has(name) ? changed : set).add(name);
    const isShared =
      !isInFunction || ((form.kind === 'assign' || form.kind === 'append') && form.target.kind === 'member');
    const own =
      form.kind === 'function' || form.kind === 'class'
        ? [form.name ?? '', ...namesSetBy(form)]
        : isShared
          ? namesSetBy(form)
          : [];
    if (own.length > 0 && !given.get(holder)?.push(...own)) given.set(holder, own);
    for (const child of childrenOf(form))
      waiting.push([child, holder, isInFunction || form.kind === 'function']);
  }
  const waiting = body.map((form): Parameters<typeof visit> => [form, form, false]);
  for (let next = waiting.pop(); next; next = waiting.pop()) visit(...next);

  const spread = new Set<string>();
  for (const holder of relevant) {
    if (outers.has(holder)) relevant.add(outers.get(holder)!);
    for (const name of given.get(holder) ?? [])
      if (spread.size < spread.add(name).size) for (const user of users.get(name) ?? []) relevant.add(user);
  }
  return { used: new Set(users.keys()), changed, relevant };
}
