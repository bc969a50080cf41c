import { formatLocation } from '../../base/diagnostic.js';
import { groupBy } from '../../base/group.js';
import type { Unread } from '../catalog/declaration.js';
import { locationAt } from './c/text.js';
import type { Gap } from './qom/model.js';

/** One for each place, though many types and targets may meet it. */
export function unreadOf(gaps: Iterable<Gap>, isFresh: (gap: Gap) => boolean = () => false): Unread[] {
  return [...groupBy([...gaps], ({ site }) => formatLocation(locationAt(site))).values()].map((same) => {
    const { site, kind, what, why } = same[0]!;
    const spoils = [
      ...new Set(same.filter(isFresh).flatMap(({ within = site.source }) => [site.source.path, within.path])),
    ];
    return { at: locationAt(site), kind, what, why, spoils };
  });
}
