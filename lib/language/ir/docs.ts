import { posix } from 'node:path';
import { memoized } from '../../base/memoized.js';
import { sectionsOf, type DocBlock, type SectionKind } from '../syntax/doc-comment.js';
import { splitAtHeadings } from '../syntax/headings.js';
import { partsOf } from './features.js';
import type { Definition, Element, Schema } from './ir.js';

/** The members or values that a definition's comment describes: those written inside the definition. */
export function describedParts(definition: Definition): readonly Element[] {
  const inline =
    definition.kind === 'object' ? definition.base : 'data' in definition ? definition.data : null;
  return inline?.impliedBy === definition.name ? inline.members : partsOf(definition);
}

const textsOf = memoized((doc: DocBlock) => {
  const texts = sectionsOf(doc).map(({ kind, name, text }) => [`${kind} ${name}`, text] as const);
  return new Map(texts.reverse());
});

/** The text of the first such section, or the empty string. */
export function sectionText(doc: DocBlock | null, kind: SectionKind, name = ''): string {
  return (doc && textsOf(doc).get(`${kind} ${name}`)) ?? '';
}

/** The text of each note that follows the descriptions. An old one may go on in a line that is not indented. */
export function notesOf(doc: DocBlock | null): string[] {
  let [text, nextLine] = ['', 0];
  for (const section of doc && /note/i.test(doc.text) ? sectionsOf(doc) : []) {
    if (section.kind !== 'plain') continue;
    text += `${section.at.line === nextLine && !/^Notes?:/.test(section.text) ? '\n' : '\n\n'}${section.text}`;
    nextLine = section.at.line + section.text.split('\n').length;
  }
  return [...text.matchAll(/\n\n(?:Notes?:|\.\. note::)\s*([^]*?)(?=\n\n|$)/g)].map(([, note]) => note!);
}

/** By file: the first heading in an included file; else the heading under which the manual has the file; else its name. */
export const subsystemsOf = memoized((schema: Schema): ReadonlyMap<string, string> => {
  const titles = new Map<string, string>();
  const inherited = new Map<string, string>();
  let last: string | undefined;
  for (const doc of schema.docs) {
    const headings =
      doc.symbol === null
        ? splitAtHeadings(sectionText(doc, 'body')).filter((part) => typeof part !== 'string')
        : [];
    if (headings[0] && !titles.has(doc.module.file)) titles.set(doc.module.file, headings[0].title);
    if (doc.module.includedBy) last = headings[0]?.title ?? last;
    if (last !== undefined) inherited.set(doc.module.file, last);
  }
  for (const { file, path, includedBy } of schema.modules) {
    if (!includedBy) titles.delete(file);
    else if (!titles.has(file)) titles.set(file, inherited.get(file) ?? posix.parse(path).name);
  }
  return titles;
});
