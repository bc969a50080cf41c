import { inputError, startOf } from '../base/diagnostic.js';
import type { Span } from '../base/json/reader.js';
import { isArray, isObject, type Json } from '../base/json/value.js';
import { Lines } from '../base/lines.js';
import type { SourceFile } from '../base/tree.js';
import { FrameStream } from '../client/logs/stream.js';
import type { Dump } from '../wire/from-dump.js';
import { prefaceOf } from './catalog.js';

const FIRST_CONTENT = /^[ \t]*[^#\s]/m;
const STARTS_AS_QMP =
  /^\s*(?:\[\s*[{\]]|(?:->|<-|=>|<=)|\{\s*["'](?:QMP|return|error|execute|exec-oob|id|timestamp)["']|\{\s*"event"\s*:\s*"[^"]*"\s*,\s*"timestamp")/;

/** Whether the file holds QMP's JSON rather than a schema. */
export function looksLikeQmp({ text }: SourceFile): boolean {
  const start = Math.max(text.search(FIRST_CONTENT), 0);
  const opening = text.slice(start, start + 1000);
  return STARTS_AS_QMP.test(opening) || (!/^\s*\{\s*'/.test(opening) && text.includes('"meta-type"'));
}

/** Finds the `query-qmp-schema` value in a bare array, a reply, or a whole conversation. */
export function findDump(file: SourceFile): Dump {
  // A capture of a later format may hold its schema in another way, so it is refused first.
  prefaceOf(file);
  const { name, text } = file;
  const spans = new Map<object, Span>();
  let malformed: Error | undefined;
  for (const frame of new FrameStream(name, [text], { spans, keepsArrays: true })) {
    if (frame.malformed !== undefined) {
      malformed ??= inputError('json', `this is not valid JSON: ${frame.malformed}`, frame.at);
      continue;
    }
    const entries = isObject(frame.value) ? frame.value['return'] : frame.value;
    // What follows a malformed message could be a piece of it, so only a reply is trusted there.
    const isWhole = malformed === undefined || entries !== frame.value;
    if (!isWhole || !isArray(entries) || !entries.some(isSchemaInfo)) {
      spans.clear();
      continue;
    }
    const lines = new Lines(name, text);
    return { entries, locate: (value) => lines.locate(spans.get(value)?.start ?? 0) };
  }
  throw (
    malformed ??
    inputError(
      'no-schema',
      'this is JSON, but neither a QAPI schema nor a query-qmp-schema reply',
      startOf(name),
    )
  );
}

function isSchemaInfo(entry: Json): boolean {
  return isObject(entry) && entry['meta-type'] !== undefined;
}
