import type { Build } from '../../base/condition/build.js';
import type { Location } from '../../base/diagnostic.js';
import type { Binaries } from '../../client/binaries.js';
import { Tallies, type Tally } from '../../client/tallies.js';
import { generalPathOf, tryUsage, type Trial } from '../../client/trial.js';
import { unknownAddress } from '../../client/explain.js';
import { isObject } from '../../base/json/value.js';
import type { Dates } from '../../releases/life/wording.js';
import { isJudgedByText } from './texts.js';
import type { Candidate } from './releases.js';
import {
  isForAgent,
  isSent,
  type ProtocolUsage,
  type UnreadableUsage,
  type Usage,
} from '../../client/usage.js';
import { isRefusal, type Doubt, type Objection } from '../../machine/objection.js';
import { COMMANDS_BEFORE_SCHEMA, EARLY_COMMAND } from '../../qemu/late-commands.js';
import { elementAt } from '../../releases/address.js';
import { adviceOn } from '../../releases/advice/advice.js';
import { arrival, departure, type Lookup } from '../../releases/track.js';
import { presenceOf, type LoadedRelease } from '../../releases/source.js';
import { namesIn, skeletonOf } from './skeleton.js';

/** An objection as the report has it. */
export interface Cause {
  readonly entity: string | null;
  readonly path: string;
  readonly message: string;
  /** Such as `command 'stop'`, where all that is wrong is that the release lacks it. */
  readonly lacks?: string;
  /** For a name that other releases have. */
  readonly history: Dates | null;
  readonly advice: string | null;
}

/** How the releases take the messages, or the options, that fare alike in all of them. */
export interface Outcome {
  readonly entity: string | null;
  readonly kind: Usage['kind'];
  /** By release. */
  readonly causes: readonly (readonly Cause[])[];
  readonly deprecated: readonly boolean[];
  /** The names that some release does not know. */
  readonly names: readonly (string | null)[];
  /** The releases that have the command, but not in their schema. */
  readonly unseenIn: readonly LoadedRelease[];
}

/** What came of one usage: an outcome for a message, or for each option of a command line. */
export interface Tried {
  readonly parts: readonly { readonly tally: Tally<Outcome>; readonly at: Location }[];
  /** Each with the releases that have it, by their places. */
  readonly unchecked: readonly (Doubt & { readonly releases: readonly number[] })[];
}

/** The skeletons are forgotten when their text adds up to this. */
const MOST_REMEMBERED = 16 * 1024 * 1024;
/** So many messages are tried as they are. Only a longer log pays for reading all names of all releases. */
const MOST_VERBATIM = 500;
const EVERY_TEXT = { has: (): boolean => true };
const MOST_OUTCOMES = 2000;
const FURTHER: Cause = {
  entity: null,
  path: '',
  message: 'further invalid messages',
  history: null,
  advice: null,
};

/** Tries usages on every release. */
export class Outcomes {
  private names: ReadonlySet<string> | undefined;
  private readonly bySkeleton = new Map<string, Tried>();
  private readonly tallies = new Tallies<Outcome>(() => MOST_OUTCOMES);
  private remembered = 0;

  constructor(
    private readonly releases: readonly Candidate[],
    private readonly build: Build,
    private readonly binaries: Binaries,
  ) {}

  /** Those that were counted, in the order of their first messages. */
  get all(): (Outcome & { readonly first: Location; readonly count: number })[] {
    return this.tallies
      .counted()
      .sort((a, b) => a.first.line - b.first.line || a.first.column - b.first.column);
  }

  of(usage: Exclude<Usage, UnreadableUsage>): Tried {
    if (!('value' in usage)) return this.attempt(usage);
    const { at } = usage;
    const skeleton = this.skeletonOf(usage);
    if (!this.bySkeleton.has(skeleton)) {
      if ((this.remembered += skeleton.length) > MOST_REMEMBERED) {
        this.bySkeleton.clear();
        this.remembered = 0;
      }
      this.bySkeleton.set(skeleton, this.attempt(usage));
    }
    const { parts, unchecked } = this.bySkeleton.get(skeleton)!;
    return {
      parts: [{ tally: parts[0]!.tally, at }],
      unchecked: unchecked.map((doubt) => ({ ...doubt, at })),
    };
  }

  private skeletonOf({ kind, sender, entity, value }: ProtocolUsage): string {
    if (this.bySkeleton.size >= MOST_VERBATIM)
      this.names ??= namesIn(
        this.releases.flatMap(({ side, agent }) => [side.wire, agent?.wire ?? side.wire]),
      );
    const names = kind === 'request' && isJudgedByText(entity) ? EVERY_TEXT : (this.names ?? EVERY_TEXT);
    const withoutId =
      names === EVERY_TEXT && isObject(value) && 'id' in value ? { ...value, id: null } : value;
    return `${sender} ${entity} ${skeletonOf(withoutId, names)}`;
  }

  private attempt(usage: Usage): Tried {
    const options = { build: this.build, terse: true, isRelease: true };
    const trials = this.releases.map((release): Trial => {
      if (this.binaries.sides.includes(release.side))
        return this.binaries.trial(usage, release.side, options);
      if (release.agent !== null || !isForAgent(usage))
        return tryUsage(usage, sideFor(usage, release), options);
      const doubt = { what: 'the guest agent', why: 'a capture is of the emulator alone', at: usage.at };
      return { objections: [], unchecked: [doubt], used: [] };
    });
    const doubts = new Map<string, Doubt & { releases: number[] }>();
    for (const [index, { unchecked }] of trials.entries()) {
      for (const doubt of unchecked) {
        const known = doubts.get(doubt.what);
        doubts.set(doubt.what, {
          ...doubt,
          at: known?.at ?? doubt.at,
          releases: [...(known?.releases ?? []), index],
        });
      }
    }
    const objections = trials.map((trial) => trial.objections);
    const unchecked = [...doubts.values()].sort((a, b) => a.at.line - b.at.line || a.at.column - b.at.column);
    if (usage.kind !== 'command-line') {
      const entity = usage.entity ?? objections.flat()[0]?.entity ?? null;
      return { parts: [{ tally: this.tallyOf(usage, entity, objections), at: usage.at }], unchecked };
    }
    // What is said of the line as a whole stands at no option.
    const objectionsAt = byPlace(objections);
    const named = new Map(usage.line.options.map(({ name, at }): [Location, string | null] => [at, name]));
    for (const { at, entity } of objections.flat()) if (!named.has(at)) named.set(at, entity);
    return {
      parts: [...named].map(([at, name]) => ({ tally: this.tallyOf(usage, name, objectionsAt(at)), at })),
      unchecked,
    };
  }

  /** `objections` are by release. */
  private tallyOf(
    usage: Usage,
    entity: string | null,
    objections: readonly (readonly Objection[])[],
  ): Tally<Outcome> {
    const { kind } = usage;
    const unseenIn = kind === 'request' ? this.releases.filter((each) => predatesSchema(entity, each)) : [];
    // That a release sends more than the traffic shows hurts nobody.
    const counts = (each: Objection): boolean =>
      isRefusal(each) && (each.code !== 'missing-member' || isSent(usage));
    const refusals = objections.map((each, index) =>
      unseenIn.includes(this.releases[index]!) ? [] : each.filter(counts),
    );
    const deprecated = objections.map((each) => each.some(({ code }) => code === 'deprecated'));
    const keyOf = (each: Objection): string =>
      `${each.code} ${generalPathOf(each)} ${each.pointer ? each.name : each.message}`;
    return this.tallies.find(
      '',
      JSON.stringify([kind, entity, refusals.map((each) => each.map(keyOf)), deprecated]),
      (isRest) => ({
        entity: isRest ? null : entity,
        kind,
        causes: refusals.map((own, index) =>
          isRest
            ? own.slice(0, 1).map(() => FURTHER)
            : own.map((each) => this.causeOf(usage, each, objections, index)),
        ),
        deprecated,
        names: isRest ? [] : [...new Set(refusals.flat().map(({ name }) => name))],
        unseenIn,
      }),
      JSON.stringify([kind, refusals.map(({ length }) => length > 0)]),
    );
  }

  private causeOf(
    usage: Usage,
    objection: Objection,
    all: readonly (readonly Objection[])[],
    index: number,
  ): Cause {
    const { entity, path, name, message, history = null, advice = null } = objection;
    const address = unknownAddress(usage, objection);
    const lacks = address && { lacks: `${address.subject} '${name}'` };
    const plain = { entity, path: generalPathOf(objection), message, ...lacks, history, advice };
    const { releases } = this;
    if (!address) {
      // The advice on what is gone comes from the last release that had it marked.
      const isMark = (each: Objection): boolean =>
        each.code === 'deprecated' && each.path === path && each.name === name;
      const element = advice === null && all.slice(0, index).flat().findLast(isMark)?.element;
      return element ? { ...plain, advice: adviceOn(element) } : plain;
    }
    if (history && releases[index]!.side.builtIn) return plain;
    const elements = releases.map((release) => elementAt(sideFor(usage, release).wire, address));
    if (elements[index]) return plain;
    const lookup: Lookup = (release) =>
      presenceOf(elements[releases.findIndex((each) => each.name === release.name)]);
    const last = elements.slice(0, index).findLastIndex(Boolean);
    if (last >= 0)
      return {
        ...plain,
        history: departure(releases, last, lookup)!,
        advice: advice ?? adviceOn(elements[last]!),
      };
    const first = elements.findIndex(Boolean);
    return first < 0 ? plain : { ...plain, history: arrival(releases, first, lookup) };
  }
}

function sideFor(usage: Usage, { side, agent }: Candidate): Candidate['side'] {
  return (isForAgent(usage) && agent) || side;
}

/** Of a list for each release, those entries that stand at one place. */
function byPlace<T extends { readonly at: Location }>(
  lists: readonly (readonly T[])[],
): (at: Location) => T[][] {
  const places = new Map<Location, T[][]>();
  const listsAt = (at: Location): T[][] =>
    places.get(at) ??
    places
      .set(
        at,
        lists.map(() => []),
      )
      .get(at)!;
  for (const [index, list] of lists.entries())
    for (const entry of list) listsAt(entry.at)[index]!.push(entry);
  return listsAt;
}

function predatesSchema(command: string | null, { side }: LoadedRelease): boolean {
  if (!COMMANDS_BEFORE_SCHEMA.includes(command ?? '')) return false;
  return !side.wire.commands.has(command!) && side.wire.commands.has(EARLY_COMMAND);
}
