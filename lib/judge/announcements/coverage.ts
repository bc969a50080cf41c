import { editDistance } from '../../base/spelling.js';
import { SECTIONS_BESIDE_QMP } from '../../qemu/announcements.js';
import { isDeprecation, isRemoval } from '../../wire/compare/difference.js';
import type { Examined } from '../examine.js';
import type { Announcement } from './announcements.js';

const dashed = (name: string): string => name.replaceAll('_', '-');

/** The manual misspells some long names of commands. */
const isNear = (name: string, word: string): boolean =>
  name === word || (name.length > 12 && editDistance(name, word) <= 3);

/**
 * The changes that cover an entry: it names what they remove or deprecate, it says the same of that, and all else
 * that it names lies on the way there.
 */
export function coverageBy(changes: readonly Examined[]): (entry: Announcement) => Examined[] {
  const byName = new Map<string, Examined[]>();
  for (const examined of changes) {
    const { difference } = examined.judgement;
    if (!isRemoval(difference) && !isDeprecation(difference)) continue;
    const key = `${isRemoval(difference) ? 'removed' : 'deprecated'} ${dashed(difference.name!)}`;
    if (!byName.get(key)?.push(examined)) byName.set(key, [examined]);
  }
  const wordsOf = ({ finding: { name, uses } }: Examined): string[] =>
    [name!, ...uses.flatMap(({ path }) => path.split(/[.[\]=]/))].map(dashed);

  return (entry) => {
    if (SECTIONS_BESIDE_QMP.test(entry.section)) return [];
    const names = entry.names.flatMap((name) => dashed(name).split('.'));
    const named = names.flatMap((name) => byName.get(`${entry.kind} ${name}`) ?? []);
    const around = named.flatMap(wordsOf);
    return names.every((name) => around.some((word) => isNear(name, word))) ? named : [];
  };
}
