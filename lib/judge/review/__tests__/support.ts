// Small trees with doc comments, and what the review says of a change to one.
import { isReview } from '../../../../rules/index.js';
import { doc, schema } from '../../../__tests__/support/schemas.js';
import { check } from '../../../index.js';

/** A definition under its comment. `lines` are those between its name and its date. */
export function define(kind, name, body, since, ...lines) {
  const text = lines.flatMap((line) => ['', ...line.split('\n')]);
  const comment = doc(`@${name}:`, ...text, ...(since ? ['', `Since: ${since}`] : []));
  return `${comment}{ '${kind}': '${name}'${body && `, ${body}`} }\n`;
}

export const command = (name, since = '1.0', body = '', ...lines) =>
  define('command', name, body, since, ...lines);

/** The files of a tree in the cycle after 5.2. */
export const files = (text, more = {}) => ({ 'qapi/qapi-schema.json': text, VERSION: '5.2.50\n', ...more });

export const reviewOf = (old, current, options = {}) =>
  check(schema(old), schema(current), { review: true, preset: 'qemu', verify: false, ...options });

export const remarksIn = ({ findings }) =>
  findings
    .filter(isReview)
    .map(({ message, uses: [{ excuse }] }) => (excuse ? `${message} (${excuse})` : message));

/** Of a change from one schema's text to another. */
export const remarks = (old, current, options) => remarksIn(reviewOf(files(old), files(current), options));
