// The `key=value,...` of an option's argument, in QEMU's two dialects.
import { memberOf, setMember, isObject, type Json, type JsonObject } from '../../base/json/value.js';
import { asksForHelp } from '../../qemu/option-syntax.js';

export interface Setting {
  readonly key: string;
  readonly value: string;
  /** It was written with no value: `server` for `server=on`, or `nowait` for `wait=off`. */
  readonly bare?: string;
  /** Where it stands in the argument. One that is the first may have no key there. */
  readonly start: number;
  readonly end: number;
  readonly isImplied?: boolean;
}

/** A value runs to the first comma that is not doubled. */
const SETTING = /([^=,]*)(?:=((?:[^,]+|,,)*))?(?:,|$)/y;
const IMPLIED = /((?:[^,]+|,,)*)(?:,|$)/y;

export function settingsIn(text: string, impliedKey?: string): Setting[] {
  const settings: Setting[] = [];
  for (let at = 0; at < text.length;) {
    const isImplied = at === 0 && impliedKey !== undefined && !/^[^=,]*=/.test(text);
    const pattern = isImplied ? IMPLIED : SETTING;
    pattern.lastIndex = at;
    const match = pattern.exec(text)!;
    const key = isImplied ? impliedKey : match[1]!;
    const value = isImplied ? match[1] : match[2];
    const start = at;
    const end = at + match[1]!.length + (isImplied || value === undefined ? 0 : value.length + 1);
    at = pattern.lastIndex;
    if (value !== undefined)
      settings.push({
        key,
        value: value.includes(',') ? value.replaceAll(',,', ',') : value,
        start,
        end,
        isImplied,
      });
    else if (key.startsWith('no')) settings.push({ key: key.slice(2), value: 'off', bare: key, start, end });
    else settings.push({ key, value: 'on', bare: key, start, end });
  }
  return settings;
}

/** Where a key is repeated, the last wins. */
export function valueOf(settings: readonly Setting[], key: string): string | undefined {
  return settings.findLast((setting) => setting.key === key)?.value;
}

export function wantsHelp(settings: readonly Setting[], impliedKey?: string): boolean {
  return settings.some(({ key, value, bare }) => asksForHelp(bare ?? (key === impliedKey ? value : '')));
}

/** Dotted keys as nested objects of strings. Gives the key instead that is used both for a value and for more keys. */
export function nested(settings: readonly Setting[]): JsonObject | string {
  const top: Record<string, Json> = {};
  for (const { key, value } of settings) {
    const steps = key.split('.');
    let object = top;
    for (const [index, step] of steps.entries()) {
      const [known, isLast] = [memberOf(object, step), index === steps.length - 1];
      if (known !== undefined && isObject(known) === isLast) return steps.slice(0, index + 1).join('.');
      if (isLast || known === undefined) setMember(object, step, isLast ? value : {});
      if (!isLast) object = object[step] as Record<string, Json>;
    }
  }
  return top;
}

/** What follows the model in `-cpu`. A flag with a sign is taken as it is; any other name has dashes for its underscores. */
export function cpuSettingsIn(text: string): Setting[] {
  return [...text.matchAll(/,([^,=]+)(?:=([^,]*))?/g)].map(({ 0: whole, 1: written, 2: value, index }) => {
    const place = { start: index + 1, end: index + whole.length };
    if (/^[-+]/.test(written!))
      return { key: written!.slice(1), value: written!.startsWith('+') ? 'on' : 'off', ...place };
    const key = written!.replaceAll('_', '-');
    return { key: key === 'tsc-freq' ? 'tsc-frequency' : key, value: value ?? 'on', ...place };
  });
}

const SHORT_GLOBAL = /^([^.=]+)\.([^=]+)=(.*)$/s;

/** The driver, property and value of a `-global`, in either of its forms. */
export function globalIn(argument: string): (string | undefined)[] {
  const settings = settingsIn(argument);
  return (
    SHORT_GLOBAL.exec(argument)?.slice(1) ??
    ['driver', 'property', 'value'].map((key) => valueOf(settings, key))
  );
}
