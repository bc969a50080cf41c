/** The number of single-character edits between two names. */
export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j]! + (a[i] === b[j] ? 0 : 1), row[j + 1]! + 1, next[j]! + 1));
    }
    row = next;
  }
  return row[b.length]!;
}

/** A bit for each letter that a name has, whatever its case. Other characters share the bits. */
function lettersOf(name: string): number {
  let letters = 0;
  for (let at = 0; at < name.length; at++) letters |= 1 << (name.charCodeAt(at) & 31);
  return letters;
}

/** An edit takes away at most one letter and brings at most one, so this is never above the distance. */
function leastDistance(a: number, b: number): number {
  let differing = 0;
  for (let rest = a ^ b; rest !== 0; rest &= rest - 1) differing++;
  return differing / 2;
}

const LONGEST_NAME = 100;

/** The candidate that `name` is most likely a misspelling of. */
function closest(name: string, candidates: Iterable<string>): string | null {
  if (name.length > LONGEST_NAME) return null;
  const wanted = name.toLowerCase();
  const letters = lettersOf(name);
  let best: string | null = null;
  let limit = Math.max(1, Math.min(3, Math.floor(name.length / 3)));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > limit) continue;
    if (leastDistance(letters, lettersOf(candidate)) > limit) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance <= limit) [best, limit] = [candidate, distance - 1];
  }
  return best;
}

/** The end of a message about an unknown name: a suggestion, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const match = closest(name, candidates);
  return match === null ? '' : `; did you mean '${match}'?`;
}
