// The calls that are not followed, by the object that they may be building.
import type { Cell, Flow } from './flow.js';
import { itemOf, itemsCell } from './lists.js';
import type { Call } from './trace.js';
import { followedBy, soleOf, type Atom, type Hole, type Value } from './value.js';

/** So many letters tell that two methods of a chain are of one kind, as `arg` and `args` are. */
const STEM = 3;

export class Series {
  private readonly cells = new Map<object, Cell<Value>>();
  /** For the result of a call: the series that the call is in, and whether any method of the result continues it. */
  private readonly chains = new Map<Atom, { readonly key: object; readonly isOfResult: boolean }>();

  get all(): Value[] {
    return [...this.cells.values()].map(({ value }) => value);
  }

  /** `receiver` is the object of a method. */
  add(call: Call, result: Hole, receiver: Value | undefined, flow: Flow): void {
    const chain = this.chainOf(call, receiver);
    this.chains.set(result, chain);
    if (call.items.length === 0 && call.keywords.length === 0) return;
    if (!this.cells.has(chain.key)) {
      const maker = chain.isOfResult ? [itemOf([chain.key as Hole])] : [];
      this.cells.set(chain.key, itemsCell(maker));
    }
    const cell = this.cells.get(chain.key)!;
    flow.set(cell, followedBy(cell.value, [itemOf([result])]));
  }

  private chainOf(
    { name, items, callee }: Call,
    receiver: Value | undefined,
  ): { key: object; isOfResult: boolean } {
    // As in `add_arg(command, "-S")`.
    const first = items.length > 1 ? items[0] : undefined;
    const given = first?.kind === 'item' ? soleOf(first.value) : undefined;
    const object = receiver ? soleOf(receiver) : given?.kind === 'hole' ? given : soleOf(callee);
    const maker = object?.kind === 'hole' ? object.origin?.call : undefined;
    if (!object || !maker) return { key: object ?? receiver ?? callee, isOfResult: false };
    const before = this.chains.get(object);
    const goesOn = before && (before.isOfResult || maker.name.startsWith(name.slice(0, STEM)));
    return goesOn ? before : { key: object, isOfResult: true };
  }
}
