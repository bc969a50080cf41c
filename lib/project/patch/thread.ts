// Which mails of a thread are its patches, in which order they go, and which are missing.
import type { Unchecked } from '../../base/unchecked.js';
import type { Commit } from '../git/repository.js';
import type { Diffs } from './file-diffs.js';
import type { Mail } from './mail.js';

/** A mail, or a file that is only a diff. */
export interface Posting extends Diffs, Pick<Mail, 'isReply' | 'place'> {
  readonly commit: Commit;
  /** It says that its diff is against an earlier version of the series. */
  readonly hasInterdiff: boolean;
}

const seriesOf = ({ place }: Posting): string | null => place && `${place.version}/${place.total}`;

export function nameOfPatch({ subject, patch }: Commit): string {
  return `'${subject}' (${patch})`;
}

/** Mail arrives in any order. Where the numbers are not those of one series, the order stays. */
export function inOrder(postings: readonly Posting[]): readonly Posting[] {
  const own = postings.filter(({ isReply, diffs }) => !isReply && diffs.length > 0);
  const isOneSeries =
    own.every((each) => each.place && seriesOf(each) === seriesOf(own[0]!)) &&
    new Set(own.map(({ place }) => place!.number)).size === own.length;
  const numberOf = ({ place }: Posting): number => place?.number ?? Number.MAX_SAFE_INTEGER;
  return isOneSeries && own.length > 0 ? postings.toSorted((a, b) => numberOf(a) - numberOf(b)) : postings;
}

/** Leaves out replies and cover letters, and names all that may have been meant to apply and does not. */
export function patchesAmong(postings: readonly Posting[]): { patches: Posting[]; passedOver: Unchecked[] } {
  const originals = postings.filter(({ isReply }) => !isReply);
  const bySubject = new Map(originals.map((each) => [each.commit.subject, each]));
  const numbered = originals.filter(({ place }) => place?.number !== 0);
  const series = new Set(numbered.map(seriesOf));
  const places = new Set(numbered.map((each) => `${seriesOf(each)} ${each.place?.number}`));
  const patches: Posting[] = [];
  const passedOver: Unchecked[] = [];
  for (const posting of postings) {
    const { commit, diffs, doubts, isReply, place, hasInterdiff } = posting;
    const name = (why: string): void =>
      void passedOver.push({ what: `the patch at ${commit.patch}`, why: `'${commit.subject}' ${why}` });
    const original = bySubject.get(commit.subject);
    const isCover =
      place?.number === 0 && (hasInterdiff || diffs.length === 0 || series.has(seriesOf(posting)));
    if (
      isReply &&
      (original || diffs.length === 0 || places.has(`${seriesOf(posting)} ${place?.number ?? ''}`))
    ) {
      if (diffs.length > 0 && JSON.stringify(diffs) !== JSON.stringify(original?.diffs))
        name('is a reply, and its diff is not applied');
    } else if (isCover) {
      if (diffs.length > 0 && !hasInterdiff) name('is a cover letter, and its diff is not applied');
    } else {
      if (diffs.length > 0) patches.push(posting);
      else if (doubts.length === 0) name('has no diff');
      doubts.forEach(name);
    }
  }
  return { patches, passedOver };
}

/** As `2, 5 to 7`. */
function rangesBetween(present: readonly number[], total: number): string {
  const bounds = [0, ...present.filter((number) => number <= total).sort((a, b) => a - b), total + 1];
  const ranges = bounds.slice(1).flatMap((next, index) => {
    const [first, last] = [bounds[index]! + 1, next - 1];
    return first > last ? [] : first === last ? `${first}` : `${first} to ${last}`;
  });
  return ranges.join(', ');
}

/** The numbers that a series counts, and that no mail has. */
export function gapsIn(postings: readonly Posting[]): Unchecked[] {
  const originals = postings.filter(({ isReply, place }) => place && !isReply);
  return [...new Set(originals.map(seriesOf))].flatMap((series) => {
    const own = originals.filter((each) => seriesOf(each) === series);
    const { total } = own[0]!.place!;
    const missing = rangesBetween(
      own.map(({ place }) => place!.number),
      total,
    );
    const why = `the series of ${nameOfPatch(own[0]!.commit)} has no such mail here`;
    return missing === '' ? [] : { what: `patch ${missing} of ${total}`, why };
  });
}
