// What a schema has against a message, with QEMU's dates, advice and retirements where the schema is QEMU's.
import { isObject } from '../base/json/value.js';
import { annotate, type Finding } from '../machine/history/annotate.js';
import { concernsEntity } from '../machine/history/match.js';
import {
  alone,
  asParts,
  entityTerm,
  MEMBER_KINDS,
  pairsInJson,
  type Mention,
} from '../machine/history/mentions.js';
import { findingsOf } from '../machine/history/schema.js';
import type { Objection } from '../machine/objection.js';
import type { Side } from '../project/side.js';
import type { Term } from '../qemu/retirements/retirement.js';
import { TELLING_COMMANDS } from '../qemu/side-channels.js';
import type { Subject } from '../wire/model.js';
import { printPointer, type Validation } from '../wire/validate.js';
import { vantageOf } from './emulator.js';
import type { ProtocolUsage, UnreadableUsage } from './usage.js';

export function isQemu({ wire }: Side): boolean {
  return TELLING_COMMANDS.some((name) => wire.commands.has(name));
}

function mentionsIn({ kind, value, isPartial = false }: ProtocolUsage, entity: string): Mention[] {
  const own = alone(entityTerm(kind === 'event', entity));
  const given = isObject(value) ? value['arguments'] : undefined;
  const members = asParts(pairsInJson(given, isPartial), 'argument', entity);
  return [own, ...members.map((each) => ({ ...each, pointer: ['arguments', ...each.pointer] }))];
}

/** The refusals of the schema, then its marks, then the retirements that it does not show. */
export function objectionsTo(
  usage: ProtocolUsage | UnreadableUsage,
  validation: Validation,
  side: Side,
): Objection[] {
  const { at, entity, kind } = usage;
  const isQuiet = validation.faults.length === 0 && validation.used.every(({ marks }) => marks.length === 0);
  if (isQuiet && (entity === null || kind === 'reply' || !concernsEntity(entity))) return [];

  const isDated =
    entity !== null && (kind === 'request' || kind === 'reply' || kind === 'event') && isQemu(side);
  const termOf = (name: string, value: string | undefined, subject: Subject): Term | undefined => {
    if (!isDated) return undefined;
    if (subject === 'command' || subject === 'event') return entityTerm(kind === 'event', entity);
    return { kind: MEMBER_KINDS[kind], owner: entity, name, value };
  };
  const objections = findingsOf(validation, 1, termOf).map((finding): Finding => {
    const code = kind === 'unreadable' ? 'malformed' : finding.code;
    return { ...finding, code, entity, path: printPointer(entity, finding.pointer), at };
  });
  if (!isDated) return objections;
  const isThere = !validation.faults.some(({ code }) => code === 'unknown-command');
  const mentions = isThere && kind !== 'reply' && concernsEntity(entity) ? mentionsIn(usage, entity) : [];
  // The schema is the truth on which names and values there are.
  const findings = { entity, path: entity, at, objections, lists: () => true };
  return annotate(findings, mentions, { vantage: vantageOf(side), line: null, option: null });
}
