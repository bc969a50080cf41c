import type { Location } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import { indentOf, withoutIndent, withoutTrail } from './blanks.js';
import type { Complain, Item } from './problems.js';

/** A doc comment. Most jobs need few of them, so the text is split into sections only on demand. */
export interface DocBlock extends Item {
  readonly text: string;
  /** The definition that it says it documents; null for free-form text. */
  readonly symbol: string | null;
}

export type SectionKind = 'body' | 'member' | 'feature' | 'plain' | 'returns' | 'errors' | 'since' | 'todo';

export interface Section {
  readonly kind: SectionKind;
  /** The member or feature; empty for the other kinds. */
  readonly name: string;
  /** Lines after the first keep their indentation. */
  readonly text: string;
  /** Where its text starts. */
  readonly at: Location;
}

export interface DocLine {
  readonly text: string;
  readonly line: number;
}

const SYMBOL_LINE = /^[^\n]*\n[^#]*# ?@([^\n]*)/;

/** What a line starts, if it comes first in a paragraph. */
export interface Label {
  /** `retired` is a tag that the language no longer has, and `garbled` an `@` with several words before its colon. */
  readonly kind: SectionKind | 'features' | 'retired' | 'garbled';
  /** What stands before the colon, less any `@`. */
  readonly word: string;
  /** Where the text after it starts. */
  readonly end: number;
}

const TAGS = new Map<string, Label['kind']>([
  ['Since', 'since'],
  ['Returns', 'returns'],
  ['Errors', 'errors'],
  ['TODO', 'todo'],
  ['Features', 'features'],
  ['Example', 'retired'],
  ['Examples', 'retired'],
  ['Note', 'retired'],
  ['Notes', 'retired'],
]);

export function labelOf(text: string): Label | null {
  const colon = text.indexOf(':');
  if (colon < 1) return null;
  const end = colon + 1 + indentOf(text, colon + 1);
  if (text[0] === '@') {
    const word = text.slice(1, colon);
    return { kind: /\s/.test(word) ? 'garbled' : 'member', word, end };
  }
  const word = text.slice(0, colon);
  const kind = TAGS.get(word);
  // Two colons are rST's, and announce a literal block.
  if (!kind || text[colon + 1] === ':' || (kind === 'features' && end < text.length)) return null;
  return { kind, word, end };
}

export function symbolIn(text: string): string | null {
  const written = SYMBOL_LINE.exec(text)?.[1];
  return written === undefined ? null : withoutTrail(written).replace(/:$/, '');
}

const parsed = new WeakMap<DocBlock, readonly Section[]>();
export const overlook: Complain = () => undefined;

/** The sections of a comment in any style that QEMU has used. The first is its body. */
export const sectionsOf = memoized((block: DocBlock): readonly Section[] =>
  readSections(block, linesOf(block, overlook), overlook, true),
);

/** The same as QEMU 10.2 cuts them, where a line that is indented less ends a description, though it was meant to go on. */
export function sectionsAsBuilt(block: DocBlock): readonly Section[] {
  return parsed.get(block) ?? parseSections(block, linesOf(block, overlook), overlook);
}

/** The lines between the two `##`, without their `# `. */
export function linesOf({ text, at }: DocBlock, complain: Complain): DocLine[] {
  const raw = text.split('\n');
  const lines: DocLine[] = [];
  if (raw[0] !== '##')
    complain('style', 'doc-delimiter', "the '##' that opens a doc comment stands alone on its line");
  for (let index = 1; index < raw.length; index++) {
    const comment = withoutIndent(raw[index]!);
    const line = at.line + index;
    if (comment.startsWith('##')) {
      if (comment !== '##') {
        complain(
          'style',
          'doc-delimiter',
          "the '##' that closes a doc comment stands alone on its line",
          lineAt(at, line),
        );
      }
      return lines;
    }
    const spaced = comment.length < 2 || comment[1] === ' ';
    if (!spaced) complain('style', 'doc-space', "put a space after the '#'", lineAt(at, line));
    if (comment !== '') lines.push({ text: withoutTrail(comment.slice(spaced ? 2 : 1)), line });
  }
  complain(
    'style',
    'doc-delimiter',
    "this doc comment is not closed with a line '##'",
    lineAt(at, at.line + raw.length - 1),
  );
  return lines;
}

export function lineAt({ file }: Location, line: number, column = 1): Location {
  return { file, line, column };
}

export function parseSections(
  block: DocBlock,
  lines: readonly DocLine[],
  complain: Complain,
): readonly Section[] {
  const sections = readSections(block, lines, complain, false);
  parsed.set(block, sections);
  return sections;
}

function readSections(
  block: DocBlock,
  lines: readonly DocLine[],
  complain: Complain,
  asMeant: boolean,
): Section[] {
  return block.symbol === null
    ? parseFreeForm(block, lines, complain)
    : parseDefinitionDoc(block, lines, complain, asMeant);
}

function parseFreeForm(block: DocBlock, lines: readonly DocLine[], complain: Complain): Section[] {
  for (const { text, line } of lines) {
    if (text[0] !== '@' || !labelOf(text)) continue;
    const message = "'@NAME:' belongs in a definition's comment, whose very first line names the definition";
    complain('style', 'doc-free-form', message, lineAt(block.at, line));
  }
  return [section(block, 'body', '', lines, 0)];
}

/** Makes a section of `lines`, less the `label` characters that introduce it. */
function section(
  block: DocBlock,
  kind: SectionKind,
  name: string,
  lines: readonly DocLine[],
  label: number,
): Section {
  const text = (lines.length === 1 ? lines[0]!.text : lines.map((line) => line.text).join('\n')).slice(label);
  return {
    kind,
    name,
    text: text.replace(/^\n+/, '').trimEnd(),
    at: lineAt(block.at, lines[0]?.line ?? block.at.line),
  };
}

function parseDefinitionDoc(
  block: DocBlock,
  lines: readonly DocLine[],
  complain: Complain,
  asMeant: boolean,
): Section[] {
  const sections: Section[] = [];
  let position = 1;
  let featuresSeen = false;
  let inFeatures = false;

  const textAt = (index: number): string => lines[index]?.text ?? '';
  const refuse = (code: string, message: string): void => {
    complain('style', code, message, lineAt(block.at, lines[position]?.line ?? lines.at(-1)!.line + 1));
  };

  function skipBlanks(): void {
    while (position < lines.length && textAt(position) === '') position++;
  }

  /** Takes a labelled line and the indented ones that continue it. */
  function takeIndented(kind: SectionKind, name: string, label: number): void {
    const start = position++;
    skipBlanks();
    const [first, indent] = [position, indentOf(textAt(position))];
    for (; indent > 0 && position < lines.length; position++) {
      const text = textAt(position);
      if (text === '' || indentOf(text) >= indent) continue;
      if (textAt(position - 1) === '' || labelOf(text)?.kind === 'member') break;
      if (position > first + 1 && !asMeant) break;
      refuse('doc-indent', `indent this line by ${indent} spaces, like the one above it`);
      if (indentOf(text) === 0) break;
    }
    sections.push(section(block, kind, name, lines.slice(start, position), label));
  }

  /** Takes paragraphs up to one that starts a section. */
  function takeParagraphs(): DocLine[] {
    const start = position;
    for (; position < lines.length; skipBlanks()) {
      const label = labelOf(textAt(position));
      if (label?.kind === 'garbled')
        refuse(
          'doc-name',
          `this line would describe '${label.word}'; write '@NAME:', or start the paragraph in another way`,
        );
      else if (label) break;
      while (textAt(position) !== '') position++;
    }
    return lines.slice(start, position);
  }

  function takeDescription({ word: name, end }: Label): void {
    const previous = sections.at(-1)!.kind;
    if (!inFeatures && previous !== 'body' && previous !== 'member') {
      refuse('doc-order', `describe '${name}' with the other members, before any further section`);
    }
    if (name === '') refuse('doc-name', "a name is missing between '@' and ':'");
    takeIndented(inFeatures ? 'feature' : 'member', name, end);
  }

  function takeRetired({ word }: Label): void {
    const directive = word.startsWith('Note') ? 'note' : 'qmp-example';
    refuse('doc-old-section', `'${word}:' sections are gone from the language; write '.. ${directive}::'`);
    takeIndented('plain', '', 0);
  }

  function startFeatures(): void {
    if (featuresSeen) refuse('doc-duplicate', "this comment already has a 'Features:' line");
    featuresSeen = inFeatures = true;
    position++;
    skipBlanks();
    if (labelOf(textAt(position))?.kind !== 'member')
      refuse('doc-features', "'Features:' must be followed by '@NAME:' descriptions");
  }

  const heading = lines[0];
  if (heading && (block.symbol === '' || !heading.text.endsWith(':'))) {
    complain(
      'style',
      'doc-name',
      "the first line of a definition's comment reads '@NAME:'",
      lineAt(block.at, heading.line),
    );
  }
  const hasIndentedIntro = indentOf(textAt(1)) > 0;
  skipBlanks();
  const body = takeParagraphs();
  sections.push(section(block, 'body', '', hasIndentedIntro ? withIntroFlush(body) : body, 0));
  while (position < lines.length) {
    const label = labelOf(textAt(position));
    inFeatures &&= label?.kind === 'member';
    if (!label || label.kind === 'garbled') sections.push(section(block, 'plain', '', takeParagraphs(), 0));
    else if (label.kind === 'member') takeDescription(label);
    else if (label.kind === 'features') startFeatures();
    else if (label.kind === 'retired') takeRetired(label);
    else takeIndented(label.kind, '', label.end);
  }
  return sections;
}

/** From QEMU 11 on, the introduction may stand right under `@NAME:`, indented as a member's description is. */
function withIntroFlush(lines: readonly DocLine[]): DocLine[] {
  let margin = Infinity;
  return lines.map(({ text, line }) => {
    if (text !== '') margin = Math.min(margin, indentOf(text));
    return { text: text.slice(margin), line };
  });
}
