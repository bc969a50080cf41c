import { inputError, type Location } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import { buildOf, doubtsOnSymbols, type BuildOptions } from '../../project/builds.js';
import { DEFAULT_CONFIG, type Config } from '../../project/config.js';
import { releaseName, type Release } from '../../releases/source.js';
import { countAt } from '../../client/tallies.js';
import { isSent } from '../../client/usage.js';
import { isAgentCommand } from '../../qemu/side-channels.js';
import type { Caveats } from '../../client/caveats.js';
import { Traffic, type TrafficInput, type TrafficOptions } from '../../client/traffic.js';
import { Probes } from '../../client/probes.js';
import { Outcomes, type Cause } from './outcomes.js';
import { indexOfRelease, loadReleases, type ReleaseOptions } from './releases.js';

export interface SupportOptions extends BuildOptions, ReleaseOptions, Pick<TrafficOptions, 'onProgress'> {
  readonly config?: Config;
  /** The oldest and the newest release that the client has to work with. One alone leaves the other end open. */
  readonly from?: string | undefined;
  readonly to?: string | undefined;
}

export interface Obstacle extends Cause {
  /** How many messages have it, and where the first of them is. */
  readonly count: number;
  readonly first: Location;
}

export interface ReleaseSupport {
  /** The tag. */
  readonly release: string;
  /** It takes every request. */
  readonly ok: boolean;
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
  /** Oldest first. */
  readonly releases: readonly ReleaseSupport[];
  readonly entities: readonly EntitySupport[];
  /** The first hundred messages that cannot be read. */
  readonly unreadable: readonly { readonly at: Location; readonly message: string }[];
}

type Counted = Outcomes['all'][number];

const MOST_UNREADABLE = 100;

/** Which of the tagged releases take all the requests of a client. */
export function supports(input: TrafficInput, options: SupportOptions = {}): Support {
  const { releases, unchecked, notes } = loadReleases(options.config ?? DEFAULT_CONFIG, options);
  const isRequired = requirement(releases, options);
  const wires = releases.map(({ side }) => side.wire).reverse();
  const traffic = new Traffic(input, wires, { onProgress: options.onProgress });
  const outcomes = new Outcomes(releases, buildOf(options));
  const unreadable = tally(traffic, outcomes);
  const { all } = outcomes;
  if (!all.some(isSent) && !traffic.coverage.has(PROBES)) {
    const cause = unreadable[0] ? `; on line ${unreadable[0].at.line}, ${unreadable[0].message}` : '';
    throw traffic.nothingRead(`there is no request here that can be read${cause}`);
  }
  const [sent, received] = [all.filter(isSent), all.filter((each) => !isSent(each))];
  const results = releases.map(({ name }, index): ReleaseSupport => {
    const [stops, differences] = [obstaclesIn(sent, index), obstaclesIn(received, index)];
    return { release: name, ok: stops.length === 0, required: isRequired(index), stops, differences };
  });
  const holds = results.some(({ ok }) => ok) && results.every(({ ok, required }) => ok || !required);
  const isForAgent = sent.some(
    ({ entity, causes }) => isAgentCommand(entity ?? '') && causes.every(({ length }) => length > 0),
  );
  const doubts = doubtsOnSymbols(options, wires);
  return {
    reportVersion: 1,
    verdict: holds && unreadable.length === 0 ? 'pass' : 'fail',
    messages: traffic.messages,
    passedOver: traffic.passedOver,
    releases: results,
    entities: entitiesIn(all),
    unreadable,
    unchecked: [...gapsIn(all, results), ...traffic.coverage.unchecked, ...doubts.unchecked, ...unchecked],
    notes: [
      ...notes,
      ...doubts.notes,
      ...(isForAgent && !options.root
        ? ["For a client of the guest agent, name the agent's schema with --root."]
        : []),
    ],
  };
}

function requirement(releases: readonly Release[], { from, to }: SupportOptions): (index: number) => boolean {
  if (from === undefined && to === undefined) return () => false;
  const first = from === undefined ? 0 : indexOfRelease(releases, from);
  const last = to === undefined ? releases.length - 1 : indexOfRelease(releases, to);
  if (first > last) throw inputError('usage', `--from ${from} is later than --to ${to}`);
  return (index) => index >= first && index <= last;
}

const PROBES = 'requests that the recorded server refused';

/** Counts each message under its outcome, and returns those that cannot be read. */
function tally(traffic: Traffic, outcomes: Outcomes): Support['unreadable'] {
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
    for (const { tally, at } of parts) {
      const { names, causes } = tally.thing;
      if (message.kind === 'command-line' || !isSent(message) || names.length === 0) countAt(tally, at);
      else
        probes.hold(message, {
          names,
          isHopeless: causes.every(({ length }) => length > 0),
          settle: (isProbe) =>
            isProbe
              ? traffic.coverage.miss(PROBES, 'the client is taken to do without them', at)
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

function entitiesIn(outcomes: readonly Counted[]): EntitySupport[] {
  const entities = new Map<string, EntitySupport>();
  for (const outcome of outcomes) {
    const { entity: name, causes, deprecated } = outcome;
    if (name === null) continue;
    const kind = outcome.kind === 'event' ? 'event' : outcome.kind === 'command-line' ? 'option' : 'command';
    const known = entities.get(`${kind} ${name}`);
    const standings = causes.map(({ length }, index) => {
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
    { what: 'what the client reads of replies and events', why: 'a log shows only what it was sent' },
    ...[...unseen].map(([name, last]) => ({
      what: `'${name}' up to ${last}`,
      why: 'QEMU had it outside its schema',
    })),
  ];
}
