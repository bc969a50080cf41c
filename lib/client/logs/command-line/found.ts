import type { ScriptUse } from '../script/uses.js';

/** Gives the line that starts so many characters ahead; null past the end of the text. */
export type LineAt = (offset: number) => string | null;

/** What a line of a log starts, or why that cannot be read, and where it stands in the text. */
export type Found = { readonly start: number; readonly length: number } & (
  | { readonly usages: readonly ScriptUse['usage'][]; readonly malformed?: undefined }
  | { readonly malformed: string }
);
