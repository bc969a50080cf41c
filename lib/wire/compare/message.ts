import { someOf } from '../../base/markup/markup.js';
import { absenceOf, type Absence } from './absence.js';
import type { Change, Difference } from './difference.js';
import { describeWireType } from '../describe.js';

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

/** A difference in plain words, in parts: `lead`, `presence`, `noun`, the `name` in quotes, and `predicate`. */
export interface Phrase {
  /** Such as `the result of`. */
  readonly lead?: string;
  readonly presence?: 'optional' | 'mandatory' | undefined;
  readonly noun: string;
  readonly name: string;
  readonly predicate: string;
}

/** All of a phrase that stands before the name. */
export function subjectIn({ lead, presence, noun }: Phrase): string {
  return [lead, presence, noun].filter(Boolean).join(' ');
}

export function joined(phrase: Phrase): string {
  return `${subjectIn(phrase)} '${phrase.name}' ${phrase.predicate}`.trimEnd();
}

/** With no type name. `all` are those that have its cause. */
export function messageOf(difference: Difference, all?: readonly Difference[]): string {
  return joined(phraseOf(difference, all));
}

/** `typeName` says which type a feature is on, for a reader who knows types. */
export function phraseOf(
  difference: Difference,
  all: readonly Difference[] = [difference],
  typeName?: string,
): Phrase {
  const absence = absenceOf(all);
  const { change, subject, name } = difference;
  const element = { noun: nounOf(difference), name: String((difference.old ?? difference.new)?.name) };
  const saying = (predicate: string): Phrase => ({ ...element, predicate });
  const isOnBothSides = difference.old !== null && difference.new !== null;
  switch (change.kind) {
    case 'added': {
      const presence = change.optional ? 'optional' : element.noun === 'argument' ? 'mandatory' : undefined;
      return { ...saying(`was added${isOnBothSides ? ' to builds that lacked it' : ''}`), presence };
    }
    case 'removed': {
      if (absence)
        return saying(
          `is ${difference.direction === 'send' ? 'refused' : 'absent'} ${describeAbsence(absence)}`,
        );
      if (subject === 'entry' && !isOnBothSides)
        return { lead: 'NEW has no type for the', noun: subject, name: String(name), predicate: '' };
      const presence = change.optional && difference.direction === 'receive' ? 'optional' : undefined;
      return { ...saying(`was removed${isOnBothSides ? ' from some builds' : ''}`), presence };
    }
    case 'now-optional':
      return saying(`is now optional${difference.direction === 'receive' ? ', so it may be absent' : ''}`);
    case 'now-mandatory':
      return saying('is now mandatory');
    case 'type': {
      const part = subject === 'command' && 'the result of';
      const lead = [change.inArray && 'each element of', part].filter(Boolean).join(' ');
      return { ...saying(describeTypeChange(change)), lead };
    }
    case 'flag':
      return saying(FLAG_WORDS[change.flag][change.now ? 1 : 0]);
    case 'mark':
      return saying(`is ${change.now ? 'now' : 'no longer'} ${change.mark}`);
    case 'feature': {
      const type = typeName === undefined ? 'a type' : `'${typeName}'`;
      const holder = change.of === null ? type : `${element.noun} '${element.name}'`;
      return {
        noun: 'feature',
        name: String(name),
        predicate: `was ${change.now ? 'added to' : 'removed from'} ${holder}`,
      };
    }
    case 'listed':
      return saying(`could have any value, and must now be ${describeWireType(change.type)}`);
    case 'unlisted':
      return saying(
        `is no longer listed${isOnBothSides ? ' in some builds' : ''}, so the schema does not say that it still works`,
      );
    case 'closed':
      return saying('no longer takes arguments beyond those listed');
  }
}

function describeTypeChange({ oldType, newType, lost, gained }: Extract<Change, { kind: 'type' }>): string {
  const [before, after] = [describeWireType(oldType), describeWireType(newType)];
  if (before !== after) return `was ${before}, and is now ${after}`;
  return `has ${lost && gained ? 'other' : lost ? 'fewer' : 'more'} forms in some builds (${before})`;
}
