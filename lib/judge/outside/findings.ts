// The changes between catalogs as findings, one for each cause.
import { formatLocation } from '../../base/diagnostic.js';
import { fingerprintOfParts } from '../../base/fingerprint.js';
import { groupBy } from '../../base/group.js';
import type { CatalogChange, Comparison } from '../../machine/compare/change.js';
import { LEVELS } from '../../project/settings.js';
import { MAIN_TARGETS } from '../../qemu/binary.js';
import { compareText } from '../../wire/compare/trace.js';
import type { Finding, Use } from '../finding.js';
import type { Policy } from '../judge.js';
import { witnessOf } from './witness.js';

/** A change, with what has been concluded of it. */
export interface Judged
  extends Omit<CatalogChange, 'excuse'>, Partial<Pick<Finding, 'remedy' | 'grace' | 'advice' | 'history'>> {
  readonly excuse: Use['excuse'];
  /** The targets on which it was seen. The witness is for the first. */
  readonly targets: readonly string[];
}

/** Two catalogs of one target, and what differs between them. */
export interface Compared extends Comparison {
  readonly target: string;
}

export const MISSING = 'is missing from NEW';

export type Rules = Pick<Policy, 'rules' | 'levels'>;

/** The side whose place shows a change best. */
export const sideOf = ({ rule }: Pick<Finding, 'rule'>): 'old' | 'new' =>
  rule.endsWith('-removed') ? 'old' : 'new';

/** A binary does not tell where a name is declared, so there all changes with one message have one cause. */
export function causesAmong(changes: readonly Judged[], byDeclaration: boolean): Judged[][] {
  const keyOf = (change: Judged): string => {
    const place = byDeclaration ? formatLocation(change[sideOf(change)]) : '';
    return `${change.rule} ${change.subject} ${change.predicate} ${place}`;
  };
  return [...groupBy(changes, keyOf).values()].map((cause) =>
    [...groupBy(cause, ({ path }) => path).values()].map(overTargets),
  );
}

/** The same change on several targets is one. It is excused only if it is on each. */
function overTargets(changes: readonly Judged[]): Judged {
  const open = changes.filter(({ excuse }) => excuse === null);
  const counted = open.length > 0 ? open : changes;
  return { ...counted[0]!, targets: [...new Set(counted.flatMap(({ targets }) => targets))] };
}

/** Those that most people have come first. */
export function compareTargets(a: string, b: string): number {
  const place = (target: string): number => MAIN_TARGETS.indexOf(target) + 1 || MAIN_TARGETS.length + 1;
  return place(a) - place(b) || compareText(a, b);
}

/** The one that stands for its cause: it has no excuse if any has none, and the witness that is likeliest to work. */
function shownAmong(changes: readonly Judged[]): Judged {
  return changes.toSorted(
    (a, b) =>
      Number(a.excuse !== null) - Number(b.excuse !== null) ||
      (a.rank ?? 0) - (b.rank ?? 0) ||
      compareTargets(a.targets[0]!, b.targets[0]!) ||
      a.entity.length - b.entity.length,
  )[0]!;
}

export function findingOf(
  cause: readonly Judged[],
  { rules, levels }: Rules,
  compared: readonly Compared[],
): Finding {
  const isOfSource = compared.some(({ old, new: current }) => old.source ?? current.source);
  const changes = cause.toSorted((a, b) => compareText(a.entity, b.entity));
  const { rule, name, subject, predicate, path, cause: detail = '' } = changes[0]!;
  const shown = shownAmong(changes);
  const { remedy, history, isDoubtful, term } = shown;
  // Only the words depend on this, since waivers know a cause by its first path.
  const isMissing = changes.every((change) => change.isMissing);
  const basis = shown.isMissing && !isMissing ? undefined : shown.basis;
  const usual = levels?.get(rule) ?? rules.find(({ id }) => id === rule)!.level;
  const level = isDoubtful && usual === 'breaking' ? 'warning' : usual;
  const counted = changes.filter(({ excuse }) => (excuse === null) === (shown.excuse === null));
  const targets = [...new Set(counted.flatMap((change) => change.targets))].sort(compareTargets);
  return {
    rule,
    level,
    direction: 'send',
    name,
    message: `${subject} ${isMissing ? MISSING : predicate}`,
    // Users store it in waivers, so what goes into it must never change.
    fingerprint: fingerprintOfParts([rule, path, detail]),
    old: shown.old,
    new: shown.new,
    uses: changes.map(({ entity, path, excuse }) => ({
      entity,
      path,
      when: null,
      excuse: level === 'compatible' ? null : excuse,
    })),
    witness: witnessOf(shown, compared),
    fails: false,
    conditional: false,
    source: { side: sideOf(shown), text: null },
    targets,
    // Several targets have a machine type `virt`, and a waiver for one of them must not cover another.
    ...(isOfSource && /^(?:machine|cpu)/.test(term.kind) && { when: buildsOf(targets) }),
    ...(basis !== undefined && { basis }),
    ...(remedy !== undefined && { remedy }),
    advice: shown.advice ?? null,
    ...(history && { history }),
    likelyRename: shown.likelyRename ?? null,
    grace: shown.grace ?? null,
    waiver: null,
  };
}

/** As a condition, which is how waivers name builds. */
export function buildsOf(targets: readonly string[]): string {
  return targets.map((target) => `TARGET_${target.toUpperCase().replace(/\W/g, '_')}`).join(' || ');
}

/** In the order of the report. */
export function inOrder(findings: readonly Finding[], { rules }: Rules): Finding[] {
  const place = ({ rule }: Finding): number => rules.findIndex(({ id }) => id === rule);
  return findings.toSorted(
    (a, b) =>
      LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
      place(a) - place(b) ||
      compareNames(a.name!, b.name!),
  );
}

/** So that 2.9 comes before 2.10. */
export function compareNames(a: string, b: string): number {
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(8, '0'));
  return compareText(padded(a), padded(b));
}
