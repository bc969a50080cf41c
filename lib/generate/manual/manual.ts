import { sectionText } from '../../language/ir/docs.js';
import type { Definition, Schema } from '../../language/ir/ir.js';
import { splitAtHeadings } from '../../language/syntax/headings.js';
import { entryWriter } from './entry.js';
import { INDEX_LABEL, labelsOf, linkerOf, nounOf } from './links.js';
import { markerOf } from './marks.js';
import { indent, literal, plainRst } from './rst.js';

const TITLE = '##################\nProtocol reference\n##################';
const ADORNMENTS = '=-~^"+.:';

/** The top lists the chapters, and each chapter what is right under it: all in one list would be a thousand lines. */
const contents = (title: string): string =>
  `.. contents::${title}\n   :local:\n   :depth: 1\n   :backlinks: none`;

function heading(title: string, depth: number): string {
  const adornment = ADORNMENTS.charAt(Math.min(depth, ADORNMENTS.length - 1));
  return `${title}\n${adornment.repeat(Math.max(Buffer.byteLength(title), 4))}`;
}

/** The reference manual, in rST that needs no extension. */
export function generateManual(schema: Schema): string {
  const definitions = schema.definitions.filter(({ impliedBy }) => impliedBy === null);
  const labels = labelsOf(definitions);
  const link = linkerOf(labels, schema.docs);
  const marksOf = markerOf(schema);
  const entry = entryWriter(link, marksOf);
  const marked = (text: string, definition: Definition): string => {
    const marks = marksOf(definition).map(({ name }) => name);
    return marks.length > 0 ? `${text} (${marks.join(', ')})` : text;
  };

  const blocks = [TITLE];
  /** The styles of the headings around the current place. rST lets no level be skipped. */
  const outline: string[] = [];
  /** The contents of the manual or of a chapter follow its opening text. */
  let isOpening = true;
  function beforeHeading(depth: number): void {
    if (isOpening && depth === outline.length) blocks.push(contents(depth === 0 ? ' Contents' : ''));
    isOpening = false;
  }

  const parts = [...definitions, ...schema.docs.filter(({ symbol }) => symbol === null)];
  for (const part of parts.sort((a, b) => a.index - b.index)) {
    if ('kind' in part) {
      const noun = nounOf(part);
      beforeHeading(outline.length);
      blocks.push(
        `.. _${labels.get(part.name)}:`,
        heading(
          marked(`${noun.charAt(0).toUpperCase()}${noun.slice(1)} ${literal(part.name)}`, part),
          outline.length,
        ),
        ...entry(part),
      );
      continue;
    }
    for (const piece of splitAtHeadings(sectionText(part, 'body'))) {
      if (typeof piece === 'string') {
        blocks.push(plainRst(piece, link));
        continue;
      }
      const depth = outline.includes(piece.style) ? outline.indexOf(piece.style) : outline.length;
      beforeHeading(depth);
      outline.splice(depth, Infinity, piece.style);
      blocks.push(heading(plainRst(piece.title, link), depth));
      isOpening = true;
    }
  }
  beforeHeading(0);
  blocks.push(...indexOf(definitions, (definition) => marked(link(definition.name)!, definition)));
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

/** The commands, the events and the types, each by their first letter. */
function indexOf(definitions: readonly Definition[], show: (definition: Definition) => string): string[] {
  const groups = {
    Commands: new Map<string, string[]>(),
    Events: new Map<string, string[]>(),
    Types: new Map<string, string[]>(),
  };
  const keyed = definitions.map((definition) => ({ definition, key: definition.name.toUpperCase() }));
  for (const { definition, key } of keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))) {
    const { kind } = definition;
    const byLetter = groups[kind === 'command' ? 'Commands' : kind === 'event' ? 'Events' : 'Types'];
    const letter = /^[A-Z]/.exec(key)?.[0] ?? 'Other';
    if (!byLetter.has(letter)) byLetter.set(letter, []);
    byLetter.get(letter)!.push(show(definition));
  }
  const lists = Object.entries(groups)
    .filter(([, byLetter]) => byLetter.size > 0)
    .flatMap(([title, byLetter]) => [
      heading(title, 1),
      ...[...byLetter].map(([letter, items]) => `:${letter}:\n${indent(items.join(',\n'))}`),
    ]);
  return [`.. _${INDEX_LABEL}:`, heading('Index', 0), ...lists];
}
