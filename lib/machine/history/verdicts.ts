// What the retirements say of a mention, for one QEMU.
import { memoized } from '../../base/memoized.js';
import { adviceOf, type Retirement, type Term } from '../../qemu/retirements/retirement.js';
import { nounOf } from '../../qemu/retirements/write.js';
import { isPlain, phaseOf, writtenLifeOf, type Match, type Phase } from '../../releases/life/retired.js';
import { datesOf } from '../../releases/life/wording.js';
import type { Objection } from '../objection.js';
import { holdsIn, type Scene } from './circumstances.js';
import { fixOf } from './fix.js';
import { matchesOf } from './match.js';
import type { Mention } from './mentions.js';

export interface Verdict extends Match {
  readonly phase: Phase;
  readonly mention: Mention;
}

const GRAVITY: readonly Phase[] = ['refused', 'deprecated', 'open', 'taken'];

/** The gravest first. */
export function verdictsOn(mention: Mention, scene: Scene): Verdict[] {
  const verdicts: Verdict[] = [];
  for (const { retirement, matcher } of matchesOf(mention))
    if (holdsIn(matcher, mention, scene))
      verdicts.push({ retirement, matcher, phase: phaseOf(retirement, scene.vantage.version), mention });
  return verdicts.sort((a, b) => GRAVITY.indexOf(a.phase) - GRAVITY.indexOf(b.phase));
}

export function describeTerm({ kind, name, value }: Term): string {
  if (value === undefined) return `${nounOf(kind)} '${name}'`;
  return kind === 'option' ? `option '${name} ${value}'` : `value '${value}'`;
}

/** What an objection gains from a retirement alone. */
export const tellingOf = memoized(
  (retirement: Retirement): Pick<Objection, 'history' | 'advice' | 'retirement'> => {
    const { deprecatedIn, removedIn } = retirement;
    const isDated = deprecatedIn !== undefined || removedIn !== undefined;
    return {
      ...(isDated && { history: datesOf(writtenLifeOf(retirement)) }),
      advice: adviceOf(retirement),
      retirement,
    };
  },
);

/** The same, with what follows from how it was written. */
export function tellingOn({ retirement, matcher, mention }: Verdict): Partial<Objection> {
  const fix = fixOf(retirement, mention);
  const written = matcher.when === 'no-value' && fix?.edits[0]?.text;
  const telling = tellingOf(retirement);
  return fix ? { fix, ...telling, ...(written && { advice: `Write \`${written}\`.` }) } : telling;
}

/** The objection that a verdict makes, where no listing has made one. */
export function wordingOf({
  retirement,
  matcher,
  mention,
  phase,
}: Verdict): Pick<Objection, 'code' | 'message' | 'name' | 'term'> {
  const { kind, owner, name, value } = mention.term;
  const isOfValue = Array.isArray(matcher.values);
  const term = { kind, owner, name, ...(isOfValue && { value }) };
  const bare = mention.setting?.bare;
  const subject =
    matcher.when === 'no-value'
      ? `the short form '${bare}'`
      : isPlain(matcher)
        ? describeTerm(term)
        : retirement.title;
  const written = bare ?? (isOfValue && kind !== 'option' && isPlain(matcher) ? value! : name);
  return phase === 'refused'
    ? { code: 'retired', message: `QEMU no longer takes ${subject}`, name: written, term }
    : { code: 'deprecated', message: `${subject} is deprecated`, name: written, term };
}
