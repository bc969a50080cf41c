import { posix } from 'node:path';
import type { Examination, Examined } from '../check/examine.js';
import { compareText, trace } from '../compare/trace.js';
import { any, NEVER } from '../condition/formula.js';
import { simplify } from '../condition/logic.js';
import { printWhen } from '../condition/print.js';
import type { Side } from '../load/side.js';
import { descriptionOf, sentencesOf, withQuotedNames } from '../migrate/advice.js';
import { isExcused } from '../policy/finding.js';
import { sectionText } from '../schema/docs.js';
import type { Module } from '../schema/ir.js';
import { splitAtHeadings } from '../syntax/headings.js';
import { printStep } from '../wire/path.js';

export const NOTE_KINDS = [
  'incompatible',
  'removed',
  'deprecated',
  'new-command',
  'new-event',
  'extension',
  'other',
  'unstable',
] as const;
export type NoteKind = (typeof NOTE_KINDS)[number];

export interface Note {
  readonly kind: NoteKind;
  readonly subsystem: string;
  readonly rule: string;
  readonly name: string | null;
  /** The commands and events that it concerns. */
  readonly entities: readonly string[];
  readonly when: string | null;
  /** The first sentence of its doc comment. */
  readonly summary: string | null;
  readonly advice: string | null;
  readonly likelyRename: string | null;
  /** The whole entry, with names in backquotes. */
  readonly text: string;
}

export interface ReleaseNotes {
  readonly reportVersion: 1;
  readonly old: string;
  readonly new: string;
  readonly entries: readonly Note[];
  readonly notes: readonly string[];
}

/** More commands than this are counted, not named. */
const MOST_NAMED = 4;

export function releaseNotesOf({ changes, claims, notes }: Examination): ReleaseNotes {
  // A type that is both sent and received has two findings for one edit. The worse comes first.
  const edits = new Map<string, Examined[]>();
  for (const change of changes) {
    const { difference } = change.judgement;
    const key = `${difference.change.kind} ${'mark' in difference.change ? difference.change.mark : 'flag' in difference.change ? difference.change.flag : ''} ${difference.name} ${difference.cause}`;
    if (!edits.get(key)?.push(change)) edits.set(key, [change]);
  }
  const entries = [...edits.values()].map(noteOn).sort((a, b) => {
    return (
      NOTE_KINDS.indexOf(a.kind) - NOTE_KINDS.indexOf(b.kind) ||
      compareText(a.subsystem.toLowerCase(), b.subsystem.toLowerCase()) ||
      compareText(a.text, b.text)
    );
  });
  const [first] = claims.keys();
  const titleOf = ({ revision, label }: Side): string => revision?.name ?? label;
  return {
    reportVersion: 1,
    old: titleOf(first!.old),
    new: titleOf(first!.new),
    entries: entries.filter((entry, index) => entry.text !== entries[index - 1]?.text),
    notes,
  };
}

function isUnstable({ judgement: { difference, differences }, build }: Examined): boolean {
  const { change } = difference;
  if (change.kind === 'mark' && change.mark === 'unstable') return false;
  if (change.kind === 'added' && difference.new!.unstable !== NEVER) return true;
  return trace(differences, { build, barred: ({ unstable }) => unstable }).length === 0;
}

function kindOf(group: readonly Examined[]): NoteKind {
  const { finding, judgement } = group[0]!;
  const { change, subject, old, new: current } = judgement.difference;
  if (group.every(isUnstable)) return 'unstable';
  if (group.some((each) => each.finding.level === 'breaking' && !isExcused(each.finding)))
    return 'incompatible';
  if (change.kind === 'removed' || (change.kind === 'feature' && !change.now))
    return current && change.kind === 'removed' ? 'other' : 'removed';
  if (change.kind === 'mark') return change.mark === 'deprecated' && change.now ? 'deprecated' : 'other';
  if (change.kind === 'added' && old) return 'other';
  if (change.kind === 'added' && (subject === 'command' || subject === 'event')) return `new-${subject}`;
  const takesMore = finding.direction === 'send' && finding.level === 'compatible';
  return change.kind === 'added' || change.kind === 'feature' || takesMore ? 'extension' : 'other';
}

function noteOn(group: readonly Examined[]): Note {
  const { finding, judgement, pair } = group[0]!;
  const { difference } = judgement;
  const { change, subject } = difference;
  const { rule, name, advice, likelyRename } = finding;
  const kind = kindOf(group);
  const element = difference.new ?? difference.old;
  const reaches = group.flatMap((each) => each.judgement.reaches);
  const entities = [
    ...new Set(group.flatMap((each) => each.finding.uses.map(({ entity }) => entity))),
  ].sort();
  const builds = any(reaches.map(({ when }) => when));
  const when = printWhen(simplify(builds) ?? builds);
  const documented =
    change.kind === 'feature'
      ? sectionText(element?.definition?.doc ?? null, 'feature', name ?? '')
      : element
        ? descriptionOf(element)
        : '';
  const summary = summaryOf(documented);

  const isEntity = (subject === 'command' || subject === 'event') && element !== null;
  const message = finding.message.replace(/'([^']*)'/g, '`$1`');
  const worded =
    new Set(group.map((each) => each.finding.direction)).size > 1
      ? message.replace(/\bargument\b/, 'member')
      : message;
  const named =
    entities.length > MOST_NAMED
      ? [...entities.slice(0, MOST_NAMED - 1).map(quoted), `${entities.length - MOST_NAMED + 1} more`]
      : entities.map(quoted);
  const { steps } = reaches
    .map((reach) => reach.shortest())
    .sort((a, b) => a.steps.length - b.steps.length)[0]!;
  const around = (
    subject === 'value' || steps.at(-1)?.kind !== 'member' ? steps.slice(1) : steps.slice(1, -1)
  )
    .map(printStep)
    .join('')
    .replace(/^(?:\[\])?\.?/, '');
  const lead = kind.startsWith('new-')
    ? quoted(name!)
    : isEntity
      ? capitalized(worded)
      : `${listed(named)}: ${worded}${around && ` (in ${quoted(around)})`}`;
  const sentences = [
    `${lead}${when ? `, when ${quoted(when)}` : ''}${kind.startsWith('new-') && summary ? ':' : '.'}`,
    summary,
    advice?.replace(/^(?:This \w+|(?:Members?|Arguments?) `[^.]*`) (?:is|are) deprecated\.\s*/, ''),
    likelyRename && `Likely renamed to ${quoted(likelyRename)}.`,
  ];
  const module = element?.definition?.module;
  const subsystem = subsystemOf(
    difference.new || !difference.old ? pair.new : pair.old,
    module?.file ?? finding.new.file,
  );
  return {
    kind,
    subsystem,
    rule,
    name,
    entities,
    when,
    summary,
    advice,
    likelyRename,
    text: [...new Set(sentences)].filter(Boolean).join(' '),
  };
}

const quoted = (name: string): string => `\`${name}\``;
const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

/** The first sentence, without the release that it names, which the notes are about anyway. */
function summaryOf(text: string): string | null {
  const paragraph = text
    .split(/\n\s*\n/)[0]!
    .replace(/\s+/g, ' ')
    .replace(/\s*\(since:? [\d.]+\)|[,;] since:? [\d.]+(?=\))|(?<=\()since:? [\d.]+[,;] /gi, '');
  const sentence = sentencesOf(paragraph)[0]?.replace(/(?<=\.) \(.*/, '');
  return sentence ? `${capitalized(withQuotedNames(sentence)).replace(/[.:,;]*$/, '')}.` : null;
}

const titles = new WeakMap<Module, string>();

/** The first heading in a file of the schema, else the file's name. */
function subsystemOf({ analysis }: Side, file: string): string {
  const module = analysis?.schema.modules.find((each) => each.file === file);
  if (!analysis || !module) return 'General';
  if (!titles.has(module)) {
    const texts = analysis.schema.docs
      .filter((doc) => doc.module === module && doc.symbol === null)
      .map((doc) => sectionText(doc, 'body'));
    const heading = texts.flatMap(splitAtHeadings).find((part) => typeof part !== 'string');
    titles.set(module, module.includedBy ? (heading?.title ?? posix.parse(module.path).name) : 'General');
  }
  return titles.get(module)!;
}
