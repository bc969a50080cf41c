// Retired arguments of a command that no value leads from to that command.
import type { RecordValue } from '../../../code/flow/things.js';
import { soleOf, type Atom, type Path, type Run } from '../../../code/flow/value.js';
import { UNKNOWN } from '../../../machine/command-line/word.js';
import { GOES, TO_QEMU, type Finding } from './finding.js';
import { isCommand, isDistinctive } from './names.js';
import { addMessage, nested } from './requests.js';
import { formerArgumentsWith, type FormerArgument } from './retired.js';
import { textOfWord } from './written.js';

export function addFormerArgument(finding: Finding, piece: Run, former: FormerArgument, path: Path): void {
  const [{ entity, isValue, word }, text] = [former, textOfWord({ pieces: [{ piece, under: [] }] })];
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
        (each) => each.isValue && each.path.length > 1 && each.path.at(-1) === name.toLowerCase(),
      );
      if (former && name.toLowerCase() !== 'type' && finding.isFreeRun(piece, TO_QEMU))
        addFormerArgument(finding, piece, former, [...outer, ...path]);
    }
}

export function addStrayArguments(finding: Finding, atoms: readonly Atom[], outer: Path): void {
  for (const atom of atoms) {
    if (atom.kind === 'record') addMembers(finding, atom, outer);
    if (atom.kind !== 'run' || !atom.text.includes('-')) continue;
    const [former] = formerArgumentsWith(atom.text);
    const isTelling = former && isDistinctive(atom.text) && !isCommand(atom.text);
    if (isTelling && finding.isFreeRun(atom, TO_QEMU | GOES.elsewhere))
      addFormerArgument(finding, atom, former, outer);
  }
}
