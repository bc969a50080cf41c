import { sectionsOf, type DocBlock, type SectionKind } from '../syntax/doc-comment.js';
import { partsOf } from './features.js';
import type { Definition, Element } from './ir.js';

/** The members or values that a definition's comment describes: those written inside the definition. */
export function describedParts(definition: Definition): readonly Element[] {
  const inline =
    definition.kind === 'object' ? definition.base : 'data' in definition ? definition.data : null;
  return inline?.impliedBy === definition.name ? inline.members : partsOf(definition);
}

/** The text of a section, or the empty string. */
export function sectionText(doc: DocBlock | null, kind: SectionKind, name = ''): string {
  return (
    (doc && sectionsOf(doc).find((section) => section.kind === kind && section.name === name)?.text) ?? ''
  );
}
