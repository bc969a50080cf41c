import { formatLocation } from '../../base/diagnostic.js';
import { kindOf, stringifyJson, type Json } from '../../base/json/value.js';
import { isSettable } from '../../qemu/properties.js';
import type { Property } from '../catalog/catalog.js';
import { typeOfProperty } from '../catalog/property-type.js';
import { promotedName } from '../../wire/compare/renames.js';
import { excuseOf, type CatalogChange, type Comparison } from './change.js';
import { ownersOf, type Owner } from './owners.js';
import { lossIn, type IsBreak } from './type-change.js';

const FROM_CODE = 'This is its value once the object is made. Later code may set another.';

export function compareProperties(comparison: Comparison, isBreak: IsBreak): void {
  const unread = new Set<Property>();
  for (const owner of ownersOf(comparison)) {
    const report = (name: string, rule: string, predicate: string, more: Partial<CatalogChange> = {}): void =>
      void comparison.changes.push({
        rule,
        term: { ...owner.term, name },
        name,
        subject: `property '${name}'`,
        predicate,
        entity: owner.name,
        path: `${owner.name}.${name}`,
        excuse: excuseOf(owner.isDeprecated, name, owner.name),
        old: (owner.old.entries.get(name)?.declared ?? owner.old).at,
        new: (owner.new.entries.get(name)?.declared ?? owner.new).at,
        ...more,
      });
    for (const [name, before] of owner.old.entries) {
      const after = owner.new.entries.get(name);
      if (before === after || !isInterface(before)) continue;
      if (!after || after.label.startsWith('child<') || after.declared?.isWritable === false) {
        report(name, 'property-removed', 'was removed', removalOf(before, owner));
        continue;
      }
      const loss = lossIn(before, after, isBreak);
      const defaults = defaultsOf(before, after);
      if (loss !== null)
        report(name, 'property-type-changed', loss, { cause: `${before.label} ${after.label}` });
      // A binary's label may have changed along with the form of its default, so there a new type hides it.
      if (defaults && (loss === null || after.declared))
        report(name, 'property-default-changed', `defaulted to ${defaults.join(', and now to ')}`, {
          cause: defaults.join(' '),
          ...(before.initial !== after.initial && { isDoubtful: true, basis: FROM_CODE }),
        });
      if (before.declared?.unreadDefault !== after.declared?.unreadDefault) unread.add(after);
      if (before.unreadInitial !== after.unreadInitial) unread.add(after);
    }
    for (const [name, after] of owner.new.entries)
      if (!owner.old.entries.has(name) && isInterface(after)) report(name, 'property-added', 'was added');
  }
  for (const { name, declared } of unread)
    comparison.unchecked.push({
      what: `the default of property '${name}'`,
      why: `it is written in another way at ${formatLocation(declared!.at)}, and one of the two values cannot be worked out`,
    });
}

const isInterface = (property: Property): boolean =>
  isSettable(property) && property.declared?.isWritable !== false;

/** A member of another struct may have been taken for the property's, so equal initial values hide no declared change. */
export function startingValuesOf(old: Property, current: Property): (Json | undefined)[] {
  const isAlike = old.initial === current.initial && old.unreadInitial === current.unreadInitial;
  return [old, current].map((each) =>
    isAlike ? each.default : each.unreadInitial ? undefined : (each.initial ?? each.default),
  );
}

/** Both defaults, if they differ. One that a side does not give, or gives in another form, says nothing. */
export function defaultsOf(old: Property, current: Property): string[] | null {
  const [before, after] = startingValuesOf(old, current);
  if (before === undefined || after === undefined) return null;
  // A switch that gains the value `auto` has its truth values as words.
  const [first, second] = [before, after].map((value) =>
    value === true ? 'on' : value === false ? 'off' : value,
  ) as [Json, Json];
  if (kindOf(first) !== kindOf(second) || stringifyJson(first) === stringifyJson(second)) return null;
  return [before, after].map((value) => stringifyJson(value));
}

function removalOf(property: Property, owner: Owner): Partial<CatalogChange> {
  const { name } = property;
  const successors = [promotedName(name), name.replaceAll('_', '-'), `x-${name}`];
  return {
    witness: {
      args: owner.argsFor(`${name}=${sampleOf(property)}`),
      fault: `'${owner.name}' has no property '${name}'`,
    },
    rank: owner.rank,
    likelyRename: successors.find(
      (each) => each && owner.new.entries.has(each) && !owner.old.entries.has(each),
    ),
  };
}

/** The default does no harm, where there is one. */
function sampleOf(property: Property): string {
  const [value, type] = [property.default, typeOfProperty(property)];
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'string') return value.replaceAll(',', ',,');
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (type?.kind === 'enum') return [...type.values.keys()][0] ?? 'x';
  return type?.kind === 'boolean' ? 'on' : type?.kind === 'integer' ? '1' : 'x';
}
