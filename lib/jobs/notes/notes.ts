import { printWhen } from '../../base/condition/print.js';
import {
  changesBetween,
  endingOf,
  headingOf,
  type CompareOptions,
  type Ending,
  type Heading,
} from '../../judge/changes.js';
import { editsOf, type Edit } from '../../judge/digest/edits.js';
import { quoted } from '../../judge/digest/names.js';
import { summaryOf } from '../../judge/digest/summary.js';
import { adviceOnAll, itemsOf, sentenceOn } from '../../judge/digest/wording.js';
import { isExcused, type Finding } from '../../judge/finding.js';
import type { SchemaInput } from '../../project/side.js';
import { compareText } from '../../wire/compare/trace.js';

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

export interface Note extends Pick<Finding, 'rule' | 'name' | 'advice' | 'likelyRename' | 'history'> {
  readonly kind: NoteKind;
  readonly subsystem: string;
  /** The commands and events that it concerns. */
  readonly entities: readonly string[];
  readonly when: string | null;
  /** The first sentence of its doc comment. */
  readonly summary: string | null;
  /** The whole entry, with names in backquotes. */
  readonly text: string;
  /** Where one item of the notes tells of several entries: its text, which each of them has. */
  readonly item?: string;
}

export interface ReleaseNotes extends Heading, Ending {
  readonly entries: readonly Note[];
}

interface NotedEdit extends Edit {
  readonly kind: NoteKind;
}

export function releaseNotes(
  old: SchemaInput,
  current: SchemaInput,
  options: CompareOptions = {},
): ReleaseNotes {
  const examination = changesBetween(old, current, options);
  const { changes, isBackwards } = examination;
  const { advice, ...ending } = endingOf(examination, options);
  const edits = editsOf(changes, { isBackwards, advice }).map((edit) => ({ ...edit, kind: kindOf(edit) }));
  const entries = itemsOf(edits, (edit) => [edit.kind, isNewEntity(edit) && edit.name])
    .flatMap((item) => {
      const together = item.length > 1 && { item: textOf(item) };
      return item.map((edit): Note => ({ ...noteOn(edit), ...together }));
    })
    .sort((a, b) => {
      return (
        NOTE_KINDS.indexOf(a.kind) - NOTE_KINDS.indexOf(b.kind) ||
        compareText(a.subsystem.toLowerCase(), b.subsystem.toLowerCase()) ||
        compareText(a.text, b.text)
      );
    });
  return {
    ...headingOf(examination),
    entries: entries.filter((entry, index) => entry.text !== entries[index - 1]?.text),
    ...ending,
  };
}

function kindOf({ changes, isUnstable }: Edit): NoteKind {
  const { finding, judgement } = changes[0]!;
  const { change, subject, old, new: current } = judgement.difference;
  const breaks = changes
    .map((each) => each.finding)
    .filter((each) => each.level === 'breaking' && !isExcused(each));
  if (isUnstable) return 'unstable';
  if (breaks.length > 0)
    return breaks.every(({ conditional }) => conditional) ? 'conditional' : 'incompatible';
  if (change.kind === 'removed') return current || change.inSomeCases ? 'other' : 'removed';
  if (change.kind === 'feature') return change.now ? 'extension' : 'removed';
  if (change.kind === 'mark') return change.mark === 'deprecated' && change.now ? 'deprecated' : 'other';
  if (change.kind !== 'added')
    return finding.direction === 'send' && finding.level === 'compatible' ? 'extension' : 'other';
  return old || change.wasOpen
    ? 'other'
    : subject === 'command' || subject === 'event'
      ? `new-${subject}`
      : 'extension';
}

const isNewEntity = ({ kind }: NotedEdit): boolean => kind === 'new-command' || kind === 'new-event';

/** A new command or event needs only its name. */
function textOf(item: readonly NotedEdit[]): string {
  const { name, when, description } = item[0]!;
  const lead = isNewEntity(item[0]!)
    ? `${quoted(name)}${when === null ? '' : ` (when ${quoted(when)})`}${description ? ':' : '.'}`
    : sentenceOn(item);
  return [lead, description, adviceOnAll(item)].filter(Boolean).join(' ');
}

function noteOn(edit: NotedEdit): Note {
  const { kind, subsystem, entities, builds, changes } = edit;
  const { rule, name, advice, likelyRename, history } = changes[0]!.finding;
  return {
    kind,
    subsystem,
    rule,
    name,
    entities,
    when: printWhen(builds),
    summary: summaryOf(changes[0]!),
    advice,
    likelyRename,
    ...(history && { history }),
    text: textOf([edit]),
  };
}
