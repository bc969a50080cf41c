// Turns what a script starts into usages. What several of them have alike is judged once.
import type { Location } from '../../../base/diagnostic.js';
import { agentOptionsAmong } from '../../../machine/command-line/agent-options.js';
import { optionsAmong, type CommandLine, type Option } from '../../../machine/command-line/options.js';
import { isUnknown, type Word } from '../../../machine/command-line/word.js';
import { MACHINE_BOUND_OPTIONS, MACHINE_OPTIONS } from '../../../qemu/option-syntax.js';
import type { CommandLineUsage, MonitorUsage } from '../../usage.js';
import type { Launch, ProgramLaunch } from './launch.js';
import { wordOf } from './words.js';
import type { Token } from '../../../code/flow/shell/tokens.js';
import type { Piece } from '../../../code/flow/value.js';

export interface ScriptUse {
  readonly usage: CommandLineUsage | MonitorUsage;
  /** From the program's name to the end of the command; for a monitor, its line. */
  readonly start: number;
  readonly end: number;
  /** The words after the program, or a monitor's line as one word. */
  readonly words: readonly Word[];
}

/** An option or a variable of one command line. */
interface Part {
  readonly words: readonly Word[];
  readonly tokens: readonly Token[];
  /** What besides its own words its verdict depends on. */
  readonly context: string;
  /** It has a choice that is left open. */
  readonly hasOpen: boolean;
  readonly hasNoTarget: boolean;
  isRepeat: boolean;
}

const isOpen = ({ pieces }: Token): boolean =>
  pieces.some((piece) => piece.kind === 'hole' && piece.candidates);

function partsOf(
  launch: ProgramLaunch,
  locate: (offset: number) => Location,
): {
  words: Word[];
  options: Map<Option, Part>;
  variables: Map<CommandLine['variables'][number], Part>;
} {
  const { args, kind, target } = launch;
  const words = args.map(wordOf);
  const indexes = new Map<Word, number>(words.map((word, index) => [word, index]));
  const owners = new Map<Location, number>();
  function describe(word: Word): { text: string; at: Location } {
    const [index, at] = [indexes.get(word)!, locate(word.start)];
    const own = args[index]!.word;
    owners.set(at, index);
    return { text: own?.start === word.start ? own.text : word.variables.join(''), at };
  }
  const { options, variables } =
    kind === 'agent'
      ? agentOptionsAmong(words, describe)
      : optionsAmong(words, launch.isRaw ?? false, describe);
  const machine = options
    .flatMap(({ name, argument }) => (MACHINE_OPTIONS.includes(name) ? argument : []))
    .join();
  function part(at: Location, length: number, context: string): Part {
    const first = owners.get(at)!;
    const tokens = args.slice(first, first + length);
    return {
      words: words.slice(first, first + length),
      tokens,
      context: `${target} ${context}`,
      hasOpen: tokens.some(isOpen),
      hasNoTarget: target === null,
      isRepeat: false,
    };
  }
  return {
    words,
    options: new Map(
      options.map((option) => {
        const hasWord = words[owners.get(option.at)! + 1]?.text === option.argument;
        const isOverridden =
          option.name === '-cpu' && option !== options.findLast(({ name }) => name === '-cpu');
        const context = MACHINE_BOUND_OPTIONS.has(option.name)
          ? ` ${machine}`
          : isOverridden
            ? 'overridden'
            : '';
        return [option, part(option.at, hasWord ? 2 : 1, context)];
      }),
    ),
    variables: new Map(variables.map((each) => [each, part(each.at, 1, '')])),
  };
}

/** A vague part counts only if it has text that no other has. Any other counts once in each context. */
function markRepeats(parts: readonly Part[]): void {
  const [seen, judged] = [new Set<string>(), new Set<number>()];
  // A separator may be borrowed from a branch that is left open, and is no text of the part's own.
  const isOwn = (piece: Piece): boolean =>
    piece.kind === 'run' ? /[^\s,]/.test(piece.text) : !piece.candidates;
  const offsetsOf = ({ tokens }: Part): number[] =>
    tokens.flatMap(({ pieces }) => pieces.filter(isOwn).map(({ at }) => at));
  const hasTargets = parts.some(({ hasNoTarget }) => !hasNoTarget);
  const isVague = ({ hasOpen, context, hasNoTarget }: Part): boolean =>
    hasOpen || isUnknown(context) || (hasNoTarget && hasTargets);
  // The less is known of a part, the later it has its turn.
  const rankOf = (part: Part): number => Number(isVague(part)) + Number(part.hasOpen);
  for (const part of parts.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    let key = part.context;
    for (const { start, text } of part.words) key += ` ${start} ${text}`;
    const offsets = offsetsOf(part);
    part.isRepeat = isVague(part) ? offsets.every((offset) => judged.has(offset)) : seen.has(key);
    seen.add(key);
    for (const offset of offsets) judged.add(offset);
  }
}

export function usesOf(launches: readonly Launch[], locate: (offset: number) => Location): ScriptUse[] {
  const lines = new Map(
    launches.flatMap((launch) =>
      launch.kind === 'monitor' ? [] : [[launch, partsOf(launch, locate)] as const],
    ),
  );
  // A command that is found once has nothing to repeat.
  if (lines.size > 1)
    markRepeats(
      [...lines.values()].flatMap(({ options, variables }) => [...options.values(), ...variables.values()]),
    );
  const seen = new Set<string>();
  const uses = launches.flatMap((launch): ScriptUse[] => {
    const common = { start: launch.at };
    const at = locate(launch.at);
    const key = `${launch.at} ${launch.kind === 'monitor' ? launch.line.text : ''}`;
    const isFirst = seen.size < seen.add(key).size;
    if (launch.kind === 'monitor') {
      const word = wordOf(launch.line);
      const usage = {
        kind: 'monitor-command',
        at,
        entity: null,
        text: word.text,
        isPartial: isUnknown(word.text),
      } as const;
      return isFirst ? [{ ...common, usage, end: word.end, words: [word] }] : [];
    }
    const { words, options, variables } = lines.get(launch)!;
    if (!isFirst && [...options.values(), ...variables.values()].every(({ isRepeat }) => isRepeat)) return [];
    const marked = <T extends object>([thing, { isRepeat }]: [T, Part]): T =>
      isRepeat ? { ...thing, isRepeat } : thing;
    const line: CommandLine = {
      ...(launch.kind === 'agent' && { program: 'agent' }),
      target: launch.target,
      options: [...options].map(marked),
      variables: [...variables].map(marked),
      isPartial: launch.isPartial,
    };
    return [{ ...common, usage: { kind: 'command-line', at, entity: null, line }, end: launch.end, words }];
  });
  return uses.sort((a, b) => a.start - b.start);
}
