// Judges a name by upstream's timeline, where the QEMU at hand has no listing of it.
import { GROUPED_OPTIONS, ID_KEY } from '../../qemu/option-groups.js';
import type { Term, TermKind } from '../../qemu/retirements/retirement.js';
import { entryIn, namesOf, type Subject } from '../../qemu/timeline/lookup.js';
import {
  isKnownToLack,
  isPastTimeline,
  isTaken,
  releaseOf,
  statusOf,
  type Vantage,
} from '../../releases/life/status.js';
import type { Pointer } from '../../wire/validate.js';
import { isUnknown } from '../command-line/word.js';
import { isAbout } from '../history/annotate.js';
import type { Mention } from '../history/mentions.js';
import { describeTerm } from '../history/verdicts.js';
import { isRefusal, type Objection } from '../objection.js';
import type { Check } from './check.js';

const CODES: Partial<Record<TermKind, Objection['code']>> = {
  option: 'unknown-option',
  'agent-option': 'unknown-option',
  parameter: 'unknown-member',
  device: 'unknown-device',
  machine: 'unknown-machine',
  'cpu-model': 'unknown-cpu-model',
  object: 'unknown-value',
  accelerator: 'unknown-value',
  hmp: 'unknown-command',
};

const codeOf = ({ kind }: Term): Objection['code'] => CODES[kind] ?? 'unknown-property';

/**
 * Whether upstream's release has the name. If not, it is refused where upstream removed it, and wherever the QEMU is
 * upstream's own. Else it is a doubt, since a fork may have more.
 */
export function askUpstream(
  check: Check,
  term: Term & Pick<Subject, 'kind'>,
  pointer: Pointer = [],
): boolean {
  const { origin, version, target } = check.emulator;
  const status = statusOf(term, check.emulator);
  const { state } = status;
  if (isTaken(status)) {
    check.vouch(term.kind, term.name);
    return true;
  }
  const release = releaseOf(version);
  const subject = { kind: term.kind, owner: term.owner, target };
  const isMeasured = release !== undefined && isKnownToLack(release, term, target);
  if (isRuledOut(term, check.emulator) || (origin === 'release' && state === 'never' && isMeasured))
    check.lack(codeOf(term), term, pointer, () =>
      namesOf(subject).filter((name) => entryIn(release!, subject, name)),
    );
  else if (release === undefined)
    check.miss(`the ${describeTerm(term)}`, 'it is not known which release this is');
  else if (isPastTimeline(version))
    check.miss(`the ${describeTerm(term)}`, 'this QEMU is newer than the built-in releases');
  else if (state === 'unknown' || !isMeasured)
    check.miss(
      `the ${describeTerm(term)}`,
      `it is not known of ${origin === 'release' ? release : 'this version'}`,
    );
  else check.miss(`the ${describeTerm(term)}`, `upstream's ${release} lacks it, but this may be a fork`);
  return false;
}

const HARDWARE = /^(?:device|machine|cpu)(?:-model|-property)?$/;

function isRuledOut(term: Term, vantage: Vantage): boolean {
  const { state } = statusOf(term, vantage);
  return state === 'gone' || (state === 'later' && vantage.origin === 'release');
}

/** Of the names that no listing had its say on, refuses those that upstream's releases rule out. */
export function objectToUnlisted(check: Check, mentions: readonly Mention[]): void {
  if (check.unchecked.length === 0) return;
  for (const mention of mentions) {
    const { kind, owner, name } = mention.term;
    const isListable =
      HARDWARE.test(kind) || (kind === 'parameter' && GROUPED_OPTIONS.has(owner) && name !== ID_KEY);
    const term = { kind, owner, name };
    if (!isListable || isUnknown(owner) || check.lists(term)) continue;
    // The properties of what is itself refused go with it. A machine type may be named by another option.
    const settles = (finding: Objection): boolean =>
      isAbout(finding, mention) || (isRefusal(finding) && finding.term?.owner === '');
    if (check.objections.some(settles) || !isRuledOut(term, check.emulator)) continue;
    if (
      kind !== 'machine-property' ||
      !isRuledOut({ kind: 'machine', owner: '', name: owner }, check.emulator)
    )
      check.lack(codeOf(term), term, mention.pointer, () => []);
  }
}
