import { writtenAlike, type Condition } from '../../../base/condition/formula.js';
import { printForC } from '../../../base/condition/print.js';
import { isInfoList, type Guarded, type Info, type InfoObject } from '../../../generate/introspection.js';

/** The keys whose value is the name of a type. */
const REFERENCES = new Set(['type', 'arg-type', 'ret-type', 'element-type']);

type Entries = ReadonlyMap<string, Guarded>;

/** An old and a new entry that stand in the same spot, and the pairs that refer to them. */
interface Twins {
  readonly old: Guarded | undefined;
  readonly new: Guarded | undefined;
  readonly users: Twins[];
}

/**
 * Leaves out of two introspection lists the commands and events that are written alike in both, down to their
 * last type and but for the names of types. Those can show no difference in any build, and most are so.
 */
export function withoutUnchanged(
  old: readonly Guarded[],
  current: readonly Guarded[],
): [Guarded[], Guarded[]] {
  const [before, after] = [byName(old), byName(current)];
  const pairs = new Map<string, Twins>();

  function twinsOf(oldName: string, newName: string): Twins {
    const key = `${oldName} ${newName}`;
    let twins = pairs.get(key);
    if (!twins) pairs.set(key, (twins = { old: before.get(oldName), new: after.get(newName), users: [] }));
    return twins;
  }

  function areAlike(a: Guarded | undefined, b: Guarded | undefined, user: Twins, isEntry: boolean): boolean {
    if (!a || !b || !writtenAlike(a.condition, b.condition)) return false;
    if (typeof a.value === 'string') return a.value === b.value;
    const [first, second] = [a.value, b.value] as [InfoObject, InfoObject];
    for (const key in second) if (!(key in first)) return false;
    for (const key in first) {
      const one = first[key];
      const other = second[key];
      if (one === undefined || other === undefined) {
        if (one !== other) return false;
      } else if (REFERENCES.has(key)) twinsOf(one as string, other as string).users.push(user);
      else if (isInfoList(one) && isInfoList(other)) {
        if (
          one.length !== other.length ||
          !one.every((each, index) => areAlike(each, other[index], user, false))
        )
          return false;
      } else if (one !== other && !(isEntry && key === 'name')) return false;
    }
    return true;
  }

  const entities = [...new Set([...old, ...current].filter(isEntity).map(nameOf))];
  for (const name of entities) twinsOf(name, name);
  // The map and the set grow while they are walked.
  const changed = new Set<Twins>();
  for (const twins of pairs.values()) if (!areAlike(twins.old, twins.new, twins, true)) changed.add(twins);
  for (const { users } of changed) for (const user of users) changed.add(user);
  const roots = entities.filter((name) => changed.has(twinsOf(name, name)));
  return [reachedFrom(roots, before), reachedFrom(roots, after)];
}

/** Whether two values give the same C. */
export function sameInfo(a: Info | undefined, b: Info | undefined): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (isInfoList(a) || isInfoList(b)) {
    if (!isInfoList(a) || !isInfoList(b) || a.length !== b.length) return false;
    return a.every(
      ({ condition, value }, index) =>
        sameInC(condition, b[index]!.condition) && sameInfo(value, b[index]!.value),
    );
  }
  for (const key in b) if (!(key in a)) return false;
  for (const key in a) if (!sameInfo(a[key], b[key])) return false;
  return true;
}

const sameInC = (a: Condition, b: Condition): boolean => a === b || printForC(a) === printForC(b);

const fieldOf = ({ value }: Guarded, key: string): Info | undefined => (value as InfoObject)[key];
const nameOf = (entry: Guarded): string => fieldOf(entry, 'name') as string;
const isEntity = (entry: Guarded): boolean => fieldOf(entry, 'arg-type') !== undefined;

function byName(entries: readonly Guarded[]): Entries {
  return new Map(entries.map((entry) => [nameOf(entry), entry]));
}

function reachedFrom(roots: readonly string[], entries: Entries): Guarded[] {
  const names = new Set(roots);
  function follow({ value }: Guarded): void {
    if (typeof value === 'string') return;
    for (const key in value as InfoObject) {
      const field = (value as InfoObject)[key];
      if (field === undefined) continue;
      if (REFERENCES.has(key)) names.add(field as string);
      else if (isInfoList(field)) field.forEach(follow);
    }
  }
  const reached: Guarded[] = [];
  for (const name of names) {
    const entry = entries.get(name);
    if (entry) follow(reached[reached.push(entry) - 1]!);
  }
  return reached;
}
