// What one pass over a file's forms tells, before any of them is followed.
import { childrenOf } from '../children.js';
import type { Form } from '../forms.js';
import { addTo } from './scope.js';
import type { SourceFile } from './sources.js';
import { TooMuch } from './world.js';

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

interface Place {
  readonly forms: readonly Form[];
  readonly outer: Holder;
  readonly isInFunction: boolean;
}

function namesSetBy(form: Form): string[] {
  if (form.kind === 'class') return form.fields.map(({ name }) => name.text);
  const target = form.kind === 'assign' || form.kind === 'append' ? form.target : null;
  return target?.kind === 'member' || target?.kind === 'name' ? [target.name] : [];
}

/** A form may stand twice in another, as the target of `-=` does, so a few nested ones can be very many. */
const [MOST_FORMS, FORMS_OF_CHARACTER] = [200_000, 4];

export function outlineOf(file: SourceFile, matters: (text: string) => boolean): Outline {
  const body = file.program()?.body ?? [];
  let room = MOST_FORMS + FORMS_OF_CHARACTER * file.text.length;
  const [set, changed, relevant] = [new Set<string>(), new Set<string>(), new Set<Holder>()];
  const [users, given, outers] = [
    new Map<string, Holder[]>(),
    new Map<Holder, string[]>(),
    new Map<Holder, Holder>(),
  ];
  function give(holder: Holder, names: string[]): void {
    if (!given.get(holder)?.push(...names)) given.set(holder, names);
  }
  function noteSetting(form: Form, holder: Holder, isShared: boolean): void {
    const names = namesSetBy(form);
    for (const name of names) (set.has(name) ? changed : set).add(name);
    if (isShared) give(holder, names);
  }
  const waiting = body.map((form): Place => ({ forms: [form], outer: form, isInFunction: false }));
  for (let place = waiting.pop(); place; place = waiting.pop())
    for (const form of place.forms) {
      if (--room < 0) throw new TooMuch();
      const { outer, isInFunction } = place;
      const { kind } = form;
      if (kind === 'literal' && matters(form.text)) relevant.add(outer);
      else if (kind === 'name' || kind === 'member') {
        const known = users.get(form.name);
        if (known?.at(-1) !== outer) addTo(users, form.name, outer);
      }
      if (kind === 'literal' || kind === 'name') continue;
      const isHolder = kind === 'function' || (!isInFunction && (kind === 'assign' || kind === 'class'));
      const holder = isHolder ? form : outer;
      if (isHolder && isInFunction) outers.set(form, outer);
      if (kind === 'function' || kind === 'class') give(holder, [form.name ?? '']);
      if (kind === 'class') noteSetting(form, holder, true);
      else if (kind === 'assign' || kind === 'append')
        noteSetting(form, holder, !isInFunction || form.target.kind === 'member');
      waiting.push({
        forms: childrenOf(form),
        outer: holder,
        isInFunction: isInFunction || kind === 'function',
      });
    }

  const spread = new Set<string>();
  for (const holder of relevant) {
    if (outers.has(holder)) relevant.add(outers.get(holder)!);
    for (const name of given.get(holder) ?? [])
      if (spread.size < spread.add(name).size) for (const user of users.get(name) ?? []) relevant.add(user);
  }
  return { used: new Set(users.keys()), changed, relevant };
}
