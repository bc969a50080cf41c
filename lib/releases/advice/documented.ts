// The releases that doc comments name.
import type { Location } from '../../base/diagnostic.js';
import { Lines } from '../../base/lines.js';
import {
  lineAt,
  linesOf,
  sectionsOf,
  type DocBlock,
  type Section,
} from '../../language/syntax/doc-comment.js';

/** A release as it is written, such as `9.2`, and its line. */
export interface DocumentedDate {
  readonly release: string;
  readonly at: Location;
  /** It follows the word "deprecated". */
  readonly isDeprecation?: boolean;
}

const RELEASE = String.raw`(?:QEMU |v)?(\d+\.\d+(?:\.\d+)?)(?![\d-]|\.\d)`;
const IN_PASSING = new RegExp(String.raw`\bsince\s*:?\s+${RELEASE}`, 'gi');
/** A paragraph that lacks the colon or the capital is no section, but means the same. */
const AS_A_TAG = new RegExp(String.raw`^since\s*:?\s*${RELEASE}(?!,? [a-z])`, 'i');

/** What a definition's comment says under `Since:`. */
export function sinceOf(doc: DocBlock | null): DocumentedDate | null {
  if (!doc) return null;
  const section = sectionsOf(doc).find(({ kind }) => kind === 'since');
  const release = section && new RegExp(`^${RELEASE}`).exec(section.text.trim())?.[1];
  if (release) return { release, at: section.at };
  for (const { text, line } of linesOf(doc, () => undefined).toReversed()) {
    const loose = AS_A_TAG.exec(text)?.[1];
    if (loose) return { release: loose, at: lineAt(doc.at, line) };
  }
  return null;
}

/** Each "since X.Y" in the text of a section. */
export function datesIn({ text, at }: Pick<Section, 'text' | 'at'>): DocumentedDate[] {
  const lines = new Lines(at.file, text);
  return [...text.matchAll(IN_PASSING)].map(({ 0: whole, 1: release, index }) => {
    const breaks = lines.locate(index + whole.length - 1).line - 1;
    const isDeprecation = /\b(?:deprecated|obsolete)[\s(]*$/i.test(
      text.slice(Math.max(0, index - 40), index),
    );
    return { release: release!, at: lineAt(at, at.line + breaks), isDeprecation };
  });
}
