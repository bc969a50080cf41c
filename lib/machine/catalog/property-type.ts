import { ALWAYS } from '../../base/condition/formula.js';
import { startOf } from '../../base/diagnostic.js';
import { BUILTIN_BY_LABEL, ENUM_BY_LABEL, INTEGER_LISTS, isPciAddress } from '../../qemu/properties.js';
import type { Property } from './catalog.js';
import { wireElement, type WireEnum, type WireType } from '../../wire/model.js';
import { BUILTINS, SCALARS } from '../../wire/scalars.js';

const at = startOf('<property>');

export function builtinNamed(name: string): WireType {
  return [...BUILTINS].find(([type]) => type.name === name)![1];
}

function enumOf(names: readonly string[]): WireEnum {
  const values = names.map((name) => wireElement({ name, at, condition: ALWAYS, features: [] }, true, null));
  return { kind: 'enum', at, features: [], values: new Map(values.map((value) => [value.name, value])) };
}

export const PCI_ADDRESS: WireType = {
  kind: 'alternate',
  at,
  features: [],
  alternatives: [builtinNamed('int32'), SCALARS.string].map((type) => ({ type, condition: ALWAYS })),
};

/** An enum whose values the dump does not give. */
export const SOME_ENUM: WireType = { kind: 'string' };

const INTEGERS: WireType = { kind: 'array', element: SCALARS.int };

const BY_LABEL = new Map<string, WireType>([
  ['int', SCALARS.int],
  ...[...BUILTIN_BY_LABEL].map(([label, name]) => [label, builtinNamed(name)] as const),
  ...[...ENUM_BY_LABEL].map(([label, values]) => [label, enumOf(values)] as const),
]);

/** What a property takes, as far as its label tells; else null. */
export function typeByLabel(property: Property): WireType | null {
  if (isPciAddress(property)) return PCI_ADDRESS;
  if (property.label === 'int' && INTEGER_LISTS.includes(property.name)) return INTEGERS;
  if (property.label.startsWith('link<')) return SCALARS.string;
  return BY_LABEL.get(property.label) ?? (typeof property.default === 'string' ? SOME_ENUM : null);
}

/** The schema's type is the better one, but that it has no integer widths and calls a PCI address an integer. */
export function typeOfProperty(property: Property): WireType | null {
  const [named, labelled] = [property.schemaType, typeByLabel(property)];
  const isLabelFiner =
    labelled === PCI_ADDRESS || (named?.kind === 'integer' && labelled?.kind === 'integer');
  return named && !isLabelFiner ? named : labelled;
}
