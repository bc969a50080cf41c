// The variables of a script as it is followed through its branches.
import { asList, type Variable } from './expand.js';
import { BREAK, choice, hole, UNKNOWN_TEST, type Fork, type Path, type Step, type Value } from './value.js';
import { MOST_PIECES, TooMuch, World } from './world.js';

type Variables = Map<string, Variable>;

/** Where `return`, `break` or `continue` leads. */
export interface Landing {
  readonly jumps: { readonly path: Path; readonly variables: Variables }[];
}

/** The variable that holds what has been printed, while someone reads that. */
export const OUTPUT = '>';

const MOST_REMEMBERED = 30;

export class Flow {
  variables: Variables = new Map();
  path: Path = [];
  /** The script has ended or jumped away, so that what it holds here reaches nothing after this branch. */
  isOver = false;
  private readonly start = new World([]);
  /** Something that was not followed may have set variables. */
  private isDisturbed = false;
  private readonly worlds = new WeakMap<Step, World>();

  get world(): World {
    return this.worldOf(this.path);
  }

  private worldOf(path: Path): World {
    const last = path.at(-1);
    if (!last) return this.start;
    const known = this.worlds.get(last);
    if (known?.path.length === path.length && known.path.every((step, index) => step === path[index]))
      return known;
    return this.worlds.set(last, new World(path, this.worldOf(path.slice(0, -1)))).get(last)!;
  }

  assign(name: string, variable: Variable): void {
    if (variable.value.length > MOST_PIECES) throw new TooMuch();
    this.variables.set(name, variable);
  }

  /** The value of a variable that the script has not set. No array comes from the environment. */
  unset(name: string, isList: boolean, at: number): Variable {
    if (!isList) return { value: [hole(`$${name}`, at, `$${name}`)], isList };
    const rest = { ...hole(name === '@' ? '"$@"' : `"\${${name}[@]}"`, at), isMany: true };
    return { value: name === '@' || this.isDisturbed ? [BREAK, rest] : [], isList };
  }

  /** Something that is not followed may have changed these variables; by default, all. */
  disturb(at: number, names?: Iterable<string>): void {
    this.isDisturbed ||= names === undefined;
    for (const name of names ??
      [...this.variables.keys()].filter((each) => /^\w/.test(each) && each !== 'IFS')) {
      const known = this.variables.get(name);
      if (!known) continue;
      const fork = { tests: [UNKNOWN_TEST] };
      const unknown = hole(known.isList ? `"\${${name}[@]}"` : `$${name}`, at);
      const other = known.isList ? [BREAK, { ...unknown, isMany: true }] : [unknown];
      this.assign(name, { ...known, value: choice(fork, [known.value, other], unknown.written, at) });
    }
  }

  /** Follows each arm from the same start. Afterwards, a variable that they leave differently is a choice. */
  branch(fork: Fork, at: number, follow: (arm: number) => void): void {
    const { variables, path, isOver } = this;
    const ends = Array.from({ length: fork.tests.length + 1 }, (_, arm) => {
      [this.variables, this.path, this.isOver] = [new Map(variables), [...path, { fork, arm }], false];
      follow(arm);
      return { variables: this.variables, isOver: this.isOver };
    });
    const isEnd = ends.every((end) => end.isOver);
    const arms = ends.map((end) => (end.isOver && !isEnd ? null : end.variables));
    [this.variables, this.path, this.isOver] = [this.merged(fork, arms, at), path, isOver || isEnd];
    // After `test || exit`, the test is known to hold.
    const arm = arms.findIndex((each) => each !== null);
    if (arm === arms.findLastIndex((each) => each !== null) && path.length < MOST_REMEMBERED)
      this.path = [...path, { fork, arm, isPassed: true }];
  }

  /** Follows what a subshell does: nothing comes out of it but what it prints. */
  apart(follow: () => void): void {
    const { variables, path, isOver } = this;
    [this.variables, this.isOver] = [new Map(variables), false];
    const end: Landing = { jumps: [] };
    const outer = this.end;
    this.end = end;
    this.landing(end, 0, follow);
    const output = this.variables.get(OUTPUT);
    if (output && variables.has(OUTPUT)) variables.set(OUTPUT, output);
    [this.variables, this.path, this.isOver, this.end] = [variables, path, isOver, outer];
  }

  /** Where `exit` leads. */
  end: Landing | undefined;

  /** Gives what `follow` prints. It is followed as a subshell. */
  capture(follow: () => void): Value {
    const outer = this.variables.get(OUTPUT);
    this.variables.set(OUTPUT, { value: [], isList: false });
    this.apart(follow);
    const { value } = this.variables.get(OUTPUT)!;
    if (outer) this.variables.set(OUTPUT, outer);
    else this.variables.delete(OUTPUT);
    return value;
  }

  print(value: Value): void {
    const output = this.variables.get(OUTPUT);
    if (output) this.assign(OUTPUT, { value: [...output.value, ...value], isList: false });
  }

  jump(landing: Landing | undefined): void {
    if (!this.isOver) landing?.jumps.push({ path: this.path, variables: new Map(this.variables) });
    this.isOver = true;
  }

  /** Follows a body, and then takes in the branches that jumped to its end. */
  landing(landing: Landing, at: number, follow: () => void): void {
    const before = this.path;
    follow();
    if (landing.jumps.length > 0) this.path = before;
    for (const { path, variables } of landing.jumps.toReversed()) {
      const others = this.isOver ? variables : this.variables;
      this.variables = path.slice(before.length).reduceRight((inner, { fork, arm }) => {
        const arms = Array.from({ length: fork.tests.length + 1 }, (_, each) =>
          each === arm ? inner : others,
        );
        return this.merged(fork, arms, at);
      }, variables);
      this.isOver = false;
    }
  }

  private merged(fork: Fork, arms: readonly (Variables | null)[], at: number): Variables {
    const live = arms.filter((arm) => arm !== null);
    const merged = new Map(live[0]);
    const differing = new Set<string>();
    for (const arm of live.slice(1)) {
      for (const [name, variable] of arm) if (merged.get(name) !== variable) differing.add(name);
      for (const name of merged.keys()) if (!arm.has(name)) differing.add(name);
    }
    for (const name of differing) {
      const isList = live.some((arm) => arm.get(name)?.isList);
      const values = arms.map((arm) => {
        const variable = arm && (arm.get(name) ?? this.unset(name, isList, at));
        return variable && (isList ? asList(variable) : variable.value);
      });
      merged.set(name, { value: choice(fork, values, `$${name}`, at), isList });
    }
    return merged;
  }
}
