import { notesOf, sectionText } from '../../language/ir/docs.js';
import type { WireElement } from '../../wire/model.js';

/** Doc text cut into sentences, each on one line. A paragraph ends one, and `e.g.` does not. */
export function sentencesOf(text: string): string[] {
  return text.split(/\n\s*\n/).flatMap((paragraph) => {
    const line = paragraph.replace(/\s+/g, ' ').trim();
    return line === '' ? [] : line.split(/(?<=[.!?]\)?)(?<!\b(?:e\.g|i\.e|etc|vs|cf)\.) (?=[A-Z@`(])/);
  });
}

/** Doc text with `@name` written as `name` in backquotes, as its references already are. */
export function withQuotedNames(text: string): string {
  return text.replace(
    /``([^]+?)``|(?::[\w:]+:)?`([^`]+?)(?: <[^`]*>)?`_*|(?<![\w@])@([\w-]*\w)/g,
    (_, ...groups: (string | undefined)[]) => {
      return `\`${groups[0] ?? groups[1] ?? groups[2]}\``;
    },
  );
}

/** Older comments put a name in single quotes. */
export function withOldNamesQuoted(text: string): string {
  return withQuotedNames(text).replace(/(?<![\w`])'([\w-]+)'(?![\w`])/g, '`$1`');
}

/** The names that a text refers to with `@` or backquotes. */
export function namesIn(text: string): string[] {
  return [...withQuotedNames(text).matchAll(/`([\w.-]+)`/g)].map(([, name]) => name!);
}

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** With a capital, and a full stop. */
export function asSentence(text: string): string {
  return /[.!?]\)$|[!?]$/.test(text)
    ? capitalized(text)
    : `${capitalized(text).replace(/(?<![.:,;])[.:,;]*$/, '')}.`;
}

function isWholeDefinition({ definition, at }: WireElement): boolean {
  return (
    definition !== null &&
    (definition.kind === 'command' || definition.kind === 'event') &&
    definition.at === at
  );
}

/** What the doc comment says of the element itself. */
export function descriptionOf(element: WireElement): string {
  const doc = element.definition?.doc ?? null;
  return isWholeDefinition(element) ? sectionText(doc, 'body') : sectionText(doc, 'member', element.name);
}

/** For a command or event, the notes after its members count too. */
export function proseOn(element: WireElement): string {
  const notes = isWholeDefinition(element) ? notesOf(element.definition!.doc) : [];
  return [descriptionOf(element), ...notes].join('\n\n');
}
