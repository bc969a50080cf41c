// The only part of the look-ups that needs Node. A bundle for a browser puts its own `readFacts` in this file's place.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { causeOf, inputError } from '../../base/diagnostic.js';

/** The build copies the folder, so that it lies beside the bundles as it lies beside this file. */
export function packagedFolder(): string {
  return fileURLToPath(new URL('facts', import.meta.url));
}

/** The text of a file of the table, such as `options.tsv`. It is ASCII, which Node reads with no buffer only as UTF-8. */
export function readFacts(name: string, folder = packagedFolder()): string {
  try {
    return readFileSync(`${folder}/${name}`, 'utf8');
  } catch (error) {
    throw inputError('timeline', `cannot read the timeline's '${folder}/${name}': ${causeOf(error)}`);
  }
}
