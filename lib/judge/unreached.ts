import { printCondition } from '../base/condition/print.js';
import type { Unchecked } from '../base/unchecked.js';
import type { Branch, Definition, Element, Member } from '../language/ir/ir.js';
import { reachedFrom } from '../language/ir/uses.js';
import { editsOf, type Pair } from '../project/pairs.js';
import type { Side } from '../project/side.js';

/** Tells a definition from all others, whichever root includes its file. */
const keyOf = ({ module, name }: Definition): string => `${module.file} ${name}`;

function reachedIn({ wire }: Side, within?: ReadonlySet<Definition>): Set<Definition> {
  const entities = [...wire.commands.values(), ...wire.events.values(), ...(wire.entries?.values() ?? [])];
  return reachedFrom(
    entities.map(({ definition }) => definition!).filter((each) => !within || within.has(each)),
    within,
  );
}

/** All that a type says by itself, without where it stands and what its comment is. */
function signatureOf(type: Definition): string {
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
  const changed = pairs.flatMap((pair) => {
    const edits = editsOf(pair);
    if (!edits?.edited.size) return [];
    const reached = reachedIn(pair.old, edits.affected);
    return [...edits.edited].filter((type) => !reached.has(type));
  });
  if (changed.length === 0) return [];

  const elsewhere = new Set(
    pairs.length > 1 ? pairs.flatMap((pair) => [...reachedIn(pair.old)].map(keyOf)) : [],
  );
  // Its members may merely be in another order, or a root may stop including a module that another still has.
  const kept = new Map(
    pairs.flatMap((pair) => pair.new.analysis?.schema.definitions ?? []).map((each) => [each.name, each]),
  );
  const names = changed
    .filter(
      (type) =>
        !elsewhere.has(keyOf(type)) &&
        !(kept.has(type.name) && signatureOf(kept.get(type.name)!) === signatureOf(type)),
    )
    .map(({ impliedBy, name }) => impliedBy ?? name);
  const why =
    'changed, and reached by no command or event; make a type that is used elsewhere an entry: --entry of check, or the key "entries"';
  return [...new Set(names)].sort().map((what) => ({ what, why }));
}
