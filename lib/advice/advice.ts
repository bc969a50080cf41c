import { sectionText } from '../schema/docs.js';
import type { SpecialFeature } from '../schema/features.js';
import type { WireElement } from '../wire/model.js';

/** Doc text on one line, cut into sentences. Where two spaces end a sentence, one does not end `e.g.` */
export function sentencesOf(text: string): string[] {
  const line = text.replace(/\s+/g, ' ').trim();
  return line === '' ? [] : line.split(/(?<=[.!?]\)?)(?<!\b(?:e\.g|i\.e|etc|vs|cf)\.) (?=[A-Z@`(])/);
}

/** Doc text with `@name` written as `name` in backquotes, as its references already are. */
export function withQuotedNames(text: string): string {
  return text.replace(
    /``(.+?)``|(?::[\w:]+:)?`([^`]+?)(?: <[^`]*>)?`_*|(?<![\w@])@([\w-]*\w)/g,
    (_, ...groups: (string | undefined)[]) => {
      return `\`${groups[0] ?? groups[1] ?? groups[2]}\``;
    },
  );
}

/** The names that a text refers to with `@` or backquotes. */
export function namesIn(text: string): string[] {
  return [...withQuotedNames(text).matchAll(/`([\w.-]+)`/g)].map(([, name]) => name!);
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

/** A sentence that starts what is said of some members: `Members @a and @b are deprecated`. */
const OPENING =
  /^(?:(?:Members?|Arguments?|Values?|Options?|The members?) )?[@`].*?\b(?:is|are|was|were|has|have)\b|^This (?:command|event)\b/;

/** One comment explains a feature for all the members that have it. This picks what it says of one. */
export function explanationOf(element: WireElement, feature: SpecialFeature): string | null {
  const sentences = sentencesOf(sectionText(element.definition?.doc ?? null, 'feature', feature));
  const passages: { about: string[]; text: string }[] = [];
  for (const sentence of sentences) {
    const opening = OPENING.exec(sentence)?.[0];
    const about = opening?.startsWith('This') ? [element.definition!.name] : namesIn(opening ?? '');
    const last = passages.at(-1);
    if (last && about.length === 0) last.text += ` ${sentence}`;
    else passages.push({ about, text: sentence });
  }
  const own = passages.filter(({ about }) => about.includes(element.name));
  const chosen = own.length > 0 ? own : passages;
  return chosen.length > 0 ? withQuotedNames(chosen.map(({ text }) => text).join(' ')) : null;
}

const ADVISES = /\b(?:deprecated|instead|superseded|in favou?r of|replaced by|obsolete)\b/i;

/** What the element's doc comment says to use instead, or why it is to go. */
export function adviceOn(element: WireElement): string | null {
  const explained = element.features.some(({ name }) => name === 'deprecated')
    ? explanationOf(element, 'deprecated')
    : null;
  if (explained !== null) return explained;
  const sentences = sentencesOf(proseOn(element));
  // In a description, "instead" alone is as likely to be about what the element does.
  if (
    !sentences.some((sentence) => /\b(?:deprecated|superseded|obsolete)\b|^Use .* instead\b/i.test(sentence))
  )
    return null;
  return withQuotedNames(
    sentences.filter((sentence) => ADVISES.test(sentence) || /^Use /.test(sentence)).join(' '),
  );
}

/** For a command or event, the notes after its members count too. */
export function proseOn(element: WireElement): string {
  const notes = isWholeDefinition(element) ? sectionText(element.definition!.doc, 'plain') : '';
  return `${descriptionOf(element)}\n${/^(?:Notes?:|\.\. note::)\s*([^]*?)(?:\n\n|$)/.exec(notes)?.[1] ?? ''}`;
}
