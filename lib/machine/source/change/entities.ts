// A file as the named things in it, so that a change can be told by name with no macro expanded.
import { memoized } from '../../../base/memoized.js';
import { ALWAYS_DEFINED, NEVER_DEFINED } from '../../../qemu/source/symbols.js';
import { outlineOf, type Arm, type Chunk, type ChunkKind } from '../c/outline.js';
import type { Site, SourceText } from '../c/text.js';
import { CHARACTER, COMMENT, STRING } from '../c/tokens.js';

export interface Entity extends Site {
  readonly kind: Exclude<ChunkKind, 'prototype'> | 'macro' | 'constant';
  readonly names: readonly string[];
  readonly end: number;
  /** All that its meaning is made of: the `#if` lines around it, and its own text. */
  readonly text: string;
  readonly chunk: Chunk | null;
}

/** Such as `#ifndef CONFIG_USER_ONLY`, which comes and goes around whole headers. */
function alwaysHolds({ word, earlier, source, offset, end }: Arm): boolean {
  const [, negated, name] =
    /^(!)?(?:defined[( ])?(\w+)\)?$/.exec(plainText(source.text.slice(offset, end))) ?? [];
  return (
    !earlier &&
    name !== undefined &&
    (negated || word === 'ifndef' ? NEVER_DEFINED : ALWAYS_DEFINED).test(name) &&
    !name.includes('DEBUG')
  );
}

const conditionText = memoized((arm: Arm): { text: string } => {
  const lines: string[] = [];
  for (let outer: Arm | null = arm; outer; outer = outer.outer)
    for (let each: Arm | null = outer; each && !alwaysHolds(outer); each = each.earlier)
      lines.push(`#${each.word} ${each.source.text.slice(each.offset, each.end)}\n`);
  return { text: lines.join('') };
});

const NOISE = new RegExp(`(${STRING}|${CHARACTER})|(?:\\s|\\\\\\n|${COMMENT})+`, 'g');

/** With no comments, and a space only between two words. */
export function plainText(text: string): string {
  return text.replace(
    NOISE,
    (blank, literal: string | undefined, offset: number) =>
      literal ??
      (/\w/.test(text[offset - 1] ?? '') && /\w/.test(text[offset + blank.length] ?? '') ? ' ' : ''),
  );
}

/** A constant's text says what its value is, so one that is added at the end changes no other. */
function constantsIn(chunk: Chunk, before: string, text: string): Entity[] {
  const plain = plainText(text);
  const items = [''];
  let depth = 0;
  for (const piece of plain.slice(plain.indexOf('{') + 1, plain.lastIndexOf('}')).split(/([(),])/)) {
    depth += Number(piece === '(') - Number(piece === ')');
    if (piece === ',' && depth === 0) items.push('');
    else items[items.length - 1] += piece;
  }
  const { source, offset, end } = chunk;
  let [base, distance] = ['0', -1];
  return items.filter(Boolean).map((item) => {
    const [, name = '', value] = /^(\w*)(?:=([^]*))?/.exec(item)!;
    [base, distance] = value === undefined ? [base, distance + 1] : [value, 0];
    return {
      source,
      offset,
      end,
      kind: 'constant',
      names: [name],
      text: `${before}${name}=${base}+${distance}`,
      chunk,
    };
  });
}

/** A struct is left out: a declaration depends on its members only by their names. */
export const entitiesIn = memoized((source: SourceText): Entity[] => {
  const { macros, chunks } = outlineOf(source);
  const before = (arm: Arm | null): string => (arm ? conditionText(arm).text : '');
  const entities: Entity[] = macros.map(({ name, offset, end, arm, isUndone }) => ({
    source,
    offset,
    end,
    kind: 'macro',
    names: [name],
    text: `${before(arm)}${isUndone ? '!' : ''}${name}${source.text[offset] === '(' ? '' : ':'}${source.text.slice(offset, end)}`,
    chunk: null,
  }));
  for (const chunk of chunks) {
    const { kind, names, offset, end, arm, head, hidesNames } = chunk;
    if (kind === 'prototype') continue;
    const text = source.text.slice(offset, end);
    const isEnum = kind === 'type' && /\benum\b/.test(head);
    if (isEnum && !hidesNames && !text.includes('#'))
      for (const constant of constantsIn(chunk, before(arm), text)) entities.push(constant);
    else if (kind !== 'type' || isEnum)
      entities.push({
        source,
        offset,
        end,
        kind,
        names: kind === 'use' ? [] : names,
        text: before(arm) + text,
        chunk,
      });
  }
  return entities;
});

type Two<T> = readonly [readonly T[], readonly T[]];

/** Those of both sides whose key the other side has. */
function matched(sides: Two<Entity>, keyOf: (entity: Entity) => string): Set<Entity> {
  const keys = sides.map((side) => side.map(keyOf));
  const sets = keys.map((each) => new Set(each));
  return new Set(
    sides.flatMap((side, index) => side.filter((_, at) => sets[1 - index]!.has(keys[index]![at]!))),
  );
}

/** Those that the other side has no equal of. */
export function differing(old: readonly Entity[], current: readonly Entity[]): [Entity[], Entity[]] {
  const where = (sides: Two<Entity>, test: (entity: Entity) => boolean): [Entity[], Entity[]] => [
    sides[0].filter(test),
    sides[1].filter(test),
  ];
  const same = matched([old, current], ({ text }) => text);
  const rest = where([old, current], (entity) => !same.has(entity));
  // Each test is slower than the one before, and is made only of those that passed that.
  const keys: ((entity: Entity) => string)[] = [
    ({ names }) => names.join(),
    ({ text }) => text.replace(NOISE, '$1'),
    ({ text }) => plainText(text),
  ];
  let alike: Two<Entity> = rest;
  for (const keyOf of keys) {
    const passed = matched(alike, keyOf);
    alike = where(alike, (entity) => passed.has(entity));
  }
  const respelled = new Set(alike.flat());
  return where(rest, (entity) => !respelled.has(entity));
}
