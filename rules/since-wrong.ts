import { flawOf, type Flaw } from '../lib/judge/review/dates.js';
import type { Patch, Touched } from '../lib/judge/review/patch.js';
import { about, type Remark } from '../lib/judge/review/review.js';
import { descriptionOf } from '../lib/judge/review/written.js';
import type { Rule } from '../lib/judge/rule.js';

function remarkOn(touched: Touched, flaw: Flaw, patch: Patch): Remark {
  const { noun, name, part, past } = touched;
  const { last, coming } = patch.cycle()!;
  const tagOf = (release: string): string => (part ? `'(since ${release})'` : `'Since: ${release}'`);
  const right = coming.length === 1 ? tagOf(coming[0]!) : `${tagOf('X.Y')} with the release that it came in`;
  const fact =
    coming.length === 1 ? `the next release is ${coming[0]}` : `it came after ${last}, by ${coming.at(-1)}`;
  const what = `${past ? '' : 'new '}${noun} '${name}'`;
  if (flaw.kind === 'missing') {
    const where = !part
      ? 'its comment'
      : descriptionOf(touched)
        ? 'its description'
        : `a description '@${name}:'`;
    return {
      ...about(touched),
      message: `${what} has no date, and ${fact}`,
      remedy: `Write ${right} in ${where}.`,
    };
  }
  const { release, at } = flaw.date;
  if (flaw.kind === 'released') {
    const message = `${what} now says since ${release}, but ${patch.released()} has it already`;
    return { ...about(touched, at), message, remedy: `Keep ${tagOf(flaw.was)}.` };
  }
  const who = flaw.kind === 'extended' ? `the new form of ${what}` : what;
  return {
    ...about(touched, at),
    message: `${who} says since ${release}, but ${fact}`,
    remedy: `Write ${right}.`,
  };
}

export const sinceWrong: Rule = {
  id: 'since-wrong',
  level: 'warning',
  reason: "Authors of clients go by the 'since' of a doc comment to tell which releases have a thing.",
  advice:
    'Name the release in which the change will come. A series is often merged a cycle after it was written.',
  review: (patch) =>
    patch.touched().flatMap((touched) => {
      const flaw = flawOf(touched, patch);
      return flaw ? remarkOn(touched, flaw, patch) : [];
    }),
};
