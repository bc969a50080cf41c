import { sectionText } from '../../language/ir/docs.js';
import type { SpecialFeature } from '../../language/ir/features.js';
import type { Definition } from '../../language/ir/ir.js';
import type { WireElement } from '../../wire/model.js';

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

/** What a comment says of a feature: all of it, and by the name of each thing that it speaks of. */
interface Explanations {
  readonly whole: string;
  readonly byName: ReadonlyMap<string, string>;
}

const explained = {
  deprecated: new WeakMap<Definition, Explanations>(),
  unstable: new WeakMap<Definition, Explanations>(),
};

function explanationsIn(definition: Definition, feature: SpecialFeature): Explanations {
  const sentences = sentencesOf(sectionText(definition.doc, 'feature', feature));
  const byName = new Map<string, string>();
  let about: readonly string[] = [];
  for (const sentence of sentences) {
    const opening = OPENING.exec(sentence)?.[0];
    const names = opening?.startsWith('This') ? [definition.name] : namesIn(opening ?? '');
    if (names.length > 0) about = [...new Set(names)];
    for (const name of about)
      byName.set(name, byName.has(name) ? `${byName.get(name)} ${sentence}` : sentence);
  }
  return { whole: withQuotedNames(sentences.join(' ')), byName };
}

/** One comment explains a feature for all the members that have it. This picks what it says of one. */
export function explanationOf({ definition, name }: WireElement, feature: SpecialFeature): string | null {
  if (!definition) return null;
  if (!explained[feature].has(definition))
    explained[feature].set(definition, explanationsIn(definition, feature));
  const { whole, byName } = explained[feature].get(definition)!;
  return byName.has(name) ? withQuotedNames(byName.get(name)!) : whole || null;
}

const ADVISES = /\b(?:deprecated|instead|superseded|in favou?r of|replaced by|obsolete)\b/i;

/** What the element's doc comment says to use instead, or why it is to go. */
export function adviceOn(element: WireElement): string | null {
  const explanation = element.features.some(({ name }) => name === 'deprecated')
    ? explanationOf(element, 'deprecated')
    : null;
  if (explanation !== null) return explanation;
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
