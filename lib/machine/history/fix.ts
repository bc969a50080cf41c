// Works a retirement's rewrite out for one option.
import type { Retirement, Rewrite } from '../../qemu/retirements/retirement.js';
import { settingsIn, type Setting } from '../command-line/settings.js';
import type { Fix } from '../objection.js';
import type { Mention } from './mentions.js';

type Edits = Fix['edits'];

const renamed = (names: Readonly<Record<string, string>> | undefined, name: string): string | undefined =>
  names === undefined ? name : Object.hasOwn(names, name) ? names[name] : undefined;

/** Null where the rewrite does not cover what is written. */
function editsOf(setting: Setting, rewrite: Omit<Rewrite & { of: 'setting' }, 'of'>): Edits | null {
  const { start, end, bare, isImplied } = setting;
  const { times } = rewrite;
  const key = renamed(rewrite.key, setting.key);
  const scaled = /^(?:0|[1-9]\d{0,8})$/.test(setting.value)
    ? String(Number(setting.value) * (times ?? 1))
    : undefined;
  const value = times === undefined ? renamed(rewrite.value, setting.value) : scaled;
  if (key === undefined || value === undefined) return null;
  if (bare !== undefined) return [{ start, end, text: `${key}=${value}` }];
  if (value !== setting.value) return [{ start, end, text: isImplied ? value : `${key}=${value}` }];
  return [{ start, end: start + setting.key.length, text: key }];
}

function argumentEdits(argument: string, { prefix, keys, values }: Rewrite & { of: 'option' }): Edits | null {
  if (prefix !== undefined) {
    const commas = [...argument.matchAll(/,/g)].map(({ index }) => ({
      start: index,
      end: index + 1,
      text: ',,',
    }));
    return [{ start: 0, end: 0, text: prefix }, ...commas];
  }
  if (!keys) return [];
  const edits = settingsIn(argument).map((setting) => editsOf(setting, { key: keys, value: values }));
  return edits.length > 0 && edits.every((each) => each !== null) ? edits.flat() : null;
}

export function fixOf({ rewrite, replacements }: Retirement, { term, setting }: Mention): Fix | undefined {
  if (!rewrite) return undefined;
  const from = replacements[0]?.from ?? null;
  if (rewrite.of === 'setting') {
    const edits = setting && editsOf(setting, rewrite);
    return edits ? { from, words: null, clashes: [], edits } : undefined;
  }
  const needsArgument = rewrite.prefix !== undefined || rewrite.keys !== undefined;
  const edits = term.value === undefined ? (needsArgument ? null : []) : argumentEdits(term.value, rewrite);
  return edits ? { from, words: rewrite.words, clashes: rewrite.clashes ?? [], edits } : undefined;
}
