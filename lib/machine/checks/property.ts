import { stringifyJson, type Json } from '../../base/json/value.js';
import { isUnlistedProperty } from '../../qemu/properties.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { isUnknown } from '../command-line/word.js';
import type { Property } from '../catalog/catalog.js';
import { fromRepeatedText, fromText } from '../command-line/from-text.js';
import { PCI_ADDRESS, SOME_ENUM, typeOfProperty } from '../catalog/property-type.js';
import type { Check } from './check.js';

/** What properties are given to. */
export interface Holder {
  readonly kind: 'device' | 'machine' | 'cpu' | 'object' | 'accelerator';
  readonly name: string;
  /** Such as `device 'e1000'`. */
  readonly title: string;
  readonly properties: Pick<ReadonlyMap<string, Property>, 'get' | 'has' | 'keys'>;
}

/** A value from JSON has its type already, and one from text gets it from the property. */
export type Form = 'json' | 'text';

const SLOT = /^\s*(?:0x)?0*1?[\da-f](?:\.(?:0x)?0*[0-7])?$/i;
const MOST_DEVFN = 255;

export function judgeProperty(
  check: Check,
  { kind, name, title, properties }: Holder,
  key: string,
  value: Json,
  form: Form,
): void {
  if (isUnknown(key)) return;
  const property = properties.get(key);
  const term = { kind: `${kind}-property`, owner: name, name: key } as const;
  if (property) return judgeValue(check, title, term, property, value, form);
  // Up to 8.1, setting `len-ports` makes the properties `ports[0]` and so on.
  if (isUnlistedProperty(key) || (key.endsWith(']') && properties.has(`len-${key.replace(/\[\d+\]$/, '')}`)))
    return check.miss(`property '${key}' of ${title}`, 'QEMU does not list it');
  check.lack('unknown-property', term, [key], () => properties.keys(), `${title} has no property '${key}'`);
}

function judgeValue(
  check: Check,
  title: string,
  term: Term,
  property: Property,
  value: Json,
  form: Form,
): void {
  const { name, label, description } = property;
  check.vouch(term.kind, name);
  if (label.startsWith('child<'))
    return check.object('unknown-property', `'${name}' is a part of ${title}, and cannot be set`, name, [
      name,
    ]);
  if (name.startsWith('x-')) check.object('unstable', `property '${name}' is unstable`, name, [name]);
  if (typeof value === 'string' && isUnknown(value)) return;
  const type = typeOfProperty(property);
  const unknown = (): void =>
    check.miss(`the value of property '${name}'`, `QEMU does not say what a '${label}' takes`);
  if (!type) return unknown();
  if (type === PCI_ADDRESS) {
    const fits =
      typeof value === 'string'
        ? SLOT.test(value)
        : typeof value === 'number' && value >= -1 && value <= MOST_DEVFN;
    if (!fits)
      check.object('wrong-type', `expected a PCI slot and function, found ${stringifyJson(value)}`, null, [
        name,
      ]);
    return;
  }
  // A description such as `report/ignore/stop` names values that work, though not always all of them.
  if (type === SOME_ENUM && typeof value === 'string' && value !== property.default) {
    const listed = /[\w-]+(?:\/[\w-]+)+/.exec(description ?? '')?.[0].split('/');
    if (!listed?.includes(value)) unknown();
  }
  const converted = (): Json =>
    typeof value === 'string' ? fromRepeatedText([value], type) : fromText(value, type);
  check.inspect(form === 'json' ? value : converted(), type, {
    key: name,
    termOf: (_, text) => ({ ...term, value: text }),
  });
}
