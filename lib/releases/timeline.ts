import { builtInSide, type BuiltIn } from '../project/built-in.js';
import type { Pair } from '../project/pairs.js';
import type { Side } from '../project/side.js';
import { timelineReleases } from '../qemu/timeline/releases.js';
import { rankOf } from '../qemu/timeline/spans.js';
import { releaseName, type Release, type ReleaseSource } from './source.js';
import { beyond, type Span } from './span.js';

/** The releases that come with the package, as seen from one of them. They are named as QEMU's tags are. */
export class TimelineReleases implements ReleaseSource {
  readonly isShallow = false;
  private readonly releases: readonly Release[];

  constructor(private readonly from: Pick<BuiltIn, 'table' | 'release' | 'schema'>) {
    this.releases = timelineReleases(from.table).map((release) => ({ name: `v${release}.0` }));
  }

  all(): readonly Release[] {
    return this.releases;
  }

  behind(most = Infinity): readonly Release[] {
    const behind = this.releases.filter(({ name }) => rankOf(releaseName(name)) <= rankOf(this.from.release));
    return behind.slice(Math.max(0, behind.length - most));
  }

  isAt({ builtIn }: Side, { name }: Release): boolean {
    return builtIn?.schema === this.from.schema && builtIn.release === releaseName(name);
  }

  /** Reading a release costs nothing until it is asked something. */
  expect(): void {}

  read({ name }: Release): Side {
    return builtInSide(releaseName(name), this.from.schema, this.from.table);
  }
}

/** Null unless the sides are two releases of one built-in schema. */
export function timelineBetween({ old: { builtIn: from }, new: { builtIn: to } }: Pair): Span | null {
  if (!from || from.schema !== to?.schema || from.release === to.release) return null;
  const isBackwards = rankOf(to.release) < rankOf(from.release);
  const [earlier, later] = isBackwards ? [to, from] : [from, to];
  const [source, behind] = [new TimelineReleases(later), new TimelineReleases(earlier).behind()];
  return { source, behind, ahead: beyond(source.behind(), behind), isBackwards };
}
