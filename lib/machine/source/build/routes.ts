import { and, type Condition } from '../../../base/condition/formula.js';

/** One way in which a file comes into an emulator. */
export interface Route {
  /** Over the build's symbols, with `lib:NAME` for a library, and `arch:NAME` and `boards:NAME` for an architecture. */
  readonly when: Condition;
  readonly module: string | null;
}

/** A list of files and of other lists. One that is in no other goes into the emulator. */
export interface List {
  readonly isForeign: boolean;
  readonly into: Link[];
}

export interface Link extends Route {
  /** Null for the emulator itself. */
  readonly list: List | null;
}

/** What the build files say. */
export class Lists {
  private readonly files = new Map<string, List>();
  /** The folders that find their files as the build runs, each as a list of those that no line names. */
  readonly open = new Map<string, List>();

  file(path: string): List {
    return this.files.get(path) ?? this.files.set(path, { isForeign: false, into: [] }).get(path)!;
  }

  routesOf(path: string): Route[] {
    const list = this.files.get(path) ?? this.open.get(path.slice(0, Math.max(0, path.lastIndexOf('/'))));
    return list ? routesFrom(list, []) : [];
  }
}

/** No real build nests its lists deeper, and a wide and deep nest has very many ways through it. */
const [DEEPEST, MOST_ROUTES] = [8, 16];

function routesFrom(list: List, passed: readonly List[]): Route[] {
  if (list.isForeign || passed.includes(list) || passed.length > DEEPEST) return [];
  return list.into
    .slice(0, MOST_ROUTES)
    .flatMap(({ when, module, list: outer }) => {
      if (!outer || (outer.into.length === 0 && !outer.isForeign)) return [{ when, module }];
      return routesFrom(outer, [...passed, list]).map((rest) => ({
        when: and(rest.when, when),
        module: rest.module && module ? `${rest.module}-${module}` : (rest.module ?? module),
      }));
    })
    .slice(0, MOST_ROUTES);
}
