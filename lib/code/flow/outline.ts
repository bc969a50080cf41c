// What one pass over a file's forms tells, before any of them is followed.
import { formsIn, withChildren, withHead } from '../children.js';
import type { Form } from '../forms.js';
import type { Interest } from './evaluator.js';
import type { SourceFile } from './sources.js';
import { TooMuch } from './world.js';

export interface Outline {
  /** Whether a name is called or read anywhere. */
  readonly isUsed: (name: string) => boolean;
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
  /** The names under which other code finds what it makes; and those that it finds only as a member. */
  readonly names: string[];
  readonly members: string[];
  matters: boolean;
  leadsFar: boolean;
}

/** A form may stand twice in another, as the target of `-=` does, so a few nested ones can be very many. */
const [MOST_FORMS, FORMS_OF_CHARACTER] = [200_000, 4];

/** What more functions than this name is a tool for all, and says nothing of them. */
const MOST_USERS = 150;

const isParameter = (name: string, { form }: Holder): boolean =>
  form.kind === 'function' && form.parameters.some((each) => each.name === name);

/** Such a value has nothing of the function that stores it. */
const isHandedIn = (value: Form, holder: Holder): boolean =>
  value.kind === 'constant' || (value.kind === 'name' && isParameter(value.name, holder));

class Outliner {
  readonly holders: Holder[] = [];
  readonly users = { name: new Map<string, Holder[]>(), member: new Map<string, Holder[]>() };
  readonly changed = new Set<string>();
  private readonly set = new Set<string>();

  constructor(
    private readonly interest: Interest,
    private room: number,
  ) {}

  add(form: Form, outer: Holder | null): void {
    const isInFunction = form.kind === 'function' || outer !== null;
    this.holders.push({ form, isInFunction, outer, names: [], members: [], matters: false, leadsFar: false });
  }

  /** Goes through its forms, but for those that are holders themselves. */
  read(holder: Holder): void {
    const { isInFunction, names } = holder;
    const forms = this.readSketch(holder) ? [] : [holder.form];
    for (let form = forms.pop(); form; form = forms.pop()) {
      if (--this.room < 0) throw new TooMuch();
      const { kind } = form;
      if (kind === 'name' || kind === 'member') this.noteUse(kind, form.name, holder);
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
        const isOwn = target.kind === 'member' && (kind === 'append' || !isHandedIn(form.value, holder));
        if (target.kind === 'name' || target.kind === 'member')
          this.noteSetting(target.name, !isInFunction ? names : isOwn ? holder.members : null);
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
      if (each.kind === 'name' || each.kind === 'member') this.noteUse(each.kind, each.name, holder);
    for (const name of sketch.names) this.noteUse('name', name, holder);
    for (const name of sketch.members) this.noteUse('member', name, holder);
    for (const { name, isMember, word = '' } of sketch.targets)
      this.noteSetting(name, isMember && !isParameter(word, holder) ? holder.members : null);
    return true;
  }

  private noteUse(kind: 'name' | 'member', name: string, holder: Holder): void {
    const users = this.users[kind];
    const known = users.get(name);
    if (!known) users.set(name, [holder]);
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
  const spread = new Set<readonly Holder[]>();
  function add(some: readonly Holder[] | undefined): void {
    if (some && some.length <= MOST_USERS && spread.size < spread.add(some).size)
      for (const user of some) shared.add(user);
  }
  for (const { outer, names, members } of shared) {
    if (outer) shared.add(outer);
    for (const name of names.concat(members)) add(users.member.get(name));
    for (const name of file.language.hasImplicitThis ? names.concat(members) : names)
      add(users.name.get(name));
  }
  const idle = new Set(holders.map(({ form }) => form));
  for (const holder of holders)
    if (holder.matters || shared.has(holder))
      for (let each: Holder | null = holder; each; each = each.outer) idle.delete(each.form);
  return { isUsed: (name) => users.name.has(name) || users.member.has(name), changed, idle };
}
