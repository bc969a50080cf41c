import { JsonReader, MalformedJson, type ReaderOptions } from '../../../base/json/reader.js';
import type { Json } from '../../../base/json/value.js';

/** A value, and the offset just after it. */
export interface Parsed {
  readonly value: Json;
  readonly end: number;
}

/** Reads the value that starts at an offset of a text. */
export type Parser = (text: string, start: number) => Parsed | MalformedJson;

export function parseJson(text: string, start: number, options?: ReaderOptions): Parsed | MalformedJson {
  const reader = new JsonReader(text, start, options);
  try {
    return { value: reader.read(), end: reader.position };
  } catch (error) {
    if (error instanceof MalformedJson) return error;
    throw error;
  }
}

const REPR = /\{\s*u?'|OrderedDict\(/y;

/** JSON, or Python's `repr`. That has single quotes, so a `True` among double ones stays the mistake that it is. */
export function parseLiteral(text: string, start: number, options?: ReaderOptions): Parsed | MalformedJson {
  const json = parseJson(text, start, options);
  if (!(json instanceof MalformedJson)) return json;
  REPR.lastIndex = start;
  return REPR.test(text) ? parseJson(text, start, { python: true }) : json;
}
