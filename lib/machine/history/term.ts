// The history of a name by itself, with no usage around it.
import type { Term } from '../../qemu/retirements/retirement.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { versionOfRelease } from '../../qemu/version.js';
import type { Objection } from '../objection.js';
import { alone } from './mentions.js';
import { standingOf } from './upstream.js';
import { tellingOf, verdictsOn } from './verdicts.js';

/** What the trial on a release says of a term that it lacks or has deprecated. Empty for any other term. */
export function historyOfTerm(
  term: Term,
  release = timelineReleases().at(-1)!,
  target: string | null = null,
): Pick<Objection, 'history' | 'advice' | 'retirement'> {
  const vantage = { origin: 'release', version: versionOfRelease(release), target } as const;
  const [verdict] = verdictsOn(alone(term), { vantage, line: null, option: null });
  const telling = verdict && verdict.phase !== 'taken' ? tellingOf(verdict.retirement) : {};
  if (telling.history) return telling;
  const { state, history } = standingOf(term, vantage);
  return history ? { ...(state !== 'later' && telling), history } : {};
}
