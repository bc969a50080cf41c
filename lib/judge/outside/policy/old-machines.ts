// Whether the machine types of earlier releases keep a default that changed.
import { formatLocation } from '../../../base/diagnostic.js';
import type { Json } from '../../../base/json/value.js';
import { lineageOf, type Catalog } from '../../../machine/catalog/catalog.js';
import type { CompatEntry } from '../../../machine/catalog/declaration.js';
import { ownerTypeOf, propertyFor } from '../../../machine/catalog/terms.js';
import { startingValuesOf } from '../../../machine/compare/properties.js';
import { innerDeviceOf } from '../../../qemu/devices.js';
import {
  compatArrayFor,
  releaseOfCompatArray,
  releaseOfMachine,
  TRUTH_WORDS,
} from '../../../qemu/machine-life.js';
import type { Term } from '../../../qemu/retirements/retirement.js';
import { compareReleases } from '../../../qemu/version.js';
import type { Judged } from '../findings.js';

/**
 * `entries` are those that NEW has for the property's name. `last` is the newest release that had the old
 * default, or null if that is not known.
 */
export function keptForOldMachines(
  term: Term,
  catalogs: { readonly old: Catalog; readonly new: Catalog },
  entries: readonly CompatEntry[],
  last: string | null,
): Pick<Judged, 'excuse' | 'basis' | 'remedy'> {
  const release = term.kind === 'machine-property' ? releaseOfMachine(term.owner) : null;
  if (release !== null && last !== null && compareReleases(release, last) > 0)
    return { excuse: 'kept-for-old-machines', basis: `The machine type is newer than ${last}.` };
  const before = startingValuesOf(propertyFor(catalogs.old, term)!, propertyFor(catalogs.new, term)!)[0]!;
  const declarer = propertyFor(catalogs.new, term)?.declared?.by;
  const type = ownerTypeOf(catalogs.new, term)!;
  const drivers = [type, innerDeviceOf(type), declarer ?? type].flatMap((each) =>
    lineageOf(catalogs.new, each),
  );
  const own = entries.filter(({ driver }) => drivers.includes(driver));
  const keeping = own.filter(({ value }) => isValue(value, before));
  const reaches = (entry: CompatEntry): boolean =>
    last === null || releasesOf(entry).some((release) => compareReleases(release, last) >= 0);
  const placeOf = ({ array, at }: CompatEntry): string => `${array} (${formatLocation(at)})`;

  const right = keeping.find(reaches);
  if (right)
    return {
      excuse: 'kept-for-old-machines',
      basis: `The entry in ${placeOf(right)} keeps the old default.`,
    };
  const array = last === null ? "the last release's compat array" : compatArrayFor(last);
  const [early, other] = [keeping.at(-1), own.find(reaches)];
  const flaw = early
    ? `The entry in ${placeOf(early)} does not reach the machine types of ${last}. `
    : other
      ? `The entry in ${placeOf(other)} sets another value. `
      : '';
  const remedy = `${flaw}Give older machine types the old default, with an entry for '${declarer ?? type}' in ${array}.`;
  return { excuse: null, remedy };
}

/** An array's name says which release it is for, even before a machine type applies it. */
function releasesOf(entry: CompatEntry): string[] {
  const named = releaseOfCompatArray(entry.array);
  return named === null ? entry.machines.flatMap((name) => releaseOfMachine(name) ?? []) : [named];
}

const SIZE = /^(-?(?:0x[\da-f]+|\d+))([kmgtpe]?)$/i;

/** An entry has its value as text, as a command line does. */
function isValue(text: string, value: Json): boolean {
  if (typeof value === 'boolean') return TRUTH_WORDS.get(text) === value;
  if (typeof value !== 'number' && typeof value !== 'bigint') return text === value;
  const [, digits, unit = ''] = SIZE.exec(text) ?? [];
  if (digits === undefined || !Number.isInteger(Number(value))) return false;
  const size =
    BigInt(digits.replace('-', '')) << BigInt(unit ? 10 * ('kmgtpe'.indexOf(unit.toLowerCase()) + 1) : 0);
  return BigInt.asUintN(64, digits.startsWith('-') ? -size : size) === BigInt.asUintN(64, BigInt(value));
}
