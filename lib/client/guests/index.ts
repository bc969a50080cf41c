// The configurations of guests, as the command lines that QEMU gets for them.
import { dataIn } from '../../code/flow/data.js';
import { Source } from '../../code/flow/shell/source.js';
import { textOf, type Flat } from '../../code/flow/value.js';
import type { Form } from '../../code/forms.js';
import { lowerXml } from '../../code/languages/data/xml.js';
import { PIECES } from '../../qemu/guests/libvirt.js';
import { addElements } from './domain.js';
import type { Guest } from './guest.js';
import { addKeyed, mayBeKeyed } from './keyed.js';
import type { Reader } from './parts.js';

export { addBlocks, NAMES_BLOCK } from './blocks.js';
export { emptyGuest, type Guest } from './guest.js';
export { addCommand as addGuestCommand, GUEST_PROGRAM } from './programs.js';

/** Other formats have elements of the same names, and C++ has `<memory>`. */
const ELEMENT = new RegExp(
  String.raw`<(?:domain|${[...PIECES.keys()].join('|')})\s+(?:type|model|device|mode|machine|arch|accessmode|id|xmlns:\w+)=|<(?:devices|shmem|filesystem|qemu:\w+)[\s/>]`,
);

/** False for a text, or a piece of one, that has no such configuration. */
export function mayHoldGuest(text: string): boolean {
  return ELEMENT.test(text) || mayBeKeyed(text);
}

/** All that is known of a template's variable is its default. */
function withDefaults(form: Form): Form {
  if (form.kind === 'operation') return form.operands.at(-1)!;
  return form.kind === 'concat' ? { ...form, parts: form.parts.map(withDefaults) } : form;
}

/** Reads a file or a string. Gives whether it is nothing but a guest's configuration. */
export function addGuestsInText(flat: Flat, guest: Guest): boolean {
  const [text, source] = [textOf(flat), new Source(flat)];
  const reader: Reader = {
    valueOf: (form) => dataIn([withDefaults(form)], flat)[0]!,
    placeOf: (offset) => source.offsetOf(offset),
  };
  if (!/^[\s\uffff]*(?:<|\{[{%#])/.test(text) || !ELEMENT.test(text)) return addKeyed(text, reader, guest);
  const { body, gaps } = lowerXml(text);
  const isOwn = addElements(body, reader, guest);
  // A string may be the start of a document, or have elements in its holes.
  const isFile = source.offsetOf(0) === 0;
  if (isOwn && isFile) guest.gaps.unshift(...gaps);
  return isOwn;
}
