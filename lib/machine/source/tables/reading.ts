import type { Location } from '../../../base/diagnostic.js';
import type { Declaration, Needs } from '../../catalog/declaration.js';
import type { Target } from '../build/target.js';
import { both, IMPOSSIBLE } from '../c/guards.js';
import { locationAt, type Site, type SourceText } from '../c/text.js';
import { UNGUARDED, type Guard } from '../c/tokens.js';
import type { Unit } from '../c/unit.js';
import type { Value } from '../c/values.js';
import type { Gap } from '../qom/model.js';
import type { TypeSystem } from '../qom/types.js';

/** Reads tables of a file, and notes what cannot be read. */
export function reading<T>(
  system: TypeSystem,
  target: Target,
  source: SourceText,
  read: () => T,
): T | undefined {
  const gaps: Gap[] = [];
  const result = system.program.on(target, () =>
    system.objects.attempt({ gaps, title: `'${source.name}'` }, { source, offset: 0 }, UNGUARDED, read),
  );
  for (const gap of gaps) system.gaps.add(gap);
  return result;
}

/** The values of a variable in the files of a target that define it. */
export function variablesNamed(
  system: TypeSystem,
  target: Target,
  name: string,
  sources: readonly SourceText[],
): { value: Value; unit: Unit }[] {
  return sources.flatMap((source) => {
    if (target.compiles(source.path) === IMPOSSIBLE) return [];
    return (
      reading(system, target, source, () => {
        const unit = system.program.unitOf(source);
        const binding = unit.find(name);
        return binding ? { value: system.objects.interpreter.valueOf(binding), unit } : undefined;
      }) ?? []
    );
  });
}

/** A tree has some hundred thousand, so nothing is worked out before it is asked for. */
class LazyDeclaration implements Declaration {
  private known: Needs | undefined;

  constructor(
    private readonly target: Target,
    private readonly path: string | null,
    private readonly site: Site,
    private readonly guard: Guard,
  ) {}

  get at(): Location {
    return locationAt(this.site);
  }

  get needs(): Needs {
    return (this.known ??= this.target.needsOf(this.path, this.guard));
  }
}

/** Of a name at `site`, in a file that is compiled as `path`. */
export function declarationOf(
  target: Target,
  path: string | null,
  site: Site,
  ...guards: Guard[]
): Declaration {
  return new LazyDeclaration(target, path, site, guards.reduce(both, UNGUARDED));
}
