import { printCondition } from '../base/condition/print.js';
import type { Unchecked } from '../base/unchecked.js';
import type { Branch, Definition, Element, Member, Type } from '../language/ir/ir.js';
import type { Pair } from '../project/pairs.js';
import { haveSameText, type Side } from '../project/side.js';

function typesUsedBy(user: Definition | Type): readonly (Type | null)[] {
  switch (user.kind) {
    case 'builtin':
    case 'enum':
      return [];
    case 'array':
      return [user.element];
    case 'alternate':
      return user.branches.map(({ type }) => type);
    case 'object':
      return [user.base, ...[...user.members, ...(user.variants?.branches ?? [])].map(({ type }) => type)];
    case 'command':
      return [user.data, user.returns];
    case 'event':
      return [user.data];
  }
}

/** Tells a definition from all others, whichever root includes its file. */
const keyOf = ({ module, name }: Definition): string => `${module.file} ${name}`;

function reachedIn({ analysis, wire }: Side): Set<Definition | Type> {
  const reached = new Set<Definition | Type>(
    analysis?.schema.definitions.filter(({ kind }) => kind === 'command' || kind === 'event'),
  );
  for (const { definition } of wire.entries?.values() ?? []) reached.add(definition!);
  // The set grows while it is walked.
  for (const user of reached) for (const type of typesUsedBy(user)) if (type) reached.add(type);
  return reached;
}

/** All that a type says by itself, without where it stands and what its comment is. */
function outlineOf(type: Definition): string {
  const part = (each: Element | Member | Branch): string =>
    [
      each.name,
      printCondition(each.condition),
      'optional' in each && each.optional,
      'type' in each && each.type.name,
      'features' in each && each.features.map(({ name, condition }) => name + printCondition(condition)),
    ].join(' ');
  const parts =
    type.kind === 'enum'
      ? type.values
      : type.kind === 'alternate'
        ? type.branches
        : type.kind === 'object'
          ? [...type.members, ...(type.variants?.branches ?? [])]
          : [];
  const around = type.kind === 'object' ? [type.base?.name, type.variants?.tag.name] : [];
  return [type.kind, part(type), ...around, ...parts.map(part).sort()].join('\n');
}

/** The types that changed or went, and that no command, event or entry of OLD reaches. */
export function unreachedChanges(pairs: readonly Pair[]): Unchecked[] {
  if (pairs.every((pair) => haveSameText(pair.old, pair.new))) return [];
  const reached = pairs.map((pair) => reachedIn(pair.old));
  const changed = pairs.flatMap(({ old, new: current }, index) => {
    const loose = old.analysis?.schema.definitions.filter((each) => !reached[index]!.has(each)) ?? [];
    if (!current.analysis || loose.length === 0) return [];
    const now = new Map(current.analysis.schema.definitions.map((each) => [each.name, each]));
    return loose.filter((type) => {
      const twin = now.get(type.name);
      return !twin || (twin.module.text !== type.module.text && outlineOf(twin) !== outlineOf(type));
    });
  });
  if (changed.length === 0) return [];
  const elsewhere = new Set(
    reached.flatMap((each) => [...each].flatMap((user) => ('at' in user ? keyOf(user) : []))),
  );
  // A root may stop including a module that another still has.
  const kept = new Map(
    pairs.flatMap((pair) => pair.new.analysis?.schema.definitions ?? []).map((each) => [each.name, each]),
  );
  const names = changed
    .filter(
      (type) =>
        !elsewhere.has(keyOf(type)) &&
        !(kept.has(type.name) && outlineOf(kept.get(type.name)!) === outlineOf(type)),
    )
    .map(({ impliedBy, name }) => impliedBy ?? name);
  const why = 'changed, and reached by no command or event; name a type that is used elsewhere with --entry';
  return [...new Set(names)].sort().map((what) => ({ what, why }));
}
