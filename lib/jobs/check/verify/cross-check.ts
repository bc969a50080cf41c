import { RULES } from '../../../../rules/index.js';
import { holdsIn, type Build } from '../../../base/condition/build.js';
import type { Condition } from '../../../base/condition/formula.js';
import { startOf, type Location } from '../../../base/diagnostic.js';
import type { Json } from '../../../base/json/value.js';
import { literalOf } from '../../../generate/introspection-c.js';
import { infoInBuild, type Guarded } from '../../../generate/introspection.js';
import { ruleFor, type Judgement } from '../../../judge/judge.js';
import { messageOf } from '../../../wire/compare/message.js';
import type { Rule } from '../../../judge/rule.js';
import { compare } from '../../../wire/compare/compare.js';
import type { Difference } from '../../../wire/compare/difference.js';
import { trace } from '../../../wire/compare/trace.js';
import { wireOfDump } from '../../../wire/from-dump.js';
import type { Wire, WireCommand } from '../../../wire/model.js';
import { INTROSPECTION_FILE } from './parts.js';
import { withoutUnchanged } from './prune.js';
import { readIntrospection } from './read-back.js';
import { ownFault, type VerificationProblem } from './verification.js';

/** What a server built from the generated code would say of itself. */
type Introspected = (build: Build) => Wire;

/** A schema's wire, and its introspection data; a dump or a built-in release has none. */
export interface Server {
  readonly wire: Wire;
  readonly infos: readonly Guarded[] | undefined;
}

/** Writes as C the introspection data that differs, and reads that back. Null if there is none, or both sides are dumps. */
export function readBack(old: Server, current: Server): readonly [Introspected, Introspected] | null {
  if (old.infos === current.infos) return null;
  const kept =
    old.infos && current.infos ? withoutUnchanged(old.infos, current.infos) : [old.infos, current.infos];
  const read = ({ wire }: Server, infos: readonly Guarded[] | undefined): Introspected => {
    const opaque = (): string[] => [...wire.symbols].filter((name) => !/^\w+$/.test(name));
    return introspected(infos && readIntrospection(INTROSPECTION_FILE, literalOf(infos), opaque), wire);
  };
  return [read(old, kept[0]), read(current, kept[1])];
}

function introspected(info: readonly Guarded[] | undefined, source: Wire): Introspected {
  // No server tells of the types that travel outside its commands.
  if (!info) return () => ({ ...source, entries: new Map() });
  // The comparison tells elements apart by the identity of their locations.
  const locate = (): Location => startOf(INTROSPECTION_FILE);
  return (build) => {
    const dump = wireOfDump({ entries: infoInBuild(info, build) as Json[], locate });
    // A dump cannot show which commands take arguments beyond those listed.
    const commands = new Map<string, WireCommand>();
    for (const [name, command] of dump.commands)
      commands.set(name, { ...command, open: source.commands.get(name)?.open ?? false });
    return { ...dump, commands };
  };
}

/** A dump has no integer widths, so it may put a change of type under a milder rule. */
function rowOf(rule: Rule, { change, direction, name }: Difference, entity: string): string {
  return `${change.kind === 'type' ? 'type' : rule.id} ${direction} ${name} ${entity}`;
}

/** Compares two servers in concrete builds, and returns what that finds and `judgements` lack. */
export function crossCheck(
  [old, current]: readonly [Introspected, Introspected],
  { build, judgements }: { readonly build: Build; readonly judgements: readonly Judgement[] },
): VerificationProblem[] {
  const reported = new Map<string, Condition[]>();
  for (const { rule, difference, reaches } of judgements) {
    for (const { entity, when } of reaches) {
      const row = rowOf(rule, difference, entity.name);
      if (!reported.get(row)?.push(when)) reported.set(row, [when]);
    }
  }
  const problems = new Map<string, VerificationProblem>();
  for (const others of build.others === 'any' ? (['on', 'off'] as const) : [build.others]) {
    const concrete: Build = { symbols: build.symbols, others };
    for (const difference of compare(old(concrete), current(concrete), { skipMissing: true })) {
      const rule = ruleFor(difference, RULES);
      // A built-in release has no introspection data, so its wire still has the conditions of all builds.
      for (const { entity } of trace([difference], { build: concrete })) {
        const row = rowOf(rule, difference, entity.name);
        if (problems.has(row) || reported.get(row)?.some((when) => holdsIn(when, concrete))) continue;
        const found = `in '${entity.name}', ${messageOf(difference)} (${rule.id}, other symbols ${others})`;
        problems.set(
          row,
          ownFault(
            'introspection',
            `the generated introspection shows what the report lacks: ${found}`,
            null,
          ),
        );
      }
    }
  }
  return [...problems.values()];
}
