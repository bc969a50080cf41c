// Built-in releases and captures have no doc comments, so their advice on a removal or deprecation is a retirement's.
import { matchesOf } from '../../machine/history/match.js';
import { alone, entityTerm, MEMBER_KINDS, type Mention } from '../../machine/history/mentions.js';
import { isCapture } from '../../project/catalog.js';
import type { Pair } from '../../project/pairs.js';
import type { Side } from '../../project/side.js';
import { adviceOf } from '../../qemu/retirements/retirement.js';
import { isDeprecation, isRemoval, type Difference } from '../../wire/compare/difference.js';
import type { Reach } from '../../wire/compare/trace.js';
import type { Examined } from '../examine.js';

/** What changed, as a message on one way to it would have it. */
function mentionOf({ subject, name, direction }: Difference, reach: Reach): Mention {
  const [owner, isEvent] = [reach.entity.name, reach.entity.old?.kind === 'event'];
  if (subject === 'command' || subject === 'event') return alone(entityTerm(isEvent, owner));
  const kind = MEMBER_KINDS[isEvent ? 'event' : direction === 'send' ? 'request' : 'reply'];
  const steps = reach.shortest().steps.slice(1);
  const path = steps.flatMap((step) => (step.kind === 'member' ? step.name : [])).join('.');
  const tags = new Map(steps.flatMap((step) => (step.kind === 'case' ? [[step.tag, step.value]] : [])));
  const term = { kind, owner, name: path, value: subject === 'value' ? name! : undefined };
  return { ...alone(term), beside: (key) => tags.get(key) ?? null };
}

function adviceFor({ judgement: { difference, reaches } }: Examined): string | undefined {
  if (!isRemoval(difference) && !isDeprecation(difference)) return undefined;
  const matches = reaches.flatMap((reach) => matchesOf(mentionOf(difference, reach)));
  // The retirement of a whole member says nothing of one of its values.
  const own = matches.find(({ matcher }) => difference.subject !== 'value' || matcher.values);
  return own && adviceOf(own.retirement);
}

/** Any other dump may be of another product, which merely has the same names. */
const isSurelyQemu = (side: Side): boolean => Boolean(side.builtIn) || isCapture(side);

export function retiredAdvice(
  { old, new: current }: Pair,
  changes: readonly Examined[],
): Map<Examined, string> {
  const advice = new Map<Examined, string>();
  if (old.analysis || !(isSurelyQemu(old) || isSurelyQemu(current))) return advice;
  for (const change of changes) {
    const text = adviceFor(change);
    if (text) advice.set(change, text);
  }
  return advice;
}
