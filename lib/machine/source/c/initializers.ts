import { converted, isIntegerType } from './arithmetic.js';
import type { CType, Definition, Expression, List, Member } from './syntax.js';
import type { Unit } from './unit.js';
import { Aggregate, Unknown, type Key, type Value } from './values.js';

/** Types are looked up only where an initializer goes by position, so most are never parsed. */
type Typed = () => CType | null;

/** No table of names is longer, and a range of more is of plain data. */
const LONGEST_RANGE = 4096;
const MOST_TYPEDEFS = 20;

function resolved(type: CType | null, unit: Unit): CType | null {
  for (let count = 0; type && !type.members && !type.isPointer && type.lengths.length === 0; count++) {
    // A macro mostly writes the typedef that gives a struct its tag's name.
    const definition: Definition | undefined = isIntegerType(type.name)
      ? undefined
      : (unit.find(type.name) ?? unit.find(`tag ${type.name}`))?.definition;
    if (definition?.is !== 'type' || count > MOST_TYPEDEFS) return null;
    type = definition.type;
  }
  return type;
}

/** Those of a struct with no name count as the outer one's, but a union takes only one place. */
function membersOf(type: CType | null): readonly Member[] | null {
  if (!type?.members || type.isPointer || type.lengths.length > 0) return null;
  return type.members.flatMap((member) =>
    member.name
      ? member
      : (membersOf(member.type) ?? []).slice(0, member.type.name === 'union' ? 1 : undefined),
  );
}

/** As far as it goes from a local variable through members and elements. */
export function typeOf(expression: Expression, unit: Unit): CType | null {
  if (expression.is === 'local') return expression.type;
  if (expression.is !== 'member' && expression.is !== 'element') return null;
  const outer = resolved(typeOf(expression.of, unit), unit);
  if (expression.is === 'member')
    return membersOf(outer)?.find(({ name }) => name === expression.name)?.type ?? null;
  return (
    outer &&
    (outer.lengths.length > 0
      ? { ...outer, lengths: outer.lengths.slice(1) }
      : { ...outer, isPointer: false })
  );
}

export class Initializer {
  constructor(
    private readonly unit: Unit,
    private readonly evaluate: (expression: Expression) => Value,
  ) {}

  /** What a variable starts with. */
  valueOf(type: CType, value: Expression | List | null): Value {
    if (value && value.is !== 'list') {
      const plain = this.evaluate(value);
      return plain instanceof Aggregate ? plain.copy() : type.isPointer ? plain : converted(plain, type.name);
    }
    const [length] = type.lengths;
    if (!value && length === undefined) return 0;
    const aggregate = value ? this.aggregateOf(value, () => type, null) : new Aggregate();
    if (length !== undefined) {
      const given = length && this.evaluate(length);
      aggregate.length = typeof given === 'number' ? given : (aggregate.length ?? 0);
      aggregate.isLengthUnknown = given instanceof Unknown;
    }
    return aggregate;
  }

  private aggregateOf(list: List, typed: Typed, outer: Aggregate | null): Aggregate {
    const aggregate = new Aggregate(outer);
    aggregate.site = list.token;
    aggregate.guard = list.token.guard;
    let last: Key | null = null;
    for (const { designators, value } of list.items) {
      const keys: Key[] = [];
      let to: Value | null = null;
      for (const designator of designators) {
        const key = typeof designator === 'string' ? designator : this.evaluate(designator.from);
        // An index that is generated, such as a constant of the schema, is kept by its spelling.
        keys.push(
          typeof key === 'string' || typeof key === 'number'
            ? key
            : key instanceof Unknown
              ? key.spelling
              : '?',
        );
        if (typeof designator !== 'string' && designator.to) to = this.evaluate(designator.to);
        if (keys.length === 1 && typeof designator !== 'string') aggregate.length ??= 0;
      }
      if (keys.length === 0) {
        if (list.items.length === 1 && value.is === 'literal' && value.value === 0) break;
        keys.push(this.keyAfter(last, typed));
      }
      last = keys[0]!;
      let [holder, inner] = [aggregate, typed];
      for (const [index, key] of keys.entries()) {
        inner = this.typeAt(inner, key);
        if (typeof key === 'number') holder.length = Math.max(holder.length ?? 0, key + 1);
        if (index === keys.length - 1) break;
        const next = holder.entries.get(key);
        holder =
          next instanceof Aggregate
            ? next
            : (holder.entries.set(key, new Aggregate(holder)).get(key) as Aggregate);
      }
      const key = keys.at(-1)!;
      const made = value.is === 'list' ? this.aggregateOf(value, inner, holder) : this.evaluate(value);
      holder.entries.set(key, made instanceof Aggregate && value.is !== 'list' ? made.copy(holder) : made);
      if (typeof key !== 'number' || typeof to !== 'number' || to - key > LONGEST_RANGE) continue;
      for (let index = key + 1; index <= to; index++)
        holder.entries.set(index, made instanceof Aggregate ? made.copy(holder) : made);
      holder.length = Math.max(holder.length ?? 0, to + 1);
      if (keys.length === 1) last = to;
    }
    return aggregate;
  }

  private keyAfter(last: Key | null, typed: Typed): Key {
    if (typeof last === 'number') return last + 1;
    const members = membersOf(resolved(typed(), this.unit));
    if (!members) return last === null ? 0 : '?';
    return members[members.findIndex(({ name }) => name === last) + 1]?.name ?? '?';
  }

  private typeAt(typed: Typed, key: Key): Typed {
    let found: CType | null | undefined;
    const find = (): CType | null => {
      const type = resolved(typed(), this.unit);
      if (type && type.lengths.length > 0) return { ...type, lengths: type.lengths.slice(1) };
      return membersOf(type)?.find(({ name }) => name === key)?.type ?? null;
    };
    return () => (found === undefined ? (found = find()) : found);
  }
}
