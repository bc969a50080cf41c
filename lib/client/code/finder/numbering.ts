// Numbers texts, so that the same characters from the same places are one. A key of text would take longer to make.
import { NO_PATH, type Path } from '../../../code/flow/value.js';
import type { Text } from '../text.js';

interface Numbered {
  readonly number: number;
  readonly text: Text;
  /** The next with the same hash. */
  readonly next: Numbered | undefined;
  /** The same text under other branches. */
  other: Numbered | undefined;
}

function isSameText({ value, runs }: Text, other: Text): boolean {
  if (runs.length !== other.runs.length) return false;
  for (let index = 0; index < runs.length; index++)
    if (runs[index]!.start !== other.runs[index]!.start) return false;
  return value === other.value;
}

function isSamePath(one: Path = NO_PATH, other: Path = NO_PATH): boolean {
  if (one.length !== other.length) return false;
  for (let index = one.length - 1; index >= 0; index--)
    if (one[index]!.fork !== other[index]!.fork || one[index]!.arm !== other[index]!.arm) return false;
  return true;
}

export class Numbering {
  private readonly byHash = new Map<number, Numbered>();
  private count = 0;

  of(text: Text): number {
    return this.find(text).number;
  }

  /** One literal may stand in a command twice, under different conditions. This tells those apart. */
  withBranches(text: Text): number {
    const under = text.runs[0]?.under;
    let known = this.find(text);
    while (known.text !== text && !isSamePath(known.text.runs[0]?.under, under))
      known = known.other ??= { number: this.count++, text, next: undefined, other: undefined };
    return known.number;
  }

  private find(text: Text): Numbered {
    const { runs } = text;
    let hash = text.value.length;
    for (let index = 0; index < runs.length; index++) hash = (hash * 31 + runs[index]!.start) & 0xffffff;
    const next = this.byHash.get(hash);
    for (let known = next; known; known = known.next) if (isSameText(known.text, text)) return known;
    const made = { number: this.count++, text, next, other: undefined };
    this.byHash.set(hash, made);
    return made;
  }
}
