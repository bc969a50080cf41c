// Retired arguments of a command that no value leads from to that command.
import { groupBy } from '../../../base/group.js';
import { itemAt, leavesOf } from '../../../code/flow/lists.js';
import type { RecordValue } from '../../../code/flow/things.js';
import type { Call } from '../../../code/flow/trace.js';
import { soleOf, type Path, type Run, type Value } from '../../../code/flow/value.js';
import { UNKNOWN } from '../../../machine/command-line/word.js';
import { appearancesOf } from '../../../qemu/timeline/lookup.js';
import { GOES, TO_QEMU, type Finding } from './finding.js';
import { TEXTS } from './interest.js';
import { isCommand, isDistinctive } from './names.js';
import type { Contents } from './reach.js';
import { addMessage, nested } from './requests.js';
import { formerArgumentsWith, isFormerWord, type FormerArgument } from './retired.js';
import { textOfRun } from './written.js';

export function addFormerArgument(finding: Finding, piece: Run, former: FormerArgument, path: Path): void {
  const { entity, isValue, word } = former;
  const text = textOfRun(piece);
  const given = nested(entity, former.path, isValue ? word : UNKNOWN);
  const member = {
    path: ['arguments', ...former.path],
    key: isValue ? null : text,
    value: isValue ? text : null,
  };
  addMessage(finding, { name: text, entity, path, certainty: 'likely' }, given, [member]);
}

/** A plain word counts only under its own key, as in `{"capability": "compress"}`. */
function addMembers(finding: Finding, { members }: RecordValue, outer: Path): void {
  for (const [name, { settings }] of members)
    for (const { value, path } of settings) {
      const piece = soleOf(value);
      if (piece?.kind !== 'run') continue;
      const former = formerArgumentsWith(piece.text).find(
        (each) => each.isValue && each.path.at(-1) === name.toLowerCase(),
      );
      // A request may have it under a union whose branch is not known, where it is not judged.
      if (former && name.toLowerCase() !== 'type' && finding.isFreeRun(piece, GOES.toOption))
        addFormerArgument(finding, piece, former, [...outer, ...path]);
    }
}

/** Or among other values of its enumeration, one of which can be nothing else. */
function addAmongItsKind(finding: Finding, values: readonly Value[], path: Path): void {
  const pieces = values.map(soleOf).filter((atom) => atom?.kind === 'run');
  // To look a value up takes long.
  const telling = pieces.filter(({ text }) => /^[a-z]+(?:-[a-z]+)+$/.test(text));
  for (const piece of telling.length > 0 ? pieces : [])
    for (const former of formerArgumentsWith(piece.text)) {
      if (!former.isValue || !finding.isFreeRun(piece, TO_QEMU | GOES.elsewhere)) continue;
      const subject = { kind: 'argument', owner: former.entity } as const;
      const isOfKind = ({ text }: Run): boolean =>
        appearancesOf(subject, `${former.path.join('.')}=${text}`) !== null;
      if (telling.some(isOfKind) && 2 * pieces.filter(isOfKind).length > pieces.length)
        addFormerArgument(finding, piece, former, path);
    }
}

const hasFormerWord = TEXTS.add(isFormerWord);

/** Of a table's row, the first column. */
function firstOf(items: Value): Value {
  const first = itemAt(items, 0) ?? [];
  const row = soleOf(first);
  return row?.kind === 'list' ? (itemAt(row.items, 0) ?? []) : first;
}

export function addStrayArguments(
  finding: Finding,
  { runs, lists, records }: Contents,
  calls: readonly Call[],
  outer: Path,
): void {
  const words = runs.filter(({ text }) => isFormerWord(text));
  if (words.length === 0) return;
  const names = new Set(calls.filter(({ items }) => hasFormerWord(items)).map(({ name }) => name));
  const byName = groupBy(names.size > 0 ? calls : [], ({ name }) => name);
  for (const name of names)
    addAmongItsKind(
      finding,
      byName.get(name)!.map(({ items }) => firstOf(items)),
      outer,
    );
  for (const { items } of lists)
    if (hasFormerWord(items))
      addAmongItsKind(
        finding,
        leavesOf(items).map((item) => firstOf([item])),
        outer,
      );
  for (const record of records) {
    if (!hasFormerWord([record])) continue;
    addMembers(finding, record, outer);
    addAmongItsKind(
      finding,
      [...record.members.values()].map(({ key }) => key),
      outer,
    );
  }
  for (const word of words) {
    const isTelling = word.text.includes('-') && isDistinctive(word.text) && !isCommand(word.text);
    if (isTelling && finding.isFreeRun(word, TO_QEMU | GOES.elsewhere))
      addFormerArgument(finding, word, formerArgumentsWith(word.text)[0]!, outer);
  }
}
