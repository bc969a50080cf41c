// The installed programs that a client is tried on. Each counts only for the usages that are meant for it.
import { groupBy } from '../base/group.js';
import type { Unchecked } from '../base/unchecked.js';
import { archOf } from '../machine/checks/emulator.js';
import { machineNamedIn } from '../machine/command-line/facts.js';
import { isUnknown } from '../machine/command-line/word.js';
import { isSame, type Objection } from '../machine/objection.js';
import { installedSide, type BinaryOptions } from '../project/binary/installed.js';
import { catalogOf, programOf } from '../project/catalog.js';
import type { Side } from '../project/side.js';
import { noteOnNewer, statusOf } from '../releases/life/status.js';
import { tryUsage, type Trial, type TrialOptions } from './trial.js';
import { isForAgent, type Usage } from './usage.js';

const NOTHING: Trial = { objections: [], unchecked: [], used: [] };

const targetOf = (side: Side): string | null => catalogOf(side)?.target ?? null;

function speaks(side: Side, usage: Usage): boolean {
  const program = programOf(side);
  if (program === 'agent' || isForAgent(usage)) return program === 'agent' && isForAgent(usage);
  return program === 'emulator' || (usage.kind !== 'command-line' && usage.kind !== 'monitor-command');
}

/** Where the program's name has no target, the machine type may tell that an emulator is not meant. */
function mayHaveMachine(side: Side, machine: string | null): boolean {
  if (!machine || catalogOf(side)?.machines?.entries.has(machine)) return true;
  const term = { kind: 'machine', owner: '', name: machine } as const;
  const isStranger = (target: string | null): boolean =>
    statusOf(term, { version: null, target }).state === 'never';
  return !isStranger(targetOf(side)) || isStranger(null);
}

export class Binaries {
  readonly sides: readonly Side[];

  constructor({ binaries = [], timeout }: BinaryOptions) {
    this.sides = [...new Set(binaries)].map((program) => installedSide(program, { timeout }));
  }

  /** Those that a usage may be meant for. */
  meantFor(usage: Usage): Side[] {
    const sides = this.sides.filter((side) => speaks(side, usage));
    if (usage.kind !== 'command-line' || isForAgent(usage)) return sides;
    const { target } = usage.line;
    if (target === null || isUnknown(target))
      return sides.filter((side) => mayHaveMachine(side, machineNamedIn(usage.line)));
    const own = sides.filter((side) => targetOf(side) === target);
    return own.length > 0 ? own : sides.filter((side) => archOf(targetOf(side) ?? '') === archOf(target));
  }

  /** What `ask` gives for a binary. A usage that may be for any of several targets is refused only for what none takes. */
  objections(usage: Usage, side: Side, ask: (side: Side) => readonly Objection[]): Objection[] {
    const meant = this.meantFor(usage);
    if (!meant.includes(side)) return [];
    const byTarget = [...groupBy(meant, targetOf).values()].filter((sides) => !sides.includes(side));
    return ask(side).filter((objection) =>
      byTarget.every((sides) => sides.some((other) => ask(other).some((each) => isSame(each, objection)))),
    );
  }

  trial(usage: Usage, side: Side, options: TrialOptions): Trial {
    const meant = this.meantFor(usage);
    if (meant.length === 0) return { ...NOTHING, unchecked: [{ ...unmeant(usage), at: usage.at }] };
    if (!meant.includes(side)) return NOTHING;
    const trial = tryUsage(usage, side, options);
    const ask = (each: Side): Trial['objections'] =>
      (each === side ? trial : tryUsage(usage, each, options)).objections;
    return { ...trial, objections: this.objections(usage, side, ask) };
  }
}

/** For a usage that no binary is meant for. */
export function unmeant(usage: Usage): Unchecked {
  const target = usage.kind === 'command-line' ? usage.line.target : null;
  const emulator = target === null || isUnknown(target) ? 'emulator' : `emulator for ${target}`;
  return {
    what: `the installed ${isForAgent(usage) ? 'guest agent' : emulator}`,
    why: 'no --binary is for that',
  };
}

/** Names each capture or program whose release the timeline does not have yet. */
export function notesOnNewer(sides: readonly Side[]): string[] {
  return sides.flatMap((side) => noteOnNewer(side.label, catalogOf(side)?.version ?? null) ?? []);
}
