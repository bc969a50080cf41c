import { startOf, type InputError } from '../base/diagnostic.js';
import { isObject, memberOf } from '../base/json/value.js';
import type { SourceFile } from '../base/tree.js';
import { FrameStream } from '../client/logs/stream.js';
import { checkedPreface, PREFACE_KEY, type Preface } from '../machine/catalog/capture-format.js';
import type { Catalog } from '../machine/catalog/catalog.js';
import { catalogOfAnswers } from '../machine/catalog/from-answers.js';
import { catalogOfTimeline } from '../machine/catalog/from-timeline.js';
import type { ProgramKind } from '../qemu/programs.js';
import type { Wire } from '../wire/model.js';
import type { BuiltIn } from './built-in.js';
import { answersIn } from './conversation.js';
import type { Side } from './side.js';

const catalogs = new WeakMap<Wire, Catalog>();
const byTarget = new WeakMap<BuiltIn, Map<string | null, Catalog>>();

/**
 * What a side offers beside its schema, read when it is first needed. Null for a schema's source and for the guest
 * agent. A dump has its own target. A built-in release answers for `target`, or with none for any.
 */
export function catalogOf({ root, wire, builtIn }: Side, target: string | null = null): Catalog | null {
  if (builtIn?.schema === 'monitor') {
    const known = byTarget.get(builtIn) ?? byTarget.set(builtIn, new Map()).get(builtIn)!;
    if (!known.has(target))
      known.set(target, catalogOfTimeline(builtIn.table, builtIn.release, target, wire.at));
    return known.get(target)!;
  }
  if (!wire.isDump) return null;
  if (!catalogs.has(wire)) {
    const preface = prefaceOf(root);
    let damage: InputError | null = null;
    const answers = [...answersIn(root, (error) => (damage ??= error))];
    if (preface && damage) throw damage;
    catalogs.set(wire, catalogOfAnswers(answers, preface, wire, { at: startOf(root.name), damage }));
  }
  return catalogs.get(wire)!;
}

/** Null if the file is no capture. */
export function prefaceOf({ name, text }: SourceFile): Preface | null {
  if (!text.includes(`"${PREFACE_KEY}"`)) return null;
  const [first] = new FrameStream(name, [text]);
  if (!first || first.malformed !== undefined || !isObject(first.value)) return null;
  const preface = memberOf(first.value, PREFACE_KEY);
  return preface === undefined ? null : checkedPreface(preface, first.at);
}

export const isCapture = ({ wire, root }: Side): boolean => wire.isDump && prefaceOf(root) !== null;

const programs = new WeakMap<Wire, ProgramKind>();

/** What a capture was taken of. */
export function programOf({ wire, root }: Side): ProgramKind {
  if (!programs.has(wire)) programs.set(wire, (wire.isDump && prefaceOf(root)?.program) || 'emulator');
  return programs.get(wire)!;
}
