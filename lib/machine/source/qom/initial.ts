// The values that `instance_init` gives to properties, which their declarations do not show.
import { memoized } from '../../../base/memoized.js';
import type { Chunk } from '../c/outline.js';
import { Aggregate, pointerTo, Pointer, Routine, UNKNOWN, type Value } from '../c/values.js';
import { load } from '../c/memory.js';
import { classProperty, type Class, type Instance } from './model.js';
import type { Objects } from './objects.js';
import { SourceProperty, type Storage } from './properties.js';

/** A getter that calls more than casts mostly asks the running machine, and is slow to follow. */
const kindOfGetter = memoized(({ source, offset, end }: Chunk) => {
  const text = source.text.slice(offset, end);
  return { isPlain: !/\b(?!g_strdup\b|return\b|if\b)[a-z_]\w*\s*\(/.test(text.slice(text.indexOf('{'))) };
});

function valueIn({ fields }: Instance, { place }: Storage, { interpreter }: Objects): Value | undefined {
  if (place instanceof Pointer) return load(place);
  if (place instanceof Routine) {
    const chunk = place.unit.declarationOf(place.token.text);
    const isPlain = chunk?.kind === 'function' && kindOfGetter(chunk).isPlain;
    return isPlain
      ? interpreter.memory.attempt(() => interpreter.call(place, [pointerTo(fields), UNKNOWN])).result
      : undefined;
  }
  if (!Array.isArray(place)) return undefined;
  let value: Value | undefined = fields;
  for (const member of place as readonly string[])
    value = value instanceof Aggregate ? value.get(member) : undefined;
  return value;
}

/** Gives an initialized object its own copy of each property that does not start with its declared default. */
export function noteInitialValues(instance: Instance, own: Class, objects: Objects): void {
  const note = (property: SourceProperty, value: Value | undefined): void => {
    const copy = value === undefined ? null : property.startingWith(value, objects.enums);
    if (copy) instance.properties.set(property.name, copy);
  };
  for (const { properties } of [...own.lineage, instance]) {
    for (const property of properties.values()) {
      if (!(property instanceof SourceProperty) || !property.storage) continue;
      // A proxy has the properties of the device inside it, whose members are not its own.
      if (!own.lineage.some(({ by }) => by === property.declared.by)) continue;
      // A default is handed to the setter, which is not followed.
      const isSet = property.default !== undefined && !Array.isArray(property.storage.place);
      if (!isSet) note(property, valueIn(instance, property.storage, objects));
    }
  }
  for (const [name, value] of instance.settings ?? []) {
    const property = instance.properties.get(name) ?? classProperty(own, name);
    if (property instanceof SourceProperty) note(property, value);
  }
}
