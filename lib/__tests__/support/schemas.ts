// Schemas in memory, and reports as short lines.
import * as assert from 'uvu/assert';
import { check, InputError, schemaFromText } from '../../index.js';

/** Text, or text by path with the root first. */
export const filesOf = (input) => (typeof input === 'string' ? { 'schema.json': input } : input);
export const schema = (input) => schemaFromText(filesOf(input));
export const compare = (old, current, options = {}) => check(schema(old), schema(current), options);
export const traffic = (text) => ({ name: 'traffic', chunks: [text] });

/** A line for each use of each finding, as `expected.txt` in the corpus has them. */
export function linesOf({ findings }) {
  return findings.flatMap(({ rule, name, uses }) =>
    uses.map(({ path, when, excuse }) =>
      [rule, name ?? '-', path, when && `when ${when}`, excuse && `(${excuse})`].filter(Boolean).join(' '),
    ),
  );
}

/** The text of the `InputError` that a job throws. */
export function refusal(job) {
  try {
    job();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return assert.unreachable('the input was accepted');
}

/** A doc comment with these lines. */
export const doc = (...lines) => `##\n${lines.map((line) => `# ${line}`.trimEnd()).join('\n')}\n##\n`;
