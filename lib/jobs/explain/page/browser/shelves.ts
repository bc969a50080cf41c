// The rows by family and target. The page has those for all targets together, and the worker reads the rest on demand.
import { groupBy } from '../../../../base/group.js';
import { indexOf, type Entry } from '../search.js';
import { FAMILIES_BY_TARGET, type Family, type Thing } from '../thing.js';
import type { Ask } from './asking.js';

/** An empty `target` or `kind` stands for all. */
export class Shelves {
  private readonly things: ReadonlyMap<Family, Thing[]>;
  private readonly shelves = new Map<string, readonly Entry[]>();

  constructor(
    things: readonly Thing[],
    private readonly ask: Ask,
  ) {
    this.things = groupBy(things, ({ family }) => family);
    for (const [family, own] of this.things) this.shelves.set(keyOf('', family), indexOf(own));
  }

  /** The families to `read` before `entries` has them. */
  unread(target: string, kind: string): Family[] {
    return this.familiesOf(kind).filter((family) => !this.shelves.has(keyOf(target, family)));
  }

  async read(target: string, family: Family, signal: AbortSignal): Promise<void> {
    const own = await this.ask(signal, 'onTarget', this.things.get(family)!, target);
    this.shelves.set(keyOf(target, family), indexOf(own));
  }

  entries(target: string, kind: string): (readonly Entry[])[] {
    return this.familiesOf(kind).map((family) => this.shelves.get(keyOf(target, family))!);
  }

  private familiesOf(kind: string): Family[] {
    return [...this.things.keys()].filter((family) => kind === '' || family === kind);
  }
}

function keyOf(target: string, family: Family): string {
  return `${FAMILIES_BY_TARGET.includes(family) ? target : ''} ${family}`;
}
