// The warnings with which C tells a user that something is deprecated.
import type { Location } from '../../base/diagnostic.js';
import { WARNING_CALLS } from '../../qemu/announcements.js';
import { isSourceFile } from '../../qemu/source/layout.js';
import type { SourceText } from './c/text.js';
import type { Files } from './files.js';

export interface DeprecationWarning {
  /** Its format string. */
  readonly message: string;
  readonly at: Location;
}

const STRING = /"((?:[^"\\\n]|\\.)*)"/g;
/** Comments and other strings are matched too, so that a call within one is passed over. */
const CALL = new RegExp(
  String.raw`/\*[^]*?\*/|//.*|'(?:[^'\\\n]|\\.)'|${STRING.source}|\b(?:${WARNING_CALLS.join('|')})\s*\(\s*(?<format>(?:${STRING.source}\s*)+)`,
  'g',
);

function warningsOf(source: SourceText): DeprecationWarning[] {
  if (!/deprecated/i.test(source.text) || !WARNING_CALLS.some((name) => source.text.includes(name)))
    return [];
  return [...source.text.matchAll(CALL)].flatMap(({ groups, index }) => {
    const parts = [...(groups!['format'] ?? '').matchAll(STRING)].map(([, part]) => part!);
    const message = parts.join('').replace(/\\n/g, ' ').replace(/\\(.)/g, '$1').trim();
    return /\bdeprecated\b/i.test(message) ? { message, at: source.locate(index) } : [];
  });
}

/** In some files of a tree, or else in all. */
export function warningsIn(files: Files, paths: Iterable<string> = files.paths.keys()): DeprecationWarning[] {
  return files
    .all([...paths].filter((path) => path.endsWith('.c') && isSourceFile(path)))
    .flatMap(warningsOf);
}
