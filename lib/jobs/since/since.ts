import { inputError, locationOf, type Location } from '../../base/diagnostic.js';
import { didYouMean } from '../../base/spelling.js';
import { descriptionOf } from '../../releases/advice/prose.js';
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
import { sectionText } from '../../language/ir/docs.js';
import { DEFAULT_CONFIG } from '../../project/config.js';
import { loadRoots } from '../../project/pairs.js';
import type { SchemaInput } from '../../project/side.js';
import { parseVersion } from '../../project/version.js';
import { compareText } from '../../wire/compare/trace.js';
import type { Subject } from '../../wire/model.js';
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
  const { config = DEFAULT_CONFIG, onProgress, name, check } = options;
  const elements = new Map<string, Arrival>();
  const names = new Set<string>();
  const gaps: Gap[] = [];
  let longest: readonly string[] = [];
  for (const side of loadRoots(schema, config.roots)) {
    const evolution = evolutionOf(side, config, onProgress);
    if (!evolution)
      throw inputError(
        'no-history',
        `${side.label} has no history: it must be in a git repository with tags ${config.releaseTags}`,
      );
    const { releases, lives } = evolution;
    const fromTheStart = withRegistrations(evolution);
    const add = (inSchema: Trail, item: Item | null): void => {
      const life = fromTheStart(inSchema);
      const { subject: kind, title } = life;
      const at = item && locationOf(item.element.at);
      const key = `${kind} ${title} ${at?.file ?? life.born}`;
      names.add(life.name);
      if (elements.has(key) || (name !== undefined && name !== life.name && name !== title)) return;
      const documented = check && item ? contradicted(item, life, releases) : undefined;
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
    gaps.push(...evolution.gaps);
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
    ...reportOn(gaps),
  };
}

/** The release that the doc comment names. In a description, it must be the only one, and not be about some part. */
function documentedRelease({ subject, element }: Item): string | undefined {
  if (subject === 'command' || subject === 'event')
    return /^\s*(\d+\.\d+(?:\.\d+)?)/.exec(sectionText(element.definition?.doc ?? null, 'since'))?.[1];
  const description = descriptionOf(element);
  if (description.match(/\bsince\b/gi)?.length !== 1) return undefined;
  return /(?:^|[(,;.]\s*)since:?\s+(\d+\.\d+(?:\.\d+)?)\s*(?:[),;]|\.?$)/i.exec(description)?.[1];
}

function contradicted(
  item: Item,
  { born, bornWithType }: Trail,
  releases: readonly string[],
): string | undefined {
  const documented = documentedRelease(item);
  const [claimed, actual, previous] = [documented, releases[born], releases[born - 1]].map((text) =>
    parseVersion(text ?? ''),
  );
  if (!claimed) return undefined;
  if (actual && claimed.compareMain(actual) > 0)
    return claimed.major === actual.major && claimed.minor === actual.minor ? undefined : documented;
  // A whole type may have been in use before the schema spelt it out, as the options of `object-add` were.
  if (!previous || bornWithType) return undefined;
  // A stable release such as 8.2.2 lies between two tags; a number that no release had, such as 2.13, does not.
  const isTooEarly = claimed.compareMain(previous) <= 0;
  return isTooEarly || (actual && claimed.patch === 0 && claimed.compareMain(actual) < 0)
    ? documented
    : undefined;
}
