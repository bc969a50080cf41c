import { count } from '../../base/markup/markup.js';
import type { DoubtsGo } from '../../client/caveats.js';
import { gistOf } from '../../releases/advice/advice.js';
import { releaseName } from '../../releases/source.js';
import type { Obstacle, ReleaseSupport, Support } from './supports.js';

/** Cuts a list wherever the key changes. */
export function runsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && keyOf(run[0]!) === keyOf(item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** Such as `2.12 to 9.0`. */
export function spanOf(run: readonly ReleaseSupport[]): string {
  const [first, last] = [run[0]!, run.at(-1)!].map(({ release }) => releaseName(release));
  return run.length === 1 ? first! : `${first} to ${last}`;
}

/** Such as `2.8, 3.0 to 4.2 and 6.0`; empty if no release is chosen. */
export function spansOf(
  releases: readonly ReleaseSupport[],
  isChosen: (release: ReleaseSupport) => boolean,
): string {
  const spans = runsOf(releases, isChosen)
    .filter(([first]) => isChosen(first!))
    .map(spanOf);
  return spans.length < 2 ? spans.join('') : `${spans.slice(0, -1).join(', ')} and ${spans.at(-1)}`;
}

export function placeOfDoubts({ verdict, releases, captures }: Support): DoubtsGo {
  if ([...releases, ...captures].some(({ ok, certain }) => ok && certain)) return 'told';
  return verdict === 'pass' ? 'first' : 'last';
}

export function verdictOf(support: Support): string {
  const { releases, captures, messages, unreadable } = support;
  const named = (isChosen: (release: ReleaseSupport) => boolean): string =>
    [spansOf(releases, isChosen), ...captures.filter(isChosen).map(({ release }) => release)]
      .filter(Boolean)
      .join(' and ');
  const [sure, unsure] = [true, false].map((is) => named(({ ok, certain }) => ok && certain === is));
  const [required, missed] = [
    named(({ required }) => required),
    named(({ ok, required }) => required && !ok),
  ];
  const basis = `judging by ${count(messages, 'message')}`;
  if (unreadable.length > 0)
    return `There is no telling, since some messages cannot be read. The others fit ${named(({ ok }) => ok) || 'no release'}.`;
  const answer = sure
    ? `This client works with ${sure}, ${basis}.${unsure && ` It may also work with ${unsure}, where not everything could be checked.`}`
    : unsure
      ? `${support.verdict === 'pass' ? 'The rest' : 'What was checked'} fits ${unsure}, ${basis}.`
      : `This client works with no release from ${spanOf(releases)}, ${basis}.`;
  if (required === '') return answer;
  return missed === '' ? `PASS for ${required}. ${answer}` : `FAIL for ${missed}. ${answer}`;
}

/** One line of the report. Names in `what` are in single quotes, and those in `advice` in backquotes. */
export interface Row {
  readonly releases: string;
  /** What stands in the place of an obstacle where there is none. */
  readonly standing?: string;
  /** Null where nothing stops the client. */
  readonly obstacle: {
    readonly place: string;
    readonly path: string;
    readonly what: string;
    readonly advice: string;
  } | null;
}

const keyOf = (obstacle: Obstacle | undefined): string =>
  obstacle ? `${obstacle.path} ${obstacle.message} ${obstacle.history?.text}` : '';

function rowOf(
  releases: string,
  { entity, first, path, message, lacks, history, advice }: Obstacle,
  more = 0,
): Row {
  const cause = history ? `${lacks ?? message}: ${history.text}` : message;
  const what = more > 0 ? `${cause} (the first of up to ${more + 1} things)` : cause;
  return {
    releases,
    obstacle: {
      place: `${first.file}:${first.line}`,
      path: path === entity && (lacks ?? history) ? '' : path,
      what,
      advice: gistOf(advice),
    },
  };
}

/** Neighbouring releases together, each with the first thing that stops the client. */
export function releaseRows({ releases, captures }: Support): Row[] {
  const runs = runsOf(releases, ({ stops, certain }) => keyOf(stops[0]) || certain);
  return [...runs, ...captures.map((capture) => [capture])].map((run) => {
    const { stops, certain } = run[0]!;
    if (stops[0]) return rowOf(spanOf(run), stops[0], Math.max(...run.map((each) => each.stops.length - 1)));
    return {
      releases: spanOf(run),
      standing: certain ? 'works' : 'refuses nothing that could be checked',
      obstacle: null,
    };
  });
}

export const DIFFERENCES_TITLE = 'Received in the traffic, and not sent by every release that works';

export function differenceRows({ releases }: Support): Row[] {
  const working = releases.filter(({ ok }) => ok);
  const all = new Map(
    working.flatMap(({ differences }) => differences.map((each) => [keyOf(each), each] as const)),
  );
  return [...all].map(([key, difference]) =>
    rowOf(
      spansOf(releases, ({ ok, differences }) => ok && differences.some((each) => keyOf(each) === key)),
      difference,
    ),
  );
}

export const UNREADABLE_TITLE = 'Messages that cannot be read';
