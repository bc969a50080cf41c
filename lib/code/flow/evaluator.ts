// Follows the forms of a program, without running any of them.
import { memoized } from '../../base/memoized.js';
import type { Form, FunctionForm, Index, Literal, Span } from '../forms.js';
import { appended, assigned } from './assignments.js';
import { Budget } from './budget.js';
import { called } from './calls.js';
import { followBranch, followJump, followLoop } from './control.js';
import { define } from './definitions.js';
import { DISSECTS } from './dissected.js';
import { Flow, type Cell, type Jump, type Landing } from './flow.js';
import { isList, itemOf, itemsCell, itemsOf, listOf } from './lists.js';
import { indexed, memberOf, recordFrom } from './members.js';
import { Modules } from './modules.js';
import { valueNamed } from './names.js';
import { operated } from './operations.js';
import { newBit, PieceTests } from './piece-tests.js';
import type { Scope } from './scope.js';
import { Series } from './series.js';
import type { Sources } from './sources.js';
import { formatted } from './texts.js';
import type { Closure, RecordValue, TypeName } from './things.js';
import { emptyTrace, type Trace } from './trace.js';
import {
  followedBy,
  GROUP_SIZE,
  holeFrom,
  partsOf,
  run,
  soleOf,
  type Fork,
  type Run,
  type Value,
} from './value.js';

/** A function that is running, or the top of a file. */
export interface Frame {
  readonly scope: Scope;
  readonly form: FunctionForm | null;
  readonly owner: TypeName | undefined;
  readonly self: Value | undefined;
  readonly outer: Frame | null;
  /** How many calls deep it is from where the evaluation began. */
  readonly depth: number;
  readonly end: Landing;
  readonly results: Jump<Value>[];
  readonly loops: { readonly next: Landing; readonly end: Landing }[];
  /** The values of its statements, as items. A result builder of Swift's makes a list of them, and so does PowerShell. */
  readonly said: Cell<Value>;
  /** Its arguments kept it from some of its code. */
  isPartial: boolean;
}

export function topFrame(scope: Scope): Frame {
  const form = null;
  const owner = undefined;
  const self = undefined;
  const outer = null;
  return {
    scope,
    form,
    owner,
    self,
    outer,
    depth: 0,
    end: { jumps: [] },
    results: [],
    loops: [],
    said: itemsCell(),
    isPartial: false,
  };
}

const WORDS: ReadonlySet<Form['kind']> = new Set(['literal', 'concat', 'name', 'member', 'index']);

/** What the caller looks for. */
export interface Interest {
  /** Whether a text is worth following into other functions. */
  readonly matters: (text: string) => boolean;
  /** Whether it is worth reading another file for. */
  readonly leadsFar: (text: string) => boolean;
}

const MOST_MEMBERS = 12;

/** An object that is handed to every function says nothing of the one call. */
function outsideObjects(record: RecordValue): readonly Value[] {
  if (!record.type) return partsOf(record);
  return record.isAny || record.members.size > MOST_MEMBERS
    ? []
    : partsOf(record).filter((value) => value[0]?.kind === 'run');
}

const [MATTERS, LEADS_FAR, HAS_TEXT] = [newBit(), newBit(), newBit()];

const testsOf = memoized(({ matters, leadsFar }: Interest) => {
  const tests = new PieceTests({ inRecord: outsideObjects });
  return {
    matters: tests.add(matters, MATTERS),
    leadsFar: tests.add(leadsFar, LEADS_FAR),
    hasText: tests.add((text) => /[a-z]/i.test(text), HAS_TEXT),
  };
});

/** Only texts are looked for, and what may hold them. */
function isWorthKeeping(value: Value): boolean {
  for (let index = 0; index < value.length; index++) {
    const atom = value[index]!;
    const { kind } = atom;
    if (kind === 'run' ? !atom.constant : kind !== 'hole' && kind !== 'function' && kind !== 'truth')
      return true;
  }
  return false;
}

export class Evaluator {
  flow = new Flow();
  series = new Series();
  frame!: Frame;
  readonly budget = new Budget();
  readonly modules = new Modules(this);
  /** The functions of the first file, and those of them whose code has all been followed. */
  readonly functions = new Map<FunctionForm, Closure>();
  readonly covered = new Set<FunctionForm>();
  /** Equal tests of one value are one fork, so that their branches agree. */
  readonly forks = new Map<string, Fork>();
  /** How many calls have been made. */
  time = 0;
  /** How many times the loops around this place are followed, all together. */
  rounds = 1;
  /** As in `Interest`, of values. */
  readonly leadsFar: (value: Value) => boolean;
  readonly matters: (value: Value) => boolean;
  readonly hasText: (value: Value) => boolean;

  constructor(
    readonly sources: Sources,
    public trace: Trace,
    interest: Interest,
  ) {
    ({ matters: this.matters, leadsFar: this.leadsFar, hasText: this.hasText } = testsOf(interest));
  }

  placeOf({ start }: Span): number {
    return this.frame.scope.module.base + start;
  }

  /** Follows something on the side, such as another file. It leaves nothing in the trace, nor in this function. */
  aside<T>(frame: Frame, follow: () => T): T {
    const { flow, series, trace, frame: outer } = this;
    this.flow = new Flow();
    this.series = new Series();
    this.trace = emptyTrace();
    this.frame = frame;
    try {
      return follow();
    } finally {
      this.flow = flow;
      this.series = series;
      this.trace = trace;
      this.frame = outer;
    }
  }

  keep(value: Value, name: string, escapes = false): void {
    if (!isWorthKeeping(value)) return;
    this.trace.kept.push({ value, name, path: this.flow.path, escapes, isGlobal: !this.frame.form });
  }

  /** Notes that the code depends on the place of each part of a value. */
  dissect(value: Value): Value {
    if (soleOf(value)?.kind !== 'hole') (isList(value) ? this.trace.counted : this.trace.cut).push(value);
    return value;
  }

  /** To look at a list's first element, which is mostly the program, leaves the others free. */
  private indexedBy({ object, key }: Index): Value {
    const value = this.value(object);
    const [head] = isList(value) && key.kind === 'constant' && key.text === '0' ? itemsOf(value) : [];
    const first = head?.kind === 'group' ? head.first : head;
    this.dissect(first?.kind === 'item' ? listOf([first]) : value);
    return value;
  }

  /** A hole for what is worked out from some values in a way that is not followed. */
  unknown(from: readonly Value[], form: Span): Value {
    for (const value of from) this.keep(value, '');
    this.trace.counted.push(...from.filter(isList));
    return [holeFrom({ from }, '', this.placeOf(form))];
  }

  /** Follows a form whose value nobody takes. */
  run(form: Form): void {
    const { kind } = form;
    if (kind === 'block') for (let index = 0; index < form.body.length; index++) this.run(form.body[index]!);
    else if (kind === 'branch') followBranch(this, form, false);
    else if (kind === 'assign' || kind === 'append') this.value(form);
    else {
      const value = this.value(form);
      if (kind !== 'call') this.keep(value, '');
      const isWord = kind === 'call' ? soleOf(value)?.kind === 'record' : WORDS.has(kind);
      if (isWord) this.say(value);
    }
  }

  say(value: Value): void {
    const { said, form } = this.frame;
    if (form) this.flow.set(said, followedBy(said.value, [itemOf(value)]));
  }

  runsOf({ text, start, offsets, quoting }: Literal): Value {
    const { base } = this.frame.scope.module;
    const { path } = this.flow;
    if (!offsets || text === '') return [run(text, base + start, path, quoting)];
    const runs: Run[] = [];
    for (let from = 0, to = 1; from < text.length; to++) {
      if (to < text.length && offsets[to] === offsets[to - 1]! + 1) continue;
      runs.push(run(text.slice(from, to), base + offsets[from]!, path, quoting));
      from = to;
    }
    return runs;
  }

  /** The forms as the items of a list. */
  items(forms: readonly Form[]): Value {
    if (forms.length < 2 * GROUP_SIZE && !forms.some(({ kind }) => kind === 'spread'))
      return forms.map((form) => itemOf(this.value(form)));
    let items: Value = [];
    for (const form of forms)
      items = followedBy(
        items,
        form.kind === 'spread' ? itemsOf(this.value(form.value)) : [itemOf(this.value(form))],
      );
    return items;
  }

  value(form: Form): Value {
    this.budget.step();
    // The most frequent stand first.
    switch (form.kind) {
      case 'name':
        return valueNamed(this, form);
      case 'member': {
        const object = this.value(form.object);
        if (DISSECTS.test(form.name)) this.dissect(object);
        return memberOf(this, object, form.name, this.placeOf(form));
      }
      case 'literal':
        return this.runsOf(form);
      case 'call':
        return called(this, form);
      case 'assign':
        return assigned(this, form);
      case 'operation':
        return operated(this, form);
      case 'constant':
        return [run(form.text, this.placeOf(form), undefined, undefined, undefined, form.type)];
      case 'concat':
        return form.parts.reduce<Value>((text, part) => followedBy(text, this.value(part)), []);
      case 'format':
        return formatted(this, form);
      case 'list': {
        const list = listOf(this.items(form.items));
        return form.isFixed ? this.dissect(list) : list;
      }
      case 'spread':
        return this.value(form.value);
      case 'record':
        return recordFrom(this, form);
      case 'index':
        return indexed(this, this.indexedBy(form), this.value(form.key), this.placeOf(form));
      case 'append':
        return appended(this, form);
      case 'function':
      case 'class':
      case 'import':
        return define(this, form);
      case 'block':
        for (const each of form.body.slice(0, -1)) this.run(each);
        return form.body.length > 0 ? this.value(form.body.at(-1)!) : [];
      case 'branch':
        return followBranch(this, form, true);
      case 'loop':
        return followLoop(this, form);
      case 'jump':
        return followJump(this, form);
      case 'element':
        // The texts of an element's children are a list of words if they are anything.
        for (const { value } of form.attributes) this.run(value);
        return listOf(this.items(form.children));
      case 'unknown':
        return this.unknown(
          form.parts.map((part) => this.value(part)),
          form,
        );
    }
  }
}
