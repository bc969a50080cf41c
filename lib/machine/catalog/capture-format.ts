import { inputError, type Location } from '../../base/diagnostic.js';
import { isArray, isObject, stringifyJson, type Json } from '../../base/json/value.js';
import type { ProgramKind } from '../../qemu/programs.js';

/** Users keep captures, so every version up to this one must open for ever. */
export const CAPTURE_VERSION = 1;

/** The member of the greeting that holds a `Preface`. QMP readers pass over it. */
export const PREFACE_KEY = 'qapi-compat';

/** A question that has no answer in the capture. */
export interface Unasked {
  /** A QMP command, or the arguments that print a help text. */
  readonly question: string;
  /** The type that it was about. */
  readonly typename: string | null;
  readonly why: string;
}

/** What a capture knows beyond its QMP conversation. A list is null if its help text could not be had. */
export interface Preface {
  readonly captureVersion: number;
  /** Left out for an emulator. */
  readonly program?: Exclude<ProgramKind, 'emulator'>;
  /** Only where the reply to `query-target` leaves a part of it out, as `mips` for `mipsel`. */
  readonly target?: string;
  /** The options that `-help` lists, each with one dash. */
  readonly options: readonly string[] | null;
  /** The devices that `-device help` lists, which are those that a user can create. */
  readonly devices: readonly { readonly name: string; readonly alias?: string }[] | null;
  readonly unasked: readonly Unasked[];
}

const isText = (value: Json | undefined): boolean => typeof value === 'string';

const IS_ENTRY: Readonly<Record<string, (entry: Json) => boolean>> = {
  options: isText,
  devices: (entry) => isObject(entry) && isText(entry['name']) && isText(entry['alias'] ?? ''),
  unasked: (entry) =>
    isObject(entry) && isText(entry['question']) && isText(entry['why']) && isText(entry['typename'] ?? ''),
};

/** Throws unless the value is a preface that this release can read. */
export function checkedPreface(preface: Json, at: Location): Preface {
  const version = isObject(preface) ? preface['captureVersion'] : undefined;
  if (!isObject(preface) || typeof version !== 'number' || version < 1)
    throw inputError('capture', "this capture is damaged: 'captureVersion' must be a positive integer", at);
  if (version > CAPTURE_VERSION) {
    const message = `this capture has format version ${version}, and this release reads up to ${CAPTURE_VERSION}; upgrade qapi-compat, or capture again`;
    throw inputError('capture-version', message, at);
  }
  for (const [key, isEntry] of Object.entries(IS_ENTRY)) {
    const list = preface[key];
    if (list === null && key !== 'unasked') continue;
    const wrong = isArray(list) ? list.find((entry) => !isEntry(entry)) : (list ?? null);
    if (wrong !== undefined)
      throw inputError('capture', `this capture is damaged: '${key}' has ${stringifyJson(wrong)}`, at);
  }
  return preface as unknown as Preface;
}
