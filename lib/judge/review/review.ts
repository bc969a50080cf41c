// Runs the review rules, and makes findings of what they remark.
import { locationOf, type Location } from '../../base/diagnostic.js';
import { fingerprintOfParts } from '../../base/fingerprint.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Pair } from '../../project/pairs.js';
import type { Excuse, Finding } from '../finding.js';
import type { Policy } from '../judge.js';
import type { Rule } from '../rule.js';
import { Patch, type Submission, type Touched } from './patch.js';
import { titleOf } from './written.js';

/** A flaw that a review rule sees. */
export interface Remark {
  readonly pair: Pair;
  readonly name: string;
  /** The definition, device or option that has it, and the whole name, such as `BlockdevDriver.gluster`. */
  readonly entity: string;
  readonly path: string;
  readonly old: Location;
  readonly new: Location;
  /** The line to show, where it is not that of NEW's schema. */
  readonly source?: Finding['source'] | undefined;
  readonly message: string;
  /** What to write. */
  readonly remedy: string;
  /** What sets it apart from other flaws of the same thing. It goes into the fingerprint. */
  readonly aspect?: string;
  readonly excuse?: Excuse | null;
}

/** The part of a remark that says what it is on. `at` is in NEW. */
export function about(touched: Touched, at = touched.at): Omit<Remark, 'message' | 'remedy'> {
  const { pair, name, definition, past } = touched;
  return {
    pair,
    name,
    entity: definition.name,
    path: titleOf(touched),
    old: past?.at ?? pair.old.wire.at,
    new: at,
  };
}

export interface Review {
  /** Rule by rule. Whether they fail is settled later. */
  readonly findings: readonly Finding[];
  readonly unchecked: readonly Unchecked[];
}

export function review(submission: Submission, { rules, levels }: Pick<Policy, 'rules' | 'levels'>): Review {
  const patch = new Patch(submission);
  const findings = (patch.pairs.length > 0 ? rules : []).flatMap((rule) => {
    const level = levels?.get(rule.id) ?? rule.level;
    // A rule that is set to `compatible` is off.
    const remarks = level === 'compatible' ? [] : (rule.review?.(patch) ?? []);
    return remarks.map((remark) => ({ ...findingOf(remark, rule), level }));
  });
  return {
    findings: [...new Map(findings.map((finding) => [finding.fingerprint, finding])).values()],
    unchecked: [...patch.unchecked.values()],
  };
}

/** A longer line is cut, since a whole schema may stand on one. */
const LONGEST_LINE = 200;

function findingOf(remark: Remark, { id, level }: Rule): Finding {
  const { pair, name, entity, path, source, message, remedy, aspect = '', excuse = null } = remark;
  return {
    rule: id,
    level,
    direction: 'send',
    name,
    message,
    // Users store it in waivers, so what goes into it must never change.
    fingerprint: fingerprintOfParts([id, path, aspect]),
    old: locationOf(remark.old),
    new: locationOf(remark.new),
    uses: [{ entity, path, when: null, excuse }],
    witness: null,
    fails: false,
    conditional: false,
    source: source ?? {
      side: 'new',
      text: pair.new.lineAt(remark.new)?.slice(0, LONGEST_LINE).trimEnd() ?? null,
    },
    remedy,
    advice: null,
    likelyRename: null,
    grace: null,
    waiver: null,
  };
}
