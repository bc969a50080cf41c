import { withinLimit } from '../../generate/generate.js';
import { generateManual } from '../../generate/manual/manual.js';
import { loadSchema, sourceOf, type SchemaInput } from '../../project/side.js';

/** The reference manual, in rST. */
export function manual(schema: SchemaInput): string {
  return generateManual(withinLimit(sourceOf(loadSchema(schema), 'doc')).schema);
}
