import { NEVER } from '../../base/condition/formula.js';
import { memoized } from '../../base/memoized.js';
import { sectionText } from '../../language/ir/docs.js';
import { partsOf, type SpecialFeature } from '../../language/ir/features.js';
import type { Definition } from '../../language/ir/ir.js';
import type { WireElement } from '../../wire/model.js';
import { asSentence, namesIn, proseOn, sentencesOf, withOldNamesQuoted, withQuotedNames } from './prose.js';

/** A sentence that starts what is said of some members: `Members @a and @b are deprecated`. */
const OPENING =
  /^(?<noun>(?:Members?|Arguments?|Values?|Options?|The members?) )?[@`'].*?\b(?:is|are|was|were|has|have)\b|^This (?:command|event)\b/;

/** What a comment says of a feature: by the name of each thing that it speaks of, and of none in particular. */
interface Explanations {
  readonly byName: ReadonlyMap<string, readonly string[]>;
  readonly general: readonly string[];
}

const explained = {
  deprecated: memoized((definition: Definition) => explanationsIn(definition, 'deprecated')),
  unstable: memoized((definition: Definition) => explanationsIn(definition, 'unstable')),
};

function explanationsIn(definition: Definition, feature: SpecialFeature): Explanations {
  const data = 'data' in definition ? (definition.data?.members ?? []) : [];
  const own = new Set([definition, ...partsOf(definition), ...data].map(({ name }) => name));
  const byName = new Map<string, string[]>();
  const general: string[] = [];
  let about: readonly string[] = [];
  for (const sentence of sentencesOf(sectionText(definition.doc, 'feature', feature))) {
    const opening = OPENING.exec(sentence);
    const names = opening?.[0].startsWith('This')
      ? [definition.name]
      : namesIn(withOldNamesQuoted(opening?.[0] ?? ''));
    const known = [...new Set(names)].filter((name) => own.has(name));
    // A member that the definition lacks is a slip of the pen, and may stand for any that goes unnamed.
    if (known.length > 0 || opening?.groups?.['noun']) about = known;
    if (about.length === 0) general.push(sentence);
    for (const name of about) if (!byName.get(name)?.push(sentence)) byName.set(name, [sentence]);
  }
  return { byName, general };
}

/** One comment explains a feature for all the members that have it. This picks what it says of one. */
export function explanationOf({ definition, name }: WireElement, feature: SpecialFeature): string | null {
  if (!definition) return null;
  const { byName, general } = explained[feature](definition);
  return withQuotedNames((byName.get(name) ?? general).join(' ')) || null;
}

const DOOMED = '(?:deprecated|obsolete|superseded)';
/** The word stands by itself, as in "Block device name (deprecated, use @id instead)". Before a noun it describes. */
const AS_A_LABEL = new RegExp(
  `(?<=^|\\(|[;:)] |^\\w+(?:,| and) |, (?=${DOOMED}(?:\\W*$|[,;] ?use| since| in favo)))(?:now )?${DOOMED}(?=$|[.,;:)]| (?:since|in|as|by|because|and|use|please|with|-+) | \\()`,
  'i',
);
/** The subject is the element itself, not something that it reports on. */
const AS_A_STATEMENT = new RegExp(
  `(?<=^|\\(|[;:)] )(?:this(?: (?:command|event|interface|member|argument|field|option|parameter|property|value))?|it|(?:the |\\w+ )?[@\`'](?<name>[\\w-]+)[\`']?(?: \\w+)?) (?:is|has been|was) (?:now |also )?${DOOMED}\\b`,
  'i',
);
const POINTS_ELSEWHERE = /\b(?:instead|superseded|in favou?r of|replaced by)\b|(?:^|, |[Pp]lease )[Uu]se /;

/** Where a description calls its own element deprecated, as it did before there was a mark: from those words on. */
export function deprecationInProse(element: WireElement): string | null {
  if (!/deprecated|obsolete|superseded/i.test(element.definition?.doc?.text ?? '')) return null;
  const sentences = sentencesOf(proseOn(element));
  for (const [index, sentence] of sentences.entries()) {
    const statement = AS_A_STATEMENT.exec(sentence);
    const isOwn = statement && (statement.groups?.['name'] ?? element.name) === element.name;
    const start = (isOwn ? statement : AS_A_LABEL.exec(sentence))?.index;
    if (start === undefined) continue;
    const rest = sentence.slice(start);
    const clause = sentence[start - 1] === '(' ? rest.replace(/^((?:[^()]|\([^()]*\))*)\).*/, '$1') : rest;
    const further = sentences.slice(index + 1).filter((each) => POINTS_ELSEWHERE.test(each));
    return withQuotedNames([clause, ...further].map(asSentence).join(' '));
  }
  return null;
}

/** By its mark, or by its description. */
export function isDeprecated(element: WireElement): boolean {
  const { deprecated, definition, name } = element;
  if (definition?.calledDeprecated?.has(name)) return true;
  return deprecated !== NEVER || deprecationInProse(element) !== null;
}

/** What the element's doc comment says to use instead, or why it is to go. Never what it does. */
export function adviceOn(element: WireElement): string | null {
  const isMarked = element.features.some(({ name }) => name === 'deprecated');
  const said = (isMarked ? explanationOf(element, 'deprecated') : null) ?? deprecationInProse(element);
  if (said !== null) return said;
  // "Use threads instead of a loop" says what the element does.
  const pointer = sentencesOf(proseOn(element)).find((each) => /^(?:Please u|U)se .* instead\.?$/.test(each));
  return pointer === undefined ? null : withQuotedNames(pointer);
}

const WHO =
  '(?:This \\w+|It|(?:(?:Members?|Arguments?|Values?|Options?) )?`[\\w-]+`(?:(?:,|,? and) `[\\w-]+`)*)';
const SAYS_SO = new RegExp(
  `^(?:${WHO} (?:is|are) (?:now )?d|D)eprecated\\b(?: \\(?(?:since|in) \\d+(?:\\.\\d+)*\\)?)?`,
);

/** How what follows "is deprecated" stands by itself. The first that fits is taken. */
const SEQUELS: readonly (readonly [RegExp, string])[] = [
  [/^,? because (.*? is)\.(?= |$)/, 'The reason: $1 deprecated.'],
  [/^,? because /, 'The reason: '],
  [/^,? in favou?r of (.*?)\.?(?=\. |$)/, 'Use $1 instead'],
  [/^,? \(?with no replacement( yet)?\)?/, 'There is no replacement$1'],
  [/^(?:[.,;:]|$)(?: and)? */, ''],
  [/^ /, 'Deprecated '],
];

/** Advice for a reader who has just been told what is deprecated: without that. Empty if it says no more. */
export function gistOf(advice: string | null): string {
  const whole = withOldNamesQuoted(advice ?? '');
  const rest = whole.replace(SAYS_SO, '');
  const sequel = rest === whole ? undefined : SEQUELS.find(([pattern]) => pattern.test(rest));
  const gist = sequel ? rest.replace(...sequel) : whole;
  return gist && asSentence(gist);
}

/** The other name, where advice says no more than that this is deprecated because that is. */
export function deprecatedAlongWith(advice: string | null): string | undefined {
  const rest = withOldNamesQuoted(advice ?? '').replace(SAYS_SO, '');
  return /^,? because `([^`]+)` is(?: deprecated)?\.?$/.exec(rest)?.[1];
}

/** The names after "use" or "in favour of". Older comments write a command's name with no markup. */
export function replacementsIn(advice: string | null): string[] {
  const names = sentencesOf(advice ?? '').flatMap((sentence) => {
    const rest =
      /\b(?:use|in favou?r of|replaced by|superseded by) (.*)/i.exec(withQuotedNames(sentence))?.[1] ?? '';
    return [...namesIn(rest), ...(/^'?([a-z]+(?:[-_][a-z\d]+)+)\b/.exec(rest)?.slice(1) ?? [])];
  });
  return [...new Set(names)].filter((name) => /^\w[\w-]*$/.test(name));
}
