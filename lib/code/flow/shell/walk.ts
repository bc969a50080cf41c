// Follows a script's statements, without running any of them.
import type {
  AndOr,
  Case,
  CompoundList,
  Elif,
  Function as FunctionNode,
  ParsedScript,
  Pipeline,
  PipelineNode,
  Redirection,
  Statement,
  Word,
} from 'unbash';
import { followCommand, type Draft } from './command.js';
import { expandDocument, expandWhole, type Scope } from './expand.js';
import type { Gap, Span } from '../../forms.js';
import { Flow, type Landing } from '../flow.js';
import { includedBy, type Host, type Interest, type ShellCommand } from './host.js';
import type { SourceFile } from '../sources.js';
import { Source, tidied, unescaped } from './source.js';
import { parsed } from './syntax.js';
import { not, operandOf, testOfArithmetic, testOfExpression } from './tests.js';
import { type Token } from './tokens.js';
import { changedBy, Variables, type Variable } from './variables.js';
import { hole, textOf, UNKNOWN_TEST, type Fork, type Path, type Test, type Value } from '../value.js';
import { TooMuch } from '../world.js';
import { followEach, followRepeated } from './loops.js';

const [MOST_STEPS, MOST_DEPTH] = [200_000, 100];
/** Each other file is followed by itself too, so a script takes only so many steps in others. */
const MOST_STEPS_ELSEWHERE = 1500;

export type Range = { readonly pos: number; readonly end: number };

export interface ShellFunction {
  readonly node: FunctionNode;
  readonly source: Source;
  readonly path: Path;
  /** It stands in another file, which is followed by itself too. */
  readonly isIncluded: boolean;
  isCalled: boolean;
  isRunning: boolean;
  isRecursive?: boolean;
}

export class Walk implements Scope {
  source = new Source([]);
  readonly flow = new Flow();
  readonly variables = new Variables(this.flow);
  readonly commands: ShellCommand[] = [];
  /** How many of them start a program of interest. */
  started = 0;
  readonly gaps: Gap[] = [];
  readonly drafts: Draft[] = [];
  readonly exported = new Set<string>();
  /** A name has several where branches define it. */
  functions = new Map<string, ShellFunction[]>();
  /** What the current command reads, where that is known. */
  input: Value | null = null;
  /** The running function: where it returns to, and what its local variables hide. */
  call: (Landing & { readonly hidden: Map<string, Variable | undefined> }) | undefined;
  loops: { readonly next: Landing; readonly end: Landing; readonly changing: readonly string[] }[] = [];
  /** The string that is followed stands in a variable, and may get more words before it runs. */
  isDraft = false;
  /** The string that is followed is given to `eval`, so that a hole in it may be any code. */
  isEvaluated = false;
  /** It is a here-document or a here-string of that very command. */
  hasOwnInput = false;
  /** Through a name reference, any variable may be changed. */
  readonly references = new Set<string>();
  private steps = 0;
  private stepsElsewhere = 0;
  private depth = 0;
  /** The files that are being followed through `source`. */
  private readonly including: SourceFile[] = [];

  /** Unless it `followsCalls`, a call of the script's own function is a command like any other. */
  constructor(
    private readonly host: Host,
    readonly followsCalls: boolean,
  ) {}

  get interest(): Interest {
    return this.host.interest;
  }

  get path(): Path {
    return this.flow.path;
  }

  variable(name: string): Variable | undefined {
    return this.variables.get(name);
  }

  assign(name: string, variable: Variable): void {
    if (this.references.has(name)) this.variables.disturb(this.source.offsetOf(0));
    this.variables.set(name, variable);
  }

  get mayGoElsewhere(): boolean {
    return this.followsCalls && this.stepsElsewhere < MOST_STEPS_ELSEWHERE;
  }

  needsValue(option: string): boolean {
    return this.interest.needsValue(option);
  }

  look(value: Value): Value {
    this.host.trace.looked.push(value);
    return value;
  }

  dissect({ value, isList }: Variable): void {
    this.host.trace[isList ? 'counted' : 'cut'].push(value);
  }

  keep(name: string, value: Value): void {
    this.host.trace.kept.push({ name, value, path: this.path });
  }

  /** What nothing is seen to read is for people, unless it is the options that a function gives back. */
  print(value: Value): void {
    if (this.variables.print(value)) return;
    if (this.call && /^\s*-\w/.test(textOf(this.flow.world.flatten(value)))) this.keep('', value);
    else this.host.trace.shown.push(value);
  }

  /** Notes a program that is started. Gives whether it is one of interest. */
  run(words: Value, tokens: readonly Token[], { start, end }: Span): boolean {
    const { world } = this.flow;
    const isOfInterest = this.interest.starts(tokens, world);
    if (isOfInterest) this.started++;
    this.commands.push({
      at: start,
      end,
      words,
      input: this.input,
      path: world.path,
      world,
      isDraft: this.isDraft,
      isOfInterest,
    });
    return isOfInterest;
  }

  /** Follows `source FILE`. A file that is not at hand may set any variable. */
  include(path: Token | undefined, at: number): void {
    const included = path && this.mayGoElsewhere && includedBy(path.text, this.including, this.host);
    if (!included) return this.variables.disturb(at);
    const { call } = this;
    const own = { jumps: [], hidden: call?.hidden ?? new Map<string, Variable | undefined>() };
    this.including.push(included.file);
    this.call = own;
    this.flow.landing(own, at, () => this.text(tidied(included.source), false));
    this.call = call;
    this.including.pop();
  }

  substitute(script: ParsedScript, { pos, end }: Range): Value {
    // Backquotes with escapes in them are parsed from a text of their own.
    const own =
      script.source === undefined
        ? this.source
        : unescaped(this.source.part(pos + 1, end - 1), script.source);
    return this.variables.capture(() => this.within(own, () => this.statements(script.commands)));
  }

  /** Follows a text of shell. `isScript` says that it has to be one, so that what cannot be parsed is a gap. */
  text(whole: Source, isScript = true): void {
    for (const { source, statements } of parsed(whole, (gap) => isScript && this.gaps.push(gap)))
      this.within(source, () => this.statements(statements));
  }

  within<T>(source: Source, follow: () => T): T {
    const outer = this.source;
    this.source = source;
    const result = follow();
    this.source = outer;
    return result;
  }

  /** Gives the exit status, as a test. */
  node(node: PipelineNode | AndOr | CompoundList, below: readonly Word[] = []): Test {
    if (++this.steps > MOST_STEPS || ++this.depth > MOST_DEPTH) throw new TooMuch();
    if (this.source.offsetOf(node.pos) > this.host.file.text.length) this.stepsElsewhere++;
    const status = this.follow(node, below);
    this.depth--;
    return status;
  }

  /** Follows `follow` with what the redirections give it to read. */
  redirected<T>(redirections: readonly Redirection[], follow: () => T): T {
    const outer = this.input;
    /** Where its output goes instead: a file or a descriptor, or null for the terminal. */
    let diverted: string | null | undefined;
    for (const each of redirections) {
      if (each.type === 'HereDoc') {
        const { parts, pos, end } = each.body;
        this.input = parts ? expandDocument(parts, this) : this.source.slice(pos, end);
      } else if (each.target) {
        const target = expandWhole(each.target, this);
        if (each.type === 'HereString') this.input = target;
        else if (each.operator === '<') this.input = null;
        else if (!each.descriptor || ('value' in each.descriptor && each.descriptor.value === 1))
          diverted =
            (each.operator === '>&' && /^[12-]$/.test(each.target.text)) ||
            /^"?\/dev\/(?:null|std|tty)/.test(each.target.text)
              ? null
              : each.target.value;
      }
    }
    this.hasOwnInput = this.input !== outer;
    const result =
      diverted === undefined
        ? follow()
        : this.variables.divert(follow, (written) =>
            diverted === null ? this.look(written) : this.keep(diverted, written),
          );
    this.input = outer;
    return result;
  }

  private statements(statements: readonly Statement[]): Test {
    let status = UNKNOWN_TEST;
    for (let index = 0; index < statements.length;) {
      const { command, background } = statements[index++]!;
      // Options on the next lines belong to the command even with no backslash, as in a pasted list.
      const below: Word[] = [];
      for (let next; (next = statements[index]?.command)?.type === 'Command'; index++) {
        if (command.type !== 'Command' || !/^["']?--?[A-Za-z]/.test(next.name?.text ?? '')) break;
        below.push(next.name!, ...next.args.filter((each) => each.type === 'Word'));
      }
      if (background) this.variables.apart(() => this.node(command, below));
      else status = this.node(command, below);
    }
    return status;
  }

  private follow(node: PipelineNode | AndOr | CompoundList, below: readonly Word[]): Test {
    const at = this.source.offsetOf(node.pos);
    switch (node.type) {
      case 'Command':
        return this.settled(
          this.redirected(node.redirects, () => followCommand(node, below, this)),
          node,
        );
      case 'TestCommand':
        return this.settled(testOfExpression(node.expression, this), node);
      case 'CompoundList':
        return this.statements(node.commands);
      case 'BraceGroup':
        return this.node(node.body);
      case 'Redirected':
        return this.redirected(node.redirects, () => this.node(node.command));
      case 'Pipeline':
        return this.pipeline(node);
      case 'AndOr':
        return this.andOr(node);
      case 'Subshell':
      case 'Coproc':
        this.variables.apart(() => this.node(node.body));
        break;
      case 'If':
        this.conditional([node, ...node.elif], node.else);
        break;
      case 'Case':
        this.cases(node);
        break;
      case 'For':
      case 'Select':
        followEach(this, node);
        break;
      case 'While':
        followRepeated(this, node, () => this.node(node.clause));
        break;
      case 'ArithmeticFor':
        this.forget(this.source.text.slice(node.pos, node.body.pos), at);
        followRepeated(this, node, () => {});
        break;
      case 'ArithmeticCommand':
        this.forget(node.body, at);
        return this.settled(testOfArithmetic(node.expression, this), node);
      case 'Function': {
        const { path } = this;
        const others = (this.functions.get(node.name.value) ?? []).filter(
          (other) => other.node !== node && !path.every((step, index) => other.path[index] === step),
        );
        const defined = {
          node,
          source: this.source,
          path,
          isIncluded: this.including.length > 0,
          isCalled: false,
          isRunning: false,
        };
        this.functions.set(node.name.value, [...others, defined]);
      }
    }
    return UNKNOWN_TEST;
  }

  /** A loop is followed once, so a test of what it changes may come out otherwise in another round. */
  private settled(test: Test, { pos, end }: Range): Test {
    if (this.loops.length === 0) return test;
    const names = this.source.text.slice(pos, end).match(/\w+/g) ?? [];
    return this.loops.some(({ changing }) => names.some((name) => changing.includes(name)))
      ? UNKNOWN_TEST
      : test;
  }

  private forget(arithmetic: string, at: number): void {
    for (const name of changedBy(arithmetic))
      this.assign(name, { value: [hole(`$${name}`, at)], isList: false });
  }

  private branch(tests: readonly Test[], { pos, end }: Range, follow: (arm: number) => void): void {
    const fork: Fork = { tests, written: this.source.written(pos, end) };
    const decided = this.flow.world.decide(fork);
    this.flow.branch(fork, fork.written!.start, (arm) => {
      if (decided === undefined || decided === arm) return follow(arm);
      // The script's values rule this arm out. What it starts is still judged, with the value that would lead here.
      const test = tests[arm];
      const names = fork.written!.text.match(/(?<=\$\{?)\w+/g) ?? [];
      for (const name of names) this.variables.set(/^\d/.test(name) ? '@' : name, undefined);
      const [value] = test?.kind === 'match' && names.length === 1 ? test.patterns : [];
      if (value?.every((item) => item.kind === 'run' && !/[*?[]/.test(item.text)))
        this.assign(names[0]!, { value, isList: false });
      follow(arm);
    });
  }

  private conditional([first, ...rest]: readonly Pick<Elif, 'clause' | 'then'>[], last?: CompoundList): void {
    if (!first) return void (last && this.node(last));
    this.branch([this.node(first.clause)], first.clause, (arm) =>
      arm === 0 ? this.node(first.then) : this.conditional(rest, last),
    );
  }

  private andOr({ commands, operators, pos }: AndOr): Test {
    let status = this.node(commands[0]!);
    operators.forEach((operator, index) => {
      let next = UNKNOWN_TEST;
      this.branch([status], { pos, end: commands[index]!.end }, (arm) => {
        if ((arm === 0) === (operator === '&&')) next = this.node(commands[index + 1]!);
      });
      status = { kind: operator === '&&' ? 'all' : 'any', tests: [status, next] };
    });
    return status;
  }

  private pipeline({ commands, prefixes }: Pipeline): Test {
    let status: Test;
    const outer = this.input;
    if (commands.length < 2) status = commands[0] ? this.node(commands[0]) : UNKNOWN_TEST;
    else {
      const statuses: Test[] = [];
      for (const command of commands)
        this.input = this.variables.capture(() => statuses.push(this.node(command)));
      this.print(this.input!);
      const last = statuses.at(-1)!;
      const words = statuses.map((each) => (each.kind === 'command' ? each.words : [hole('', 0)]));
      status = { kind: 'command', words: words.flat(), input: last.kind === 'command' ? last.input : null };
    }
    this.input = outer;
    return prefixes.filter(({ type }) => type === 'Negation').reduce(not, status);
  }

  private cases({ word, items }: Case): void {
    const value = operandOf(word, this);
    const tests = items.map(({ pattern }) =>
      this.settled({ kind: 'match', value, patterns: pattern.map((each) => operandOf(each, this)) }, word),
    );
    const followFrom = (index: number): void => {
      const item = items[index];
      if (!item) return;
      this.node(item.body);
      if (item.terminator === ';&') followFrom(index + 1);
      if (item.terminator === ';;&')
        this.branch(tests.slice(index + 1), word, (arm) => followFrom(index + 1 + arm));
    };
    this.branch(tests, word, (arm) => {
      // After `*)`, no value is left that matches nothing.
      if (arm === items.length && items.at(-1)?.pattern.some(({ text }) => text === '*'))
        this.flow.isOver = true;
      else followFrom(arm);
    });
  }
}
