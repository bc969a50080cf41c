// A domain of libvirt's, or a piece of one.
import type { Form } from '../../code/forms.js';
import { ADAPTED_DEVICES, LIBVIRT, OVERRIDE, PIECES } from '../../qemu/guests/libvirt.js';
import { addGuest, argumentsOf, emptyGuest, emulatorOf, lineOf, type Guest } from './guest.js';
import { below, made, part, partFrom, spelt, under, type Part, type Reader } from './parts.js';

const textAt = (top: Part, path: string): string => spelt(below(top, path)[0]?.value() ?? []);

function addOverrides(domain: Part, guest: Guest): void {
  for (const override of below(domain, OVERRIDE.each)) {
    const alias = textAt(override, OVERRIDE.alias);
    const [device] = LIBVIRT.passings
      .filter(({ gives }) => gives === '-device $')
      .flatMap((passing) =>
        below(domain, passing.each!)
          .filter((each) => textAt(each, OVERRIDE.ownAlias) === alias)
          .flatMap((each) => argumentsOf(passing, each, domain, emptyGuest())),
      );
    if (!device)
      guest.gaps.push({
        start: override.at,
        end: override.at,
        why: `the device with the alias '${alias}' is not known`,
      });
    for (const property of device ? below(override, OVERRIDE.property) : []) {
      const [name = [], value = []] = ['name', 'value'].map((key) => below(property, key)[0]?.value());
      if (textAt(property, 'type') === 'remove') continue;
      const argument = [made(`${spelt(device!)},`), ...name, made('='), ...value];
      guest.lines.push({ words: lineOf(emulatorOf(LIBVIRT, domain), [made('-device')], argument), key: '' });
    }
  }
}

function addDomain(domain: Part, guest: Guest): void {
  if (!addGuest(LIBVIRT, domain, guest)) return;
  addOverrides(domain, guest);
  for (const { name, at } of below(domain, 'devices').flatMap(({ parts }) => parts))
    if (PIECES.get(name) !== 'devices' && !ADAPTED_DEVICES.includes(name))
      guest.gaps.push({ start: at, end: at, why: `what QEMU gets for <${name}> is not known` });
}

function domainsIn(top: Part): Part[] {
  return top.name === 'domain' && top.parts.some(({ name }) => PIECES.has(name))
    ? [top]
    : top.parts.flatMap(domainsIn);
}

/** Gives whether the elements are libvirt's. */
export function addElements(forms: readonly Form[], reader: Reader, guest: Guest): boolean {
  const tops = forms.flatMap((form) => (form.kind === 'element' ? partFrom(form, '', reader) : []));
  const domains = tops.flatMap(domainsIn);
  for (const domain of domains) addDomain(domain, guest);
  if (domains.length > 0) return true;
  const pieces = tops.filter(
    (top) => PIECES.has(top.name) && (top.name !== 'type' || spelt(top.value()) === 'hvm'),
  );
  // Other formats have elements of these names too, so nothing is said of what is not known.
  const own = { ...guest, gaps: [] };
  const { length } = guest.lines;
  const parts = pieces.map((piece) => under(PIECES.get(piece.name)!, piece));
  addDomain(part('domain', -1, [], parts), own);
  return guest.lines.length > length;
}
