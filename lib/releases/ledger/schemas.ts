// What the schemas of a tree give the ledger: their marks, and which announced names they have.
import { NEVER } from '../../base/condition/formula.js';
import { locationOf } from '../../base/diagnostic.js';
import { groupBy } from '../../base/group.js';
import { firstUses, partsOf } from '../../language/ir/features.js';
import { typeNamedIn, type Side } from '../../project/side.js';
import type { Topic } from '../../qemu/announcements.js';
import { AGENT_ROOT } from '../../qemu/roots.js';
import { keyOfElement, wireElement, type WireElement } from '../../wire/model.js';
import { adviceOn, gistOf } from '../advice/advice.js';
import { UNDATED, type When } from '../life/life.js';
import { titleOf, type Inventory, type Item } from '../lives/inventory.js';
import { isSought, plainName, type Sought } from '../manual/lookup.js';
import type { Subject } from '../manual/subjects.js';
import type { Mark, Presence } from './model.js';

export interface Root {
  readonly side: Side;
  readonly inventory: Inventory;
  /** Since when an item has had the feature `deprecated`. */
  readonly markedSince: (item: Item) => When;
}

export function topicOfRoot({ root, builtIn }: Side): Topic {
  return root.path.endsWith(AGENT_ROOT) || builtIn?.schema === 'agent' ? 'agent' : 'qmp';
}

/** The manual says `secret` where the schema has `SecretProperties`. */
const dashed = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-').toLowerCase();

function soughtFor(item: Item, { side, inventory }: Root): Sought {
  const owners = item.owner === '' ? [] : [item.owner, dashed(item.owner), ...inventory.reachers(item)];
  return { topic: topicOfRoot(side), name: item.element.name, owners };
}

function markOn(element: WireElement, rest: Omit<Mark, 'at' | 'advice'>): Mark {
  return { ...rest, at: locationOf(element.at), advice: gistOf(adviceOn(element)) || null };
}

/** What roots share comes once. A mark that no command or event reaches has no date. */
export function marksIn(roots: readonly Root[]): Mark[] {
  const marks = new Map<string, Mark>();
  for (const root of roots) {
    for (const item of root.inventory.items) {
      const { element, subject: noun } = item;
      if (element.deprecated === NEVER || marks.has(keyOfElement(element))) continue;
      const [since, reachedBy] = [root.markedSince(item), root.inventory.reachers(item)];
      const sought = soughtFor(item, root);
      marks.set(
        keyOfElement(element),
        markOn(element, { sought, noun, title: titleOf(item), since, reachedBy }),
      );
    }
  }
  // An enum that only lists the members of a struct repeats their marks.
  const names = new Set([...marks.values()].map(({ sought }) => sought.name));
  const offWire = roots
    .flatMap(({ side }) => marksOffWire(side))
    .filter(({ sought }) => !names.has(sought.name));
  return [...marks.values(), ...new Map(offWire.map((mark) => [mark.title, mark])).values()];
}

function marksOffWire(side: Side): Mark[] {
  return (side.analysis?.schema.definitions ?? []).flatMap((definition) =>
    partsOf(definition)
      .filter(({ features }) => features.some(({ name }) => name === 'deprecated'))
      .map((part) => {
        const owner = definition.impliedBy ?? definition.name;
        return markOn(wireElement(part, true, definition), {
          sought: { topic: topicOfRoot(side), name: part.name, owners: [owner, dashed(owner)] },
          noun: definition.kind === 'enum' ? 'value' : 'member',
          title: `${owner}.${part.name}`,
          since: UNDATED,
          reachedBy: [],
        });
      }),
  );
}

/** Before QEMU 5.0 nothing could be marked, and before 6.2 no value. */
function takesMark({ subject }: Item, roots: readonly Root[]): boolean {
  const schemas = roots.flatMap(({ side }) => side.analysis?.schema ?? []);
  if (!schemas.some((schema) => firstUses(schema).has('deprecated'))) return false;
  const hasFeatures = (item: Item): boolean => item.subject === 'value' && item.element.features.length > 0;
  return subject !== 'value' || roots.some(({ inventory }) => inventory.items.some(hasFeatures));
}

export function presenceIn(roots: readonly Root[]): (subject: Subject) => Presence {
  const all = roots.flatMap((root) => root.inventory.items.map((item) => ({ item, root })));
  const byName = groupBy(all, ({ item }) => plainName(item.element.name));
  return (subject) => {
    const own = roots.filter(({ side }) => topicOfRoot(side) === subject.topic);
    if (own.length === 0 || subject.isPartial) return 'unknown';
    const found = (byName.get(plainName(subject.name)) ?? []).filter(
      ({ item, root }) => own.includes(root) && isSought(subject, soughtFor(item, root)),
    );
    if (found.length > 0) return found.some(({ item }) => takesMark(item, roots)) ? 'markable' : 'unknown';
    // A command that takes any argument has names that the schema does not show.
    const isOpen = own.some(({ side }) => subject.owners.some((name) => side.wire.commands.get(name)?.open));
    return isOpen || own.some(({ side }) => typeNamedIn(side, subject.name)) ? 'unknown' : 'absent';
  };
}
