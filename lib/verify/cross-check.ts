import { compare } from '../compare/compare.js';
import type { Difference } from '../compare/difference.js';
import { trace } from '../compare/trace.js';
import { ANY_BUILD, holdsIn, type Build } from '../condition/build.js';
import type { Condition } from '../condition/formula.js';
import type { Generated } from '../generate/generate.js';
import { infoInBuild } from '../generate/introspection.js';
import type { Json } from '../json/value.js';
import { ruleFor, type Judgement } from '../policy/judge.js';
import { messageOf } from '../policy/message.js';
import type { Rule } from '../policy/rule.js';
import { startOf, type Location } from '../source/diagnostic.js';
import { wireOfDump } from '../wire/from-dump.js';
import type { Wire, WireCommand } from '../wire/model.js';
import { readIntrospection } from './read-back.js';
import { ownFault, type VerificationProblem } from './verification.js';

export const INTROSPECTION_FILE = 'qapi-introspect.c';

/** What a server built from the generated code would say of itself. */
export type Introspected = (build: Build) => Wire;

export function introspected({ files }: Generated, source: Wire): Introspected {
  const opaque = [...source.symbols].filter((name) => !/^\w+$/.test(name));
  const info = readIntrospection(INTROSPECTION_FILE, files.get(INTROSPECTION_FILE) ?? '', opaque);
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
  old: Introspected,
  current: Introspected,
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
