// A usage that was found in a file, with the way back from an objection to the name that it is about.
import type { Json } from '../../base/json/value.js';
import { memoized } from '../../base/memoized.js';
import type { Path } from '../../code/flow/value.js';
import type { Option } from '../../machine/command-line/options.js';
import type { Objection } from '../../machine/objection.js';
import type { Usage } from '../usage.js';
import type { Run, Text } from './text.js';

/** An option as the file has it. The values of the texts are those of the `Option`, but for a second dash. */
export interface WrittenOption {
  readonly name: Text;
  readonly argument: Text | null;
}

/** A member of a message, as the file has it. */
export interface WrittenMember {
  /** The keys that lead to it, with no indexes. */
  readonly path: readonly string[];
  readonly key: Text | null;
  readonly value: Text | null;
}

/** A `proven` use is seen to reach QEMU. A `likely` one has the form of a use, and nothing shows where it goes. */
export type Certainty = 'proven' | 'likely';

export interface Sighting {
  readonly usage: Usage;
  readonly certainty: Certainty;
  /** The branches that lead to where it is given to QEMU. */
  readonly path?: Path;
  readonly options?: ReadonlyMap<Option, WrittenOption>;
  readonly members?: readonly WrittenMember[];
  /** The line for the human monitor; or, from a log, all that the usage was read from. */
  readonly text?: Text;
  /** How many later ones in a log are like it, and were only counted. */
  repeats?: number;
}

/** Where the name stands that an objection is about. */
export interface Spot {
  readonly offset: number;
  /** As QEMU gets it. */
  readonly name: string;
  /** Where its option or command stands, which may be far off; -1 if the file does not have that. */
  readonly anchor: number;
  readonly option: WrittenOption | null;
}

/** The first place from `from` on at which a name stands whole. Dashes and underscores in it count as the same. */
function indexOfName(text: string, name: string, from = 0): number {
  const hasDash = name.includes('-') || name.includes('_');
  const plain = hasDash && text.includes('_') ? text.replaceAll('_', '-') : text;
  const sought = name.includes('_') ? name.replaceAll('_', '-') : name;
  const joins = name.startsWith('-') ? /[\w.]/ : /[\w./-]/;
  for (let at = from; at <= text.length && (at = plain.indexOf(sought, at)) >= 0; at++) {
    const isWhole = !joins.test(text.charAt(at - 1)) && !/[\w-]/.test(text.charAt(at + name.length));
    if (isWhole && text.startsWith(name.charAt(0), at)) return at;
  }
  return -1;
}

/** A name that is put together, as by `"query-" + "cpus"`, stands where the last literal that is all its own does. */
export function placeOfName(name: Text): number {
  const isWhole = ({ text, piece }: Run): boolean =>
    piece?.kind === 'run' &&
    piece.text === text &&
    !!piece.quoting &&
    piece.quoting.start >= 0 &&
    piece.quoting.end - piece.quoting.start <= text.length + 3;
  return name.runs.findLast(isWhole)?.start ?? (name.value.startsWith('-') ? name.start : name.offsetAt(0));
}

function spotIn(
  text: Text,
  { name, span, term }: Objection,
  anchor: number,
  option: WrittenOption | null,
): Spot | null {
  const names = [name, term?.name].filter((each) => typeof each === 'string');
  for (const each of names) {
    const index = indexOfName(text.value, each, span?.start);
    const offset =
      index >= 0 && (!span || index < span.end) ? placeOfName(text.slice(index, index + each.length)) : -1;
    if (offset >= 0 || (index >= 0 && !span)) return { offset, name: each, anchor, option };
  }
  if (!span) return null;
  // The finder may have filled in the key, for a value that the file has.
  const run = text.slice(span.start, span.end).runs.find(({ start }) => start >= 0);
  return {
    offset: run?.start ?? -1,
    name: /^[\w.-]+/.exec(run?.text ?? '')?.[0] ?? names[0] ?? '',
    anchor,
    option,
  };
}

function spotInOption(written: WrittenOption, option: Option, objection: Objection): Spot {
  const anchor = placeOfName(written.name);
  const isAboutName = objection.term ? /option$/.test(objection.term.kind) : objection.name === option.name;
  const inArgument = !isAboutName && written.argument && spotIn(written.argument, objection, anchor, written);
  return inArgument || { offset: anchor, name: option.name, anchor, option: written };
}

function spotInMessage(members: readonly WrittenMember[], objection: Objection): Spot {
  const [first] = members as [WrittenMember];
  const anchor = first.value!.start;
  const path = objection.pointer?.filter((step) => typeof step === 'string').join('.');
  const isMeant = (member: WrittenMember): boolean => path === undefined || member.path.join('.') === path;
  const { name } = objection;
  for (const member of [...members.filter(isMeant), ...members]) {
    if (member.key && member.path.at(-1) === name)
      return { offset: member.key.start, name, anchor, option: null };
    const inValue = member.value && spotIn(member.value, { ...objection, span: undefined }, anchor, null);
    if (inValue) return inValue;
  }
  const meant = members.find(isMeant) ?? first;
  return {
    offset: (meant.key ?? meant.value)!.start,
    name: name ?? meant.path.at(-1)!,
    anchor,
    option: null,
  };
}

/** From a log there is only the text, in which the name is looked for from where its option stands. */
function spotInLog(text: Text, objection: Objection, start: number): Spot {
  const rest = text.slice(Math.max(0, start - text.start));
  const { entity, name, pointer } = objection;
  const keys = (pointer ?? []).slice(0, -1).filter((step) => typeof step === 'string');
  const from = keys.reduce((at, key) => Math.max(at, indexOfName(rest.value, key, at)), 0);
  const spot = spotIn(rest.slice(from), { ...objection, span: undefined }, start, null);
  return spot ?? { offset: start, name: name ?? entity ?? '', anchor: start, option: null };
}

const byPlace = memoized(
  (options: ReadonlyMap<Option, WrittenOption>) =>
    new Map([...options.keys()].reverse().map((option) => [option.at, option])),
);

/** The option that an objection is about, if the file has it as one. */
export const optionAt = ({ options }: Sighting, { at }: Objection): Option | undefined =>
  options && byPlace(options).get(at);

/** Null if the objection is to something that the finder filled in. `offsetOf` tells where the objection's `at` is. */
export function spotOf(
  sighting: Sighting,
  objection: Objection,
  offsetOf: (at: Objection['at']) => number,
): Spot | null {
  const { usage, options, members, text } = sighting;
  const option = optionAt(sighting, objection);
  let spot: Spot | null = null;
  if (option) spot = spotInOption(options!.get(option)!, option, objection);
  else if (members) spot = spotInMessage(members, objection);
  else if (text && (usage.kind === 'monitor-command' || options))
    spot = spotIn(text, objection, text.start, null) ?? {
      offset: text.start,
      name: objection.name ?? '',
      anchor: text.start,
      option: null,
    };
  else if (text) spot = spotInLog(text, objection, offsetOf(objection.at));
  return spot && spot.offset >= 0 ? spot : null;
}

/** The branches that must all be taken for QEMU to get the name. */
export function pathTo({ path = [], members = [], text }: Sighting, { option, offset, anchor }: Spot): Path {
  const texts = option
    ? [option.name, option.argument]
    : [text, ...members.flatMap(({ key, value }) => [key, value])];
  const steps = [...path];
  for (const at of [offset, anchor]) {
    const has = ({ start, text }: Run): boolean => start <= at && at < start + text.length;
    const { piece, under = [] } = texts.find((each) => each?.runs.some(has))?.runs.find(has) ?? {};
    steps.push(...under, ...((piece?.kind === 'run' && piece.path) || []));
  }
  return steps;
}

/** The same for two usages on which every release has the same verdict. */
export function likenessOf(usage: Usage): Json {
  switch (usage.kind) {
    case 'command-line': {
      const { program = null, target, isPartial, variables, options } = usage.line;
      return [
        program,
        target,
        isPartial,
        variables.length > 0,
        options.map(({ name, argument, isRepeat }) => [name, argument, isRepeat ?? false]),
      ];
    }
    case 'monitor-command':
      return [usage.kind, usage.text, usage.isPartial ?? false];
    case 'unreadable':
      return [usage.kind];
    default:
      return [usage.kind, usage.entity, usage.value, usage.isPartial ?? false];
  }
}
