// What in a project a release of QEMU refuses or deprecates.
import { inputError } from '../../base/diagnostic.js';
import { findUpwards, pathFrom } from '../../base/folder.js';
import { count } from '../../base/markup/markup.js';
import { notesOnNewer } from '../../client/binaries.js';
import { listFiles } from '../../client/code/files/list.js';
import type { Config } from '../../project/config.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { FileScanner, type Fixable, type ScannedFile, type Task } from './file.js';
import { countOfNames, inventoryOf } from './inventory.js';
import { Panel, type RangeOptions } from './panel.js';
import type { Scan } from './result.js';
import { scanFiles } from './threads.js';
import { merged } from './uses.js';
import { fileOf, withWaivers } from './waivers.js';

export type { Fixable };

export interface ScanOptions extends RangeOptions {
  /** For its `scanWaivers`. */
  readonly config?: Config | undefined;
  /** Also lists every name that the project's code gives QEMU. */
  readonly inventory?: boolean | undefined;
  /** Lists each place of a use that a log repeats, where else the later ones are counted. `addScanWaivers` needs that. */
  readonly listsRepeats?: boolean | undefined;
  /** Is told now and then how many files have been looked at. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** `paths` are files or folders; `-` is standard input. */
export function scan(paths: string | readonly string[] = '.', options: ScanOptions = {}): Scan {
  return scanFor(paths, options);
}

export function scanFor(
  paths: string | readonly string[],
  options: ScanOptions,
  onFixable?: (file: Fixable) => void,
): Scan {
  const roots = typeof paths === 'string' ? [paths] : paths.length > 0 ? paths : ['.'];
  const [panel, listing, waivers] = [new Panel(options), listFiles(roots), options.config?.scanWaivers ?? []];
  const { files } = listing;
  const task: Task = {
    roots,
    files,
    listingRepeats: options.listsRepeats ? 'all' : new Set(waivers.map(fileOf)),
  };
  // Another thread could neither ask a binary, nor read a pipe again, nor hand over a rewrite.
  const isShared = !onFixable && panel.others.length === 0 && !files.some(({ isNamed }) => isNamed);
  const range = { from: options.from, to: options.to, deprecated: options.deprecated };
  const results = scanFiles(
    task,
    new FileScanner(task, panel, onFixable),
    isShared ? range : null,
    options.onProgress,
  );
  const namesOf = (...kinds: ScannedFile['kind'][]): string[] =>
    files.filter((_, index) => kinds.includes(results[index]!.kind)).map(({ name }) => name);

  const scanned = new Set(namesOf('plain', 'source'));
  const unchecked = [...listing.unchecked, ...results.flatMap((each) => each.unchecked)];
  if (scanned.size === 0) {
    const cause = unchecked[0] ? `${unchecked[0].what}: ${unchecked[0].why}` : 'there is no text file';
    const named = roots.map((each) => `'${each}'`).join(', ');
    throw inputError('nothing-to-scan', `nothing could be scanned in ${named}: ${cause}`);
  }
  const found = results.flatMap((each) => each.found ?? []);
  const inCode = found.flatMap((each) => each.inCode ?? []);
  for (const target of new Set(inCode.flatMap(({ unknownTargets }) => unknownTargets)))
    unchecked.push({
      what: `devices, machines and CPUs of ${target}`,
      why: 'the built-in releases do not have them',
    });
  const order = new Map(files.map(({ name }, index) => [name, index]));
  const { uses, notes } = withWaivers(
    merged(
      found.flatMap((each) => each.uses),
      order,
    ),
    waivers,
    scanned,
  );
  const vendored = [...listing.vendored, ...namesOf('folder')];
  if (vendored.length > 0)
    notes.push(`Passed over ${count(vendored.length, 'folder')} of other projects: ${vendored.join(', ')}.`);
  const stopped = new Set(inCode.flatMap((each) => each.stopped));
  const names = inCode.flatMap((each) => each.names);
  return {
    reportVersion: 1,
    verdict: uses.some(({ fails }) => fails) ? 'fail' : 'pass',
    from: panel.range[0]!,
    to: panel.range.at(-1)!,
    capture: panel.capture?.label ?? null,
    ...(options.binaries?.length && { binaries: panel.binaries.sides.map(({ label }) => label) }),
    folder: pathFrom(findUpwards('.', '.git') ?? '.', '.'),
    uses,
    fits: inCode.length > 0 ? timelineReleases().filter((release) => !stopped.has(release)) : null,
    ignored: new Set(found.flatMap(({ ignored }) => ignored)).size,
    files: scanned.size,
    filesWithUsages: found.length,
    names: countOfNames(names),
    ...(options.inventory && { inventory: inventoryOf(names) }),
    unchecked: [...unchecked, ...panel.unchecked.values()],
    notes: [...notes, ...notesOnNewer(panel.others)],
  };
}
