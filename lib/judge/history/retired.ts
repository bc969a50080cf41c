// Where no doc comment names the successor of what QEMU removed or deprecated, a retirement advises.
import { matchesOf } from '../../machine/history/match.js';
import { alone, entityTerm, MEMBER_KINDS, type Mention } from '../../machine/history/mentions.js';
import { isCapture } from '../../project/catalog.js';
import type { Side } from '../../project/side.js';
import { adviceOf } from '../../qemu/retirements/retirement.js';
import { TELLING_COMMANDS } from '../../qemu/side-channels.js';
import { versionOfTag } from '../../qemu/version.js';
import { replacementsIn } from '../../releases/advice/advice.js';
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

/** Any other dump or source may be of another product, which merely has the same names. */
function isSurelyQemu(side: Side): boolean {
  if (side.builtIn || isCapture(side)) return true;
  const isRelease = versionOfTag(side.revision?.name ?? '') !== null;
  return isRelease && TELLING_COMMANDS.some((name) => side.wire.commands.has(name));
}

/** Where the successor is known, a guess at another one goes. */
export function withRetiredAdvice(examined: Examined): Examined {
  const { finding, pair } = examined;
  const isAdvised = replacementsIn(finding.advice).length > 0 || /\binstead\b/.test(finding.advice ?? '');
  if (finding.history?.notYet || isAdvised) return examined;
  // A source speaks for itself, whatever it is compared with.
  const isQemu = isSurelyQemu(pair.old) || (!pair.old.analysis && isSurelyQemu(pair.new));
  const advice = isQemu && adviceFor(examined);
  if (!advice) return examined;
  const likelyRename = advice.includes(`\`${finding.likelyRename}\``) ? finding.likelyRename : null;
  return { ...examined, finding: { ...finding, advice, likelyRename } };
}
