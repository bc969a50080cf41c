import type { Address } from '../../releases/address.js';
import { adviceOn, replacementsIn } from '../../releases/advice/advice.js';
import { changeOfUnit } from '../../releases/advice/units.js';
import { datesOf } from '../../releases/life/wording.js';
import { arrival, departure, deprecatedSince } from '../../releases/track.js';
import type { History } from '../../releases/history.js';
import { isDeprecation, isRemoval, type Difference } from '../../wire/compare/difference.js';
import type { Examined } from '../examine.js';
import type { Finding } from '../finding.js';
import { withRetiredAdvice } from './retired.js';

/** An element is looked for on the ways from this many commands, in case one of them was away for a while. */
const MOST_WAYS = 4;

/** The finding gets its `history`, and the `advice` of the last release that had the thing, or else of a retirement. */
export function dated(examined: Examined, history: History): Examined {
  return withRetiredAdvice(withDates(examined, history));
}

function withDates(examined: Examined, history: History): Examined {
  const { finding, judgement, pair } = examined;
  const { difference, reaches } = judgement;
  const { subject, old } = difference;
  const isGone = isRemoval(difference);
  if (!isGone && !(isDeprecation(difference) && history.isThorough)) return examined;
  const amended = (more: Partial<Finding>, latest = old): Examined => ({
    ...examined,
    finding: withUnits({ ...finding, ...more }, { ...difference, old: latest }),
  });
  // The releases are read without entry types.
  const ways = reaches.filter(({ entity }) => !entity.entry).slice(0, MOST_WAYS);
  const span = ways.length === 0 ? null : history.between(pair);
  const skips = span?.ahead.some((release) => !span.source.isAt(pair.new, release));
  if (!span || !(span.isBackwards ? isGone : skips || (isGone && history.isThorough))) return amended({});

  const addresses = ways.map((reach): Address => {
    return { subject, name: old!.name, entity: reach.entity.name, steps: reach.shortest().steps };
  });
  const lookup = history.lookup(span, addresses, [pair.old, pair.new]);
  const { behind, ahead } = span;
  const all = [...behind, ...ahead];
  if (span.isBackwards) {
    const first = ahead.findLastIndex((release) => lookup(release) === undefined) + 1;
    return amended({ advice: null, history: arrival(all, behind.length + first, lookup) });
  }
  if (!isGone) {
    const since = deprecatedSince(all, all.length - 1, lookup);
    return amended(since ? { history: datesOf({ deprecated: since, removed: null }) } : {});
  }
  const last = behind.length + ahead.findLastIndex((release) => lookup(release));
  if (last < 0 && span.isOpen) return amended({});
  const latest = last < behind.length ? { element: old!, advice: adviceOn(old!) } : lookup(all[last]!)!;
  return amended(
    { advice: latest.advice ?? finding.advice, history: departure(all, last, lookup) },
    latest.element,
  );
}

/** A successor that counts in another unit takes the old number without complaint, so the advice says so. */
function withUnits(finding: Finding, { old, newcomers }: Difference): Finding {
  const names = [...replacementsIn(finding.advice), finding.likelyRename];
  const successor = newcomers.find(({ name }) => names.includes(name));
  const warning = successor && changeOfUnit(old!, successor);
  return warning ? { ...finding, advice: [finding.advice, warning].filter(Boolean).join(' ') } : finding;
}
