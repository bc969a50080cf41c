// The arguments of a request, as far as the values tell them.
import { setMember, type Json, type JsonObject } from '../../../base/json/value.js';
import { leavesOf } from '../../../code/flow/lists.js';
import type { RecordValue } from '../../../code/flow/things.js';
import { soleOf, type Hole, type Path, type Value } from '../../../code/flow/value.js';
import { isUnknown, UNKNOWN } from '../../../machine/command-line/word.js';
import { DEVICE_ADD, OBJECT_ADD } from '../../../qemu/option-syntax.js';
import { appearancesOf } from '../../../qemu/timeline/lookup.js';
import { DEVICE_OPTION, keyOf } from './keys.js';
import type { WrittenMember } from '../sighting.js';
import type { Text } from '../text.js';
import type { Finding } from './finding.js';
import { pairsOf, type Pair } from './records.js';
import { wordsOf } from './spelling.js';
import { further, textsIn } from './written.js';

const DEEPEST = 6;
const MOST_SHAPES = 200;
/** libvirt's and libxl's way to write a key with its type. */
export const TYPED_KEY = /^[a-zA-Z]:(?=[a-z][\w-]*$)/;

/** The types that some release has given a member; null if none has had it. */
function typeOfMember(entity: string, path: readonly string[]): string | null {
  const found = appearancesOf({ kind: 'argument', owner: entity }, path.join('.'));
  if (found) return [...new Set([...found.entries.values()].map(({ type }) => type))].join(' or ');
  return entity === DEVICE_ADD && path.length === 1 && keyOf(DEVICE_OPTION, path[0]!) !== 'never'
    ? 'str'
    : null;
}

export const isMember = (entity: string, path: readonly string[]): boolean =>
  typeOfMember(entity, path) !== null;

/** A name of the language cannot have a dash. Null for a name that QEMU never had, which is the client's own. */
export function wireNameOf(entity: string, path: readonly string[], key: Text): string | null {
  const { value, runs } = key;
  const piece = runs[0]?.piece;
  const isIdentifier = piece?.kind === 'run' && (piece.quoting?.style ?? 'name') === 'name';
  const words = wordsOf(value);
  const spellings = isIdentifier ? [value, words.join('-'), words.join('_')] : [value];
  const known = spellings.find((each) => isMember(entity, [...path, each]));
  return known ?? (entity === OBJECT_ADD && !isIdentifier && !isUnknown(value) ? value : null);
}

/** Builds the arguments that one request may have, and keeps where each of their parts is written. */
export class Arguments {
  readonly members: WrittenMember[] = [];
  /** The members of an enumeration whose value is not known. */
  readonly open: (readonly string[])[] = [];

  constructor(
    private readonly finding: Finding,
    private readonly entity: string,
    private readonly path: Path,
    private readonly time: number,
  ) {}

  /** Those of the records that a value may be. */
  pairsIn(value: Value, looksFurther = true): Pair[] {
    return leavesOf(value).flatMap((atom): Pair[] => {
      if (atom.kind !== 'record' && atom.kind !== 'hole') return [];
      const own = pairsOf(atom, this.finding.evaluator, this.time);
      const other = own.length === 0 && looksFurther ? further(atom) : null;
      return other ? this.pairsIn(other, false) : own;
    });
  }

  /** Enough objects for each value of each member to be in one. */
  objectsOf(pairs: readonly Pair[], path: readonly string[]): JsonObject[] {
    const shapes = new Map<string, Json[]>();
    for (const pair of pairs)
      for (const written of textsIn(pair.key, this.path, true)) {
        const key = written.slice(TYPED_KEY.exec(written.value)?.[0].length ?? 0);
        const name = wireNameOf(this.entity, path, key);
        if (name !== null)
          shapes.set(name, [...(shapes.get(name) ?? []), ...this.shapesOf(pair.value, [...path, name], key)]);
      }
    const count = Math.min(MOST_SHAPES, Math.max(1, ...[...shapes.values()].map(({ length }) => length)));
    return Array.from({ length: count }, (_, index) => {
      const object: Record<string, Json> = {};
      for (const [name, values] of shapes) setMember(object, name, values[index] ?? values[0]!);
      return object;
    });
  }

  private shapesOf(value: Value, path: readonly string[], key: Text | null, isElement = false): Json[] {
    const type = typeOfMember(this.entity, path) ?? 'any';
    const where = ['arguments', ...path];
    this.members.push({ path: where, key, value: null });
    if (type.startsWith('[') && !isElement) {
      const elements = this.elementsOf(value, true).flatMap((each) => this.shapesOf(each, path, null, true));
      return [elements.slice(0, MOST_SHAPES)];
    }
    const isNested = /object|struct|union|alternate|any/.test(type) && path.length < DEEPEST;
    const pairs = isNested ? this.pairsIn(value) : [];
    if (pairs.length > 0) return this.objectsOf(pairs, path);
    const isName = /enum/.test(type) || /^(?:driver|qom-type|command-line)$/.test(path.at(-1)!);
    const texts = textsIn(value, this.path, isName);
    for (const text of texts) this.members.push({ path: where, key, value: text });
    if (
      /enum|object|struct/.test(type) &&
      (texts.length === 0 || texts.some((text) => isUnknown(text.value)))
    )
      this.open.push(path);
    const atom = soleOf(value);
    if (atom?.kind === 'run' && atom.constant)
      return [atom.constant === 'boolean' ? atom.text === 'true' : UNKNOWN];
    return texts.length > 0 ? [...new Set(texts.map((text) => text.value))] : [UNKNOWN];
  }

  private elementsOf(value: Value, looksFurther: boolean): Value[] {
    const ofHole = (atom: Hole | RecordValue): Value[] => {
      const other = looksFurther && atom.kind === 'hole' && !atom.origin?.type ? further(atom) : null;
      return other ? this.elementsOf(other, false) : [[atom]];
    };
    return leavesOf(value).flatMap((atom): Value[] => {
      if (atom.kind === 'list') return this.elementsOf(atom.items, looksFurther);
      if (atom.kind === 'item') return [atom.value];
      return atom.kind === 'hole' || atom.kind === 'record' ? ofHole(atom) : [];
    });
  }
}
