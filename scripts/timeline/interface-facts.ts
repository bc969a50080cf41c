// The options and the human monitor's commands, over all targets of a release.
import { and, ALWAYS, any, symbol } from '../../lib/base/condition/formula.js';
import { printWhen } from '../../lib/base/condition/print.js';
import { inputError } from '../../lib/base/diagnostic.js';
import type { Catalog } from '../../lib/machine/catalog/catalog.js';
import type { SourceFacts } from '../../lib/machine/catalog/declaration.js';
import { architectureOf } from '../../lib/qemu/timeline/releases.js';
import { flagsOf, type Fact } from './facts.js';

type Catalogs = ReadonlyMap<string, Catalog>;

interface Spread<T> {
  readonly declared: T;
  /** Sorted; empty if every target has it. */
  readonly architectures: readonly string[];
}

/** A table that has changed its form must not pass for an empty one. */
function spreadOf<T>(
  catalogs: Catalogs,
  what: string,
  pick: (source: SourceFacts) => ReadonlyMap<string, T>,
): Map<string, Spread<T>> {
  const found = new Map<string, { declared: T; targets: string[] }>();
  for (const [target, { source }] of catalogs)
    for (const [name, declared] of pick(source!))
      if (!found.get(name)?.targets.push(target)) found.set(name, { declared, targets: [target] });
  if (found.size === 0)
    throw inputError('timeline', `no ${what} could be read; has their table changed its form?`);
  return new Map(
    [...found].map(([name, { declared, targets }]) => {
      const architectures = targets.length === catalogs.size ? [] : new Set(targets.map(architectureOf));
      return [name, { declared, architectures: [...architectures].sort() }];
    }),
  );
}

export function optionFacts(catalogs: Catalogs): Fact[] {
  return [...spreadOf(catalogs, 'options', ({ options }) => options)].map(
    ([name, { declared, architectures }]) => [
      name,
      flagsOf({ argument: declared.takesArgument }),
      flagsOf({ listed: declared.isListed }),
      architectures.join(),
      printWhen(declared.needs.options) ?? '',
    ],
  );
}

export function hmpFacts(catalogs: Catalogs): Fact[] {
  return [...spreadOf(catalogs, 'monitor commands', ({ monitor }) => monitor)].map(
    ([name, { declared, architectures }]) => {
      const targets = architectures.map((each) => symbol(`TARGET_${each.toUpperCase()}`));
      return [
        name,
        declared.name === name ? '' : declared.name,
        declared.parameters,
        flagsOf({ preconfig: declared.isPreconfig }),
        printWhen(and(targets.length > 0 ? any(targets) : ALWAYS, declared.needs.options)) ?? '',
      ];
    },
  );
}
