// The configurations that are keys and values in sections: for `-readconfig`, Proxmox and Nova.
import { run, type Value } from '../../code/flow/value.js';
import { sectionsIn, type Section } from '../../code/languages/data/settings.js';
import { CONFIG_GROUPS, TELLING_GROUP } from '../../qemu/guests/readconfig.js';
import { OPENSTACK, OPENSTACK_SECTION, PROXMOX, PROXMOX_KEY } from '../../qemu/guests/tools.js';
import { ID_KEY } from '../../qemu/option-groups.js';
import { addGuest, ANY_EMULATOR, lineOf, type Guest } from './guest.js';
import { made, part, partFrom, spelt, type Part, type Reader } from './parts.js';

function partOf({ name, start, settings }: Section, reader: Reader): Part {
  const parts = settings.flatMap(({ key, value }) =>
    key?.kind === 'literal' ? { ...partFrom(value, key.text, reader), at: reader.placeOf(key.start) } : [],
  );
  return part(name, reader.placeOf(start), [], parts);
}

function addGroup({ name, at, parts }: Part, guest: Guest): void {
  const [, written = '', id] = /^([\w-]*)(?: +"(.*)")?/.exec(name)!;
  const group = CONFIG_GROUPS.get(written);
  if (!group) return void guest.gaps.push({ start: at, end: at, why: `the group '${written}' is not known` });
  const first = parts.find((each) => each.name === group.first);
  // A comma would end the value, and no name of QEMU's has one.
  const valueOf = (each: Part): Value => (spelt(each.value()).includes(',') ? [made('x')] : each.value());
  const settings = parts
    .filter((each) => each !== first)
    .map((each) => [run(each.name, each.at), made('='), ...valueOf(each)]);
  const all = [...(first ? [valueOf(first)] : []), ...settings, ...(id ? [[made(`${ID_KEY}=x`)]] : [])];
  const option =
    group.option === `-${written}`
      ? [made('-'), { ...run(written, at), quoting: null }]
      : [made(group.option)];
  const argument = all.flatMap((setting, index) => (index === 0 ? setting : [made(','), ...setting]));
  if (all.length > 0) guest.lines.push({ words: lineOf(ANY_EMULATOR, option, argument), key: '' });
}

const isProxmox = (text: string): boolean =>
  /^(?:args|machine|runningmachine): /m.test(text) && (PROXMOX_KEY.test(text) || /^args: -/m.test(text));

export function mayBeKeyed(text: string): boolean {
  return TELLING_GROUP.test(text) || isProxmox(text) || text.includes(`[${OPENSTACK_SECTION}]`);
}

/** Gives whether the text is nothing but such a configuration. */
export function addKeyed(text: string, reader: Reader, guest: Guest): boolean {
  const sections = sectionsIn(text).map((section) => partOf(section, reader));
  const [isForQemu, isForProxmox] = [TELLING_GROUP.test(text), isProxmox(text)];
  for (const section of sections) {
    if (isForQemu && section.name !== '') addGroup(section, guest);
    else if (isForProxmox) addGuest(PROXMOX, section, guest);
    else if (section.name === OPENSTACK_SECTION) addGuest(OPENSTACK, section, guest);
  }
  return isForQemu || isForProxmox;
}
