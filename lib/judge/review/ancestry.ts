// What the things of one schema were in an earlier one.
import { editsBetween } from '../../language/ir/edits.js';
import type { Definition, Schema } from '../../language/ir/ir.js';
import type { Side } from '../../project/side.js';
import { matchElements } from '../../releases/lives/lineage.js';
import { definitionsOf, partsWrittenIn, wholeOf, writtenFor, type Written } from './written.js';

const isType = ({ noun }: Written): boolean => noun === 'type';

/** Whether a definition takes its members from a type. */
const isBuiltOn = (user: Definition, type: Definition): boolean =>
  ('base' in user && user.base === type) || ('data' in user && user.data === type);

/** Both sides are sources. The wires are compared only if a name does not tell. */
export class Ancestry {
  private readonly earlier: Schema;
  private readonly later: Schema;
  private onWire: Map<Written, Written> | undefined;
  private given: Map<string, Written[]> | undefined;

  constructor(
    private readonly earlierSide: Side,
    private readonly laterSide: Side,
  ) {
    this.earlier = earlierSide.analysis!.schema;
    this.later = laterSide.analysis!.schema;
  }

  /** Its namesake; else what stood in its spot on the wire; else what was moved or renamed to it. */
  pastOf(written: Written): Written | undefined {
    const namesake = namesakeIn(this.earlier, written);
    if (namesake || (!written.part && !isType(written))) return namesake;
    if (written.part) return this.inSameSpot(written) ?? this.movedTo(written);
    const parts = [...partsWrittenIn(written.definition).values()];
    const [first] = parts.flatMap((part) => this.pastOf(part) ?? []);
    return first && wholeOf(first.definition);
  }

  private inSameSpot(written: Written): Written | undefined {
    if (!this.onWire) {
      const pasts = (this.onWire = new Map<Written, Written>());
      const { affected } = editsBetween(this.earlier, this.later);
      matchElements(
        this.earlierSide.wire,
        this.laterSide.wire,
        (before, after) => {
          const now = writtenFor(after, this.later);
          // The tag of an old simple union is written nowhere, and its union stands for it.
          const union = definitionsOf(this.earlier).get(before.definition?.impliedBy ?? '');
          const past = writtenFor(before, this.earlier) ?? (union && wholeOf(union));
          if (now && past) pasts.set(now, past);
        },
        affected,
      );
    }
    return this.onWire.get(written);
  }

  /** For a part off the wire: one that its base or its user gave up, or that came along with most of its siblings. */
  private movedTo(written: Written): Written | undefined {
    const alike = (part: Written): Written[] =>
      (this.givenUp().get(part.name) ?? []).filter(
        (each) => (each.noun === 'value') === (part.noun === 'value'),
      );
    const siblings = [...partsWrittenIn(written.definition).values()];
    const isNew = !definitionsOf(this.earlier).has(written.definition.name);
    return alike(written).find(({ definition: source }) => {
      const heir = definitionsOf(this.later).get(source.name);
      if (heir && (isBuiltOn(heir, written.definition) || isBuiltOn(written.definition, heir))) return true;
      const along = siblings.filter((part) => alike(part).some(({ definition }) => definition === source));
      return isNew && 2 * along.length >= siblings.length;
    });
  }

  /** The parts of the earlier schema that have no namesake in the later one, by name. */
  givenUp(): ReadonlyMap<string, readonly Written[]> {
    if (this.given) return this.given;
    const given = (this.given = new Map<string, Written[]>());
    for (const { name, impliedBy } of editsBetween(this.earlier, this.later).edited) {
      const owner = definitionsOf(this.earlier).get(impliedBy ?? name);
      for (const part of owner ? partsWrittenIn(owner).values() : [])
        if (!namesakeIn(this.later, part) && !given.get(part.name)?.push(part)) given.set(part.name, [part]);
    }
    return given;
  }
}

export function namesakeIn(schema: Schema, written: Written): Written | undefined {
  const definition = definitionsOf(schema).get(written.definition.name);
  if (!definition || isType(wholeOf(definition)) !== isType(wholeOf(written.definition))) return undefined;
  return written.part ? partsWrittenIn(definition).get(written.name) : wholeOf(definition);
}
