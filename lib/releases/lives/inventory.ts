import type { Location } from '../../base/diagnostic.js';
import { isSpecialFeature, partsOf } from '../../language/ir/features.js';
import type { Side } from '../../project/side.js';
import type { Subject, WireElement, WireEntity, WireType } from '../../wire/model.js';

export interface Item {
  readonly subject: Subject;
  readonly element: WireElement;
  /** Its position among the items. */
  readonly index: number;
  /** The name of the definition that has it, or in a dump the way there; empty for a command or event. */
  readonly owner: string;
  /** The types that have it; none for a command or event. */
  readonly holders: WireType[];
  /** Another item that is written at the same place, as the parts that an old union implies are. */
  readonly beside: Item | undefined;
}

/** Such as `BlockdevDriver.gluster` or `migrate.uri`. */
export function titleOf({ owner, element }: Item): string {
  return owner === '' ? element.name : `${owner}.${element.name}`;
}

const COMPOUND = new Set<WireType['kind']>(['array', 'alternate', 'enum', 'object']);

/** Every command, event, member and value on a schema's wire, each once. */
export class Inventory {
  readonly items: Item[] = [];
  /** An element and its copies share the very object that says where they are written. */
  private readonly byPlace = new Map<Location, Item>();
  private readonly parents = new Map<WireType, (WireType | WireEntity)[]>();

  constructor(private readonly side: Side) {
    const paths = new Map<WireType, string>();
    const reach = (type: WireType, from: WireType | WireEntity, path: string): void => {
      if (this.parents.get(type)?.push(from)) return;
      this.parents.set(type, [from]);
      // Only a dump needs the path, for want of type names.
      paths.set(type, side.analysis ? '' : path.slice(0, 200));
    };
    for (const entity of [...side.wire.commands.values(), ...side.wire.events.values()]) {
      this.add(entity.kind, entity, null, '');
      for (const type of entity.kind === 'event' ? [entity.data] : [entity.arguments, entity.returns])
        reach(type, entity, entity.name);
    }
    // The map grows while it is walked.
    for (const [type, path] of paths) {
      if (type.kind === 'array') reach(type.element, type, path);
      if (type.kind === 'alternate')
        for (const alternative of type.alternatives) reach(alternative.type, type, path);
      if (type.kind === 'enum')
        for (const value of type.values.values()) this.add('value', value, type, path);
      if (type.kind !== 'object') continue;
      for (const member of type.members.values()) {
        this.add('member', member, type, path);
        if (COMPOUND.has(member.type.kind)) reach(member.type, type, path && `${path}.${member.name}`);
      }
      for (const branch of type.union?.branches.values() ?? []) reach(branch, type, path);
    }
  }

  itemOf(element: WireElement): Item | undefined {
    const isMember = 'optional' in element;
    let item = this.byPlace.get(element.at);
    while (item && (item.element.name !== element.name || (item.subject === 'member') !== isMember))
      item = item.beside;
    return item;
  }

  /** The names of the commands and events that reach an item. */
  reachers({ element, holders, subject }: Item): string[] {
    if (subject === 'command' || subject === 'event') return [element.name];
    const seen = new Set<WireType | WireEntity>(holders);
    for (const node of seen) for (const parent of this.parents.get(node as WireType) ?? []) seen.add(parent);
    return [...seen]
      .flatMap((node) => (node.kind === 'command' || node.kind === 'event' ? node.name : []))
      .sort();
  }

  /** The titles of the marked members and values that no command or event reaches. The command line may use them. */
  markedOffWire(): string[] {
    return (this.side.analysis?.schema.definitions ?? []).flatMap((definition) => {
      const marked = partsOf(definition).filter(
        ({ at, features }) => !this.byPlace.has(at) && features.some(({ name }) => isSpecialFeature(name)),
      );
      return marked.map(({ name }) => `${definition.impliedBy ?? definition.name}.${name}`);
    });
  }

  private add(subject: Subject, element: WireElement, holder: WireType | null, path: string): void {
    if (holder && this.itemOf(element)?.holders.push(holder)) return;
    const { definition, at } = element;
    const owner = !holder ? '' : definition ? (definition.impliedBy ?? definition.name) : path;
    const holders = holder ? [holder] : [];
    const item = { subject, element, index: this.items.length, owner, holders, beside: this.byPlace.get(at) };
    this.items.push(item);
    this.byPlace.set(at, item);
  }
}
