import { inputError, locationOf, type Location } from '../../base/diagnostic.js';
import { didYouMean } from '../../base/spelling.js';
import { releaseAt } from '../../releases/life/life.js';
import type { Item } from '../../releases/lives/inventory.js';
import { lifeAlong, type Trail } from '../../releases/lives/lives.js';
import {
  evolutionOf,
  reportOn,
  UNRELEASED,
  type Gap,
  type HistoryOptions,
  type HistoryReport,
} from '../../judge/history/evolution.js';
import { leftOut, rootsBeside } from '../../judge/history/beside.js';
import { configOf } from '../../project/config.js';
import { loadRoots } from '../../project/pairs.js';
import type { SchemaInput } from '../../project/side.js';
import { compareText } from '../../wire/compare/trace.js';
import type { Subject } from '../../wire/model.js';
import { contradicted, cycleAfter, olderTypes } from './contradictions.js';
import { withRegistrations } from './registered.js';

export interface Arrival {
  readonly kind: Subject;
  readonly name: string;
  /** With the definition that has it, such as `BlockdevDriver.gluster`. */
  readonly title: string;
  /** Null for what is gone. */
  readonly at: Location | null;
  readonly since: string;
  /** The oldest release that was read has it already. */
  readonly atLeast: boolean;
  /** With `name`: all that happened to it. */
  readonly life?: readonly { readonly release: string; readonly what: string }[];
  /** With `check`: the release that its doc comment names. */
  readonly documented?: string;
}

export interface Arrivals extends HistoryReport {
  readonly elements: readonly Arrival[];
}

export interface SinceOptions extends HistoryOptions {
  /** Lists only what has or had this name or title, each with its whole life. */
  readonly name?: string;
  /** Lists only what has a `Since:` that history contradicts. */
  readonly check?: boolean;
}

const SUBJECTS: readonly Subject[] = ['command', 'event', 'member', 'value'];

/** With no schema, it takes that of the project around the current folder. */
export function since(schema?: SchemaInput, options: SinceOptions = {}): Arrivals {
  const { onProgress, name, check } = options;
  const config = configOf(options);
  const sides = loadRoots(schema, config.roots);
  const elements = new Map<string, Arrival>();
  const names = new Set<string>();
  const gaps: Gap[] = [];
  let longest: readonly string[] = [];
  for (const side of sides) {
    const evolution = evolutionOf(side, config, onProgress);
    if (!evolution)
      throw inputError(
        'no-history',
        `${side.label} has no history: it must be in a git repository with tags ${config.releaseTags}`,
      );
    const { releases, lives } = evolution;
    const fromTheStart = withRegistrations(evolution);
    const cycle = check ? cycleAfter(side, releases, config) : null;
    const add = (inSchema: Trail, item: Item | null): void => {
      const life = fromTheStart(inSchema);
      const { subject: kind, title } = life;
      const at = item && locationOf(item.element.at);
      const key = `${kind} ${title} ${at?.file ?? life.born}`;
      names.add(life.name);
      if (elements.has(key) || (name !== undefined && name !== life.name && name !== title)) return;
      const documented = check && item ? contradicted(item, life, releases, cycle) : undefined;
      if (check && documented === undefined) return;
      const events =
        name === undefined
          ? undefined
          : life.events.map(({ release, what }) => ({ release: releases[release]!, what }));
      const { came } = lifeAlong(life, releases);
      elements.set(key, {
        kind,
        name: life.name,
        title,
        at,
        since: releaseAt(came)!,
        atLeast: came.certainty !== 'exact',
        life: events,
        documented,
      });
    };
    for (const item of evolution.inventory.items) add(lives[item.index]!, item);
    if (name !== undefined) for (const life of evolution.ended) add(life, null);
    gaps.push(...evolution.gaps, ...(check ? olderTypes(evolution) : []));
    if (releases.length > longest.length) longest = releases;
  }
  if (name !== undefined && elements.size === 0 && !(check && names.has(name))) {
    throw inputError(
      'unknown-name',
      `no release has had a command, event, member or value '${name}'${didYouMean(name, names)}`,
    );
  }
  const sorted = [...elements.values()].sort(
    (a, b) => SUBJECTS.indexOf(a.kind) - SUBJECTS.indexOf(b.kind) || compareText(a.title, b.title),
  );
  return {
    reportVersion: 1,
    verdict: check && sorted.length > 0 ? 'fail' : 'pass',
    releases: longest.filter((each) => each !== UNRELEASED),
    elements: sorted,
    ...reportOn([...gaps, ...leftOut('the other roots', rootsBeside(sides))]),
  };
}
