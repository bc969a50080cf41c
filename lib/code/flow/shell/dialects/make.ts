// A makefile's recipes, with its variables put in.
import type { Gap } from '../../../forms.js';
import { Flow } from '../../flow.js';
import type { SourceFile } from '../../sources.js';
import { includedBy, type Host } from '../host.js';
import { tidied, type Source } from '../source.js';
import { together, unsetHole, Variables } from '../variables.js';
import { not } from '../tests.js';
import {
  choice,
  choiceOf,
  derived,
  holeFrom,
  run,
  textOf,
  UNKNOWN_TEST,
  type Fork,
  type Atom,
  type Path,
  type Test,
  type Value,
} from '../../value.js';
import { MOST_PIECES, TooMuch } from '../../world.js';
import {
  LINE,
  ASSIGNMENT,
  DEFINE,
  CONDITIONAL,
  RULE,
  bracketed,
  partsOf,
  trimmed,
  statementOf,
  isSpacedRecipe,
} from './make-lines.js';

const MOST_DEPTH = 100;

export interface Recipe {
  readonly value: Value;
  readonly path: Path;
}

export class Makefile {
  readonly recipes: Recipe[] = [];
  private readonly flow = new Flow();
  private readonly variables = new Variables(this.flow, (name) => `$(${name})`);
  private readonly including: SourceFile[] = [];
  private lines: Source[] = [];
  private next = 0;
  /** Text that is expanded only when it is used stands in a value as an item that is a key here. */
  private readonly deferred = new Map<Value[number], { readonly source: Source; readonly path: Path }>();
  /** The variables that this very file sets. */
  private readonly own = new Set<string>();
  private readonly immediate = new Set<string>();
  private readonly expanding: string[] = [];
  private args: readonly Value[] = [];
  private targets: readonly string[] | null = null;
  private readonly written: { source: Source; path: Path; targets: readonly string[] }[] = [];
  private readonly ofTargets: { targets: readonly string[]; source: Source }[] = [];
  private readonly wanted = new Map<string, string[]>();

  constructor(
    source: Source,
    private readonly host: Host,
    private readonly onGap: (gap: Gap) => void,
  ) {
    this.read(source);
    this.keepVariables();
    for (const { source: line, path, targets } of this.written)
      this.flow.apart(() => {
        this.flow.path = path;
        for (const own of this.ofTargets) {
          const isInherited = own.targets.some((each) => each.includes('%') || this.leadsTo(each, targets));
          if (own.targets.some((each) => targets.includes(each))) this.assignment(own.source);
          else if (isInherited)
            this.flow.branch({ tests: [UNKNOWN_TEST] }, 0, (arm) => arm === 0 && this.assignment(own.source));
        }
        this.recipes.push({ value: this.expand(line), path });
      });
  }

  private read(source: Source): void {
    const outer = [this.lines, this.next] as const;
    this.lines = [...source.text.matchAll(LINE)].map(({ 0: line, index }) =>
      source.part(index, index + line.length),
    );
    for (this.next = 0; this.next < this.lines.length;) this.block();
    [this.lines, this.next] = outer;
  }

  /** A variable that no recipe here uses may be for a makefile that includes this one. */
  private keepVariables(): void {
    for (const name of this.own) {
      this.steps = 0;
      this.host.trace.kept.push({
        name,
        value: this.named(name, { text: `$(${name})`, start: 0 }),
        path: [],
      });
    }
  }

  /** A file that is not at hand may set any variable. */
  private include(statement: Source): void {
    const paths = textOf(this.flow.world.flatten(this.expand(statement)))
      .trim()
      .split(/\s+/);
    for (const path of paths.slice(1)) {
      const included = includedBy(path, this.including, this.host);
      if (included) {
        this.including.push(included.file);
        this.read(tidied(included.source));
        this.including.pop();
      } else this.variables.disturb(statement.offsetOf(0));
    }
    this.targets = null;
  }

  private leadsTo(target: string, goals: readonly string[]): boolean {
    const reached = new Set([target]);
    for (const each of reached) for (const next of this.wanted.get(each) ?? []) reached.add(next);
    return goals.some((goal) => reached.has(goal));
  }

  /** Reads up to an `else` or `endif`, and gives that line. */
  private block(): Source | null {
    while (this.next < this.lines.length) {
      const line = this.lines[this.next++]!;
      if (this.targets && (line.text.startsWith('\t') || isSpacedRecipe(line.text))) {
        this.written.push({ source: line.part(1), path: this.flow.path, targets: this.targets });
        continue;
      }
      const statement = statementOf(line);
      const { text } = statement;
      if (/^\s*(?:else|endif)\b/.test(text)) return statement;
      if (CONDITIONAL.test(text)) this.conditional(statement);
      else if (DEFINE.test(text)) this.define(statement);
      else if (/^\s*[-s]?include\s/.test(text)) this.include(statement);
      else if (this.assignment(statement)) this.targets = null;
      else this.rule(statement);
    }
    return null;
  }

  private rule(statement: Source): void {
    const [head, names] = RULE.exec(statement.text) ?? [];
    if (head === undefined) return void this.expand(statement);
    const [targets, rest] = [names!.trim().split(/\s+/), statement.part(head.length)];
    if (ASSIGNMENT.test(rest.text)) {
      return void this.ofTargets.push({ targets, source: rest });
    }
    const [prerequisites] = rest.text.split(';');
    for (const target of targets)
      this.wanted.set(target, [...(this.wanted.get(target) ?? []), ...prerequisites!.trim().split(/\s+/)]);
    this.targets = targets;
    this.written.push({ source: rest.part(prerequisites!.length + 1), path: this.flow.path, targets });
  }

  private conditional(statement: Source): void {
    if (this.flow.path.length > MOST_DEPTH) throw new TooMuch();
    const [head, isNegated, kind] = CONDITIONAL.exec(statement.text)!;
    const operands =
      statement.text[head.length] === '(' ? partsOf(statement, head.length, head.length + 1) : [];
    const [left, right] = operands.map((each) => this.looked(trimmed(each)));
    const defined = this.named(
      statement.text.slice(head.length).trim(),
      statement.written(head.length, statement.text.length),
    );
    const test: Test =
      kind === 'def'
        ? not({ kind: 'match', value: defined, patterns: [[]] })
        : left && right
          ? {
              kind: 'match',
              value: left.length > 0 ? left : right,
              patterns: [left.length > 0 ? right : left],
            }
          : UNKNOWN_TEST;
    const written = statement.written(0, statement.text.length);
    const fork: Fork = { tests: [isNegated ? not(test) : test], written };
    let last: Source | null = null;
    this.flow.branch(fork, written.start, (arm) => {
      if (arm === 0) last = this.block();
      else if (last && CONDITIONAL.test(last.text)) this.conditional(last);
      else if (last && /^\s*else/.test(last.text)) this.block();
    });
  }

  private define(statement: Source): void {
    const [, name, operator = '='] = DEFINE.exec(statement.text)!;
    const first = this.next;
    for (let depth = 1; this.next < this.lines.length && depth > 0;) {
      const { text } = this.lines[this.next++]!;
      depth += DEFINE.test(text) ? 1 : /^\s*endef\b/.test(text) ? -1 : 0;
    }
    const body = this.lines.slice(first, this.next - 1).flatMap((line) => line.slice(0));
    this.assign(
      name!,
      operator,
      statement.replace(/[^]+/g, () => body).replace(/\n$/g, () => ''),
    );
  }

  private assignment(statement: Source): boolean {
    const [head, name, operator] = ASSIGNMENT.exec(statement.text) ?? [];
    if (head !== undefined) this.assign(name!, operator!, statement.part(head.length));
    return head !== undefined;
  }

  private assign(name: string, operator: string, source: Source): void {
    const { flow, variables } = this;
    const [at, old] = [source.offsetOf(0), variables.get(name)?.value];
    if (this.including.length === 0 && !name.includes('$')) this.own.add(name);
    if (operator.startsWith(':')) this.immediate.add(name);
    else if (operator !== '+=') this.immediate.delete(name);
    const given = this.immediate.has(name) ? this.expand(source) : derived([], () => []);
    if (!this.immediate.has(name)) this.deferred.set(given[0]!, { source, path: flow.path });
    const outer = [unsetHole(name, `$(${name})`, at)];
    const set = (value: Value): void => variables.set(name, { value, isList: false });
    // A name that is worked out may be any.
    if (name.includes('$')) {
      const [head, tail] = [name.split('$')[0]!, name.split(/[)}]/).at(-1)!];
      this.host.trace.kept.push({ name, value: this.expand(source), path: flow.path });
      variables.disturb(
        at,
        variables.names.filter((each) => each.startsWith(head) && each.endsWith(tail)),
      );
    } else if (operator === '!=') set([holeFrom({ name, from: [this.expand(source)] }, `$(${name})`, at)]);
    else if (operator === '+=') set(together([old ?? outer, [run(' ', at)], given]));
    else if (operator !== '?=') set(given);
    else {
      const value = old ?? outer;
      set(
        choice(
          { tests: [{ kind: 'match', value: this.resolved(value), patterns: [[]] }] },
          [given, value],
          `$(${name})`,
          at,
        ),
      );
    }
  }

  /** The arms of a choice share what the variable held before, so each atom is resolved once. */
  private resolved(value: Value, done = new Map<Atom, Value>()): Value {
    return value.flatMap((item): Value => {
      if (!done.has(item)) done.set(item, this.resolvedAtom(item, done));
      return done.get(item)!;
    });
  }

  private resolvedAtom(item: Atom, done: Map<Atom, Value>): Value {
    const deferred = this.deferred.get(item);
    if (deferred) return this.expand(deferred.source, deferred.path);
    if (item.kind === 'group') return this.resolved(item.value, done);
    if (item.kind !== 'choice') return [item];
    const arms = item.arms.map((arm) => arm && this.resolved(arm, done));
    return [choiceOf(item.fork, arms, item.hole)];
  }

  private steps = 0;

  private named(name: string, { text, start }: { text: string; start: number }): Value {
    if (/^\d$/.test(name) && this.expanding.length > 0) return this.args[Number(name) - 1] ?? [];
    const variable = this.variables.get(name);
    if (!variable || this.expanding.includes(name)) return [unsetHole(name, text, start)];
    if (this.expanding.push(name) > MOST_DEPTH || ++this.steps > MOST_PIECES) throw new TooMuch();
    const value = this.resolved(variable.value);
    this.expanding.pop();
    return value;
  }

  private expand(source: Source, path = this.flow.path): Value {
    const { text } = source;
    const value: Value[] = [];
    const copy = (start: number, end?: number): Value =>
      source
        .slice(start, end)
        .map((piece) => (piece.kind === 'run' ? { ...piece, path: piece.path ?? path } : piece));
    let from = 0;
    for (let at; (at = text.indexOf('$', from)) >= 0 && at + 1 < text.length;) {
      value.push(copy(from, at));
      const isLong = '({'.includes(text[at + 1]!);
      from = Math.min(text.length, isLong ? bracketed(text, at + 1).close + 1 : at + 2);
      if (text[at + 1] === '$') value.push(copy(at + 1, from));
      else
        value.push(
          isLong
            ? this.reference(source.part(at, from), path)
            : this.named(text[at + 1]!, source.written(at, from)),
        );
    }
    return together([...value, copy(from)]);
  }

  /** Expands what is only shown or compared. */
  private looked(source: Source, path = this.flow.path): Value {
    const value = this.expand(source, path);
    this.host.trace.looked.push(value);
    return value;
  }

  /** What `$(...)` gives: a variable, or one of the few functions that pass text on. */
  private reference(source: Source, path: Path): Value {
    const written = source.written(0, source.text.length);
    const [head, name] = /^..([\w-]+)\s+/.exec(source.text) ?? [];
    if (head === undefined) return this.named(source.text.slice(2, -1), written);
    const parts = partsOf(source, 1, head.length);
    if (name === 'strip') return this.expand(source.part(head.length, source.text.length - 1), path);
    if (name === 'if') {
      const condition = parts[0]!.written(0, parts[0]!.text.length);
      const fork = {
        tests: [not({ kind: 'match', value: this.expand(parts[0]!, path), patterns: [[]] })],
        written: condition,
      };
      const arms = [0, 1].map((arm) =>
        parts[arm + 1] ? this.expand(parts[arm + 1]!, [...path, { fork, arm }]) : [],
      );
      return choice(fork, arms, written.text, written.start);
    }
    if (name === 'call') {
      const outer = this.args;
      this.args = parts.slice(1).map((each) => this.expand(each, path));
      const value = this.named(parts[0]!.text.trim(), written);
      this.args = outer;
      return value;
    }
    const isLooking = /^(?:info|warning|error|filter|filter-out|findstring)$/.test(name!);
    const operands = name === 'shell' ? [source.part(head.length, source.text.length - 1)] : parts;
    const values = operands.map((each) => (isLooking ? this.looked(each, path) : this.expand(each, path)));
    for (const value of isLooking ? [] : values) {
      if (name === 'shell') this.recipes.push({ value, path });
      else this.host.trace.kept.push({ name: '', value, path });
    }
    const isFollowed = name === 'shell' || /^(?:info|warning|error)$/.test(name!);
    if (name === 'eval' || (!isFollowed && this.host.interest.mentions(source.text)))
      this.onGap({ ...written, why: `make's function '${name}' is not followed` });
    return [holeFrom({ from: values }, written.text, written.start)];
  }
}
