import { sendMandatoryMemberAdded } from '../../../rules/send-mandatory-member-added.js';
import { any, NEVER, type Condition } from '../../base/condition/formula.js';
import { simplify } from '../../base/condition/logic.js';
import { subsystemsOf } from '../../language/ir/docs.js';
import { partsOf } from '../../language/ir/features.js';
import { isRemoval } from '../../wire/compare/difference.js';
import { trace } from '../../wire/compare/trace.js';
import { deprecatedAlongWith, gistOf, replacementsIn } from '../../releases/advice/advice.js';
import type { Examined } from '../examine.js';
import { distinct } from './names.js';
import { placeOf } from './place.js';
import { statementOn, type Statement } from './statement.js';
import { summaryOf } from './summary.js';

/** What a reader takes for one change of one name, whichever commands and directions reach it. */
export interface Edit extends Statement {
  /** The worst comes first. */
  readonly changes: readonly Examined[];
  readonly subsystem: string;
  /** The commands, events and entries that reach it. */
  readonly entities: readonly string[];
  /** Such as " of `ChardevSocket`". */
  readonly place: string;
  readonly builds: Condition;
  readonly isUnstable: boolean;
  /** What a new thing is for. Of anything else, a description would read as advice. */
  readonly description: string | null;
  /** What the schema advises; empty if nothing. */
  readonly advice: string;
  /** A replacement that the schema does not name: from the manual, or else guessed. */
  readonly replacement: string | null;
}

export interface Setting {
  /** NEW is the older release. */
  readonly isBackwards: boolean;
  /** What the manual advises. */
  readonly advice: ReadonlyMap<Examined, string>;
}

export function editsOf(changes: readonly Examined[], setting: Setting): Edit[] {
  const groups = new Map<string, Examined[]>();
  for (const change of changes) {
    const keys = keysOf(change).map((key) => JSON.stringify(key));
    const group = keys.map((key) => groups.get(key)).find(Boolean) ?? [];
    group.push(change);
    for (const key of keys) if (!groups.has(key)) groups.set(key, group);
  }
  const edits = distinct([...groups.values()]).map((group) => editOf(group, setting));
  // "The reason: `x` is deprecated" tells nothing, unless what is said of `x` takes its place.
  const advised = new Map(edits.map(({ subsystem, name, advice }) => [`${subsystem} ${name}`, advice]));
  return edits.map((edit) => {
    const other = deprecatedAlongWith(edit.changes[0]!.finding.advice);
    return { ...edit, advice: (other && advised.get(`${edit.subsystem} ${other}`)) || edit.advice };
  });
}

/**
 * Findings that share a key are one edit: the two for a type that is both sent and received; those for one name in
 * twin types of one file; and those for one name in one file of which the same is said.
 */
function keysOf(examined: Examined): unknown[] {
  const { finding, judgement } = examined;
  const { change, subject, name, cause, old, new: current } = judgement.difference;
  const which = [change.kind, 'mark' in change ? change.mark : 'flag' in change ? change.flag : '', name];
  const element = current ?? old;
  if (!element || (subject !== 'member' && subject !== 'value')) return [[which, cause]];
  const { predicate } = statementOn([examined], buildsOf([examined]), false);
  const alike = [
    which,
    element.at.file,
    finding.rule === sendMandatoryMemberAdded.id,
    subject,
    predicate,
    isUnstable(examined),
    distinct(finding.uses.map(({ when }) => when)),
    gistOf(finding.advice),
  ];
  const opening = element.definition ? partsOf(element.definition).slice(0, TWINS_SHARE) : [];
  const said =
    change.kind === 'added' ? summaryOf(examined) : change.kind === 'removed' || change.kind === 'mark';
  return [
    // One removal may be whole in one direction, and only from some builds or cases in the other.
    [which, cause, isRemoval(judgement.difference), current === null],
    ...(said ? [[alike, said]] : []),
    ...(opening.length === TWINS_SHARE ? [[alike, opening.map((part) => part.name)]] : []),
  ];
}

/** Types that begin with this many members of the same names are taken for twins, such as what is set and queried. */
const TWINS_SHARE = 3;

function buildsOf(changes: readonly Examined[]): Condition {
  const builds = any(changes.flatMap(({ judgement }) => judgement.reaches.map(({ when }) => when)));
  return simplify(builds) ?? builds;
}

function isUnstable({ judgement: { difference, differences }, build }: Examined): boolean {
  const { change } = difference;
  if (change.kind === 'mark' && change.mark === 'unstable') return false;
  if (change.kind === 'added' && difference.new!.unstable !== NEVER) return true;
  return trace(differences, { build, barred: ({ unstable }) => unstable }).length === 0;
}

function editOf(changes: readonly Examined[], setting: Setting): Edit {
  const { finding, judgement, pair } = changes[0]!;
  const { change, old, new: current } = judgement.difference;
  const side = current || !old ? 'new' : 'old';
  const schema = pair[side].analysis?.schema;
  const builds = buildsOf(changes);
  const isNew =
    (change.kind === 'added' && !old && !change.wasOpen) || (change.kind === 'feature' && change.now);
  const advice = gistOf(finding.advice);
  return {
    ...statementOn(changes, builds, setting.isBackwards),
    changes,
    subsystem: (schema && subsystemsOf(schema).get(finding[side].file)) ?? 'General',
    entities: distinct(changes.flatMap((each) => each.finding.uses.map(({ entity }) => entity))).sort(),
    place: placeOf(changes),
    builds,
    isUnstable: changes.every(isUnstable),
    description: isNew ? summaryOf(changes[0]!) : null,
    advice,
    replacement:
      replacementsIn(advice).length > 0 || /\binstead\b/.test(advice)
        ? null
        : replacementOf(changes, setting),
  };
}

function replacementOf(changes: readonly Examined[], { advice, isBackwards }: Setting): string | null {
  const said = changes.map((change) => advice.get(change)).find(Boolean);
  const { likelyRename } = changes[0]!.finding;
  if (said || likelyRename === null) return said ?? null;
  return `It was likely ${isBackwards ? 'called' : 'renamed to'} \`${likelyRename}\`${isBackwards ? ' then' : ''}.`;
}
