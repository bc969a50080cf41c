import type { Type } from '../lib/language/ir/ir.js';
import type { Excuse } from '../lib/judge/finding.js';
import { defaultIn } from '../lib/judge/review/meaning.js';
import type { Patch, Touched } from '../lib/judge/review/patch.js';
import { about, type Remark } from '../lib/judge/review/review.js';
import { descriptionOf, type Written } from '../lib/judge/review/written.js';
import type { Rule } from '../lib/judge/rule.js';
import { unitIn } from '../lib/releases/advice/units.js';

/** What a description states: as it is written, and in a form that a rewording keeps. */
type Statement = { readonly text: string; readonly key: string } | undefined;

const ASPECTS: Readonly<Record<'unit' | 'default', (written: Written) => Statement>> = {
  unit(written) {
    const unit = unitIn(descriptionOf(written)?.text ?? '');
    return unit && { text: unit.name, key: unit.name };
  },
  default(written) {
    const text = descriptionOf(written)?.text ?? '';
    const { type } = written.part as { type?: Type };
    const isChoice = (word: string): boolean =>
      type?.kind === 'enum' && type.values.some(({ name }) => name.toLowerCase() === word);
    const stated = defaultIn(text, unitIn(text)?.name, isChoice);
    return stated?.values.length ? { text: stated.text, key: stated.values.join(' or ') } : undefined;
  },
};

function excuseFor(
  touched: Touched,
  isAsReleased: (released: Written) => boolean,
  patch: Patch,
): Excuse | null {
  const past = touched.past!;
  const released = patch.releasedAs(past, touched.pair);
  if (released === undefined || (released?.part && isAsReleased(released))) return 'unreleased';
  const marks = [past.part!, past.definition].flatMap(({ features }) => features);
  return marks.some(({ name }) => name === 'unstable') || /^x[-_]/.test(past.name) ? 'unstable' : null;
}

function remarksOn(touched: Touched, patch: Patch): Remark[] {
  const { noun, name, past } = touched;
  const [was, is] = [past && descriptionOf(past), descriptionOf(touched)];
  if (!was || !is || was.text === is.text) return [];
  return Object.entries(ASPECTS).flatMap(([aspect, read]) => {
    const [before, after] = [read(past!), read(touched)];
    if (!before || !after || before.key === after.key) return [];
    return {
      ...about(touched, is.at),
      old: was.at,
      message: `the ${aspect} of ${noun} '${name}' changed from "${before.text}" to "${after.text}"`,
      remedy: `Keep "${before.text}", and add a member for the new behaviour. If only the comment was wrong, waive this.`,
      aspect: `${aspect} ${after.key}`,
      excuse: excuseFor(touched, (released) => read(released)?.key === after.key, patch),
    };
  });
}

export const meaningChanged: Rule = {
  id: 'meaning-changed',
  level: 'warning',
  reason: 'A doc comment gives another default or unit, so the same message now means something else.',
  advice:
    'Keep the old meaning, and add a member for the new one. If only the comment was wrong, waive this.',
  review: (patch) => patch.touched().flatMap((touched) => remarksOn(touched, patch)),
};
