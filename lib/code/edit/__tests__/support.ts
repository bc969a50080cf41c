import { ProjectFiles } from '../../project.js';
import { inTurn, withEdits } from '../edit.js';

/** The place of the word `-x` in a file. */
export function placeIn(name, text) {
  const start = text.search(/-x\b/);
  return { file: new ProjectFiles([], () => null).open(name, text), start, end: start + 2 };
}

export const edited = (text, edits) => withEdits(Buffer.from(text), text, inTurn(edits)).toString();

/** The text before and after each `«old»new»`. */
export const sidesOf = (marked) => ['$1', '$2'].map((side) => marked.replace(/«([^»]*)»([^»]*)»/g, side));
