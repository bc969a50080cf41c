// The commands that describe a guest: `virt-install`, Proxmox's `qm`, and OpenStack's clients.
import { sliceOf } from '../../code/flow/shell/tokens.js';
import { textOf, type Piece } from '../../code/flow/value.js';
import { LIBVIRT } from '../../qemu/guests/libvirt.js';
import { OPENSTACK, OPENSTACK_KEY, PROXMOX } from '../../qemu/guests/tools.js';
import { VIRT_INSTALL, type ElementOption } from '../../qemu/guests/virt-install.js';
import { addGuest, type Guest } from './guest.js';
import { made, matchesIn, part, placed, under, type Part } from './parts.js';

type Word = readonly Piece[];

export const GUEST_PROGRAM = /(?:^|[\s/])(virt-install|virt-xml|qm|pvesh|openstack|glance)(?=\s|$)/;

/** Each option with its value, which follows it or an `=`. */
function optionsIn(words: readonly Word[]): (Part & { readonly text: Word })[] {
  return words.flatMap((word, index) => {
    const [head, name, equals] = /^--?([a-z][\w-]*)(=|$)/.exec(textOf(word)) ?? [];
    const text = equals ? sliceOf(word, head!.length) : words[index + 1];
    return name && text ? { ...part(name, word[0]!.at, text), text } : [];
  });
}

/** `a=b,c.d=e` as parts. */
function settingsIn(text: Word, { first, keys = {}, shorthands = {} }: ElementOption): Part[] {
  const at = (key: string, place: number, value: Word): Part =>
    placed(key.replaceAll('.', '/'), part('', place, value));
  const settings = matchesIn(text, /[^,]+/g).flatMap((setting, index) => {
    const [head = '', key = index === 0 && /^[^+-]/.test(textOf(setting)) ? first : undefined] =
      /^(\w[\w.]*)=/.exec(textOf(setting)) ?? [];
    return key
      ? at(Object.hasOwn(keys, key) ? keys[key]! : key, setting[0]!.at, sliceOf(setting, head.length))
      : [];
  });
  const implied = Object.entries(shorthands).flatMap(([key, pattern]) =>
    matchesIn(text, pattern).map((value) => at(key, value[0]!.at, value)),
  );
  return [...settings, ...implied];
}

function domainFrom(words: readonly Word[]): Part {
  const parts = optionsIn(words).flatMap(({ name, at, text }) => {
    if (!Object.hasOwn(VIRT_INSTALL, name)) return [];
    const option = VIRT_INSTALL[name]!;
    // libvirt may take a near model for it, but one that is asked for by name is meant as it stands.
    const exact =
      name === 'cpu' && !textOf(text).includes('fallback=')
        ? [under('model', part('fallback', -1, [made('forbid')]))]
        : [];
    return placed(
      option.path,
      option.first ? part('', at, [], [...settingsIn(text, option), ...exact]) : part('', at, text),
    );
  });
  return part('domain', -1, [], parts);
}

/** The command may stand behind whatever wrappers. */
export function addCommand(all: readonly Word[], guest: Guest): void {
  const index = all.findIndex((word) => !/\s/.test(textOf(word)) && GUEST_PROGRAM.test(textOf(word)));
  if (index < 0) return;
  const [program, words] = [GUEST_PROGRAM.exec(textOf(all[index]!))![1]!, all.slice(index + 1)];
  // Each has values of its own beside libvirt's, such as `default`.
  if (program.startsWith('virt-')) addGuest(LIBVIRT, domainFrom(words), { ...guest, gaps: [] });
  else if (program === 'qm' || program === 'pvesh')
    addGuest(PROXMOX, part('', -1, [], optionsIn(words)), guest);
  else {
    const types = words.flatMap((word) =>
      matchesIn(word, new RegExp(`(?<=(?:^|=)${OPENSTACK_KEY}=).+`, 'g')),
    );
    addGuest(
      OPENSTACK,
      part(
        '',
        -1,
        [],
        types.map((type) => part(OPENSTACK_KEY, -1, type)),
      ),
      guest,
    );
  }
}
