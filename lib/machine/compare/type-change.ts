import { ALWAYS } from '../../base/condition/formula.js';
import { startOf } from '../../base/diagnostic.js';
import type { Property } from '../catalog/catalog.js';
import { compare } from '../../wire/compare/compare.js';
import { emptyObject, wireElement, wireMember, type Wire, type WireType } from '../../wire/model.js';
import { typeByLabel, typeOfProperty } from '../catalog/property-type.js';
import type { Difference } from '../../wire/compare/difference.js';
import { messageOf } from '../../wire/compare/message.js';

/** The rules say which differences break a client. */
export type IsBreak = (difference: Difference) => boolean;

/** A wire with one command, whose one argument is the property. */
function wireAround(name: string, type: WireType): Wire {
  const at = startOf('<property>');
  const element = wireElement({ name, at, condition: ALWAYS, features: [] }, true, null);
  const members = new Map([[name, wireMember(element, true, type)]]);
  const command = {
    ...element,
    kind: 'command',
    arguments: { ...emptyObject(at), members },
    returns: emptyObject(at),
    open: false,
    oob: false,
    preconfig: null,
    successResponse: null,
  } as const;
  return {
    commands: new Map([[name, command]]),
    events: new Map(),
    symbols: new Set(),
    at,
    isDump: true,
    showsValueFeatures: true,
  };
}

/** Says what a property no longer takes, as the rest of a sentence about it. Null if it takes all that it did. */
export function lossIn(old: Property, current: Property, isBreak: IsBreak): string | null {
  // A label alone says less than the schema does, and the difference would look like a change.
  const isInSchema = old.schemaType !== null && current.schemaType !== null;
  const [before, after] = [old, current].map(isInSchema ? typeOfProperty : typeByLabel);
  if (!before || !after || before === after) return null;
  const losses = compare(wireAround(old.name, before), wireAround(old.name, after)).filter(isBreak);
  if (losses.length === 0) return null;
  const isWhole = losses.some(({ change, name }) => change.kind === 'type' && name === old.name);
  if (isWhole && old.label !== current.label) return `was ${old.label}, and is now ${current.label}`;
  return `has another type: ${[...new Set(losses.map((loss) => messageOf(loss)))].sort().join('; ')}`;
}
