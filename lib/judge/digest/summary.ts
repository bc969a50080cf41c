import { formatLocation } from '../../base/diagnostic.js';
import { sectionText } from '../../language/ir/docs.js';
import { allMembers, type Definition, type ObjectType } from '../../language/ir/ir.js';
import { asSentence, descriptionOf, sentencesOf, withQuotedNames } from '../../releases/advice/prose.js';
import type { Examined } from '../examine.js';
import { definitionsOf } from './definitions.js';
import { listed } from './names.js';

const SINCE =
  /^\(?since:? [\d.]+\)?\.?$|\s*\(since:? [\d.]+\)|[,;] since:? [\d.]+(?=\)|\.?$)|(?<=\()since:? [\d.]+[,;] /gi;

/** Without the release that it names, which the reader is told anyway. */
function firstSentence(text: string): string | null {
  const paragraph = text
    .split(/\n\s*\n/)[0]!
    .replace(/\s+/g, ' ')
    .replace(/^#optional ?/, '')
    .replace(SINCE, '');
  const sentence = sentencesOf(paragraph)[0]?.replace(/(?<=\.) \(.*/, '');
  return sentence && /\w/.test(sentence) ? asSentence(withQuotedNames(sentence)) : null;
}

/** The type that gained or lost a feature of its own. */
export function featuredType({ judgement: { difference }, pair }: Examined): Definition | undefined {
  const { change, oldAt, newAt } = difference;
  if (change.kind !== 'feature' || change.of !== null) return undefined;
  return definitionsOf(change.now ? pair.new : pair.old)?.byFeature.get(
    formatLocation(change.now ? newAt : oldAt),
  );
}

/** The first sentence of the doc comment. A new case of a union is described by what it brings, if by nothing else. */
export function summaryOf(examined: Examined): string | null {
  const { change, name, old, new: current } = examined.judgement.difference;
  const element = current ?? old;
  if (change.kind === 'feature') {
    const doc = (element?.definition ?? featuredType(examined))?.doc ?? null;
    return firstSentence(sectionText(doc, 'feature', name ?? ''));
  }
  const own = element && firstSentence(descriptionOf(element));
  if (own !== null || old || !current?.definition) return own;
  const definitions = definitionsOf(examined.pair.new);
  const branches = definitions?.branches.get(`${current.definition.name} ${name}`);
  const described = branches?.find((branch) => allMembers(branch).length > 0);
  return described ? describeCase(described, definitions!.casesOf.get(described)!.size > 1) : null;
}

/** The comment on a branch that several cases share does not describe the new one. */
function describeCase(branch: ObjectType, isShared: boolean): string {
  // A union from before the flat ones wraps each case in a member `data`.
  const [only, second] = allMembers(branch);
  const type = !second && only!.name === 'data' && only!.type.kind === 'object' ? only!.type : branch;
  const [first = '', next = ''] = isShared ? [] : sentencesOf(sectionText(type.doc, 'body'));
  // "Properties for foo objects" hardly says more than the name.
  const summary = firstSentence(first.split(' ').length > 5 ? first : next) ?? firstSentence(first);
  // Its own members tell more than those that it shares with other cases.
  const names = [...new Set([...type.members, ...allMembers(type)].map((member) => member.name))];
  return [
    summary,
    names.length > 0 && `${names.length > 1 ? 'Its members are' : 'Its member is'} ${listed(names, 5)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
