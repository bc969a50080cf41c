// The definitions of a release in the timeline. Each is made when it is first asked for, and its parts later still.
import { once } from '../../base/memoized.js';
import { ALWAYS, type Condition } from '../../base/condition/formula.js';
import { inputError, startOf, type Location } from '../../base/diagnostic.js';
import { DEPRECATED_IN_TEXT, MARK_IF } from '../../qemu/timeline/format.js';
import {
  elementName,
  type NamedTypeFact,
  type PartFact,
  type SchemaFact,
  type SchemaFacts,
} from '../../qemu/timeline/schema.js';
import { parseCExpression } from '../syntax/conditions.js';
import {
  allMembers,
  arrayOf,
  BUILTIN_TYPES,
  EMPTY_OBJECT,
  QTYPE,
  type Branch,
  type Command,
  type Definition,
  type Element,
  type EnumType,
  type Event,
  type Header,
  type Member,
  type Module,
  type ObjectType,
  type Type,
  type Variants,
} from './ir.js';

const PREDEFINED = new Map<string, Type>(
  [...BUILTIN_TYPES, EMPTY_OBJECT, QTYPE].map((type) => [type.name, type]),
);

/** Every release has the same few. */
const conditions = new Map<string, Condition>([['', ALWAYS]]);

function conditionOf(text: string, at: Location): Condition {
  return conditions.get(text) ?? conditions.set(text, parseCExpression(text, at)).get(text)!;
}

const NO_FEATURES: Element['features'] = [];

function elementOf({ name, condition, marks }: SchemaFact, at: Location): Element {
  if (marks.length === 0) return { name, at, condition: conditionOf(condition, at), features: NO_FEATURES };
  const features = marks
    .filter((mark) => mark !== DEPRECATED_IN_TEXT)
    .map((mark) => {
      const [feature, when = ''] = mark.split(MARK_IF);
      return { name: feature!, at, condition: conditionOf(when, at) };
    });
  return { name, at, condition: conditionOf(condition, at), features };
}

const calledDeprecatedAmong = (facts: readonly SchemaFact[]): Set<string> =>
  new Set(facts.filter(({ marks }) => marks.includes(DEPRECATED_IN_TEXT)).map(({ name }) => name));

/** A usage takes one case of a union, so the types of the others are never made. */
class TimelineBranch implements Branch {
  readonly name: string;
  readonly at: Location;
  readonly condition: Condition;

  constructor(
    { name, at, condition }: Element,
    private readonly made: () => Type,
  ) {
    this.name = name;
    this.at = at;
    this.condition = condition;
  }

  get type(): Type {
    return this.made();
  }
}

/** A definition has the place `LABEL/NAME:1:1`, and each of its parts one of the lines after that. */
export class TimelineDefinitions {
  private readonly module: Module;
  private readonly types = new Map<string, Type>(PREDEFINED);

  constructor(
    readonly facts: SchemaFacts,
    private readonly label: string,
  ) {
    this.module = { file: label, path: label, text: '', includedBy: null };
  }

  command(name: string): Command | undefined {
    const fact = this.facts.command(name);
    if (!fact) return undefined;
    const has = (flag: string): boolean => fact.flags.includes(flag);
    return {
      kind: 'command',
      ...this.header(fact, 'command'),
      data: this.objectNamed(fact.data),
      boxed: false,
      returns: fact.returns === '' ? null : this.typeNamed(fact.returns),
      flags: {
        gen: !has('open'),
        successResponse: !has('no-reply'),
        allowOob: has('oob'),
        allowPreconfig: has('preconfig'),
        coroutine: false,
      },
    };
  }

  event(name: string): Event | undefined {
    const fact = this.facts.event(name);
    return (
      fact && {
        kind: 'event',
        ...this.header(fact, 'event'),
        data: this.objectNamed(fact.data),
        boxed: false,
      }
    );
  }

  type(name: string): (Definition & Type) | undefined {
    return this.facts.type(name) && (this.typeNamed(name) as Definition & Type);
  }

  private typeNamed(name: string): Type {
    let type = this.types.get(name);
    if (type) return type;
    if (elementName(name) !== name) type = arrayOf(this.typeNamed(elementName(name)));
    else {
      const fact = this.facts.type(name);
      if (!fact)
        throw inputError('timeline', `the timeline is damaged: ${this.label} lacks the type '${name}'`);
      type = this.define(fact);
    }
    this.types.set(name, type);
    return type;
  }

  private objectNamed(name: string): ObjectType | null {
    return name === '' ? null : (this.typeNamed(name) as ObjectType);
  }

  private header(
    fact: SchemaFact,
    kind: string,
    parts: readonly SchemaFact[] = [fact],
    impliedBy: string | null = null,
  ): Header {
    // Written out here and below, since a spread costs several times as much, in each release.
    const { name, at, condition, features } = elementOf(fact, startOf(`${this.label}/${fact.name}`));
    return {
      name,
      at,
      condition,
      features,
      module: this.module,
      index: -1,
      title: `${kind} '${fact.name}'`,
      doc: null,
      impliedBy,
      calledDeprecated: calledDeprecatedAmong(parts),
    };
  }

  private define(fact: NamedTypeFact): Type {
    const parts = this.facts.parts(fact.name);
    const header = this.header(fact, fact.kind, parts, fact.impliedBy || null);
    const element = (part: PartFact): Element =>
      elementOf(part, { file: header.at.file, line: parts.indexOf(part) + 2, column: 1 });
    const branches = once(() =>
      parts
        .filter(({ role }) => role === 'branch')
        .map((part) => new TimelineBranch(element(part), () => this.typeNamed(part.type))),
    );
    switch (fact.kind) {
      case 'enum':
        return { kind: 'enum', ...header, values: parts.map(element), prefix: null };
      case 'alternate':
        return {
          kind: 'alternate',
          ...header,
          get branches() {
            return branches();
          },
        };
      case 'object': {
        const members = once(() =>
          parts
            .filter(({ role }) => role !== 'branch')
            .map((part): Member => {
              const { name, at, condition, features } = element(part);
              const type = this.typeNamed(part.type);
              return {
                name,
                at,
                condition,
                features,
                type,
                optional: part.role === 'optional',
                owner: object,
              };
            }),
        );
        const variants = once(() => (fact.tag === '' ? null : variantsOf(object, fact.tag, branches())));
        const object: ObjectType = {
          kind: 'object',
          ...header,
          base: this.objectNamed(fact.base),
          get members() {
            return members();
          },
          get variants() {
            return variants();
          },
        };
        return object;
      }
    }
  }
}

function variantsOf(union: ObjectType, tagName: string, written: readonly Branch[]): Variants {
  const tag = allMembers(union).find(({ name }) => name === tagName)!;
  const tagType = tag.type as EnumType;
  const names = new Set(written.map(({ name }) => name));
  const empty = tagType.values
    .filter(({ name }) => !names.has(name))
    .map(({ name, at, condition }) => ({ name, at, condition, type: EMPTY_OBJECT }));
  return { tag, tagType, branches: [...(written as readonly Branch<ObjectType>[]), ...empty] };
}
