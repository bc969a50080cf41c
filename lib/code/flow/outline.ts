// What one pass over a file's forms tells, before any of them is followed.
import { formsIn, withChildren, withHead } from '../children.js';
import type { Form } from '../forms.js';
import type { Interest } from './evaluator.js';
import type { SourceFile } from './sources.js';
import { TooMuch } from './world.js';

export interface Outline {
  /** The names that are called or read anywhere. */
  readonly used: Pick<ReadonlySet<string>, 'has'>;
  /** The members and variables that are given a value more than once. */
  readonly changed: ReadonlySet<string>;
  /** The functions that have no text that matters, and name nothing that does. They need not be started. */
  readonly idle: ReadonlySet<Form>;
}

/** What has texts and names in it: a function, or a statement outside functions. */
interface Holder {
  readonly form: Form;
  readonly isInFunction: boolean;
  /** For a function in a function. */
  readonly outer: Holder | null;
  /** The names under which other code finds what it makes. */
  readonly names: string[];
  matters: boolean;
  leadsFar: boolean;
}

/** A form may stand twice in another, as the target of `-=` does, so a few nested ones can be very many. */
const [MOST_FORMS, FORMS_OF_CHARACTER] = [200_000, 4];

class Outliner {
  readonly holders: Holder[] = [];
  readonly users = new Map<string, Holder[]>();
  readonly changed = new Set<string>();
  private readonly set = new Set<string>();

  constructor(
    private readonly interest: Interest,
    private room: number,
  ) {}

  add(form: Form, outer: Holder | null): void {
    const isInFunction = form.kind === 'function' || outer !== null;
    this.holders.push({ form, isInFunction, outer, names: [], matters: false, leadsFar: false });
  }

  /** Goes through its forms, but for those that are holders themselves. */
  read(holder: Holder): void {
    const { isInFunction, names } = holder;
    const forms = this.readSketch(holder) ? [] : [holder.form];
    for (let form = forms.pop(); form; form = forms.pop()) {
      if (--this.room < 0) throw new TooMuch();
      const { kind } = form;
      if (kind === 'name' || kind === 'member') this.noteUse(form.name, holder);
      else if (kind === 'literal') {
        if (holder.leadsFar || !this.interest.matters(form.text)) continue;
        holder.matters = true;
        holder.leadsFar = this.interest.leadsFar(form.text);
      } else if (
        form !== holder.form &&
        (kind === 'function' || (!isInFunction && (kind === 'assign' || kind === 'class')))
      ) {
        this.add(form, isInFunction ? holder : null);
        continue;
      } else if (kind === 'assign' || kind === 'append') {
        const { target } = form;
        if (target.kind === 'name' || target.kind === 'member')
          this.noteSetting(target.name, !isInFunction || target.kind === 'member' ? names : null);
      } else if (kind === 'function' || kind === 'class') {
        names.push(form.name ?? '');
        if (kind === 'class') for (const { name } of form.fields) this.noteSetting(name.text, names);
      }
      withChildren(forms, form);
    }
  }

  /** False unless it is a function whose sketch shows that its body need not be parsed for this. */
  private readSketch(holder: Holder): boolean {
    const { form, names } = holder;
    if (form.kind !== 'function' || !form.sketch) return false;
    const { matters } = this.interest;
    const sketch = form.sketch();
    const head = formsIn(withHead([], form));
    if (sketch.texts.some(matters) || head.some((each) => each.kind === 'literal' && matters(each.text)))
      return false;
    names.push(form.name ?? '');
    for (const each of head)
      if (each.kind === 'name' || each.kind === 'member') this.noteUse(each.name, holder);
    for (const name of sketch.names) this.noteUse(name, holder);
    for (const { name, isMember } of sketch.targets) this.noteSetting(name, isMember ? names : null);
    return true;
  }

  private noteUse(name: string, holder: Holder): void {
    const known = this.users.get(name);
    if (!known) this.users.set(name, [holder]);
    else if (known[known.length - 1] !== holder) known.push(holder);
  }

  private noteSetting(name: string, shared: string[] | null): void {
    (this.set.has(name) ? this.changed : this.set).add(name);
    shared?.push(name);
  }
}

export function outlineOf(file: SourceFile, interest: Interest): Outline {
  const outliner = new Outliner(interest, MOST_FORMS + FORMS_OF_CHARACTER * file.text.length);
  const { holders, users, changed } = outliner;
  for (const form of file.program()?.body ?? []) outliner.add(form, null);
  for (const holder of holders) outliner.read(holder);

  // A plain word that matters is in most functions, so it says nothing of their callers.
  const shared = new Set(holders.filter((each) => each.leadsFar || (each.matters && !each.isInFunction)));
  const spread = new Set<string>();
  const idle = new Set(holders.map(({ form }) => form));
  for (const { outer, names } of shared) {
    if (outer) shared.add(outer);
    for (const name of names)
      if (spread.size < spread.add(name).size) for (const user of users.get(name) ?? []) shared.add(user);
  }
  for (const holder of holders)
    if (holder.matters || shared.has(holder))
      for (let each: Holder | null = holder; each; each = each.outer) idle.delete(each.form);
  return { used: users, changed, idle };
}
