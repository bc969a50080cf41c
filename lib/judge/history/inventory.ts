import { isSpecialFeature, partsOf } from '../../language/ir/features.js';
import type { Side } from '../../project/side.js';
import {
  keyOfElement,
  type Subject,
  type WireElement,
  type WireEntity,
  type WireType,
} from '../../wire/model.js';

export interface Item {
  readonly subject: Subject;
  readonly element: WireElement;
  /** With the definition that has it, such as `BlockdevDriver.gluster` or `migrate.uri`. */
  readonly title: string;
  /** The types that have it; none for a command or event. */
  readonly holders: WireType[];
}

/** Every command, event, member and value on a schema's wire, each once. */
export class Inventory {
  /** By the key of the element. */
  readonly items = new Map<string, Item>();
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
      this.items.set(keyOfElement(entity), {
        subject: entity.kind,
        element: entity,
        title: entity.name,
        holders: [],
      });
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
        reach(member.type, type, `${path}.${member.name}`);
      }
      for (const branch of type.union?.branches.values() ?? []) reach(branch, type, path);
    }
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
    const onWire = new Set([...this.items.values()].map(({ element }) => element.at));
    return (this.side.analysis?.schema.definitions ?? []).flatMap((definition) => {
      const marked = partsOf(definition).filter(
        ({ at, features }) => !onWire.has(at) && features.some(({ name }) => isSpecialFeature(name)),
      );
      return marked.map(({ name }) => titleOf({ definition, name }, ''));
    });
  }

  private add(subject: Subject, element: WireElement, holder: WireType, path: string): void {
    const key = keyOfElement(element);
    if (!this.items.get(key)?.holders.push(holder))
      this.items.set(key, { subject, element, title: titleOf(element, path), holders: [holder] });
  }
}

function titleOf({ definition, name }: Pick<WireElement, 'definition' | 'name'>, path: string): string {
  return `${definition ? (definition.impliedBy ?? definition.name) : path}.${name}`;
}
