import type { Build } from '../../base/condition/build.js';
import type { Location } from '../../base/diagnostic.js';
import { adviceOn } from '../../judge/advice/advice.js';
import { judgeCommandLine } from '../../judge/command-line/line.js';
import { isRefusal, type Verdict } from '../../judge/command-line/verdict.js';
import { releaseName } from '../../project/releases.js';
import type { CommandLine } from '../../traffic/command-line/options.js';
import type { Coverage } from '../../traffic/coverage.js';
import type { Objection, Outcome } from './outcomes.js';
import type { Release } from './releases.js';

/** Tries a command line on every release, and gives what they make of each option. */
export function tryCommandLine(
  line: CommandLine,
  start: Location,
  releases: readonly Release[],
  build: Build,
  coverage: Coverage,
): { at: Location; outcome: Outcome }[] {
  const byRelease = releases.map(({ side }) => judgeCommandLine(line, start, side, build));
  const gaps = new Map<string, { why: string; at: Location }>();
  const outcomes = byRelease[0]!.flatMap(({ at }, place) => {
    const verdicts = byRelease.map((each) => each[place]!.verdict);
    for (const { what, why } of gapsIn(verdicts, releases)) if (!gaps.has(what)) gaps.set(what, { why, at });
    const entity = line.options[place]?.name;
    if (entity === undefined) return [];
    const objections = verdicts.map((_, index) => objectionsOf(entity, verdicts, index));
    const deprecated = verdicts.map((verdict) =>
      verdict.objections.some(({ code }) => code === 'deprecated'),
    );
    const outcome = {
      entity,
      kind: null,
      objections,
      deprecated,
      names: [],
      unseenIn: [],
      count: 0,
      first: null,
    };
    return [{ at, outcome }];
  });
  for (const [what, { why, at }] of gaps) coverage.miss(what, why, at);
  return outcomes;
}

/** A release that could not look must not seem to have found nothing. */
function gapsIn(verdicts: readonly Verdict[], releases: readonly Release[]): Verdict['unchecked'] {
  const lastTaking = verdicts.findLastIndex(({ objections }) => !objections.some(isRefusal));
  const gaps = new Map(
    verdicts.flatMap(({ unchecked }, index) => unchecked.map(({ what, why }) => [what, { why, index }])),
  );
  return [...gaps].map(([what, { why, index }]) => ({
    what: index < lastTaking ? `${what} up to ${releaseName(releases[index]!.name)}` : what,
    why,
  }));
}

/** The advice on what is gone comes from the last release that had it marked. */
function objectionsOf(entity: string, verdicts: readonly Verdict[], index: number): Objection[] {
  const earlier = verdicts.slice(0, index).flatMap(({ objections }) => objections);
  return verdicts[index]!.objections.filter(isRefusal).map(({ path, message, name }) => {
    const element = earlier.findLast(
      (each) => each.code === 'deprecated' && each.path === path && each.name === name,
    )?.element;
    return { entity, path, message, history: null, advice: element ? adviceOn(element) : null };
  });
}
