// The names that a misspelt one may stand for.
import { editDistance } from '../../base/spelling.js';
import { partsOf, retiredTerms, whole, WHOLE_KINDS, wholesOf } from './terms.js';

const MOST_NEAR = 5;

const plain = (name: string): string => name.toLowerCase().replaceAll('_', '-').replace(/^-+/, '');

/** Two neighbouring letters that changed places are one slip, and not two. */
function slipsBetween(a: string, b: string): number {
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  const isSwap = at >= 0 && `${a.slice(0, at)}${a[at + 1]}${a[at]}${a.slice(at + 2)}` === b;
  return isSwap ? 1 : editDistance(a, b);
}

/** The nearest first. With `withLonger`, a name that has the whole word in it counts too, after the others. */
function ranked(
  word: string,
  names: Iterable<string>,
  withLonger: boolean,
): { name: string; distance: number }[] {
  const wanted = plain(word);
  const limit = Math.max(1, Math.min(3, Math.floor(wanted.length / 4)));
  return [...new Set(names)]
    .flatMap((name) => {
      const own = plain(name);
      const distance = Math.abs(own.length - wanted.length) > limit ? Infinity : slipsBetween(wanted, own);
      if (distance <= limit) return { name, distance };
      return withLonger && wanted.length > 2 && own.includes(wanted)
        ? { name, distance: limit + own.length }
        : [];
    })
    .sort((a, b) => a.distance - b.distance || (a.name < b.name ? -1 : 1));
}

/** Those among some names that are spelt most like a word. */
export function spellingsLike(word: string, names: Iterable<string>): string[] {
  const near = ranked(word, names, false).filter(({ name }) => name !== word);
  return near.flatMap(({ name, distance }) => (distance === near[0]!.distance ? name : [])).slice(0, 3);
}

/** Among all names. */
export function nearNames(term: string): string[] {
  // Of `OWNER.NAME`, the owner's parts are the likeliest.
  const [, owner] = /^(.+?)[\s.,]/.exec(term) ?? [];
  const parts = owner === undefined ? [] : WHOLE_KINDS.flatMap((kind) => partsOf(whole(kind, owner)));
  const names = new Set([
    ...[...WHOLE_KINDS.flatMap(wholesOf), ...retiredTerms()].map(({ name }) => name),
    ...parts.map(({ name }) => `${term.slice(0, owner!.length + 1)}${name}`),
  ]);
  return ranked(term, names, true)
    .slice(0, MOST_NEAR)
    .map(({ name }) => name);
}
