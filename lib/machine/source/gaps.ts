import { formatLocation } from '../../base/diagnostic.js';
import type { Unread } from '../catalog/declaration.js';
import { locationAt } from './c/text.js';
import type { Gap } from './qom/model.js';

/** One for each place, though many types and targets may meet it. */
export function unreadOf(gaps: Iterable<Gap>): Unread[] {
  const places = new Map<string, Unread>();
  for (const { site, kind, what, why } of gaps) {
    const at = locationAt(site);
    if (!places.has(formatLocation(at))) places.set(formatLocation(at), { at, kind, what, why });
  }
  return [...places.values()];
}
