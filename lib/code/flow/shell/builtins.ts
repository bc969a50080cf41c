// The commands of the shell itself that change a variable, print a known text, or jump.
import type { Assignment, Word } from 'unbash';
import { asText, elementsOf, expandWhole, expandWords } from './expand.js';
import { isLiteral, joined, listOf, replaced, sliceOf, tokensIn, type Token } from './tokens.js';
import { opened } from '../opened.js';
import {
  BREAK,
  derived,
  hole,
  holeFrom,
  run,
  textOf,
  type Derived,
  type Flat,
  type Hole,
  type Piece,
  type Value,
} from '../value.js';
import { asList, together, type Variable } from './variables.js';
import type { Walk } from './walk.js';

export interface Invocation {
  readonly name: string;
  /** The arguments with their choices, and as they are where those are left open. */
  readonly rest: Value;
  readonly args: readonly Token[];
  readonly assignments: readonly Assignment[];
  readonly at: number;
}

export function assigned({ name, value, append, index, pos }: Assignment, walk: Walk): Variable {
  const at = walk.source.offsetOf(pos);
  const old = (isList: boolean): Variable => walk.variable(name) ?? walk.variables.unset(name, isList, at);
  const unknownFrom = (...from: Value[]): Hole => ({
    ...holeFrom({ from }, `"\${${name}[@]}"`, at),
    isMany: true,
  });
  const unknown = unknownFrom();
  function keyed(word: Word): Value {
    const whole = expandWhole(word, walk);
    const element = derived([whole], (flat) =>
      sliceOf(joined(tokensIn(flat)), textOf(flat).indexOf(']=') + 2),
    );
    walk.keep(name, element);
    return [BREAK, unknownFrom(opened(element[0] as Derived))];
  }
  if (value.type === 'ArrayValue') {
    const elements = value.elements.map((word) =>
      /^\[.*\]=/.test(word.text) ? keyed(word) : expandWords(word, walk),
    );
    return { value: together(append ? [asList(old(true)), ...elements] : elements), isList: true };
  }
  const text = expandWhole(value, walk);
  if (index?.text === `\${#${name}[@]}`)
    return { value: together([asList(old(true)), asList({ value: text, isList: false })]), isList: true };
  if (index) {
    walk.dissect(old(true));
    walk.keep(name, text);
    return { value: [BREAK, unknownFrom(old(true).value, text)], isList: true };
  }
  const before = old(false);
  const first = append ? together([asText(before, unknown), text]) : text;
  if (!before.isList) return { value: first, isList: false };
  // To an array, this gives a new first element.
  const others = elementsOf(before.value, 1, Infinity, unknown);
  return { value: [...asList({ value: first, isList: false }), ...others], isList: true };
}

function declare({ name: command, args, assignments, at }: Invocation, walk: Walk): void {
  const flags = args.flatMap(({ text }) => (text.startsWith('-') ? text : [])).join('');
  if (/[fFp]/.test(flags)) return;
  const isLocal = /^(?:local|declare|typeset)$/.test(command) && !flags.includes('g');
  // To `export`, `-n` means the opposite. To the others, it makes a reference.
  const attributes = command === 'export' ? '' : flags;
  function define(name: string, variable: Variable | undefined): void {
    if (command === 'export' && flags.includes('n')) walk.exported.delete(name);
    else if (command === 'export' || flags.includes('x')) walk.exported.add(name);
    const isNew = isLocal && walk.call !== undefined && !walk.call.hidden.has(name);
    if (isNew) walk.call!.hidden.set(name, walk.variable(name));
    // These flags make the shell work on the value.
    if (/[nilu]/.test(attributes)) walk.assign(name, { value: [hole(`$${name}`, at)], isList: false });
    else if (variable || isNew) walk.assign(name, variable ?? { value: [], isList: /a/i.test(flags) });
  }
  const values = assignments.map((each) => assigned(each, walk));
  assignments.forEach(({ name }, index) => define(name, values[index]));
  for (const { text, pieces } of args) {
    const [head, name, hasValue] = /^(\w+)(?:(=)|$)/.exec(text) ?? [];
    if (name) define(name, hasValue ? { value: sliceOf(pieces, head!.length), isList: false } : undefined);
    else if (!/^[-+]/.test(text)) walk.variables.disturb(at);
  }
  if (attributes.includes('n')) for (const { name } of assignments) walk.references.add(name);
}

function forget({ name, args, at }: Invocation, walk: Walk): void {
  const isList = /^(?:mapfile|readarray)$/.test(name) || args.some(({ text }) => /^-\w*a$/.test(text));
  const { input, hasOwnInput } = walk;
  // As in `read -d '' NAME <<END`, which is a way to give a variable several lines.
  const isAll = input && hasOwnInput && (isList || args.some(({ text }) => /^-\w*d$/.test(text)));
  for (const { text } of args) {
    const variable = /^[A-Za-z_]\w*/.exec(text)?.[0];
    if (variable === undefined) continue;
    const origin = {
      name: variable,
      from: input ? [input] : undefined,
      lookFurther: isAll ? () => input : undefined,
    };
    if (isAll) walk.keep(variable, input);
    const unknown = holeFrom(origin, isList ? `"\${${variable}[@]}"` : `$${variable}`, at);
    walk.assign(variable, { value: isList ? [BREAK, { ...unknown, isMany: true }] : [unknown], isList });
  }
}

function withLineBreaks(flat: Flat): Flat {
  return replaced(flat, /\\[nrt]/g, (escape, at) => [run(escape === '\\n' ? '\n' : ' ', at)]);
}

function echoed(flat: Flat, at: number): Flat {
  const tokens = tokensIn(flat);
  const first = tokens.findIndex(({ text }) => !/^-[neE]+$/.test(text));
  const flags = tokens.slice(0, first < 0 ? undefined : first).map(({ text }) => text);
  const line = joined(tokens.slice(flags.length));
  return [
    ...(flags.join().includes('e') ? withLineBreaks(line) : line),
    run(flags.join().includes('n') ? '' : '\n', at),
  ];
}

function formatted(tokens: readonly Token[], at: number): Flat {
  const [format, ...args] = tokens[0]?.text === '--' ? tokens.slice(1) : tokens;
  const isVague = tokens.some(({ pieces }) => pieces.some((piece) => piece.kind === 'hole' && piece.isMany));
  if (!format || isVague || /%[^%sdq]/.test(format.text.replaceAll('%%', ''))) return [hole('$(printf)', at)];
  const output: Flat[] = [];
  for (let left = Infinity; args.length < left && (left === Infinity || args.length > 0);) {
    left = args.length;
    const fill = (mark: string, place: number): readonly Piece[] => {
      const pieces = mark === '%%' ? [run('%', place)] : (args.shift()?.pieces ?? []);
      return mark === '%q' ? [run("'", place), ...pieces, run("'", place)] : pieces;
    };
    output.push(replaced(withLineBreaks(format.pieces), /%./g, fill));
  }
  return output.flat();
}

function printf({ rest, args, at }: Invocation, walk: Walk): void {
  const target = args[0]?.text === '-v' ? args[1] : undefined;
  const value = derived([rest], (flat) => formatted(tokensIn(flat).slice(target ? 2 : 0), at));
  if (!target) walk.print(value);
  else if (isLiteral(target)) walk.assign(target.text, { value, isList: false });
  else walk.variables.disturb(at);
}

function set({ rest, args }: Invocation, walk: Walk): void {
  const first = args.findIndex(
    ({ text }, index) =>
      text === '--' || !(/^[-+]/.test(text) || /^[-+]\w*o$/.test(args[index - 1]?.text ?? '')),
  );
  const skipped = args[first]?.text === '--' ? first + 1 : first;
  if (first >= 0)
    walk.assign('@', {
      value: derived([rest], (flat) => listOf(tokensIn(flat).slice(skipped))),
      isList: true,
    });
}

function shift({ args, at }: Invocation, walk: Walk): void {
  const count = Number(args[0]?.text ?? 1);
  const unknown = walk.variables.unset('@', true, at);
  const { value } = walk.variable('@') ?? unknown;
  walk.dissect({ value, isList: true });
  walk.assign(
    '@',
    count >= 0 ? { value: elementsOf(value, count, Infinity, hole('"$@"', at)), isList: true } : unknown,
  );
}

function unset({ args, at }: Invocation, walk: Walk): void {
  if (args[0]?.text === '-f') return;
  for (const { text } of args) {
    if (text === 'IFS') walk.variables.set(text, undefined);
    else if (/^\w+$/.test(text))
      walk.assign(text, { value: [], isList: walk.variable(text)?.isList ?? false, isUnset: true });
    else walk.variables.disturb(at, [text.split('[')[0]!]);
  }
}

function leaveRound({ name, args }: Invocation, { flow, loops }: Walk): void {
  const loop = loops.at(-(Number(args[0]?.text) || 1)) ?? loops[0];
  if (loop) flow.jump(name === 'break' ? loop.end : loop.next);
}

type Builtin = (invocation: Invocation, walk: Walk) => void;

const named = (names: string, builtin: Builtin): [string, Builtin][] =>
  names.split(' ').map((name) => [name, builtin]);

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map([
  ...named('declare typeset local export readonly', declare),
  ...named('read mapfile readarray getopts let', forget),
  ...named('source .', ({ args, at }, walk) => walk.include(args[0], at)),
  ...named('echo', ({ rest, at }, walk) => walk.print(derived([rest], (flat) => echoed(flat, at)))),
  ...named('printf', printf),
  ...named('set', set),
  ...named('shift', shift),
  ...named('unset', unset),
  ...named('exit', (_, { flow, variables }) => flow.jump(variables.end)),
  ...named('return', (_, { flow, call }) => flow.jump(call)),
  ...named('break continue', leaveRound),
  ...named(': true false sleep cd umask ulimit wait shopt', () => {}),
]);
