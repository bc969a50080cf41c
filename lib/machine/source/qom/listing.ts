// All the properties of an object, with those of its class and ancestors.
import type { Location } from '../../../base/diagnostic.js';
import { memoized } from '../../../base/memoized.js';
import { isUnlistedProperty } from '../../../qemu/properties.js';
import { TYPES } from '../../../qemu/source/calls.js';
import type { Listing, Property } from '../../catalog/catalog.js';
import { locationAt } from '../c/text.js';
import { isA, type Class, type Instance } from './model.js';

/** One object is shared by all the targets for which the type is the same. */
const listings = new WeakMap<Instance, Listing<Property>>();

/** Most types add nothing as objects, and many add nothing to their parent, so they have one map. */
const classProperties = memoized((own: Class): ReadonlyMap<string, Property> =>
  withProperties(
    own.lineage[1] ? classProperties(own.lineage[1]) : new Map(),
    own.properties,
    isA(own, TYPES.device),
  ),
);

function withProperties(
  base: ReadonlyMap<string, Property>,
  more: ReadonlyMap<string, Property>,
  isDevice: boolean,
): ReadonlyMap<string, Property> {
  if (more.size === 0) return base;
  const entries = new Map(base);
  for (const [name, property] of more)
    if (!isDevice || !isUnlistedProperty(name)) entries.set(name, property);
  return entries;
}

class Properties implements Listing<Property> {
  readonly entries: ReadonlyMap<string, Property>;

  constructor(
    private readonly own: Class,
    { properties }: Instance,
  ) {
    this.entries = withProperties(classProperties(own), properties, isA(own, TYPES.device));
  }

  get at(): Location {
    return locationAt(this.own.registration.site);
  }
}

export function listingOf(own: Class, instance: Instance): Listing<Property> {
  return listings.get(instance) ?? listings.set(instance, new Properties(own, instance)).get(instance)!;
}
