import type { WireElement } from '../../wire/model.js';
import { descriptionOf } from './prose.js';

const UNIT = /\b(?:(?:nano|micro|milli)?seconds|(?:kilo|mega|giga)?bytes|[KMG]i?B|sectors|pages)\b/g;

function unitOf(element: WireElement): string | undefined {
  const units = new Set(descriptionOf(element).match(UNIT));
  return units.size === 1 ? [...units][0] : undefined;
}

/** A warning for a client that would pass the old number under the new name; null if it may. */
export function changeOfUnit(removed: WireElement, successor: WireElement): string | null {
  const [before, after] = [unitOf(removed), unitOf(successor)];
  return before && after && before !== after ? `\`${successor.name}\` counts ${after}, not ${before}.` : null;
}
