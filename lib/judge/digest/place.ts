import { memoized } from '../../base/memoized.js';
import { partsOf } from '../../language/ir/features.js';
import { allMembers, type Definition } from '../../language/ir/ir.js';
import type { Place } from '../../wire/compare/difference.js';
import type { Reach } from '../../wire/compare/trace.js';
import { printStep } from '../../wire/path.js';
import type { Examined } from '../examine.js';
import { definitionsOf } from './definitions.js';
import { distinct, listed, quoted } from './names.js';
import { featuredType } from './summary.js';

/**
 * Where the element is, to follow its name: " for `driver=file`", " in `ram`", or nothing at the top of a message.
 * One that several ways lead to goes by the name of its type.
 */
export function placeOf(changes: readonly Examined[]): string {
  const { subject } = changes[0]!.judgement.difference;
  const arounds = distinct(
    changes.flatMap((change) => change.judgement.reaches.map((reach) => around(change, reach))),
  );
  if (arounds.every((each) => each === '') || featuredType(changes[0]!)) return '';
  const types = changes.map(changedType);
  const isShared = changes.length > 1 || hasManyWays(changes[0]!);
  if (isShared && types.every((name) => name !== null)) return ` of ${listed(distinct(types).sort())}`;

  const shortest = arounds.reduce((best, each) => (each.length < best.length ? each : best));
  if (shortest === '') return '';
  const onlyCase = /^\[([^\]]+)\]$/.exec(shortest)?.[1];
  const place = onlyCase
    ? ` for ${quoted(onlyCase)}`
    : ` ${subject === 'value' ? 'of' : 'in'} ${quoted(shortest)}`;
  const isAll = arounds.every((each) => each.endsWith(shortest)) && lastSteps(changes).size <= 1;
  return isAll ? place : `${place} and elsewhere`;
}

/** The way from the arguments, reply or data to what holds the element. */
function around({ judgement: { difference } }: Examined, reach: Reach): string {
  const { steps } = reach.shortest();
  const { subject, change, old, new: current } = difference;
  let end =
    subject === 'member' && (current ?? old)
      ? steps.findLastIndex(({ kind }) => kind === 'member')
      : steps.length;
  // The predicate names the cases.
  while (change.kind === 'removed' && change.inSomeCases && steps[end - 1]?.kind === 'case') end--;
  return steps
    .slice(reach.entity.entry ? 0 : 1, end)
    .map(printStep)
    .join('')
    .replace(/^(?:\[\])?\.?/, '');
}

/** The members and cases that hold the element themselves. A shortest way shows only one. */
function lastSteps(changes: readonly Examined[]): Set<string> {
  const differences = changes.flatMap(({ judgement }) => judgement.differences);
  const steps = differences.flatMap(({ from, change }) =>
    change.kind === 'removed' && change.inSomeCases ? [] : from.incoming.map(({ step }) => step),
  );
  return new Set(steps.flatMap((step) => (step ? printStep(step) : [])));
}

function hasManyWays({ judgement: { differences } }: Examined): boolean {
  const places = new Set<Place>(differences.map(({ from }) => from));
  if (places.size > 1) return true;
  // The set grows while it is walked.
  for (const { incoming } of places) {
    if (incoming.some(({ from, step }) => from !== incoming[0]!.from || step !== incoming[0]!.step))
      return true;
    if (incoming[0]) places.add(incoming[0].from);
  }
  return false;
}

/** The named type that has the element. Null if that type is not what changed, as where a member took another type. */
function changedType({ judgement: { difference }, pair }: Examined): string | null {
  const { change, name, old, new: current } = difference;
  const definition = (current ?? old)?.definition;
  if (!definition) return null;
  // The members that a union has in itself belong to a type that it implies.
  const title = definition.impliedBy ?? definition.name;
  const { kind } = definitionsOf(current ? pair.new : pair.old)?.byName.get(title) ?? definition;
  if (kind === 'command' || kind === 'event') return null;
  if ((old && current) || (change.kind === 'removed' && change.inSomeCases)) return title;
  const counterpart = definitionsOf(current ? pair.old : pair.new)?.byName.get(title);
  return counterpart && partNamesOf(counterpart).has(name) ? null : title;
}

const partNamesOf = memoized((definition: Definition): ReadonlySet<string | null> => {
  const parts = definition.kind === 'object' ? allMembers(definition) : partsOf(definition);
  return new Set(parts.map((part) => part.name));
});
