import { NEVER } from '../../base/condition/formula.js';
import { printWhen } from '../../base/condition/print.js';
import { locationOf, type Location } from '../../base/diagnostic.js';
import { count, someOf } from '../../base/markup/markup.js';
import { adviceOn, explanationOf } from '../../releases/advice/advice.js';
import type { LedgerEntry } from '../../releases/ledger/model.js';
import { Inventory, titleOf, type Item } from '../../releases/lives/inventory.js';
import type { HastyRemoval } from '../../judge/history/removals.js';
import {
  evolutionOf,
  reportOn,
  UNRELEASED,
  type Evolution,
  type Gap,
  type HistoryOptions,
  type HistoryReport,
} from '../../judge/history/evolution.js';
import { SPECIAL_FEATURES, type SpecialFeature } from '../../language/ir/features.js';
import { configOf } from '../../project/config.js';
import { loadRoots } from '../../project/pairs.js';
import type { SchemaInput, Side } from '../../project/side.js';
import { compareText } from '../../wire/compare/trace.js';
import { keyOfElement, type Subject } from '../../wire/model.js';
import { docFlags } from './doc-flags.js';
import { gatherLedger, type Audited } from './ledger.js';

const FLAG_KINDS = ['unmarked', 'unexplained', 'stale-advice', 'removed-early', 'removed-unmarked'] as const;
/** `flags` stands for all the kinds of flag, `removable` for a mark whose grace period is over, and `disagreements` for those of the ledger. */
export const AUDIT_FAIL_ON = [
  'flags',
  ...FLAG_KINDS,
  'removable',
  ...SPECIAL_FEATURES,
  'disagreements',
] as const;

export interface Marked {
  readonly mark: SpecialFeature;
  readonly kind: Subject;
  readonly name: string;
  /** With the definition that has it, such as `BlockdevDriver.gluster`. */
  readonly title: string;
  readonly at: Location;
  readonly when: string | null;
  /** The release that first marked it; null without history. */
  readonly since: string | null;
  /** The oldest release that was read has the mark already. */
  readonly atLeast: boolean;
  /** The first release that may lack it, if that is out already. */
  readonly removableFrom: string | null;
  /** How many more releases must have it: 0 if the next may lack it. Null without history. */
  readonly releasesToWait: number | null;
  readonly reachedBy: readonly string[];
  readonly advice: string | null;
}

export interface AuditFlag {
  readonly kind: (typeof FLAG_KINDS)[number];
  readonly name: string;
  readonly title: string;
  readonly message: string;
  /** Null for what is gone. */
  readonly at: Location | null;
  /** For a removal: its release, and those in which it was deprecated. */
  readonly removedIn?: string;
  readonly deprecatedIn?: readonly string[];
  /** For a removal: what it was, who reached it, and whether no earlier release had used `deprecated`. */
  readonly subject?: Subject;
  readonly entities?: readonly string[];
  readonly predatesMarks?: boolean;
}

export interface Audit extends HistoryReport {
  readonly schemas: readonly string[];
  readonly elements: readonly Marked[];
  readonly flags: readonly AuditFlag[];
  /** Every deprecation, in the schema or outside it, oldest first. */
  readonly ledger: readonly LedgerEntry[];
}

export interface AuditOptions extends HistoryOptions {
  readonly failOn?: readonly (typeof AUDIT_FAIL_ON)[number][];
}

/** With no schema, it takes that of the project around the current folder. */
export function audit(schema?: SchemaInput, options: AuditOptions = {}): Audit {
  const { onProgress, failOn = [] } = options;
  const config = configOf(options);
  const sides = loadRoots(schema, config.roots);
  // Root files share modules, and what they share is listed once.
  const elements = new Map<string, Marked>();
  const flags = new Map<string, AuditFlag>();
  const gaps: Gap[] = [];
  const audited: Audited[] = [];
  let releases: readonly string[] = [];
  for (const side of sides) {
    const evolution = evolutionOf(side, config, onProgress);
    const inventory = evolution?.inventory ?? new Inventory(side);
    const { items } = inventory;
    audited.push({ side, inventory, evolution });
    gaps.push(...gapsIn(side, evolution, inventory, config.releaseTags));
    if (evolution && evolution.releases.length > releases.length) releases = evolution.releases;
    for (const item of items) {
      for (const mark of SPECIAL_FEATURES) {
        if (item.element[mark] === NEVER) continue;
        const key = `${mark} ${keyOfElement(item.element)}`;
        if (!elements.has(key))
          elements.set(key, describe(item, mark, inventory, evolution, config.graceReleases));
      }
    }
    const inDocs = (side.analysis ? docFlags(items, side.analysis.schema) : []).map(
      ({ kind, item, message }): AuditFlag => {
        return {
          kind,
          name: item.element.name,
          title: titleOf(item),
          message,
          at: locationOf(item.element.at),
        };
      },
    );
    for (const flag of [
      ...inDocs,
      ...(evolution?.removals.map((removal) => flagOn(removal, evolution)) ?? []),
    ]) {
      const key = `${flag.kind} ${flag.title} ${flag.removedIn ?? flag.message}`;
      if (!flags.has(key)) flags.set(key, flag);
    }
  }

  const listed = [...elements.values()].sort((a, b) => {
    return (
      compareText(a.mark, b.mark) ||
      releases.indexOf(a.since ?? '') - releases.indexOf(b.since ?? '') ||
      compareText(a.title, b.title)
    );
  });
  const flagged = [...flags.values()].sort((a, b) => FLAG_KINDS.indexOf(a.kind) - FLAG_KINDS.indexOf(b.kind));
  const released = releases.filter((name) => name !== UNRELEASED);
  const { ledger, gaps: lacking } = gatherLedger(audited, released, config);
  const fails =
    (failOn.includes('disagreements') && ledger.some(({ disagreement }) => disagreement)) ||
    flagged.some(({ kind }) => failOn.includes(kind) || failOn.includes('flags')) ||
    listed.some(
      ({ mark, releasesToWait }) =>
        failOn.includes(mark) ||
        (mark === 'deprecated' && releasesToWait === 0 && failOn.includes('removable')),
    );
  const schemas = sides.map(({ label }) => label);
  return {
    reportVersion: 1,
    verdict: fails ? 'fail' : 'pass',
    schemas,
    releases: released,
    elements: listed,
    flags: flagged,
    ledger,
    ...reportOn([...gaps, ...lacking]),
  };
}

function gapsIn(
  { label, analysis, builtIn }: Side,
  evolution: Evolution | null,
  inventory: Inventory,
  tags: string,
): Gap[] {
  const gap = (what: string, why: string, lead: string): Gap => ({ what, why, note: `${lead} ${why}.` });
  const gaps = evolution
    ? [...evolution.gaps]
    : [
        gap(
          'dates and past removals',
          `${label} has no history of tags ${tags} in git`,
          'Dates are unknown:',
        ),
      ];
  if (!analysis)
    gaps.push(
      gap('doc comments', `${label} is ${builtIn ? 'built in' : 'a dump'}`, 'There are no doc comments:'),
    );
  const offWire = inventory.markedOffWire();
  if (offWire.length > 0) {
    const why = `reached by no command or event of ${label}: ${offWire.join(', ')}`;
    gaps.push(gap(`${count(offWire.length, 'mark')} off the wire`, why, 'Marked, but'));
  }
  return gaps;
}

function describe(
  item: Item,
  mark: SpecialFeature,
  inventory: Inventory,
  evolution: Evolution | null,
  graceReleases: number,
): Marked {
  const { subject, element } = item;
  const since = evolution?.lives[item.index]!.marked[mark] ?? null;
  const released = evolution?.releases.filter((name) => name !== UNRELEASED) ?? [];
  const free = mark === 'deprecated' && since !== null ? since + graceReleases : null;
  return {
    mark,
    kind: subject,
    name: element.name,
    title: titleOf(item),
    at: locationOf(element.at),
    when: printWhen(element.condition),
    since: since === null ? null : evolution!.releases[since]!,
    atLeast: since === 0,
    removableFrom: free === null ? null : (released[free] ?? null),
    releasesToWait: mark === 'unstable' ? 0 : free === null ? null : Math.max(0, free - released.length),
    reachedBy: inventory.reachers(item),
    advice: mark === 'deprecated' ? adviceOn(element) : explanationOf(element, mark),
  };
}

function flagOn(
  { release, subject, name, title, entities, deprecated }: HastyRemoval,
  { releases, firstMarked }: Evolution,
): AuditFlag {
  const predatesMarks = release <= firstMarked;
  const removedIn = releases[release]!;
  const deprecatedIn = deprecated === null ? [] : releases.slice(deprecated, release);
  const from = subject === 'command' || subject === 'event' ? '' : ` from ${someOf(entities, 3)}`;
  const past =
    deprecated === null
      ? `with no mark${predatesMarks ? " (no release had used 'deprecated' yet)" : ''}`
      : `after being deprecated for ${deprecatedIn.length === 1 ? 'one release' : `${deprecatedIn.length} releases`} only (${deprecatedIn.join(', ')})`;
  const message = `the ${subject} was removed${from} ${removedIn === UNRELEASED ? 'since the last release' : `in ${removedIn}`}, ${past}`;
  return {
    kind: deprecated === null ? 'removed-unmarked' : 'removed-early',
    name,
    title,
    message,
    at: null,
    removedIn,
    deprecatedIn,
    subject,
    entities,
    predatesMarks,
  };
}
