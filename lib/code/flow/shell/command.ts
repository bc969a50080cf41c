// Follows one simple command: into a function, into a string that a shell runs, or to the program that it starts.
import type { Assignment, Command, Word } from 'unbash';
import { assigned, BUILTINS } from './builtins.js';
import { expandWords } from './expand.js';
import { concerns } from './host.js';
import { onlySpeaks } from './programs.js';
import { innerScriptOf } from './shells.js';
import { Source } from './source.js';
import { testOfWords } from './tests.js';
import { isLiteral, joined, listOf, sliceOf, tokensIn, type Token } from './tokens.js';
import {
  HOLE,
  derived,
  holeFrom,
  holesIn,
  run,
  textOf,
  UNKNOWN_TEST,
  type Flat,
  type Path,
  type Test,
  type Value,
} from '../value.js';
import { assignedIn, OUTPUT, together, type Variable } from './variables.js';
import type { ShellFunction, Walk } from './walk.js';
import { outcomesOf } from '../world.js';

/** A variable that is given a command line, which the script may never be seen to run. */
export interface Draft {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  variable: Variable;
  path: Path;
}

export function followCommand(node: Command, below: readonly Word[], walk: Walk): Test {
  const prefix = node.prefix.filter((each) => each.type === 'Assignment');
  const words = [
    ...(node.name ? [node.name] : []),
    ...node.args.filter((each) => each.type === 'Word'),
    ...below,
  ];
  const assignments = node.args.filter((each) => each.type === 'Assignment');
  if (/^(?:\[|test)$/.test(node.name?.text ?? ''))
    return testOfWords(words.slice(1, node.name!.text === '[' ? -1 : undefined), walk);
  const values = words.map((word) => expandWords(word, walk));
  const before = prefix.map(({ name }) => [name, walk.variable(name), walk.exported.has(name)] as const);
  for (const each of prefix) walk.assign(each.name, assigned(each, walk));
  const { start, end } = walk.source.written(node.pos, (below.at(-1) ?? node).end);
  if (node.name) {
    for (const { name } of prefix) walk.exported.add(name);
    invoke(values, assignments, { start, end }, walk);
    for (const [name, variable, isExported] of before) {
      walk.variables.set(name, variable);
      if (!isExported) walk.exported.delete(name);
    }
  }
  for (const each of node.name ? assignments : prefix) noteDraft(each, walk);
  return node.name ? { kind: 'command', words: together(values), input: walk.input } : UNKNOWN_TEST;
}

function noteDraft({ name, pos, end, text }: Assignment, walk: Walk): void {
  const variable = walk.variable(name);
  const { path } = walk;
  if (!variable) return;
  const place = walk.source.written(pos, end);
  walk.keep(name, variable.value);
  if (walk.interest.mentions(text.slice(name.length))) walk.drafts.push({ name, ...place, variable, path });
  else if (/^\w+\+=/.test(text) || text.slice(name.length).includes(name)) {
    const draft = walk.drafts.findLast((each) => each.name === name);
    if (draft) Object.assign(draft, { variable, path });
  }
}

interface Extent {
  readonly start: number;
  readonly end: number;
}

/** These print where a program lies, which ends in its name. */
const FINDS_PROGRAM = /^(?:which|realpath|readlink|command -v|type -[pP])(?: |$)/;

const FILTERS = /^(?:sed|tr|xargs|cut|sort|uniq|tee|envsubst)$/;

function followAliases(args: readonly Token[], assignments: readonly Assignment[], walk: Walk): void {
  const values = assignments.map((each) => walk.flow.world.flatten(assigned(each, walk).value));
  const { isDraft } = walk;
  walk.isDraft = true;
  for (const flat of [...values, ...args.map(({ text, pieces }) => sliceOf(pieces, text.indexOf('=') + 1))])
    if (walk.interest.mentions(textOf(flat))) followApart(flat, { isLocal: true, isScript: false }, walk);
  walk.isDraft = isDraft;
}

const bodyOf = ({ source, node }: ShellFunction): string => source.text.slice(node.pos, node.end);

/** Most functions of other files only log or check something. */
function isWorthCalling(called: ShellFunction, args: Value, walk: Walk): boolean {
  const { mayConcern } = walk.interest;
  return (
    !called.isIncluded ||
    (walk.mayGoElsewhere && (mayConcern(bodyOf(called)) || concerns(walk.interest, args)))
  );
}

/** `written` has the value of each word as it is written, which may give any number of words. */
function invoke(
  written: readonly Value[],
  assignments: readonly Assignment[],
  extent: Extent,
  walk: Walk,
): void {
  const { flow, variables } = walk;
  const words = together(written);
  const tokens = tokensIn(flow.world.flatten(words));
  const [first, ...args] = tokens;
  if (!first) return;
  const name = first.text;
  const at = extent.start;
  const isOneWord = written[0]!.every(({ kind }, index) => index === 0 || kind === 'run');
  const rest = isOneWord
    ? together(written.slice(1))
    : derived([words], (flat) => listOf(tokensIn(flat).slice(1)));
  const defined = walk.followsCalls ? walk.functions.get(name) : undefined;
  if (defined && !defined.some((each) => isWorthCalling(each, rest, walk)))
    variables.disturb(
      at,
      defined.flatMap((each) => assignedIn(bodyOf(each))),
    );
  else if (defined) {
    // The function may take its arguments apart in a way that is not followed.
    walk.keep('', rest);
    return callOneOf(defined, rest, false, at, walk);
  }
  if (BUILTINS.has(name)) return BUILTINS.get(name)!({ name, rest, args, assignments, at }, walk);
  if (name === 'eval') return evaluate(rest, at, walk);
  const sought = args.at(-1);
  if (sought && walk.interest.names(sought.text) && FINDS_PROGRAM.test(`${name} ${args[0]!.text}`))
    return walk.print([...sought.pieces, run('\n', at)]);
  if (name === 'alias') return followAliases(args, assignments, walk);
  if (name === 'builtin' || (name === 'command' && BUILTINS.has(args[0]?.text ?? '')))
    return invoke(isOneWord ? written.slice(1) : [rest], assignments, extent, walk);
  const { started, input } = walk;
  const isPassedOn = name === 'cat' && args.every(({ text }) => text === '-');
  if (onlySpeaks(name)) walk.look(rest);
  else start(words, tokens, extent, walk);
  // A filter is likely to leave most of what it reads.
  const lookFurther = FILTERS.test(name) ? () => input : undefined;
  const origin = { from: input ? [words, input] : [words], lookFurther };
  if (isPassedOn && input) walk.print(input);
  else variables.print([holeFrom(origin, `$(${name.replace(HOLE, '')})`, at), run('\n', at)]);
  if (name === 'exec' && args.length > 0) flow.jump(variables.end);
  if (!isLiteral(first) && walk.started === started && walk.followsCalls)
    followUnknown(first, rest, at, walk);
}

/** A command whose name is not known may be one of the script's functions. */
function followUnknown({ text, pieces }: Token, rest: Value, at: number, walk: Walk): void {
  if (walk.isEvaluated) return walk.variables.disturb(at);
  const functions = [...walk.functions].flatMap(([name, all]) => all.map((each) => ({ name, each })));
  const [head = '', ...others] = text.split(HOLE);
  const candidates = holesIn(pieces)[0]?.candidates?.map((each) => each.trim().split(/\s/)[0]!);
  const fitting = functions.filter(({ name }) =>
    text === HOLE ? candidates?.includes(name) : name.startsWith(head) && name.endsWith(others.at(-1)!),
  );
  callOneOf(
    fitting.map(({ each }) => each),
    rest,
    true,
    at,
    walk,
  );
  if (text !== HOLE || candidates?.every((each) => !each.includes(HOLE))) return;
  const idle = functions.filter(({ each }) => !each.isCalled);
  const changed = idle.flatMap(({ each }) => assignedIn(bodyOf(each)));
  walk.variables.disturb(at, new Set(changed));
}

function callOneOf(
  functions: readonly ShellFunction[],
  args: Value,
  mayBeNone: boolean,
  at: number,
  walk: Walk,
): void {
  const tests = functions.slice(mayBeNone ? 0 : 1).map(() => UNKNOWN_TEST);
  const call = (arm: number): void => functions[arm] && callFunction(functions[arm], args, at, walk);
  if (tests.length === 0) call(0);
  else walk.flow.branch({ tests }, at, call);
}

export function callFunction(called: ShellFunction, args: Value | null, at: number, walk: Walk): void {
  const { node, source } = called;
  if (called.isRunning) {
    // It is followed once more at the end, with arguments that are not known.
    called.isRecursive = true;
    return walk.variables.disturb(at, assignedIn(bodyOf(called)));
  }
  const { call, loops, isEvaluated } = walk;
  const own = { jumps: [], hidden: new Map([['@', walk.variable('@')]]) };
  walk.call = own;
  walk.loops = [];
  walk.isEvaluated = false;
  called.isCalled = called.isRunning = true;
  walk.assign('@', args ? { value: args, isList: true } : walk.variables.unset('@', true, at));
  walk.flow.landing(own, at, () => walk.within(source, () => walk.node(node.body)));
  for (const [name, variable] of own.hidden) walk.variables.set(name, variable);
  called.isRunning = false;
  Object.assign(walk, { call, loops, isEvaluated });
}

function evaluate(args: Value, at: number, walk: Walk): void {
  const { flow, isEvaluated } = walk;
  const outcomes = outcomesOf(args, flow.world);
  function follow(index: number): void {
    const { world, flat } = outcomes[index]!;
    const { path } = flow;
    if (outcomes.length > 1) flow.path = [...world.path, path.at(-1)!];
    walk.text(new Source(joined(tokensIn(flat))));
    flow.path = path;
  }
  walk.isEvaluated = true;
  if (outcomes.length === 1) follow(0);
  else flow.branch({ tests: outcomes.slice(1).map(() => UNKNOWN_TEST) }, at, follow);
  walk.isEvaluated = isEvaluated;
}

/** Follows a text as another shell would, which has the exported variables if it runs on this machine. */
export function followApart(
  script: Flat,
  {
    isLocal = false,
    isScript = true,
    args,
  }: { isLocal?: boolean; isScript?: boolean; args?: Flat | undefined },
  walk: Walk,
): void {
  const { functions, call, loops, isEvaluated, variables } = walk;
  variables.apart(() => {
    for (const name of variables.names)
      if (name !== OUTPUT && !(isLocal && walk.exported.has(name))) variables.set(name, undefined);
    if (args) walk.assign('@', { value: args, isList: true });
    Object.assign(walk, {
      functions: new Map(isLocal ? functions : []),
      call: undefined,
      loops: [],
      isEvaluated: false,
    });
    walk.text(new Source(script), isScript);
    followUncalled(walk, functions);
  });
  Object.assign(walk, { functions, call, loops, isEvaluated });
}

/** A function that nothing was seen to call may be called from elsewhere, with any arguments. */
export function followUncalled(walk: Walk, outer?: Walk['functions']): void {
  const own = [...walk.functions].flatMap(([name, all]) => (outer?.get(name) === all ? [] : all));
  // The later ones come first, since they tend to call the earlier.
  for (const each of own.reverse())
    if ((!each.isCalled || each.isRecursive) && !each.isIncluded)
      walk.variables.apart(() => {
        walk.flow.path = each.path;
        callFunction(each, null, each.source.offsetOf(each.node.pos), walk);
      });
}

/** Follows each way in which the choices in a value can be made. */
function inEachOutcome(value: Value, { flow }: Walk, follow: (flat: Flat) => void): void {
  const { path } = flow;
  for (const { world, flat } of outcomesOf(value, flow.world)) {
    flow.path = world.path;
    follow(flat);
  }
  flow.path = path;
}

/** Follows what a command reads as a script, which then has nothing left to read. */
function followInput(walk: Walk, follow: (flat: Flat) => void): void {
  const { input } = walk;
  walk.input = null;
  if (input) inEachOutcome(input, walk, follow);
  walk.input = input;
}

/** `tokens` are the words with their choices left open. */
function start(words: Value, tokens: readonly Token[], extent: Extent, walk: Walk): void {
  const { interest, input, started } = walk;
  const shell = innerScriptOf(tokens, interest.names);
  if (shell) {
    inEachOutcome(words, walk, (flat) => {
      const inner = innerScriptOf(tokensIn(flat), interest.names);
      if (inner?.script) followApart(inner.script, inner, walk);
      else if (inner) followInput(walk, (script) => followApart(script, inner, walk));
    });
    // In `sh -c 'exec "$0" "$@"' qemu-kvm ...`, the shell is only a wrapper.
    if (walk.started > started || !textOf(shell.script ?? []).includes('$0')) return;
  }
  if (walk.run(words, tokens, extent)) return;
  // Such a text is written to a file, or shown to the user, to be run later.
  if (input && walk.hasOwnInput && concerns(interest, input))
    followInput(
      walk,
      (flat) => interest.mentions(textOf(flat)) && followApart(flat, { isScript: false }, walk),
    );
  // Any program may run a string: tmux, watch, script, a test's harness.
  const mayBeScript = ({ text, pieces }: Token): boolean =>
    interest.mentions(text) || holesIn(pieces).some(({ candidates }) => candidates?.some(interest.mentions));
  if (!tokens.slice(1).some(mayBeScript)) return;
  inEachOutcome(words, walk, (flat) => {
    for (const { text, pieces } of tokensIn(flat).slice(1))
      if (interest.mentions(text)) followApart(pieces, { isLocal: true, isScript: false }, walk);
  });
}
