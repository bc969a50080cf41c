// Most of what C deprecates has no flag. It only prints a warning, and that counts as its mark if it names the thing.
import { groupBy } from '../../base/group.js';
import { Files } from '../../machine/source/files.js';
import { warningsIn, type DeprecationWarning } from '../../machine/source/warnings.js';
import type { Pair } from '../../project/pairs.js';
import { topFolderOf, type Side } from '../../project/side.js';
import type { Topic } from '../../qemu/announcements.js';
import { asSentence, withOldNamesQuoted } from '../../releases/advice/prose.js';
import { WARNING, type Mark } from '../../releases/ledger/model.js';
import { UNDATED } from '../../releases/life/life.js';
import { entriesOn, type Fit, type Match } from '../../releases/manual/lookup.js';
import type { ManualEntry } from '../../releases/manual/manual.js';
import { readSpan, subjectsOf, type Subject } from '../../releases/manual/subjects.js';
import { qemuTreeOf } from './sources.js';

/** In the words before "is deprecated": a name in quotes, an option with its argument, or a word that is no English. */
const NAMES = [
  /(?<!\w)(['"])(?<code>[^'"]+)\1/,
  /(?<!\S)(?<code>--?[a-z][\w-]*(?: [a-z][\w,=-]*)?)$/,
  /^(?:the )?(?<code>[a-z][a-z\d]*(?:[-_][a-z\d]+)+|[a-z][a-z\d]+$)/,
];

/** A warning does not say of what kind its name is. */
const TOPICS: readonly Topic[] = [
  'option',
  'cpu',
  'machine',
  'device',
  'property',
  'backend',
  'hmp',
  'qmp',
  'other',
];

/** The best fit first. A mention counts only for a name that is no English word, and an entry on an option covers its keys. */
function entriesFor(
  entries: readonly ManualEntry[],
  { name, owners }: Pick<Subject, 'name' | 'owners'>,
): ManualEntry[] {
  const isRare = /\w[-_]\w|^-\w\w/.test(name);
  const own = TOPICS.flatMap((topic) => entriesOn(entries, { topic, name, owners }));
  const loose = entries.filter((entry) =>
    subjectsOf(entry).some((each) => each.name === name && owners.length === 0),
  );
  const around = owners.flatMap((owner) => entriesOn(entries, { topic: 'option', name: owner }));
  const having = (matches: readonly Match[], wanted: Fit): ManualEntry[] =>
    matches.flatMap(({ entry, fit }) => (fit === wanted ? entry : []));
  return [
    ...having(own, 'whole'),
    ...having(own, 'partial'),
    ...loose,
    ...having(around, 'whole'),
    ...(isRare ? having(own, 'mention') : []),
  ];
}

/** Null if it does not say which name it is about. */
function markOfWarning({ message, at }: DeprecationWarning): Mark | null {
  const [, lead, rest = ''] = /^(.*?) (?:is|are) deprecated\b(.*)/.exec(message) ?? [];
  const code = lead && NAMES.map((pattern) => pattern.exec(lead)?.groups!['code']).find(Boolean);
  const [reading] = code ? readSpan(code, 'option') : [];
  if (!code || !reading || reading.name.includes('%')) return null;
  const { name, owners } = reading;
  const advice = /\b(?:please|use|set)\b.*/i.exec(rest)?.[0];
  return {
    sought: { topic: reading.topic ?? (code.startsWith('-') ? 'option' : 'other'), name, owners },
    noun: WARNING,
    title: [...owners, name].join(' '),
    at,
    since: UNDATED,
    reachedBy: [],
    advice: advice && !advice.includes('%') ? asSentence(withOldNamesQuoted(advice)) : null,
    find: (entries) => entriesFor(entries, reading),
  };
}

/** One for each name. */
export function marksOfWarnings(warnings: readonly DeprecationWarning[]): Mark[] {
  const marks = warnings.flatMap((warning) => markOfWarning(warning) ?? []);
  return [...groupBy(marks, ({ title }) => title).values()].map(([first]) => first!);
}

/** The marks of the warnings that the changed files gain. One that only moves among them is not new. */
export function warningsGained(pair: Pair, changed: readonly string[]): Mark[] {
  const marksIn = (side: Side): Mark[] =>
    marksOfWarnings(warningsIn(new Files(qemuTreeOf(topFolderOf(side)!)), changed));
  const marks = changed.length > 0 ? marksIn(pair.new) : [];
  const known = new Set(marks.length > 0 ? marksIn(pair.old).map(({ title }) => title) : []);
  return marks.filter(({ title }) => !known.has(title));
}
