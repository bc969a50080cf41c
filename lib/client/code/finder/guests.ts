// Looks for guests' configurations in a file, in its strings and in its commands.
import { topFrame } from '../../../code/flow/evaluator.js';
import type { RecordValue } from '../../../code/flow/things.js';
import type { Trace } from '../../../code/flow/trace.js';
import { run, type Atom, type Piece, type Value } from '../../../code/flow/value.js';
import type { Form } from '../../../code/forms.js';
import {
  addBlocks,
  addGuestCommand,
  addGuestsInText,
  emptyGuest,
  GUEST_PROGRAM,
  mayHoldGuest,
  NAMES_BLOCK,
  type Guest,
} from '../../guests/index.js';
import type { Text } from '../text.js';
import type { Finding } from './finding.js';
import { FOR_PEOPLE, isOfGuest, TEXTS } from './interest.js';
import { atomsIn, outsideRecords } from './reach.js';
import { flatOf, textsIn } from './written.js';

const holdsGuest = TEXTS.add((text) => isOfGuest(text) || GUEST_PROGRAM.test(text));
const holdsCommand = TEXTS.add((text) => GUEST_PROGRAM.test(text));

/** Null unless the file is nothing but a guest's configuration. Otherwise `guestsBeside` finds what it has. */
export function guestOfFile({ sources: { first } }: Finding): Guest | null {
  const guest = emptyGuest();
  const isConfiguration = first.language.isData || first.language.isProse;
  return isConfiguration && mayHoldGuest(first.text) && addGuestsInText([run(first.text, 0)], guest)
    ? guest
    : null;
}

function addOwnBlocks({ sources: { first }, evaluator }: Finding, guest: Guest): void {
  if (first.language.isData && mayHoldGuest(first.text)) addGuestsInText([run(first.text, 0)], guest);
  const scope = evaluator?.modules.scopeOf(first);
  if (!evaluator || !scope || !NAMES_BLOCK.test(first.text)) return;
  const valueOf = (form: Form): Value => evaluator.aside(topFrame(scope), () => evaluator.value(form));
  addBlocks(first.program()?.body ?? [], { valueOf, placeOf: (offset) => offset }, guest);
}

function valuesIn({ members }: RecordValue): Value[] {
  return [...members].flatMap(([name, { settings }]) =>
    FOR_PEOPLE.test(name) ? [] : settings.map(({ value }) => value),
  );
}

/** A string may be a whole command. */
function wordsOf(texts: readonly Text[]): Piece[][] {
  const words = texts.flatMap((text) =>
    /\s/.test(text.value) && GUEST_PROGRAM.test(text.value)
      ? text.matches(/(?<=["'])[^"']+(?=["'](?:\s|$))|[^\s"'\\]+/g)
      : text,
  );
  return words.map((word) => flatOf(word).filter((atom) => atom.kind !== 'break'));
}

/** `isOutermost`: the trace is that of the file, and not of a script in one of its strings. */
export function guestsBeside(
  finding: Finding,
  { commands, calls, kept }: Trace,
  isOutermost: boolean,
): Guest {
  const guest = emptyGuest();
  if (isOutermost) addOwnBlocks(finding, guest);
  const outer: Value[] = [];
  for (const { words, input } of commands) outer.push(...[words, input ?? []].filter(holdsGuest));
  for (const { items } of calls) if (holdsGuest(items)) outer.push(items);
  // A value stands after its parts, so the whole is seen first.
  for (const { value } of kept.toReversed()) if (holdsGuest(value)) outer.push(value);
  const members = atomsIn(outer).flatMap((atom) => (atom.kind === 'record' ? valuesIn(atom) : []));
  const seen = new Set<number>();
  const walked = new Set<Atom>();
  function isNew(value: Value): boolean {
    const { size } = seen;
    for (const atom of atomsIn([value], outsideRecords, walked)) if (atom.kind === 'run') seen.add(atom.at);
    return seen.size > size;
  }
  for (const value of [...outer, ...members.filter(holdsGuest)].filter(isNew)) {
    const texts = textsIn(value, []);
    if (holdsCommand(value)) addGuestCommand(wordsOf(texts), guest);
    for (const text of texts)
      if (mayHoldGuest(text.value) && addGuestsInText(flatOf(text), guest)) guest.settled.push(flatOf(text));
  }
  return guest;
}
