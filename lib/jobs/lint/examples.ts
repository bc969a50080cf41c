import { ANY_BUILD } from '../../base/condition/build.js';
import type { Diagnostic, Location } from '../../base/diagnostic.js';
import { groupBy } from '../../base/group.js';
import { ELLIPSIS, JsonReader, MalformedJson, type Span } from '../../base/json/reader.js';
import { isArray, isObject, type Json } from '../../base/json/value.js';
import { Lines } from '../../base/lines.js';
import type { Schema } from '../../language/ir/ir.js';
import type { DocBlock } from '../../language/syntax/doc-comment.js';
import type { Frame } from '../../client/logs/stream.js';
import { validateUsage } from '../../client/trial.js';
import { pairUp } from '../../client/traffic.js';
import { wireOfSchema } from '../../wire/from-schema.js';
import { printPointer, type Fault, type Pointer } from '../../wire/validate.js';

const START = /^[ \t]*(?:(->)|<-|(\.\. qmp-example::))[ \t]*/gm;

/** The messages of one doc comment, by example. */
class Examples {
  readonly blocks: Frame[][] = [[]];
  readonly elided = new Set<object>();
  private readonly spans = new Map<object, Span>();
  private readonly lines: Lines;

  constructor(private readonly doc: DocBlock) {
    // With each `#` blanked, offsets and columns stay those of the file.
    const text = doc.text.replace(/^([ \t]*)##?/gm, (comment) => ' '.repeat(comment.length));
    const starts = [...text.matchAll(START)];
    this.lines = new Lines(doc.at.file, text);
    starts.forEach((start, index) => {
      if (start[2]) this.blocks.push([]);
      else
        this.read(
          text.slice(0, starts[index + 1]?.index),
          start.index + start[0].length,
          start[1] ? 'client' : 'server',
        );
    });
  }

  /** Where the value at the end of a pointer is written, or the nearest thing around it. */
  placeOf(frame: Frame, pointer: Pointer): Location {
    let value: Json | undefined = frame.malformed === undefined ? frame.value : undefined;
    let offset: number | undefined;
    for (const key of pointer) {
      offset = this.spans.get(value as object)?.keys.get(String(key)) ?? offset;
      value = isArray(value) ? value[Number(key)] : isObject(value) ? value[key] : undefined;
      if (typeof key === 'number') offset = this.spans.get(value as object)?.start ?? offset;
    }
    return offset === undefined ? frame.at : this.locate(offset);
  }

  private read(text: string, offset: number, sender: Frame['sender']): void {
    const reader = new JsonReader(text, offset, { spans: this.spans, elided: this.elided });
    const frame = { sender, channel: '', text: text.slice(offset) };
    try {
      const value = reader.read();
      // Prose may follow a message, but more JSON means that a bracket closed it too early.
      reader.peek();
      if (/^(?:[,}\]]|"[^"\n]*"\s*:)/.test(text.slice(reader.position)))
        throw reader.unexpected('the end of the message');
      if (value !== ELLIPSIS) this.blocks.at(-1)!.push({ ...frame, at: this.locate(offset), value });
    } catch (error) {
      if (!(error instanceof MalformedJson)) throw error;
      this.blocks.at(-1)!.push({
        ...frame,
        at: this.locate(Math.min(error.offset, text.trimEnd().length)),
        malformed: error.message,
      });
    }
  }

  private locate(offset: number): Location {
    const at = this.lines.locate(offset);
    return { ...at, line: at.line + this.doc.at.line - 1 };
  }
}

/** Validates the messages that doc comments show after `->` and `<-`. */
export function checkExamples(schema: Schema): Diagnostic[] {
  const wire = wireOfSchema(schema);
  const diagnostics: Diagnostic[] = [];
  for (const doc of schema.docs) {
    const examples = new Examples(doc);
    const options = { build: ANY_BUILD, elided: { containers: examples.elided, value: ELLIPSIS } };
    for (const message of examples.blocks.flatMap((frames) => [...pairUp(frames, wire)])) {
      // A reply that stands alone answers the command that the comment is about.
      const entity = message.isStray ? doc.symbol : message.entity;
      for (const { pointer, message: cause } of gathered(
        message.kind === 'command-line' || message.kind === 'monitor-command'
          ? []
          : validateUsage({ ...message, entity }, wire, options).faults,
      )) {
        const path = pointer.length > 0 ? `${printPointer(entity, pointer)}: ` : '';
        diagnostics.push({
          severity: 'error',
          code: 'example',
          message: `in an example: ${path}${cause}`,
          at: examples.placeOf(message.frame, pointer),
          notes: [],
        });
      }
    }
  }
  return diagnostics;
}

/** An example that is out of date often lacks many members of one object. They make one error. */
function gathered(faults: readonly Fault[]): Fault[] {
  const groups = groupBy(faults, (fault) =>
    fault.code === 'missing-member' ? JSON.stringify(fault.pointer.slice(0, -1)) : fault,
  );
  return [...groups.values()].map((group) => {
    const first = group[0]!;
    const message = `the mandatory members ${group.map(({ name }) => `'${name}'`).join(', ')} are missing`;
    return group.length === 1 ? first : { ...first, pointer: first.pointer.slice(0, -1), message };
  });
}
