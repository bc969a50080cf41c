import { someOf } from '../base/markup/markup.js';
import { absenceOf, type Absence } from '../wire/compare/absence.js';
import type { Change, Difference } from '../wire/compare/difference.js';
import { describeWireType } from '../wire/describe.js';

const FLAG_WORDS = {
  oob: ['can no longer run out of band', 'can now run out of band'],
  preconfig: ['can no longer run before the machine is built', 'can now run before the machine is built'],
  'success-response': ['no longer replies when it succeeds', 'now replies when it succeeds'],
} as const;

/** What a client's author calls the element: `argument`, `member`, `value`, `command` or `event`. */
function nounOf({ subject, direction }: Pick<Difference, 'subject' | 'direction'>): string {
  return subject === 'member' && direction === 'send' ? 'argument' : subject;
}

function describeAbsence({ tag, values, isNew }: Absence): string {
  const named = someOf(
    values.map((value) => `'${value}'`),
    3,
  );
  return isNew ? `in the new ${values.length > 1 ? 'cases' : 'case'} ${named}` : `where '${tag}' is ${named}`;
}

/** The difference in plain words, with no type name. `all` are those that have its cause. */
export function messageOf(difference: Difference, all: readonly Difference[] = [difference]): string {
  const absence = absenceOf(all);
  const { change, subject, name } = difference;
  const element = `${nounOf(difference)} '${(difference.old ?? difference.new)?.name}'`;
  const isOnBothSides = difference.old !== null && difference.new !== null;
  switch (change.kind) {
    case 'added': {
      const presence = change.optional ? 'optional ' : nounOf(difference) === 'argument' ? 'mandatory ' : '';
      return `${presence}${element} was added${isOnBothSides ? ' to builds that lacked it' : ''}`;
    }
    case 'removed':
      if (absence)
        return `${element} is ${difference.direction === 'send' ? 'refused' : 'absent'} ${describeAbsence(absence)}`;
      if (subject === 'entry' && !isOnBothSides) return `NEW has no type for the entry '${name}'`;
      return `${change.optional && difference.direction === 'receive' ? 'optional ' : ''}${element} was removed${isOnBothSides ? ' from some builds' : ''}`;
    case 'now-optional':
      return `${element} is now optional${difference.direction === 'receive' ? ', so it may be absent' : ''}`;
    case 'now-mandatory':
      return `${element} is now mandatory`;
    case 'type':
      return typeMessage(
        name === null && subject !== 'entry'
          ? `the ${subject === 'event' ? 'data' : 'result'} of ${element}`
          : element,
        change,
      );
    case 'flag':
      return `${element} ${FLAG_WORDS[change.flag][change.now ? 1 : 0]}`;
    case 'mark':
      return `${element} is ${change.now ? 'now' : 'no longer'} ${change.mark}`;
    case 'feature':
      return `feature '${name}' was ${change.now ? 'added to' : 'removed from'} ${change.of === null ? 'a type' : element}`;
    case 'listed':
      return `${element} could have any value, and must now be ${describeWireType(change.type)}`;
    case 'unlisted':
      return `${element} is no longer listed${isOnBothSides ? ' in some builds' : ''}, so the schema does not say that it still works`;
    case 'closed':
      return `${element} no longer takes arguments beyond those listed`;
  }
}

function typeMessage(
  holder: string,
  { oldType, newType, inArray, lost, gained }: Extract<Change, { kind: 'type' }>,
): string {
  const what = inArray ? `each element of ${holder}` : holder;
  const [before, after] = [describeWireType(oldType), describeWireType(newType)];
  if (before !== after) return `${what} was ${before}, and is now ${after}`;
  return `${what} has ${lost && gained ? 'other' : lost ? 'fewer' : 'more'} forms in some builds (${before})`;
}
