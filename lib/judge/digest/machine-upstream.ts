// What two binaries removed and deprecated. They have no manual, so upstream's history gives the dates and the advice.
import type { Catalog } from '../../machine/catalog/catalog.js';
import { allRetirements } from '../../qemu/retirements/all.js';
import {
  adviceOf,
  termsOf,
  type Matcher,
  type Retirement,
  type Term,
} from '../../qemu/retirements/retirement.js';
import { architectureOf } from '../../qemu/timeline/releases.js';
import { hasReached } from '../../qemu/version.js';
import { capitalized } from '../../releases/advice/prose.js';
import { biographyOf, type Biography } from '../../releases/life/biography.js';
import { releaseAt } from '../../releases/life/life.js';
import { inWords } from '../../releases/life/wording.js';
import type { Finding } from '../finding.js';
import { nameOf, noteOn, topicOf, TOPICS, type MachineNote } from './machine-note.js';
import { distinct, groupedBy, quoted } from './names.js';

interface Setting {
  readonly old: Catalog;
  readonly new: Catalog;
  readonly isBackwards: boolean;
}

/** The upgrade takes in that release. */
const passes = ({ old, new: current }: Setting, release: string | null | undefined): release is string =>
  Boolean(release) &&
  hasReached(old.version, release!) === false &&
  hasReached(current.version, release!) === true;

export function upstreamNotesOf(findings: readonly Finding[], setting: Setting): MachineNote[] {
  const told = new Set<Retirement>();
  return [...removals(findings, setting, told), ...retirements(setting, told), ...deprecatedModels(setting)];
}

function biographyFor(finding: Finding, target: string | null): Biography | undefined {
  const terms = finding.uses.flatMap(({ entity }) =>
    topicOf(finding).kinds.map((kind): Term => {
      if (kind.endsWith('-property')) return { kind, owner: entity, name: finding.name! };
      // A parameter is named with its option, as `-chardev reconnect`.
      const [option, key = ''] = finding.name!.split(' ');
      return kind === 'parameter'
        ? { kind, owner: option!, name: key }
        : { kind, owner: '', name: finding.name! };
    }),
  );
  for (const term of terms) {
    const biography = biographyOf(term, target);
    if (biography) return biography;
  }
  return undefined;
}

function removals(findings: readonly Finding[], setting: Setting, told: Set<Retirement>): MachineNote[] {
  const dated = findings
    .filter(({ rule }) => rule.endsWith('-removed'))
    .map((finding) => {
      const biography = setting.isBackwards ? undefined : biographyFor(finding, finding.targets![0]!);
      const when = biography?.life.removed ?? null;
      if (!biography || !passes(setting, releaseAt(when))) return { finding, when: null, advice: null };
      if (biography.retirement) told.add(biography.retirement);
      return { finding, when, advice: biography.advice };
    });
  return groupedBy(dated, ({ finding, when, advice }) => [finding.rule, inWords(when), advice]).map(
    (group) => {
      const { finding, when } = group[0]!;
      // With no date, upstream may still have it, and only this build does not.
      const missing = setting.isBackwards ? 'not there yet' : 'gone';
      const predicates = when
        ? (['was removed', 'were removed'] as const)
        : ([`is ${missing}`, `are ${missing}`] as const);
      return noteOn(
        'removed',
        topicOf(finding),
        group.map((each) => nameOf(each.finding)),
        predicates,
        group[0],
      );
    },
  );
}

function isForTarget({ architectures, targets }: Matcher, target: string): boolean {
  return (architectures?.includes(architectureOf(target)) ?? true) && (targets?.includes(target) ?? true);
}

/** What no listing shows, and the deprecations. */
function retirements(setting: Setting, told: ReadonlySet<Retirement>): MachineNote[] {
  const target = setting.new.target;
  return allRetirements().flatMap((retirement): MachineNote[] => {
    const { title, matchers, removedIn, deprecatedIn } = retirement;
    const topic = Object.values(TOPICS).find(({ kinds }) => kinds.includes(matchers[0]!.kind));
    const kind = passes(setting, removedIn) ? 'removed' : passes(setting, deprecatedIn) ? 'deprecated' : null;
    if (
      !topic ||
      !kind ||
      told.has(retirement) ||
      (target && !matchers.some((each) => isForTarget(each, target)))
    )
      return [];
    const terms = termsOf(retirement);
    const isOfHardware = topic !== TOPICS['option'] && topic !== TOPICS['hmp'];
    const isHere = ({ kind, owner, name }: Term): boolean =>
      `${owner}${name}`.includes('*') || biographyOf({ kind, owner, name }, target) !== null;
    if (isOfHardware && !terms.some(isHere)) return [];
    const [release, advice] = [(kind === 'removed' ? removedIn : deprecatedIn)!, adviceOf(retirement)];
    const what = capitalized(title.replace(/(?<![A-Za-z])'([^']+)'/g, (_, name: string) => quoted(name)));
    const text =
      `${what}: ${kind === 'removed' ? 'refused from' : 'deprecated in'} ${release}. ${advice}`.trimEnd();
    return [
      {
        kind,
        topic: topic.title,
        names: distinct(terms.map(({ name }) => name)),
        release,
        text,
        advice: advice || null,
      },
    ];
  });
}

/** Versions of machine types are marked by the dozen, with no retirement of their own. */
function deprecatedModels({ old, new: current, isBackwards }: Setting): MachineNote[] {
  const names = [...(current.machines?.entries ?? [])].flatMap(([name, { isDeprecated }]) =>
    isDeprecated &&
    old.machines?.entries.get(name)?.isDeprecated === false &&
    !biographyOf({ kind: 'machine', owner: '', name })?.retirement?.deprecatedIn
      ? name
      : [],
  );
  return isBackwards || names.length === 0
    ? []
    : [noteOn('deprecated', TOPICS['machine']!, names, ['is now deprecated', 'are now deprecated'])];
}
