import type { Difference, Place } from './difference.js';

/** The cases of a union in which a member is missing that NEW still has in others. */
export interface Absence {
  readonly tag: string;
  readonly values: readonly string[];
  /** OLD listed none of these values. */
  readonly isNew: boolean;
}

/** Null unless the differences, which have one cause, are of such a member. */
export function absenceOf(differences: readonly Difference[]): Absence | null {
  if (!differences.every(({ change }) => change.kind === 'removed' && change.inSomeCases)) return null;
  const places = new Set<Place>(differences.map(({ from }) => from));
  const values = new Set<string>();
  let tag: string | undefined;
  let isNew = true;
  // The set grows while it is walked.
  for (const { incoming } of places) {
    for (const { step, from, passes } of incoming) {
      if (!step) places.add(from);
      if (step?.kind !== 'case' || step.tag !== (tag ??= step.tag)) continue;
      values.add(step.value);
      isNew &&= passes === null;
    }
  }
  return tag === undefined ? null : { tag, values: [...values].sort(), isNew };
}
