// A device may stay in QEMU, and be taken from its users.
import { Hardware } from '../../qemu/timeline/hardware.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { builtInReleases } from './biography.js';
import { removalAfter, type Availability, type When } from './life.js';
import { releaseOf, type Vantage } from './status.js';

/** Since when only a board can make a device. Null if no earlier release let a user, or if this one does upstream. */
export function withdrawalOf(device: string, { version, target }: Omit<Vantage, 'origin'>): When | null {
  const all = builtInReleases();
  const releases = all.slice(0, all.indexOf(releaseOf(version) ?? '') + 1);
  function at(index: number): Availability {
    const hardware = Hardware.of(packagedTable(), releases[index]!, target);
    if (!hardware || hardware.unsureOf('device', device).length > 0) return 'unknown';
    return hardware.type(device)?.isCreatable ? 'present' : 'absent';
  }
  const last = releases.findLastIndex((_, index) => at(index) === 'present');
  return last < 0 ? null : removalAfter({ releases, at }, last);
}
