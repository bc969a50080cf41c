// Makes the choices in a value. Two branches are put together only if the program itself ties one to the other.
import {
  BREAK,
  HOLE,
  hole,
  holesIn,
  run,
  sliceOfRun,
  textOf,
  type Choice,
  type Derived,
  type Flat,
  type Fork,
  type Hole,
  type Path,
  type Test,
  type Value,
} from './value.js';

/** A value that grows past this many pieces is doubling itself. */
export const MOST_PIECES = 200_000;
const [MOST_WORLDS, MOST_CANDIDATES] = [1000, 16];

/** The program is past what is followed. */
export class TooMuch extends Error {}

interface Flattening {
  readonly done: Map<Choice | Derived, Flat>;
  /** Is given each choice that is met, and its arm unless it is left open. */
  readonly met?: Map<Choice, number | undefined>;
}

type Remembered = Extract<Test, { kind: 'match' | 'command' | 'compare' }>;

/** The latest first. A world shares the rest of the list with the one that it goes on from. */
type Known<T> = { readonly key: Hole['id']; readonly value: T; readonly rest: Known<T> } | null;

function knownOf<T>(known: Known<T>, key: Hole['id']): T | undefined {
  while (known && known.key !== key) known = known.rest;
  return known?.value;
}

/** One way through a program: some branches are taken, others follow from those, and the rest are left open. */
export class World {
  private readonly followed = new Map<Fork, number | undefined>();
  private facts: Known<boolean>;
  /** What the tests say of a hole: its text, or null if they only narrow it. */
  private told: Known<string | null>;
  private readonly flattening: Flattening = { done: new Map() };

  /** `before` is a world whose path this one goes on from, and `learns` whether to take the tests on the path as facts. */
  constructor(
    readonly path: Path,
    before?: World,
    learns = true,
  ) {
    this.facts = before?.facts ?? null;
    this.told = before?.told ?? null;
    for (const { fork, arm } of learns ? path.slice(before?.path.length) : [])
      fork.tests.slice(0, arm + 1).forEach((test, index) => this.assume(test, index === arm));
    this.followed.clear();
    this.flattening.done.clear();
  }

  /** What is no text becomes a hole. */
  flatten(value: Value, flattening = this.flattening): Flat {
    const flat: Flat[number][] = [];
    this.flattenInto(flat, value, flattening);
    return flat;
  }

  /** Gives whether the value is the same in every world. */
  private flattenInto(flat: Flat[number][], value: Value, flattening: Flattening): boolean {
    let isFixed = true;
    for (const item of value) {
      if (item.kind === 'run' || item.kind === 'hole' || item.kind === 'break') flat.push(item);
      else if (item.kind === 'group') isFixed = this.flattenInto(flat, item.value, flattening) && isFixed;
      else if (item.kind !== 'choice' && item.kind !== 'derived') flat.push(hole('', -1));
      else {
        for (const atom of this.resolve(item, flattening)) flat.push(atom);
        isFixed &&= item.kind === 'derived' && item.fixed !== null;
      }
      if (flat.length > MOST_PIECES) throw new TooMuch();
    }
    return isFixed;
  }

  /** Undefined if no test is about it, and null if none gives its text. */
  toldOf({ id }: Hole): string | null | undefined {
    return knownOf(this.told, id);
  }

  /** The arm that the tests of a fork lead to here. */
  decide({ tests }: Fork): number | undefined {
    for (const [arm, test] of tests.entries()) {
      const result = this.holds(test);
      if (result !== false) return result && arm;
    }
    return tests.length;
  }

  /** How many of the branches that are taken the values here rule out. */
  get contradictions(): number {
    const bare = new World(this.path, undefined, false);
    return this.path.filter(({ fork, arm }) =>
      fork.tests.slice(0, arm + 1).some((test, index) => bare.holds(test) === (index !== arm)),
    ).length;
  }

  private resolve(item: Choice | Derived, flattening: Flattening): Flat {
    let flat = (item.kind === 'derived' && item.fixed) || flattening.done.get(item);
    if (flat) return flat;
    flat = item.kind === 'derived' ? this.derive(item, flattening) : this.choose(item, flattening);
    flattening.done.set(item, flat);
    return flat;
  }

  private derive(item: Derived, flattening: Flattening): Flat {
    const flats = item.from.map((): Flat[number][] => []);
    const areFixed = item.from.map((each, index) => this.flattenInto(flats[index]!, each, flattening));
    const flat = item.make(...flats);
    if (!areFixed.includes(false)) item.fixed = flat;
    return flat;
  }

  private choose(item: Choice, flattening: Flattening): Flat {
    const { fork } = item;
    if (!this.followed.has(fork))
      this.followed.set(fork, this.path.findLast((step) => step.fork === fork)?.arm ?? this.decide(fork));
    const arm = this.followed.get(fork);
    const value = arm === undefined ? null : item.arms[arm];
    flattening.met?.set(item, value ? arm : undefined);
    return value ? this.flatten(value, flattening) : leftOpen(item);
  }

  private holds(test: Test): boolean | undefined {
    switch (test.kind) {
      case 'unknown':
      case 'truth':
        return undefined;
      case 'compare':
        return this.factOf(test);
      case 'not': {
        const result = this.holds(test.test);
        return result === undefined ? result : !result;
      }
      case 'all':
      case 'any': {
        const results = test.tests.map((each) => this.holds(each));
        const decisive = test.kind === 'any';
        return results.includes(decisive) ? decisive : results.includes(undefined) ? undefined : !decisive;
      }
      case 'command': {
        const text = this.knownText(test.words);
        return /^(?:true|false|:)$/.test(text) ? text !== 'false' : this.factOf(test);
      }
      case 'match': {
        const text = this.knownText(test.value);
        const results = test.patterns.map((pattern) => matches(text, this.flatten(pattern)));
        if (results.includes(true)) return true;
        return results.includes(undefined) ? this.factOf(test) : false;
      }
    }
  }

  private assume(test: Test, truth: boolean): void {
    if (test.kind === 'not') this.assume(test.test, !truth);
    else if (test.kind === 'all' || test.kind === 'any') {
      if (truth === (test.kind === 'all')) for (const each of test.tests) this.assume(each, truth);
    } else if (test.kind === 'command' || test.kind === 'match' || test.kind === 'compare')
      this.facts = { key: this.keyOf(test), value: truth, rest: this.facts };
    if (test.kind !== 'match') return;
    const flat = this.flatten(test.value);
    const [only] = holesIn(flat);
    const pattern = test.patterns.map((each) => textOf(this.flatten(each)));
    if (!only || textOf(flat) !== HOLE || typeof this.toldOf(only) === 'string') return;
    const isText = truth && pattern.length === 1 && !/[*?[\uffff]/.test(pattern[0]!);
    if (isText || pattern.join('') !== '')
      this.told = { key: only.id, value: isText ? pattern[0]! : null, rest: this.told };
  }

  private factOf(test: Remembered): boolean | undefined {
    return this.facts ? knownOf(this.facts, this.keyOf(test)) : undefined;
  }

  private knownText(value: Value): string {
    let text = '';
    for (const atom of this.flatten(value))
      if (atom.kind !== 'break') text += atom.kind === 'run' ? atom.text : (this.toldOf(atom) ?? HOLE);
    return text;
  }

  private keyOf(test: Remembered): string {
    const values =
      test.kind === 'compare'
        ? [test.left, [run(test.operator, -1)], test.right]
        : test.kind === 'match'
          ? [test.value, ...test.patterns]
          : [test.words];
    let key = '';
    for (const value of values) {
      for (const atom of this.flatten(value))
        key += atom.kind === 'run' ? atom.text : atom.kind === 'hole' ? `${HOLE}${atom.id}${HOLE}` : ' ';
      key += '\0';
    }
    return key;
  }
}

/** A shell's pattern as a regular expression's source; null if it has more than text, `*` and `?`. */
export function patternOf(pattern: Flat): string | null {
  let source = '';
  for (const atom of pattern) {
    if (atom.kind === 'hole' || (atom.kind === 'run' && !atom.quote && /[[(]/.test(atom.text))) return null;
    if (atom.kind === 'run')
      source += atom.text.replace(/[^\w]/g, (mark) =>
        atom.quote || !'*?'.includes(mark) ? `\\${mark}` : mark === '*' ? '[^]*' : '[^]',
      );
  }
  // More of them could take the matcher exponential time.
  return source.split('[^]*').length > 4 ? null : source;
}

function matches(text: string, pattern: Flat): boolean | undefined {
  const plain = textOf(pattern);
  if (plain !== '' && !/[*?[(\uffff]/.test(plain)) return text.includes(HOLE) ? undefined : text === plain;
  const source = patternOf(pattern);
  if (source === '[^]*') return true;
  if (source === '' && /[^\uffff]/.test(text)) return false;
  return source === null || text.includes(HOLE) ? undefined : new RegExp(`^${source}$`).test(text);
}

const open = new WeakMap<Choice, Flat>();

/** A hole, with the separators that all arms have around them, so that it does not run into its neighbours. */
function leftOpen(choice: Choice): Flat {
  if (open.has(choice)) return open.get(choice)!;
  const world = new World([]);
  const all = choice.arms.flatMap((arm) => (arm ? [world.flatten(arm)] : []));
  const arms = all.filter((arm) => textOf(arm) !== '');
  function edge(index: 0 | -1, pattern: RegExp): Flat {
    const edges = arms.map((arm): Flat => {
      const atom = arm.filter((each) => each.kind !== 'run' || each.text !== '').at(index)!;
      if (atom.kind !== 'run') return atom.kind === 'break' ? [BREAK] : [];
      const found = pattern.exec(atom.text);
      return found ? [sliceOfRun(atom, found.index, found.index + found[0].length)] : [];
    });
    const kinds = new Set(edges.map((each) => (each.length === 0 ? null : textOf(each) === ',')));
    return kinds.size === 1 ? edges[0]! : [];
  }
  const candidates = arms.flatMap((arm) => {
    const text = arm.map((atom) => (atom.kind === 'break' ? ' ' : textOf([atom]))).join('');
    return holesIn(arm)[0]?.candidates?.map((each) => text.replace(HOLE, () => each)) ?? text;
  });
  const hole = {
    ...choice.hole,
    isMany: all.some((arm) =>
      arm.some((atom) => atom.kind === 'break' || (atom.kind === 'hole' && atom.isMany)),
    ),
    candidates: [...new Set(candidates)].slice(0, MOST_CANDIDATES),
  };
  open.set(choice, [...edge(0, /^[\s,]/), hole, ...edge(-1, /(?: ?\\)?\n$|[\s,]$/)]);
  return open.get(choice)!;
}

export interface Outcome {
  readonly world: World;
  readonly flat: Flat;
}

/** Enough ways through the program for each arm of each choice in a value to be taken once. */
export function outcomesOf(value: Value, base: World): Outcome[] {
  const covered = new Map<Choice, Set<number>>();
  const waiting = new Map<Choice, World>();
  function tried(world: World): Outcome {
    const met = new Map<Choice, number | undefined>();
    const flat = world.flatten(value, { done: new Map(), met });
    for (const [choice, arm] of met) {
      if (arm !== undefined) covered.set(choice, (covered.get(choice) ?? new Set<number>()).add(arm));
      else if (!waiting.has(choice)) waiting.set(choice, world);
    }
    return { world, flat };
  }
  const first = tried(base);
  const outcomes: Outcome[] = [];
  const allowed = waiting.size > 0 ? base.contradictions : 0;
  for (const [choice, before] of waiting)
    choice.arms.forEach((given, arm) => {
      const { path } = before;
      if (!given || covered.get(choice)?.has(arm) || path.some(({ fork }) => fork === choice.fork)) return;
      const world = new World([...path, { fork: choice.fork, arm }], before);
      if (world.contradictions > allowed) return;
      if (outcomes.push(tried(world)) > MOST_WORLDS) throw new TooMuch();
    });
  return outcomes.length > 0 ? outcomes : [first];
}
