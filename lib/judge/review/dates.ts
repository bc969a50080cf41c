// What is wrong with the date of a thing that a change touches.
import { sameReference } from '../../language/ir/alike.js';
import type { Member } from '../../language/ir/ir.js';
import { sectionsOf } from '../../language/syntax/doc-comment.js';
import { compareReleases } from '../../qemu/version.js';
import { datesIn, sinceOf, type DocumentedDate } from '../../releases/advice/documented.js';
import { isRecent, type Cycle } from './cycle.js';
import { isInMessages, isOnWire, isReworked, isTag, spelledOutBy } from './novelty.js';
import type { Patch, Touched } from './patch.js';
import { descriptionOf, partsWrittenIn, wholeOf, type Written } from './written.js';

/**
 * `missing`: something new has no date. `stale`: it names another release than the next. `extended`: so does the date
 * of a new form of an old member. `released`: something is redated, to after a release that has it.
 */
export type Flaw =
  | { readonly kind: 'missing' }
  | { readonly kind: 'stale' | 'extended'; readonly date: DocumentedDate }
  | { readonly kind: 'released'; readonly date: DocumentedDate; readonly was: string };

function datesOf(written: Written): DocumentedDate[] {
  const description = descriptionOf(written);
  if (written.part) return description ? datesIn(description) : [];
  const since = sinceOf(written.definition.doc);
  return since ? [since] : [];
}

export function flawOf(touched: Touched, patch: Patch): Flaw | null {
  const { past } = touched;
  if (!touched.definition.doc) return null;
  const [before, after] = [past ? datesOf(past) : [], datesOf(touched)];
  const isAmong = (dates: readonly DocumentedDate[], { release }: DocumentedDate): boolean =>
    dates.some((each) => compareReleases(each.release, release) === 0);
  const added = after.filter((date) => !isAmong(before, date));
  // Where twins are joined, the one that stays may take over the other's description.
  const joined = past && added.length > 0 ? patch.twinsGivenUp(touched).flatMap(datesOf) : [];
  const gained = added.filter((date) => !isAmong(joined, date));
  if (past && gained.length === 0) return null;
  const cycle = patch.cycle();
  if (!cycle) return null;
  const future = gained.find(
    ({ release }) => !cycle.admits(release) && compareReleases(release, cycle.last) > 0,
  );
  if (future) return { kind: 'stale', date: future };
  if (!past) return flawOfNew(touched, after, cycle, patch);
  const date = gained.find(({ isDeprecation }) => !isDeprecation);
  if (!date) return null;
  const lost = before.find((each) => !each.isDeprecation && !isAmong(after, each));
  if (!lost && isReshaped(touched) && before.length > 0) {
    // A much older date tells of the member's past, and is not that of its new form.
    const late = gained.find(({ release, isDeprecation }) => !isDeprecation && isRecent(release, cycle));
    return !late || gained.some(({ release }) => cycle.admits(release))
      ? null
      : { kind: 'extended', date: late };
  }
  return lost || before.length === 0 ? flawOfRedated(touched, date, lost?.release, patch) : null;
}

function flawOfNew(
  touched: Touched,
  dates: readonly DocumentedDate[],
  cycle: Cycle,
  patch: Patch,
): Flaw | null {
  if (dates.some(({ release }) => cycle.admits(release))) return null;
  const [date] = dates;
  const whole = { ...touched, ...wholeOf(touched.definition) };
  const isInNewType = whole.noun === 'type' && !patch.pastOf(wholeOf(touched.definition), touched.pair);
  if (!date && (touched.part ? !needsDate(touched, cycle, patch) : !isCustomary(touched))) return null;
  const spelledOut = isInNewType && spelledOutBy(whole, patch);
  if (spelledOut && (!date || patch.isReleased(spelledOut, touched.pair) !== false)) return null;
  // A much older date is meant: it is that of an old option, or of the member from which this one was copied.
  const mayBeOld = !isInMessages(touched) || (isInNewType && touched.part !== null);
  if (date ? mayBeOld && !isRecent(date.release, cycle) : !isOnWire(touched)) return null;
  if (patch.isRestored(touched)) return null;
  return date ? { kind: 'stale', date } : { kind: 'missing' };
}

/** Whether most comments of its schema have a date. */
function isCustomary({ pair, definition }: Touched): boolean {
  const docs = pair.new.analysis!.schema.docs.filter(
    ({ symbol }) => symbol !== null && symbol !== definition.name,
  );
  return 2 * docs.filter(({ text }) => /^# ?since\b/im.test(text)).length > docs.length;
}

/** A part needs its own date if it comes later than its definition. */
function needsDate(touched: Touched, cycle: Cycle, patch: Patch): boolean {
  const { definition, name, noun, pair } = touched;
  const [owner, since] = [patch.pastOf(wholeOf(definition), pair), sinceOf(definition.doc)];
  if (noun === 'branch' || !owner || !since || cycle.admits(since.release)) return false;
  // A tag whose values are all bare leaves their dates to the types of its branches.
  const parts = [...partsWrittenIn(definition).values()];
  if (!parts.some((part) => descriptionOf(part)) && isTag(touched)) return false;
  // Older comments give the dates in a list of their own.
  const others = sectionsOf(definition.doc!).filter(({ kind }) => kind !== 'member');
  const isDatedElsewhere = others.some(
    (section) => section.text.includes(name) && datesIn(section).some(({ release }) => cycle.admits(release)),
  );
  // A recent date of the definition may itself be stale.
  return !isDatedElsewhere && (!isRecent(since.release, cycle) || patch.isReleased(owner, pair) !== false);
}

function flawOfRedated(
  touched: Touched,
  date: DocumentedDate,
  was: string | undefined,
  patch: Patch,
): Flaw | null {
  const { past, pair, definition, part } = touched;
  // A new type may gather old members under a date of its own.
  if (past!.definition.name !== definition.name && !part) return null;
  const [released, number] = [patch.releasedAs(past!, pair), patch.released()];
  if (released === null || number === null) {
    patch.doubt('the dates that the change corrects', 'the last release is not at hand; give --released');
    return null;
  }
  const isLater = compareReleases(date.release, number) > 0;
  if (!released) return isLater || !isOnWire(touched) ? null : { kind: 'stale', date };
  // A first date on an old member may be that of a new form; and what is made anew may be dated anew.
  if (!isLater || was === undefined || (part ? isReshaped(touched) : isReworked(touched, patch))) return null;
  return { kind: 'released', date, was };
}

function isReshaped({ part, past }: Touched): boolean {
  const [before, after] = [past!.part, part] as [Partial<Member> | null, Partial<Member> | null];
  return before?.optional !== after?.optional || !sameReference(before?.type ?? null, after?.type ?? null);
}
