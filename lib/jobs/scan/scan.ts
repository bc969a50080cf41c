// What in a project a release of QEMU refuses or deprecates.
import { inputError } from '../../base/diagnostic.js';
import { count } from '../../base/markup/markup.js';
import type { Unchecked } from '../../base/unchecked.js';
import { listFiles } from '../../client/code/files/list.js';
import { load } from '../../client/code/files/load.js';
import { readFile, type ReadFile } from '../../client/code/read.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { targetsFor, timelineReleases } from '../../qemu/timeline/releases.js';
import { Panel, type RangeOptions } from './panel.js';
import type { Scan, ScanUse } from './result.js';
import { isStoppedIn, usesIn } from './uses.js';

export interface ScanOptions extends RangeOptions {
  /** `reject` makes a deprecated use fail, and `accept` leaves it out; `warn` unless it is set. */
  readonly deprecated?: 'accept' | 'warn' | 'reject' | undefined;
  /** Is told now and then how many files have been looked at. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

const PROGRESS_STEP = 500;

/** The targets in a file's command lines whose devices and machines the timeline does not have. */
function unknownTargetsIn({ sightings }: ReadFile, release: string): string[] {
  const targets = sightings.flatMap(
    ({ usage }) => (usage.kind === 'command-line' && usage.line.target) || [],
  );
  return targets.filter((target) => targetsFor(packagedTable(), release, target).length === 0);
}

/** `paths` are files or folders; `-` is standard input. */
export function scan(paths: string | readonly string[] = '.', options: ScanOptions = {}): Scan {
  const roots = typeof paths === 'string' ? [paths] : paths.length > 0 ? paths : ['.'];
  const panel = new Panel(options);
  const listing = listFiles(roots);
  const [uses, unchecked]: [ScanUse[], Unchecked[]] = [[], [...listing.unchecked]];
  const [vendored, targets] = [[...listing.vendored], new Set<string>()];
  let fits: string[] | null = null;
  let [files, filesWithUsages, ignored] = [0, 0, 0];

  for (const [index, listed] of listing.files.entries()) {
    if (index % PROGRESS_STEP === 0 && index > 0) options.onProgress?.(index, listing.files.length);
    const loaded = load(listed, roots);
    if (loaded.kind === 'unread') unchecked.push({ what: listed.name, why: loaded.why });
    else if (loaded.kind === 'binary' && listed.isNamed)
      unchecked.push({ what: listed.name, why: 'it is not text' });
    else if (loaded.kind === 'folder') vendored.push(listed.name);
    else if (loaded.kind === 'plain' || loaded.kind === 'source') files++;
    if (loaded.kind !== 'source') continue;

    const file = readFile(listed, loaded.text, loaded.isAboutQemu);
    unchecked.push(...file.unchecked);
    if (file.sightings.length === 0) continue;
    filesWithUsages++;
    const found = usesIn(file, panel, options.deprecated === 'reject');
    for (const use of found.uses)
      if (use.state !== 'deprecated' || options.deprecated !== 'accept') uses.push(use);
    ignored += found.ignored;
    if (file.role !== 'code') continue;
    fits = (fits ?? timelineReleases()).filter((release) => !isStoppedIn(release, file, panel));
    for (const target of unknownTargetsIn(file, panel.range.at(-1)!)) targets.add(target);
  }

  if (files === 0) {
    const cause = unchecked[0] ? `${unchecked[0].what}: ${unchecked[0].why}` : 'there is no text file';
    throw inputError(
      'nothing-to-scan',
      `nothing could be scanned in ${roots.map((each) => `'${each}'`).join(', ')}: ${cause}`,
    );
  }
  for (const target of targets)
    unchecked.push({
      what: `devices, machines and CPUs of ${target}`,
      why: 'the built-in releases do not have them',
    });
  return {
    reportVersion: 1,
    verdict: uses.some(({ fails }) => fails) ? 'fail' : 'pass',
    from: panel.range[0]!,
    to: panel.range.at(-1)!,
    capture: panel.capture?.label ?? null,
    uses,
    fits,
    ignored,
    files,
    filesWithUsages,
    unchecked,
    notes:
      vendored.length > 0
        ? [`Passed over ${count(vendored.length, 'folder')} of other projects: ${vendored.join(', ')}.`]
        : [],
  };
}
