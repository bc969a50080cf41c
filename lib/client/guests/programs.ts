// The commands that describe a guest: `virt-install`, Proxmox's `qm`, and OpenStack's clients.
import { sliceOf } from '../../code/flow/shell/tokens.js';
import { textOf, type Piece } from '../../code/flow/value.js';
import { LIBVIRT, VIRT_INSTALL } from '../../qemu/guests/libvirt.js';
import { OPENSTACK, OPENSTACK_KEY, PROXMOX } from '../../qemu/guests/tools.js';
import { addGuest, made, type Guest } from './guest.js';
import { matchesIn, part, under, type Part } from './parts.js';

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

/** `a=b,c.d=e` as parts. `first` is the key of a value that has none. */
function settingsIn(text: Word, first: string, keys: Readonly<Record<string, string>> = {}): Part[] {
  return matchesIn(text, /[^,]+/g).flatMap((setting, index) => {
    const [head = '', key = index === 0 ? first : ''] = /^([\w.]+)=/.exec(textOf(setting)) ?? [];
    const path = (Object.hasOwn(keys, key) ? keys[key]! : key).split('.');
    return under(
      path.slice(0, -1).join('/'),
      part(path.at(-1)!, setting[0]!.at, sliceOf(setting, head.length)),
    );
  });
}

function domainFrom(words: readonly Word[]): Part {
  const parts = optionsIn(words).flatMap(({ name, at, text }) => {
    if (!Object.hasOwn(VIRT_INSTALL, name)) return [];
    const { path, first, keys } = VIRT_INSTALL[name]!;
    const [outer, own] = [path.replace(/\/?[^/]*$/, ''), path.replace(/^.*\//, '')];
    // A model that is asked for by name is meant as it stands.
    const exact = name === 'cpu' ? [under('model', part('fallback', -1, [made('forbid')]))] : [];
    return under(
      outer,
      first ? part(own, at, [], [...settingsIn(text, first, keys), ...exact]) : part(own, at, text),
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
