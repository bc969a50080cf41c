import type { Build } from '../../base/condition/build.js';
import type { Location } from '../../base/diagnostic.js';
import { Tallies, type Tally } from '../../client/tallies.js';
import { generalPathOf, isFault, tryUsage, type Trial } from '../../client/trial.js';
import { subjectOf } from '../../client/unknown-names.js';
import { isSent, type CommandLineUsage, type UnreadableUsage, type Usage } from '../../client/usage.js';
import { isRefusal, type Doubt, type Objection } from '../../machine/objection.js';
import { COMMANDS_BEFORE_SCHEMA, EARLY_COMMAND } from '../../qemu/late-commands.js';
import { addressIn, elementAt } from '../../releases/address.js';
import { adviceOn } from '../../releases/advice/advice.js';
import { arrival, departure, type Dates, type Lookup } from '../../releases/dates.js';
import { presenceOf, releaseName, type LoadedRelease } from '../../releases/source.js';
import { namesIn, skeletonOf } from './skeleton.js';

/** An objection as the report has it. */
export interface Cause {
  readonly entity: string | null;
  readonly path: string;
  readonly message: string;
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
  readonly unchecked: readonly Doubt[];
}

/** The skeletons are forgotten when their text adds up to this. */
const MOST_REMEMBERED = 16 * 1024 * 1024;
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
  private readonly bySkeleton = new Map<string, { tally: Tally<Outcome>; unchecked: readonly Doubt[] }>();
  private readonly tallies = new Tallies<Outcome>(() => MOST_OUTCOMES);
  private remembered = 0;

  constructor(
    private readonly releases: readonly LoadedRelease[],
    private readonly build: Build,
  ) {}

  /** Those that were counted, in the order of their first messages. */
  get all(): (Outcome & { readonly first: Location; readonly count: number })[] {
    return this.tallies
      .counted()
      .sort((a, b) => a.first.line - b.first.line || a.first.column - b.first.column);
  }

  of(usage: Exclude<Usage, UnreadableUsage>): Tried {
    if (usage.kind === 'command-line') return this.ofCommandLine(usage);
    if (usage.kind === 'monitor-command') {
      const trials = this.trialsOf(usage);
      const objections = trials.map((trial) => trial.objections);
      const tally = this.tallyOf(usage, objections.flat()[0]?.entity ?? null, objections);
      return { parts: [{ tally, at: usage.at }], unchecked: trials.at(-1)!.unchecked };
    }
    const { at, sender, entity, value } = usage;
    this.names ??= namesIn(this.releases.map(({ side }) => side.wire));
    const skeleton = `${sender} ${entity} ${skeletonOf(value, this.names)}`;
    if (!this.bySkeleton.has(skeleton)) {
      if ((this.remembered += skeleton.length) > MOST_REMEMBERED) {
        this.bySkeleton.clear();
        this.remembered = 0;
      }
      const trials = this.trialsOf(usage);
      // The doubts are those of the newest release that takes it.
      const { unchecked } =
        trials.findLast(({ objections }) => !objections.some(isRefusal)) ?? trials.at(-1)!;
      const objections = trials.map((trial) => trial.objections);
      this.bySkeleton.set(skeleton, { tally: this.tallyOf(usage, entity, objections), unchecked });
    }
    const { tally, unchecked } = this.bySkeleton.get(skeleton)!;
    return { parts: [{ tally, at }], unchecked: unchecked.map((doubt) => ({ ...doubt, at })) };
  }

  private trialsOf(usage: Usage): Trial[] {
    const options = { build: this.build, terse: true, isRelease: true };
    return this.releases.map(({ side }) => tryUsage(usage, side, options));
  }

  private ofCommandLine(usage: CommandLineUsage): Tried {
    const { options, variables } = usage.line;
    const trials = this.trialsOf(usage);
    const objectionsAt = byPlace(trials.map(({ objections }) => objections));
    const doubtsAt = byPlace(trials.map(({ unchecked }) => unchecked));
    // A release that could not look must not seem to have found nothing.
    const unchecked = [...options, ...variables, usage].flatMap(({ at }) => {
      const lastTaking = objectionsAt(at).findLastIndex((each) => !each.some(isRefusal));
      const last = new Map(
        doubtsAt(at).flatMap((doubts, index) => doubts.map(({ what, why }) => [what, { why, index }])),
      );
      return [...last].map(([what, { why, index }]) => ({
        what: index < lastTaking ? `${what} up to ${releaseName(this.releases[index]!.name)}` : what,
        why,
        at,
      }));
    });
    return {
      parts: options.map(({ name, at }) => ({ tally: this.tallyOf(usage, name, objectionsAt(at)), at })),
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
    const { entity, path, name, message } = objection;
    const plain = { entity, path: generalPathOf(objection), message, history: null, advice: null };
    if (!isFault(objection) || !('value' in usage)) {
      // The advice on what is gone comes from the last release that had it marked.
      const isMark = (each: Objection): boolean =>
        each.code === 'deprecated' && each.path === path && each.name === name;
      const element = all.slice(0, index).flat().findLast(isMark)?.element;
      return element ? { ...plain, advice: adviceOn(element) } : plain;
    }
    if (!objection.code.startsWith('unknown-') || name === null || entity === null) return plain;
    const { releases } = this;
    const address = addressIn(usage.value, objection.pointer, {
      subject: subjectOf(objection.code),
      name,
      entity,
    });
    const elements = releases.map(({ side }) => elementAt(side.wire, address));
    if (elements[index]) return plain;
    const lookup: Lookup = (release) =>
      presenceOf(elements[releases.findIndex((each) => each.name === release.name)]);
    const last = elements.slice(0, index).findLastIndex(Boolean);
    if (last >= 0)
      return { ...plain, history: departure(releases, last, lookup)!, advice: adviceOn(elements[last]!) };
    const first = elements.findIndex(Boolean);
    return first < 0 ? plain : { ...plain, history: arrival(releases, first) };
  }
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
