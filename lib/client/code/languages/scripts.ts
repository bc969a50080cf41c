// What the shell reader reads.
import { tokensOfScript } from '../tokens/script.js';
import type { Language } from './language.js';

function script(
  dialect: NonNullable<Language['dialect']>,
): Pick<Language, 'dialect' | 'hasOneScope' | 'tokens'> {
  return { dialect, hasOneScope: true, tokens: (source) => tokensOfScript(source, dialect) };
}

export const shell: Language = {
  name: 'shell',
  files: /\.(?:(?:ba|z|k)?sh|bats|ebuild|command)$|^(?:PKG|APK)BUILD$/,
  interpreters: /^(?:ba|da|a|z|k|mk)?sh$|^(?:openrc-run|bats|busybox)$/,
  ...script('shell'),
};

export const make: Language = {
  name: 'Make',
  files: /\.(?:mk|mak|make)$|^(?:GNUm|[Mm])akefile(?:$|[.-])|^[Jj]ustfile$/,
  interpreters: /^g?make$/,
  ...script('make'),
};

export const unit: Language = {
  name: 'systemd unit',
  files: /\.service$/,
  looksLike: (text) => /^\[Service\]$/m.test(text),
  ...script('unit'),
};

export const dockerfile: Language = {
  name: 'Dockerfile',
  files: /^(?:Docker|Container)file(?:$|[.-])|\.[Dd]ockerfile$/,
  ...script('dockerfile'),
};
