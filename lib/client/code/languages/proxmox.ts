// The configuration of a guest in Proxmox VE.
import { Text } from '../text.js';
import { list, sign, string, word, type Token } from '../tokens/token.js';
import type { Language } from './language.js';

const SETTING = /^(args|machine|runningmachine):[ \t]*(.+)/gm;
const OTHER_SETTING =
  /^(?:memory|cores|sockets|ostype|smbios1|vmgenid|scsihw|boot(?:disk)?|(?:net|scsi|ide|virtio|sata)\d+): /m;

function tokensOf(source: Text, { 0: line, 1: key, 2: written, index }: RegExpExecArray): Token[] {
  const [from, to, at] = [index + line.length - written!.length, index + line.length, source.offsetAt(index)];
  const literal = {
    start: source.offsetAt(from),
    end: source.offsetAt(to - 1) + 1,
    quote: '',
    form: 'scalar',
  } as const;
  const value = source.slice(from, to).within(literal);
  if (key === 'args') return [word('qemu_args', at), sign('=', at), string(value), sign(';', at)];
  // After the type come Proxmox's own settings, and `+pve1` is its revision of the type.
  const [type] = value.matches(/(?<=^|type=)[\w.-]+(?=[,+\s]|$)/g);
  return type ? [...list([Text.made('qemu-kvm'), Text.made('-machine'), type], at), sign(';', at)] : [];
}

export const proxmox: Language = {
  name: "Proxmox's configuration",
  looksLike: (text) => text.search(SETTING) >= 0 && (OTHER_SETTING.test(text) || /^args: -/m.test(text)),
  tokens: (source) => ({
    tokens: [...source.value.matchAll(SETTING)].flatMap((match) => tokensOf(source, match)),
  }),
};
