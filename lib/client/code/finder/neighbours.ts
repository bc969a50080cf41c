// Where no value leads to an option's argument, the texts that are written right after the option are likely to make it up.
import type { Text } from '../text.js';
import type { Given } from './commands.js';
import { DEVICE_OPTION } from './keys.js';
import { isNamed } from './names.js';

/** In characters. */
const FARTHEST = 1200;

export interface Neighbour {
  readonly option: string;
  /** No word was seen to follow it, not even one that is not known. */
  readonly isAlone: boolean;
}

export class Neighbours {
  /** By their places. Null where the start of the argument is known. */
  private readonly options = new Map<number, Neighbour | null>();

  add({ option, name: { start }, args }: Given): void {
    const isKnown = [...args.values()].some(({ value }) => /^[^\uffff-]/.test(value));
    const earlier = this.options.get(start);
    const isAlone = args.size === 0 && earlier?.isAlone !== false;
    if (start >= 0 && earlier !== null) this.options.set(start, isKnown ? null : { option, isAlone });
  }

  /** For each text that has one, the option that stands last before it and lacks its argument. */
  optionsBefore(texts: readonly Text[]): Map<Text, Neighbour> {
    const found = new Map<Text, Neighbour>();
    const places = [...this.options.keys()].sort((a, b) => a - b);
    let next: number = 0;
    let last: Neighbour | null = null;
    for (const text of texts.toSorted((a, b) => a.start - b.start)) {
      while (next < places.length && places[next]! < text.start) last = this.options.get(places[next++]!)!;
      // The argument of a `-device` that is yet to come may be made first.
      if (last?.option !== DEVICE_OPTION && isNamed('device', text.value.split(',', 1)[0]!)) last = null;
      if (last !== null && text.start - places[next - 1]! <= FARTHEST) found.set(text, last);
    }
    return found;
  }
}
