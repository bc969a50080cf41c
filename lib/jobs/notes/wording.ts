import { descriptionOf, sentencesOf, withQuotedNames } from '../../judge/advice/prose.js';
import type { Examined } from '../../judge/examine.js';
import { sectionText } from '../../language/ir/docs.js';
import type { Difference } from '../../wire/compare/difference.js';
import { printStep } from '../../wire/path.js';

interface Facts {
  readonly entities: readonly string[];
  readonly when: string | null;
  readonly summary: string | null;
}

/** More commands than this are counted, not named. */
const MOST_NAMED = 4;
const SINCE = /^since:? [\d.]+$|\s*\(since:? [\d.]+\)|[,;] since:? [\d.]+(?=\))|(?<=\()since:? [\d.]+[,;] /gi;
const MERELY_DEPRECATED = /^(?:This \w+|(?:Members?|Arguments?) [`'][^.]*[`']) (?:is|are) deprecated\.\s*/;

const quoted = (name: string): string => `\`${name}\``;
const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The first sentence of the doc comment, without the release that it names, which the notes are about anyway. */
export function summaryOf({ change, name, old, new: current }: Difference): string | null {
  const element = current ?? old;
  if (!element) return null;
  const text =
    change.kind === 'feature'
      ? sectionText(element.definition?.doc ?? null, 'feature', name ?? '')
      : descriptionOf(element);
  const paragraph = text
    .split(/\n\s*\n/)[0]!
    .replace(/\s+/g, ' ')
    .replace(SINCE, '');
  const sentence = sentencesOf(paragraph)[0]?.replace(/(?<=\.) \(.*/, '');
  return sentence ? `${capitalized(withQuotedNames(sentence)).replace(/(?<![.:,;])[.:,;]*$/, '')}.` : null;
}

/** One entry of the notes, with names in backquotes. A new command or event needs only its name. */
export function wordingOf(
  group: readonly Examined[],
  { entities, when, summary }: Facts,
  isNewEntity: boolean,
): string {
  const { finding, judgement } = group[0]!;
  const { subject } = judgement.difference;
  const { advice, likelyRename } = finding;
  let change = finding.message.replace(/'([^']*)'/g, '`$1`');
  if (group.some((each) => each.finding.direction !== finding.direction))
    change = change.replace(/\bargument\b/, 'member');
  const inOtherBuilds = / was (?:(removed) from some builds|added to builds that lacked it)$/.exec(change);
  if (inOtherBuilds && when !== null)
    change = `${change.slice(0, inOtherBuilds.index)} ${inOtherBuilds[1] ? 'no longer' : 'now also'} exists`;

  const isEntity = subject === 'command' || subject === 'event';
  const lead = isNewEntity
    ? quoted(finding.name!)
    : isEntity
      ? capitalized(change)
      : `${listed(entities)}: ${placed(change, group)}`;
  const sentences = [
    `${lead}${when === null ? '' : inOtherBuilds ? ` when ${quoted(when)}` : ` (when ${quoted(when)})`}${isNewEntity && summary ? ':' : '.'}`,
    !inOtherBuilds && summary,
    advice?.replace(MERELY_DEPRECATED, ''),
    likelyRename && !advice?.includes(quoted(likelyRename)) && `Likely renamed to ${quoted(likelyRename)}.`,
  ];
  return [...new Set(sentences)].filter(Boolean).join(' ');
}

function listed(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED
      ? [...names.slice(0, MOST_NAMED - 1).map(quoted), `${names.length - MOST_NAMED + 1} more`]
      : names.map(quoted);
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/**
 * Says where the element is, right after its name: "argument `a` for `driver=file` was added". If that differs
 * from command to command, the name of its type says it best.
 */
function placed(change: string, group: readonly Examined[]): string {
  const ways = group.flatMap(({ judgement }) => judgement.reaches.map((reach) => reach.shortest()));
  const { subject, old, new: current } = group[0]!.judgement.difference;
  const element = current ?? old;
  const arounds = new Set(
    ways.map(({ steps }) => {
      const end =
        subject === 'member' && element ? steps.findLastIndex(({ kind }) => kind === 'member') : steps.length;
      return steps
        .slice(1, end)
        .map(printStep)
        .join('')
        .replace(/^(?:\[\])?\.?/, '');
    }),
  );
  const typeName = arounds.size > 1 && element?.definition?.impliedBy === null && element.definition.name;
  const around = typeName || [...arounds].reduce((best, each) => (each.length < best.length ? each : best));
  if (around === '') return change;
  const onlyCase = /^\[([^\]]+)\]$/.exec(around)?.[1];
  const place = onlyCase
    ? ` for ${quoted(onlyCase)}`
    : ` ${subject === 'value' || typeName ? 'of' : 'in'} ${quoted(around)}`;
  return change.replace(/`[^`]*`(?!.*`)|$/, (name) => name + place);
}
