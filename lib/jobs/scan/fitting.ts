// The releases that refuse nothing in the files so far.
import type { ReadFile } from '../../client/code/read.js';
import type { Sighting } from '../../client/code/sighting.js';
import type { Usage } from '../../client/usage.js';
import { likenessOfOption } from '../../machine/checks/likeness.js';
import { isRefusal, type Objection } from '../../machine/objection.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { isInTheWay } from './hits.js';
import { datedRefusalsIn, keyOfUsage, type Panel } from './panel.js';

/** A log may have any number of different requests. */
const MOST_KEPT = 20_000;

/** An option that is to be tried. */
type Part = readonly [likeness: string, at: Objection['at']];

/** The usage with those options as mere context that have `passed`, and the others. */
function remainderOf(usage: Usage, passed: ReadonlySet<string>): [Usage, Part[]] {
  if (usage.kind !== 'command-line' || usage.line.options.length < 2) return [usage, []];
  const parts: Part[] = [];
  const options = usage.line.options.map((option) => {
    const likeness = option.isRepeat ? null : likenessOfOption(option, usage.line);
    if (likeness === null) return option;
    if (passed.has(likeness)) return { ...option, isRepeat: true };
    parts.push([likeness, option.at]);
    return option;
  });
  return [{ ...usage, line: { ...usage.line, options } }, parts];
}

export class Fitting {
  private releases = timelineReleases();
  /** The likenesses of what no fitting release refuses. */
  private readonly taken = new Set<string>();
  /** Of what the oldest and the newest of them took, when it was tried. */
  private readonly takenAtEnds = new Set<string>();

  /** `panel` has the answers of its own releases already. */
  constructor(
    private readonly panel: Pick<Panel, 'range' | 'objectionsIn'>,
    private readonly refusalsIn = datedRefusalsIn,
  ) {}

  /** Gives the releases that have fitted so far, and that refuse something in the file that no test keeps from them. */
  narrow(file: ReadFile): string[] {
    const before = this.releases;
    // What any release refuses, the oldest or the newest nearly always does. So few are left to try everything on.
    for (const sighting of file.sightings) {
      const ends = this.releases.filter((_, index, all) => index === 0 || index === all.length - 1);
      if (this.stoppedBy(sighting, file, ends, this.takenAtEnds).length > 0) this.tryOnAll(sighting, file);
    }
    for (const sighting of file.sightings) this.tryOnAll(sighting, file);
    return before.filter((release) => !this.releases.includes(release));
  }

  private tryOnAll(sighting: Sighting, file: ReadFile): void {
    const stopped = this.stoppedBy(sighting, file, this.releases, this.taken);
    this.releases = this.releases.filter((release) => !stopped.includes(release));
  }

  /** Tries what has not `passed` yet, and adds to that what the releases take that it does not stop. */
  private stoppedBy(sighting: Sighting, file: ReadFile, releases: string[], passed: Set<string>): string[] {
    if (releases.length === 0) return [];
    const whole = keyOfUsage(sighting.usage);
    if (passed.has(whole)) return [];
    const [usage, parts] = remainderOf(sighting.usage, passed);
    const refused = new Set<Objection['at']>();
    const stopped = releases.filter((release) => {
      const refusals = this.panel.range.includes(release)
        ? this.panel.objectionsIn(release, sighting.usage).filter(isRefusal)
        : this.refusalsIn(release, usage);
      const isStopped = refusals.some((each) => isInTheWay(each, sighting, file, release));
      if (!isStopped) for (const { at } of refusals) refused.add(at);
      return isStopped;
    });
    if (passed.size >= MOST_KEPT) passed.clear();
    if (refused.size === 0) passed.add(whole);
    for (const [likeness, at] of parts) if (!refused.has(at)) passed.add(likeness);
    return stopped;
  }
}
