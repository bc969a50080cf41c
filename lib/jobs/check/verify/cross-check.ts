import { ANY_BUILD, holdsIn, type Build } from '../../../base/condition/build.js';
import type { Condition } from '../../../base/condition/formula.js';
import { startOf, type Location } from '../../../base/diagnostic.js';
import type { Json } from '../../../base/json/value.js';
import { infoInBuild, type Guarded } from '../../../generate/introspection.js';
import { ruleFor, type Judgement } from '../../../judge/judge.js';
import { messageOf } from '../../../judge/message.js';
import type { Rule } from '../../../judge/rule.js';
import { compare } from '../../../wire/compare/compare.js';
import type { Difference } from '../../../wire/compare/difference.js';
import { trace } from '../../../wire/compare/trace.js';
import { wireOfDump } from '../../../wire/from-dump.js';
import type { Wire, WireCommand } from '../../../wire/model.js';
import type { Part } from './parts.js';
import { entriesIn, withoutUnchanged, type Entries } from './prune.js';
import { readIntrospection } from './read-back.js';
import { ownFault, type VerificationProblem } from './verification.js';

const INTROSPECTION_FILE = 'qapi-introspect.c';

/** What a server built from the generated code would say of itself. */
type Introspected = (build: Build) => Wire;

/** A schema's wire, and the part that has its introspection; a dump has none. */
export interface Server {
  readonly wire: Wire;
  readonly part: Part | undefined;
}

const split = new WeakMap<Part, Entries>();

/** Reads the generated introspection back. Null if the texts are equal, or both sides are dumps. */
export function readBack(old: Server, current: Server): readonly [Introspected, Introspected] | null {
  const textOf = ({ part }: Server): string | undefined => part?.files.get(INTROSPECTION_FILE);
  if (old.part === current.part || textOf(old) === textOf(current)) return null;
  const [before, after] = [old, current].map((server) => {
    const { part } = server;
    return part && (split.get(part) ?? split.set(part, entriesIn(textOf(server)!)).get(part));
  });
  const kept =
    before && after
      ? withoutUnchanged(before, after)
      : [before, after].map((each) => each && [...each.values()].map(({ text }) => text));
  const read = ({ wire }: Server, elements: readonly string[] | undefined): Introspected => {
    const opaque = (): string[] => [...wire.symbols].filter((name) => !/^\w+$/.test(name));
    return introspected(elements && readIntrospection(INTROSPECTION_FILE, elements, opaque), wire);
  };
  return [read(old, kept[0]), read(current, kept[1])];
}

function introspected(info: readonly Guarded[] | undefined, source: Wire): Introspected {
  if (!info) return () => source;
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
  rules: readonly Rule[],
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
      const rule = ruleFor(difference, rules);
      for (const { entity } of trace([difference], { build: ANY_BUILD })) {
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
