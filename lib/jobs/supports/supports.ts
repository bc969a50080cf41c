import { inputError, type Location } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import { Binaries, notesOnNewer } from '../../client/binaries.js';
import type { BinaryOptions } from '../../project/binary/installed.js';
import { buildOf, doubtsOnSymbols, type BuildOptions } from '../../project/builds.js';
import { programOf } from '../../project/catalog.js';
import { DEFAULT_CONFIG, type Config } from '../../project/config.js';
import { releaseName } from '../../releases/source.js';
import { countAt } from '../../client/tallies.js';
import { isSent } from '../../client/usage.js';
import { isAgentCommand } from '../../qemu/side-channels.js';
import type { Caveats } from '../../client/caveats.js';
import { Traffic, type TrafficInput, type TrafficOptions } from '../../client/traffic.js';
import { Probes } from '../../client/probes.js';
import { loadSchema, type SchemaInput, type Side } from '../../project/side.js';
import { spansOf } from './wording.js';
import { Outcomes, type Cause } from './outcomes.js';
import { indexOfRelease, loadReleases, type ReleaseOptions, type Releases } from './releases.js';

export interface SupportOptions
  extends BinaryOptions, BuildOptions, ReleaseOptions, Pick<TrafficOptions, 'onProgress'> {
  readonly config?: Config;
  /** The oldest and the newest release that the client has to work with. One alone leaves the other end open. */
  readonly from?: string | undefined;
  readonly to?: string | undefined;
  /** Captures of binaries that it has to work with too. */
  readonly captures?: readonly SchemaInput[] | undefined;
}

export interface Obstacle extends Cause {
  /** How many messages have it, and where the first of them is. */
  readonly count: number;
  readonly first: Location;
}

export interface ReleaseSupport {
  /** The tag, such as `v9.2.0`; for a capture its file, and for a binary its path. */
  readonly release: string;
  /** It takes every request. */
  readonly ok: boolean;
  /** Every part of every request could be checked against it. */
  readonly certain: boolean;
  /** It lies between `from` and `to`. */
  readonly required: boolean;
  /** What it refuses, in the order of the traffic. */
  readonly stops: readonly Obstacle[];
  /** What the client was sent, and this release does not send. */
  readonly differences: readonly Obstacle[];
}

/** From the worst down. */
export const STANDINGS = ['refused', 'differs', 'deprecated', 'ok'] as const;

export interface EntitySupport {
  readonly name: string;
  readonly kind: 'command' | 'event' | 'option';
  /** How many requests, events or options the traffic has. */
  readonly count: number;
  /** In the order of `releases`. */
  readonly standings: readonly (typeof STANDINGS)[number][];
}

export interface Support extends Caveats {
  readonly reportVersion: 1;
  /** It fails if a message cannot be read, if a required release is not `ok`, or if none is. */
  readonly verdict: 'pass' | 'fail';
  readonly messages: number;
  /** Where the releases come from. */
  readonly source: 'tags' | 'timeline';
  /** Oldest first. */
  readonly releases: readonly ReleaseSupport[];
  readonly captures: readonly ReleaseSupport[];
  readonly entities: readonly EntitySupport[];
  /** The first hundred messages that cannot be read. */
  readonly unreadable: readonly { readonly at: Location; readonly message: string }[];
}

type Counted = Outcomes['all'][number];

const MOST_UNREADABLE = 100;

/** Which releases take all the requests of a client. */
export function supports(input: TrafficInput, options: SupportOptions = {}): Support {
  const loaded = loadReleases(options.config ?? DEFAULT_CONFIG, options);
  const { source, unchecked, notes } = loaded;
  const isRequired = requirement(loaded, options);
  const binaries = new Binaries(options);
  const others = [...(options.captures ?? []).map(loadCapture), ...binaries.sides];
  const releases = [
    ...loaded.releases,
    ...others.map((side) => ({ name: side.label, side, agent: programOf(side) === 'agent' ? side : null })),
  ];
  const wires = releases.map(({ side }) => side.wire).reverse();
  const traffic = new Traffic(input, wires, { onProgress: options.onProgress });
  const outcomes = new Outcomes(releases, buildOf(options), binaries);
  const doubted = new Map<string, Set<number>>();
  const unreadable = tally(traffic, outcomes, doubted);
  const { all } = outcomes;
  if (!all.some(isSent) && !traffic.coverage.has(PROBES)) {
    const cause = unreadable[0] ? `; on line ${unreadable[0].at.line}, ${unreadable[0].message}` : '';
    throw traffic.nothingRead(`there is no request here that can be read${cause}`);
  }
  const [sent, received] = [all.filter(isSent), all.filter((each) => !isSent(each))];
  const results = releases.map(({ name }, index): ReleaseSupport => {
    const [stops, differences] = [obstaclesIn(sent, index), obstaclesIn(received, index)];
    const certain = [...doubted.values()].every((among) => !among.has(index));
    const required = index >= loaded.releases.length || isRequired(index);
    return { release: name, ok: stops.length === 0, certain, required, stops, differences };
  });
  const holds = results.some(({ ok }) => ok) && results.every(({ ok, required }) => ok || !required);
  const { coverage } = traffic;
  const titles = new Map([...doubted].map(([what, among]) => [what, titleOf(what, among, results)]));
  const titled = (what: string): string[] => titles.get(what) ?? [what];
  const isForAgent = sent.some(
    ({ entity, causes }) => isAgentCommand(entity ?? '') && causes.every(({ length }) => length > 0),
  );
  const doubts = doubtsOnSymbols(options, wires);
  return {
    reportVersion: 1,
    verdict: holds && unreadable.length === 0 ? 'pass' : 'fail',
    messages: traffic.messages,
    passedOver: traffic.passedOver,
    source,
    releases: results.slice(0, loaded.releases.length),
    captures: results.slice(loaded.releases.length),
    entities: entitiesIn(all, loaded.releases.length),
    unreadable,
    unchecked: [
      ...gapsIn(all, results),
      ...coverage.unchecked.flatMap(({ what, why }) => titled(what).map((title) => ({ what: title, why }))),
      ...doubts.unchecked,
      ...unchecked,
    ],
    unjudged: coverage.unjudged.flatMap(titled),
    notes: [
      ...notes,
      ...doubts.notes,
      ...notesOnNewer(others),
      ...(isForAgent && !options.root && source === 'tags'
        ? ["For a client of the guest agent, name the agent's schema with --root."]
        : []),
    ],
  };
}

function loadCapture(input: SchemaInput): Side {
  const side = loadSchema(input);
  if (side.wire.isDump) return side;
  throw inputError(
    'no-dump',
    `--capture needs a file that 'qapi-compat capture' wrote, and ${side.label} is none`,
  );
}

/** A doubt matters only in the releases that work, and is named with those that have it unless all do. */
function titleOf(what: string, among: ReadonlySet<number>, results: readonly ReleaseSupport[]): string[] {
  const works = results.some(({ ok }) => ok) ? results.filter(({ ok }) => ok) : results;
  const having = works.filter((each) => among.has(results.indexOf(each)));
  if (having.length === 0) return [];
  if (having.length === works.length) return [what];
  const isOldest = having.every((each, index) => each === works[index]);
  const which = isOldest
    ? `up to ${releaseName(having.at(-1)!.release)}`
    : `in ${spansOf(results, (each) => having.includes(each))}`;
  return [`${what} ${which}`];
}

function requirement(releases: Releases, { from, to }: SupportOptions): (index: number) => boolean {
  if (from === undefined && to === undefined) return () => false;
  const first = from === undefined ? 0 : indexOfRelease(releases, from);
  const last = to === undefined ? releases.releases.length - 1 : indexOfRelease(releases, to);
  if (first > last) throw inputError('usage', `--from ${from} is later than --to ${to}`);
  return (index) => index >= first && index <= last;
}

const PROBES = 'requests that the recorded server refused';

/** Counts each message under its outcome, and returns those that cannot be read. */
function tally(
  traffic: Traffic,
  outcomes: Outcomes,
  doubted: Map<string, Set<number>>,
): Support['unreadable'] {
  const unreadable: Support['unreadable'][number][] = [];
  const probes = new Probes();
  for (const message of traffic) {
    probes.see(message);
    if (message.kind === 'unreadable') {
      if (unreadable.length < MOST_UNREADABLE) unreadable.push({ at: message.at, message: message.why });
      continue;
    }
    const { parts, unchecked } = outcomes.of(message);
    traffic.coverage.see(message, unchecked);
    for (const { what, releases } of unchecked) {
      const among = doubted.get(what) ?? doubted.set(what, new Set()).get(what)!;
      for (const index of releases) among.add(index);
    }
    for (const { tally, at } of parts) {
      const { names, causes } = tally.thing;
      if (!('value' in message) || !isSent(message) || names.length === 0) countAt(tally, at);
      else
        probes.hold(message, {
          names,
          isHopeless: causes.every(({ length }) => length > 0),
          settle: (isProbe) =>
            isProbe
              ? traffic.coverage.leaveOut(PROBES, 'the client is taken to do without them', at)
              : countAt(tally, at),
        });
    }
  }
  probes.finish();
  return unreadable;
}

function obstaclesIn(outcomes: readonly Counted[], release: number): Obstacle[] {
  const obstacles = new Map<string, Obstacle>();
  for (const { causes, count, first } of outcomes) {
    for (const [key, cause] of new Map(
      causes[release]!.map((each) => [`${each.path} ${each.message}`, each]),
    )) {
      const known = obstacles.get(key);
      obstacles.set(key, known ? { ...known, count: known.count + count } : { ...cause, count, first });
    }
  }
  return [...obstacles.values()];
}

function entitiesIn(outcomes: readonly Counted[], releases: number): EntitySupport[] {
  const entities = new Map<string, EntitySupport>();
  for (const outcome of outcomes) {
    const { entity: name, causes, deprecated } = outcome;
    if (name === null) continue;
    const kind = outcome.kind === 'event' ? 'event' : outcome.kind === 'command-line' ? 'option' : 'command';
    const known = entities.get(`${kind} ${name}`);
    const standings = causes.slice(0, releases).map(({ length }, index) => {
      const own =
        length > 0 ? (isSent(outcome) ? 'refused' : 'differs') : deprecated[index] ? 'deprecated' : 'ok';
      return STANDINGS.find((standing) => standing === own || standing === known?.standings[index])!;
    });
    const count = (known?.count ?? 0) + (outcome.kind === 'reply' ? 0 : outcome.count);
    entities.set(`${kind} ${name}`, { name, kind, count, standings });
  }
  return [...entities.values()].filter(({ count }) => count > 0);
}

function gapsIn(outcomes: readonly Counted[], results: readonly ReleaseSupport[]): Unchecked[] {
  const works = new Set(results.filter(({ ok }) => ok).map(({ release }) => release));
  const unseen = new Map(
    outcomes.flatMap(({ entity, unseenIn }) => {
      const last = unseenIn.findLast(({ name }) => works.has(name));
      return last ? [[entity, releaseName(last.name)] as const] : [];
    }),
  );
  return [
    ...(outcomes.some(({ kind }) => kind === 'reply' || kind === 'event' || kind === 'request')
      ? [{ what: 'what the client reads of replies and events', why: 'a log shows only what it was sent' }]
      : []),
    ...[...unseen].map(([name, last]) => ({
      what: `'${name}' up to ${last}`,
      why: 'QEMU had it outside its schema',
    })),
  ];
}
