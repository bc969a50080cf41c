// Works on the text of the generated introspection, so that only the entries that matter need to be read.

/** An element of the top-level list, as C. */
interface Entry {
  readonly text: string;
  /** Its text without the names of types, cut at each of them. */
  readonly shape: readonly string[];
  /** The types that it refers to, in order. */
  readonly references: readonly string[];
  readonly isEntity: boolean;
}

/** By name. */
export type Entries = ReadonlyMap<string, Entry>;

const ENTRY_START = '\n    QLIT_QDICT';
/** The name of a type that is referred to, or the entry's own, which comes right after its `meta-type`. */
const NAME =
  /(?:"(type|arg-type|ret-type|element-type)"|"meta-type", QLIT_QSTR\(("\w+")\) \}, \{ "name"), QLIT_QSTR\("([^"]*)/;

export function entriesIn(text: string): Entries {
  const entries = new Map<string, Entry>();
  const startOf = (position: number): number => {
    const line = text.lastIndexOf('\n', position - 1);
    return text.startsWith('#if ', line + 1) ? line : position;
  };
  for (let position = text.indexOf(ENTRY_START); position >= 0;) {
    const next = text.indexOf(ENTRY_START, position + 1);
    const own = text.slice(startOf(position), next < 0 ? text.lastIndexOf('\n    {}') : startOf(next));
    const pieces = own.split(NAME);
    const [shape, references] = [[pieces[0]!], [] as string[]];
    let [name, isEntity] = ['', false];
    for (let index = 1; index < pieces.length; index += 4) {
      const key = pieces[index];
      if (key === undefined) name = pieces[index + 2]!;
      else references.push(pieces[index + 2]!);
      isEntity ||= key === 'arg-type';
      shape.push(key ?? pieces[index + 1]!, pieces[index + 3]!);
    }
    entries.set(name, { text: own, shape, references, isEntity });
    position = next;
  }
  return entries;
}

/** An old and a new entry that stand in the same spot, and the pairs that refer to them. */
interface Twins {
  readonly old: Entry | undefined;
  readonly new: Entry | undefined;
  readonly users: Twins[];
}

/**
 * The texts of two lists, without the commands and events that are written alike in both, down to their last type and
 * but for the names of types. Those can show no difference in any build, and most are so.
 */
export function withoutUnchanged(before: Entries, after: Entries): [string[], string[]] {
  const pairs = new Map<string, Twins>();
  function twinsOf(oldName: string, newName: string): Twins {
    const key = `${oldName} ${newName}`;
    let twins = pairs.get(key);
    if (!twins) pairs.set(key, (twins = { old: before.get(oldName), new: after.get(newName), users: [] }));
    return twins;
  }

  const entities = new Set<string>();
  for (const entries of [before, after])
    for (const [name, { isEntity }] of entries) if (isEntity) entities.add(name);
  for (const name of entities) twinsOf(name, name);
  // The map and the set grow while they are walked.
  const changed = new Set<Twins>();
  for (const twins of pairs.values()) {
    const { old, new: current } = twins;
    if (
      !old ||
      old.shape.length !== current?.shape.length ||
      old.shape.some((piece, index) => piece !== current.shape[index])
    )
      changed.add(twins);
    else old.references.forEach((name, index) => twinsOf(name, current.references[index]!).users.push(twins));
  }
  for (const { users } of changed) for (const user of users) changed.add(user);
  const roots = [...entities].filter((name) => changed.has(twinsOf(name, name)));
  return [reachedFrom(roots, before), reachedFrom(roots, after)];
}

function reachedFrom(roots: readonly string[], entries: Entries): string[] {
  const names = new Set(roots);
  for (const name of names) for (const reference of entries.get(name)?.references ?? []) names.add(reference);
  return [...names].flatMap((name) => entries.get(name)?.text ?? []);
}
