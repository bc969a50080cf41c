import { ALWAYS, type Condition } from '../../base/condition/formula.js';
import { printCondition, printWhen } from '../../base/condition/print.js';
import { inWords, whenIn } from '../../releases/life/wording.js';
import { absenceOf } from '../../wire/compare/absence.js';
import { phraseOf, subjectIn } from '../../wire/compare/message.js';
import { describeWireType } from '../../wire/describe.js';
import type { Examined } from '../examine.js';
import { listed, quoted } from './names.js';
import { featuredType } from './summary.js';

/** What is said of one name, in parts that can be joined with those for other names. Names are in backquotes. */
export interface Statement {
  /** Such as "optional argument", or "the result of command". */
  readonly noun: string;
  readonly name: string;
  /** Such as "was removed in 9.1". */
  readonly predicate: string;
  /** The builds for which it holds, unless they are all, or the predicate names them. */
  readonly when: string | null;
}

export function statementOn(
  changes: readonly Examined[],
  builds: Condition,
  isBackwards: boolean,
): Statement {
  const [lead] = changes as [Examined];
  const { change, subject, old, new: current } = lead.judgement.difference;
  const phrase = phraseOf(lead.judgement.difference, lead.judgement.differences, featuredType(lead)?.name);
  const isBothWays = changes.some(({ finding }) => finding.direction !== lead.finding.direction);
  const noun = subjectIn({
    ...phrase,
    // To the reader of a removal, it no longer matters that the member was optional.
    presence: change.kind === 'removed' ? undefined : phrase.presence,
    noun: isBothWays && change.kind !== 'feature' ? subject : phrase.noun,
  });
  const saying = (predicate: string, when = printWhen(builds)): Statement => ({
    noun,
    name: phrase.name,
    predicate,
    when,
  });
  const asFound = phrase.predicate.replace(/'([^']*)'/g, '`$1`');
  const { history } = lead.finding;
  const isInSomeBuilds = old !== null && current !== null;
  const inBuilds = (verb: string): Statement =>
    builds === ALWAYS ? saying(`${verb} this build`) : saying(`${verb} ${describeBuilds(builds)}`, null);

  switch (change.kind) {
    case 'removed':
      if (absenceOf(lead.judgement.differences)) return saying(`${asFound}, but stays in the other cases`);
      if (isInSomeBuilds) return inBuilds(isBackwards ? 'is not yet in' : 'is no longer in');
      if (subject === 'entry') return { ...saying('has no type any more'), noun: 'entry' };
      // It is gone from every build, so which had it matters only if the usual ones had not.
      return saying(
        history ? `${history.notYet ? 'is' : 'was'} ${history.text}` : asFound,
        lead.finding.conditional ? printWhen(builds) : null,
      );
    case 'added':
      if (isInSomeBuilds) return inBuilds(isBackwards ? 'is still in' : 'is now also in');
      if (change.wasOpen)
        return {
          ...saying(`is now listed in the schema${change.optional ? '' : ', as mandatory'}`),
          noun: 'argument',
        };
      return saying(isBackwards ? 'is still there' : asFound);
    case 'mark':
      if (isBackwards) return saying(`is ${change.now ? 'still' : 'not yet'} ${change.mark}`);
      return saying(
        history ? `has been deprecated ${inWords(whenIn(history, 'deprecated'), 'since')}` : asFound,
      );
    case 'type': {
      const { oldType, newType } = change;
      return oldType.kind === 'integer' && newType.kind === 'integer'
        ? saying(`now has the type ${quoted(newType.name)}, not ${quoted(oldType.name)}`)
        : saying(asFound);
    }
    case 'listed':
      return saying(`is now listed in the schema, and must be ${describeWireType(change.type)}`);
    case 'unlisted':
      return saying(
        'is no longer listed in the schema; the command takes unlisted ones, so it may still work',
      );
    default:
      return saying(asFound);
  }
}

/** "builds without `CONFIG_POSIX`". Only a condition that has no such words is given as a formula. */
function describeBuilds(builds: Condition): string {
  const terms = builds.op === 'all' || builds.op === 'any' ? builds.operands : [builds];
  const on = terms.flatMap((term) => (term.op === 'symbol' ? term.name : []));
  const off = terms.flatMap((term) =>
    term.op === 'not' && term.operand.op === 'symbol' ? term.operand.name : [],
  );
  if (on.length + off.length < terms.length) return `builds where ${quoted(printCondition(builds))}`;
  const parts =
    builds.op === 'any' || off.length < 2
      ? [...on.map((name) => `with ${quoted(name)}`), ...off.map((name) => `without ${quoted(name)}`)]
      : [...on.map((name) => `with ${quoted(name)}`), `with none of ${listed(off, Infinity)}`];
  return `builds ${parts.join(builds.op === 'any' ? ' or ' : ' and ')}`;
}

/** The command took the argument before the schema listed it, so it is nothing new. */
export function isNewlyListed({ judgement: { difference } }: Examined): boolean {
  const { change, old } = difference;
  return change.kind === 'listed' || (change.kind === 'added' && change.wasOpen && !old);
}
