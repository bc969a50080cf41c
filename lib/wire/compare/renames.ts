import { memoized } from '../../base/memoized.js';
import { editDistance } from '../../base/spelling.js';
import type { WireCommand, WireElement, WireEvent, WireMember, WireType } from '../model.js';

/** The name that an experimental one gets when it becomes stable; null for any other. */
export function promotedName(name: string): string | null {
  return /^x[-_]./.test(name) ? name.slice(2) : null;
}

/** Likeness is measured against each newcomer, so with more than this only a promotion is looked for. */
const MOST_COMPARED = 200;

const namesOf = memoized((elements: readonly WireElement[]) => new Set(elements.map(({ name }) => name)));

/** The newcomer that a removed element probably became. */
export function likelyRename(removed: WireElement, newcomers: readonly WireElement[]): string | null {
  const promoted = promotedName(removed.name);
  if (promoted !== null && namesOf(newcomers).has(promoted)) return promoted;
  if (newcomers.length > MOST_COMPARED) return null;
  const ranked = newcomers
    .map((newcomer) => ({ newcomer, distance: unlikeness(removed.name, newcomer.name) }))
    .filter(({ newcomer, distance }) => distance < Infinity && shapeOf(newcomer) === shapeOf(removed))
    .sort((a, b) => a.distance - b.distance);
  const [best, second] = ranked;
  return best && best.distance !== second?.distance ? best.newcomer.name : null;
}

/** Small for a slip of spelling, or for one word more or less; infinite for names that are not alike. */
function unlikeness(a: string, b: string): number {
  if (a.length + b.length > 200) return Infinity;
  const [first, second] = [a, b].map((name) => name.toLowerCase().split(/[-_]/)) as [string[], string[]];
  const distance = editDistance(first.join(''), second.join(''));
  if (distance <= Math.floor(Math.min(a.length, b.length) / 5)) return distance;
  const [short, long] = first.length < second.length ? [first, second] : [second, first];
  return long.length - short.length <= 1 && short.every((word) => long.includes(word))
    ? distance + 1
    : Infinity;
}

function shapeOf(element: WireElement | WireMember | WireCommand | WireEvent): string {
  if ('type' in element) return signatureOf(element.type, true);
  if (!('kind' in element)) return '';
  return element.kind === 'event'
    ? signatureOf(element.data, true)
    : signatureOf(element.arguments, true) + signatureOf(element.returns, true);
}

/** The kind of a type and, one level down, of its members. */
function signatureOf(type: WireType, withMembers: boolean): string {
  if (type.kind === 'array' && type.element.kind !== 'array')
    return `[${signatureOf(type.element, withMembers)}]`;
  if (type.kind !== 'object' || !withMembers) return type.kind;
  return `{${[...type.members.values()]
    .map((member) => `${member.name}:${signatureOf(member.type, false)}`)
    .sort()
    .join()}}`;
}
