// The QEMUs that a scan asks, and what each has against a usage.
import { ANY_BUILD } from '../../base/condition/build.js';
import { inputError } from '../../base/diagnostic.js';
import { stringifyJson } from '../../base/json/value.js';
import type { Unchecked } from '../../base/unchecked.js';
import { Binaries, unmeant } from '../../client/binaries.js';
import { likenessOf } from '../../client/code/sighting.js';
import { vantageOf } from '../../client/emulator.js';
import { isAgents, tryUsage } from '../../client/trial.js';
import { isForAgent, type Usage } from '../../client/usage.js';
import { isRefusal, isSame, type Objection } from '../../machine/objection.js';
import type { BinaryOptions } from '../../project/binary/installed.js';
import { builtInSide, releaseNamed } from '../../project/built-in.js';
import { loadSchema, type SchemaInput, type Side } from '../../project/side.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { hasReached, versionOfRelease } from '../../qemu/version.js';

export interface RangeOptions extends BinaryOptions {
  /** The oldest release that must work; `to` unless it is set. */
  readonly from?: string | undefined;
  /** The newest release that must work; the newest of all unless it is set. */
  readonly to?: string | undefined;
  /** A capture of one more binary that must work. */
  readonly capture?: SchemaInput | undefined;
  /** `reject` makes a deprecated use fail, and `accept` leaves it out; `warn` unless it is set. */
  readonly deprecated?: 'accept' | 'warn' | 'reject' | undefined;
}

/** What one QEMU said of a usage, which holds for each that is like it. */
interface Answer {
  readonly usage: Usage;
  readonly objections: readonly Objection[];
}

/** A log may have any number of different requests. */
const MOST_KEPT = 20_000;

const TRIAL = { build: ANY_BUILD, isRelease: true, terse: true, triesEveryCase: true };

const sideFor = (usage: Usage, release: string): Side =>
  builtInSide(release, isForAgent(usage) ? 'agent' : 'monitor');

/** Its likeness. Only a message can have a number that JSON.stringify would spoil. */
export const keyOfUsage = (usage: Usage): string =>
  (usage.kind === 'command-line' ? JSON.stringify : stringifyJson)(likenessOf(usage));

/** The refusals among `Panel.objectionsIn`, for a release that is asked just once. */
export function datedRefusalsIn(release: string, usage: Usage): Objection[] {
  const { objections } = tryUsage(usage, sideFor(usage, release), TRIAL);
  return objections.filter((each) => each.history && isRefusal(each));
}

export class Panel {
  /** Oldest first. */
  readonly range: readonly string[];
  readonly capture: Side | null;
  readonly binaries: Binaries;
  /** The capture and the binaries. */
  readonly others: readonly Side[];
  /** The programs that a usage was for, and that are not among the binaries. */
  readonly unchecked = new Map<string, Unchecked>();
  readonly deprecated: RangeOptions['deprecated'];
  private readonly answers = new Map<string, Map<Side, Answer>>();
  private readonly byUsage = new WeakMap<Usage, Map<Side, Answer>>();

  constructor({ from, to = 'latest', capture, deprecated, ...options }: RangeOptions) {
    this.deprecated = deprecated;
    const all = timelineReleases();
    const last = releaseNamed(to, `--to ${to}`);
    const first = from === undefined ? last : releaseNamed(from, `--from ${from}`);
    this.range = all.slice(all.indexOf(first), all.indexOf(last) + 1);
    if (this.range.length === 0) throw inputError('usage', `--from ${first} is later than --to ${last}`);
    this.capture = capture === undefined ? null : loadSchema(capture);
    this.binaries = new Binaries(options);
    this.others = [...(this.capture ? [this.capture] : []), ...this.binaries.sides];
  }

  /** Whether all that must work have reached a release. Null is before them all. */
  hasAllReached(release: string | null): boolean {
    const versions = [
      versionOfRelease(this.range[0]!),
      ...this.others.map((side) => vantageOf(side).version),
    ];
    return release === null || versions.every((version) => hasReached(version, release));
  }

  /** Only those with dates: a name that upstream never had is taken for something else. */
  objectionsIn(release: string, usage: Usage): Objection[] {
    return this.ask(sideFor(usage, release), usage).filter(
      (each) => each.history && (isRefusal(each) || each.code === 'deprecated'),
    );
  }

  /** One of the `others` may be newer than all dates, so what it refuses also counts if the newest release takes that. */
  objectionsOf(other: Side, usage: Usage): Objection[] {
    const newest = sideFor(usage, timelineReleases().at(-1)!);
    const isNew = (one: Objection): boolean => !this.ask(newest, usage).some((each) => isSame(each, one));
    const counts = (each: Objection): boolean =>
      each.code === 'deprecated' || each.code.startsWith('unknown-') || each.code === 'retired';
    return this.askOther(other, usage).filter((each) => counts(each) && (each.history || isNew(each)));
  }

  /** Whatever the oldest release, the newest or one of the others refuses, with dates or without. */
  refusalsOf(usage: Usage): Objection[] {
    const releases = new Set([this.range[0]!, this.range.at(-1)!]);
    return [
      ...[...releases].flatMap((each) => this.ask(builtInSide(each), usage)),
      ...this.others.flatMap((side) => this.askOther(side, usage)),
    ].filter(isRefusal);
  }

  private askOther(side: Side, usage: Usage): readonly Objection[] {
    if (side === this.capture) return isAgents(side.wire) === isForAgent(usage) ? this.ask(side, usage) : [];
    if (this.binaries.meantFor(usage).length === 0) this.unchecked.set(unmeant(usage).what, unmeant(usage));
    return this.binaries.objections(usage, side, (each) => this.ask(each, usage));
  }

  private ask(side: Side, usage: Usage): readonly Objection[] {
    let answers = this.byUsage.get(usage);
    if (!answers) {
      const likeness = keyOfUsage(usage);
      if (this.answers.size >= MOST_KEPT) this.answers.clear();
      answers = this.answers.get(likeness) ?? this.answers.set(likeness, new Map()).get(likeness)!;
      this.byUsage.set(usage, answers);
    }
    if (!answers.has(side)) answers.set(side, { usage, objections: tryUsage(usage, side, TRIAL).objections });
    const answer = answers.get(side)!;
    return answer.usage === usage
      ? answer.objections
      : answer.objections.map((each) => moved(each, answer.usage, usage));
  }
}

/** An objection to one usage, at the same part of another that is like it. */
function moved(objection: Objection, from: Usage, to: Usage): Objection {
  const optionsOf = (usage: Usage): readonly { at: Objection['at'] }[] =>
    usage.kind === 'command-line' ? usage.line.options : [];
  const index = optionsOf(from).findIndex(({ at }) => at === objection.at);
  return { ...objection, at: (optionsOf(to)[index] ?? to).at };
}
