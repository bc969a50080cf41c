// The name that a line complains of.
import { withOneDash } from '../../../qemu/binary.js';
import { CPU_TARGETS, NAME_LINES, TYPE_SUFFIXES, type NameLine } from '../../../qemu/errors/names.js';
import { OBJECT_ADD, OBJECT_KEYS } from '../../../qemu/option-syntax.js';
import type { Term, TermKind } from '../../../qemu/retirements/retirement.js';
import { isAgentCommand } from '../../../qemu/side-channels.js';
import { biographyOf } from '../../../releases/life/biography.js';
import { dashed } from '../../../releases/life/spelling.js';
import type { Question } from '../question.js';
import { isWhole, PROPERTY_KINDS, whole } from '../terms.js';
import type { ErrorLine } from './line.js';

export interface Suspect {
  readonly wording: NameLine;
  /** Null if the line does not show what has the name. */
  readonly term: Term | null;
  readonly question: Question;
  /** A CPU's type shows it. */
  readonly target?: string | undefined;
}

/** A property, by the type that has it. */
function propertyOf(type: string, name: string): Pick<Suspect, 'term' | 'target'> {
  for (const [suffix, kind] of TYPE_SUFFIXES) {
    const match = suffix.exec(type);
    if (!match) continue;
    const word = match.groups?.['target'];
    const term = { kind, owner: type.slice(0, match.index), name };
    return { term, target: word && (CPU_TARGETS.get(word) ?? word) };
  }
  const kind = biographyOf(whole('object', type)) ? 'object-property' : 'device-property';
  return { term: { kind, owner: type, name } };
}

function wholeOf(kind: TermKind, name: string): Term {
  if (kind === 'option')
    return whole(kind, name.startsWith('-') ? withOneDash(name) : `-${name.toLowerCase()}`);
  return whole(kind === 'command' && isAgentCommand(name) ? 'agent-command' : kind, name);
}

/** Among the terms of the option that QEMU was reading. */
function written({ mentions }: ErrorLine, { name, value }: Question, isOfValue: boolean): Term | undefined {
  const parts = mentions.slice(1);
  const isKey = (key: string): boolean => dashed(key) === dashed(name) || key.endsWith(`.${name}`);
  const keyed = parts.findLast(
    ({ term, setting }) =>
      !isWhole(term.kind) && (isKey(term.name) || term.name.startsWith(`${name}.`) || setting?.bare === name),
  )?.term;
  if (keyed && !isKey(keyed.name) && keyed.name.startsWith(`${name}.`)) return { ...keyed, name, value };
  if (keyed) return isOfValue ? keyed : { ...keyed, value };
  // Up to 6.1, QEMU calls a value that it does not know a parameter.
  const wanted = value ?? name;
  return parts.findLast(({ term }) => (isWhole(term.kind) ? term.name : term.value) === wanted)?.term;
}

function termOf(line: ErrorLine, wording: NameLine, question: Question): Pick<Suspect, 'term' | 'target'> {
  const { name, value, owner, kinds: [kind] = [] } = question;
  if (kind && isWhole(kind)) return { term: wholeOf(kind, name) };
  if (owner !== undefined && !kind) return propertyOf(owner, name);
  const own = written(line, question, wording.isOfValue ?? false);
  if (own && (owner === undefined || own.value !== undefined)) return { term: own };
  if (wording.isOfValue) return { term: null };
  if (owner !== undefined) return { term: { kind: kind!, owner, name, value } };
  if (name === OBJECT_KEYS.type && value !== undefined) return { term: whole('object', value) };
  const isOfCommand = line.command !== undefined && line.command !== OBJECT_ADD && !wording.isOfProperty;
  return { term: isOfCommand ? { kind: 'argument', owner: line.command, name, value } : null };
}

function kindsIn({ isReply }: ErrorLine, { kinds, isOfProperty }: NameLine): readonly TermKind[] {
  if (kinds || isOfProperty) return kinds ?? PROPERTY_KINDS;
  return isReply ? ['argument'] : ['parameter', 'argument', 'object-property'];
}

export function suspectIn(line: ErrorLine): Suspect | null {
  const wording = NAME_LINES.find(({ pattern }) => pattern.test(line.text));
  if (!wording) return null;
  const groups = wording.pattern.exec(line.text)!.groups ?? {};
  const part = (key: 'name' | 'owner' | 'value'): string | undefined => {
    const word = groups[key];
    return word === undefined ? wording[key] : (wording.words?.get(word) ?? word);
  };
  const isPath = !wording.kinds && !wording.isOfProperty;
  // An index in a path says nothing of which member is meant.
  const name = isPath ? part('name')!.replace(/\[\d+\]/g, '') : part('name')!;
  const question = { name, owner: part('owner'), value: part('value'), kinds: wording.kinds };
  return {
    wording,
    question: { ...question, kinds: kindsIn(line, wording) },
    ...termOf(line, wording, question),
  };
}
