import { any, NEVER } from '../../base/condition/formula.js';
import { simplify } from '../../base/condition/logic.js';
import { printWhen } from '../../base/condition/print.js';
import type { Examination, Examined } from '../../judge/examine.js';
import { isExcused } from '../../judge/finding.js';
import { subsystemOf } from '../../language/ir/docs.js';
import { versionNameOf } from '../../project/side.js';
import { compareText, trace } from '../../wire/compare/trace.js';
import { summaryOf, wordingOf } from './wording.js';

const NOTE_KINDS = [
  'incompatible',
  'conditional',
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

export function releaseNotesOf({ changes, claims, notes }: Examination): ReleaseNotes {
  const edits = new Map<string, Examined[]>();
  for (const change of changes)
    if (!edits.get(editOf(change))?.push(change)) edits.set(editOf(change), [change]);
  const entries = [...edits.values()].map(noteOn).sort((a, b) => {
    return (
      NOTE_KINDS.indexOf(a.kind) - NOTE_KINDS.indexOf(b.kind) ||
      compareText(a.subsystem.toLowerCase(), b.subsystem.toLowerCase()) ||
      compareText(a.text, b.text)
    );
  });
  const [first] = claims.keys();
  return {
    reportVersion: 1,
    old: versionNameOf(first!.old),
    new: versionNameOf(first!.new),
    entries: entries.filter((entry, index) => entry.text !== entries[index - 1]?.text),
    notes,
  };
}

/**
 * Equal for the findings that a reader takes for one change: the two for a type that is both sent and received,
 * and those for like members that are added to twin types of one file with the same description.
 */
function editOf(examined: Examined): string {
  const { change, name, cause, new: element } = examined.judgement.difference;
  const summary = change.kind === 'added' && summaryOf(examined.judgement.difference);
  const which = 'mark' in change ? change.mark : 'flag' in change ? change.flag : '';
  return JSON.stringify([
    change.kind,
    which,
    name,
    summary ? [element?.at.file, summary, kindOf([examined])] : cause,
  ]);
}

function isUnstable({ judgement: { difference, differences }, build }: Examined): boolean {
  const { change } = difference;
  if (change.kind === 'mark' && change.mark === 'unstable') return false;
  if (change.kind === 'added' && difference.new!.unstable !== NEVER) return true;
  return trace(differences, { build, barred: ({ unstable }) => unstable }).length === 0;
}

/** The worst finding of a group comes first. */
function kindOf(group: readonly Examined[]): NoteKind {
  const { finding, judgement } = group[0]!;
  const { change, subject, old, new: current } = judgement.difference;
  const breaks = group
    .map((each) => each.finding)
    .filter((each) => each.level === 'breaking' && !isExcused(each));
  if (group.every(isUnstable)) return 'unstable';
  if (breaks.length > 0)
    return breaks.every(({ conditional }) => conditional) ? 'conditional' : 'incompatible';
  if (change.kind === 'removed') return current ? 'other' : 'removed';
  if (change.kind === 'feature') return change.now ? 'extension' : 'removed';
  if (change.kind === 'mark') return change.mark === 'deprecated' && change.now ? 'deprecated' : 'other';
  if (change.kind !== 'added')
    return finding.direction === 'send' && finding.level === 'compatible' ? 'extension' : 'other';
  return old ? 'other' : subject === 'command' || subject === 'event' ? `new-${subject}` : 'extension';
}

function noteOn(group: readonly Examined[]): Note {
  const { finding, judgement, pair } = group[0]!;
  const { difference } = judgement;
  const { rule, name, advice, likelyRename } = finding;
  const kind = kindOf(group);
  const entities = [
    ...new Set(group.flatMap((each) => each.finding.uses.map(({ entity }) => entity))),
  ].sort();
  const builds = any(group.flatMap((each) => each.judgement.reaches.map(({ when }) => when)));
  const side = difference.new || !difference.old ? 'new' : 'old';
  const schema = pair[side].analysis?.schema;
  const subsystem = (schema && subsystemOf(schema, finding[side].file)) ?? 'General';
  const facts = {
    kind,
    subsystem,
    rule,
    name,
    entities,
    when: printWhen(simplify(builds) ?? builds),
    summary: summaryOf(difference),
    advice,
    likelyRename,
  };
  return { ...facts, text: wordingOf(group, facts, kind === 'new-command' || kind === 'new-event') };
}
