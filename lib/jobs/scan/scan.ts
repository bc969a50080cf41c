// What in a project a release of QEMU refuses or deprecates.
import { inputError } from '../../base/diagnostic.js';
import { findUpwards, pathFrom } from '../../base/folder.js';
import { count } from '../../base/markup/markup.js';
import type { Unchecked } from '../../base/unchecked.js';
import { notesOnNewer } from '../../client/binaries.js';
import { listFiles, type ListedFile } from '../../client/code/files/list.js';
import { load, textOfFile } from '../../client/code/files/load.js';
import { readFile, type ReadFile } from '../../client/code/read.js';
import { ProjectFiles } from '../../code/project.js';
import type { Config } from '../../project/config.js';
import { targetNamed } from '../../qemu/target-names.js';
import { Hardware } from '../../qemu/timeline/hardware.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { Panel, type RangeOptions } from './panel.js';
import type { Scan, ScanUse } from './result.js';
import { IGNORE, isStoppedIn } from './hits.js';
import { merged, usesIn, type FileUses } from './uses.js';
import { fileOf, withWaivers } from './waivers.js';

export interface ScanOptions extends RangeOptions {
  /** For its `scanWaivers`. */
  readonly config?: Config | undefined;
  /** Lists each place of a use that a log repeats, where else the later ones are counted. `addScanWaivers` needs that. */
  readonly listsRepeats?: boolean | undefined;
  /** Is told now and then how many files have been looked at. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** A file with uses that can be rewritten. */
export interface Fixable {
  readonly listed: ListedFile;
  readonly text: string;
  readonly found: FileUses;
  /** The uses that it would have with another text. Null if less of that can be read. */
  readonly usesWith: (text: string) => FileUses | null;
}

const PROGRESS_STEP = 200;

/** The targets in a file's command lines whose devices and machines the timeline does not have. */
function unknownTargetsIn({ sightings }: ReadFile, release: string): string[] {
  const targets = sightings.flatMap(
    ({ usage }) => (usage.kind === 'command-line' && usage.line.target) || [],
  );
  return targets.filter((target) => !Hardware.of(packagedTable(), release, targetNamed(target)));
}

/** `paths` are files or folders; `-` is standard input. */
export function scan(paths: string | readonly string[] = '.', options: ScanOptions = {}): Scan {
  return scanFor(paths, options, () => {});
}

export function scanFor(
  paths: string | readonly string[],
  options: ScanOptions,
  onFixable: (file: Fixable) => void,
): Scan {
  const roots = typeof paths === 'string' ? [paths] : paths.length > 0 ? paths : ['.'];
  const panel = new Panel(options);
  const listing = listFiles(roots);
  const [all, unchecked]: [ScanUse[], Unchecked[]] = [[], [...listing.unchecked]];
  const [vendored, targets, scanned] = [[...listing.vendored], new Set<string>(), new Set<string>()];
  const waived = new Set(options.config?.scanWaivers?.map(fileOf));
  let fits: string[] | null = null;
  let filesWithUsages = 0;
  const ignored = new Set<string>();
  const names = listing.files.map(({ name }) => name);
  const project = new ProjectFiles(names, textOfFile);

  for (const [index, listed] of listing.files.entries()) {
    if (index % PROGRESS_STEP === 0 && index > 0) options.onProgress?.(index, listing.files.length);
    const loaded = load(listed, roots);
    if (loaded.kind === 'unread') unchecked.push({ what: listed.name, why: loaded.why });
    else if (loaded.kind === 'binary' && listed.isNamed)
      unchecked.push({ what: listed.name, why: 'it is not text' });
    else if (loaded.kind === 'folder') vendored.push(listed.name);
    else if (loaded.kind === 'plain' || loaded.kind === 'source') scanned.add(listed.name);
    if (loaded.kind !== 'source') continue;

    // A waiver or a comment accepts one place, and must not accept those that are counted with it.
    const listsRepeats = options.listsRepeats || waived.has(listed.name) || IGNORE.test(loaded.text);
    const reading = { project, isAboutQemu: loaded.isAboutQemu, countsRepeats: !listsRepeats };
    const file = readFile(listed, loaded.text, reading);
    unchecked.push(...file.unchecked);
    if (file.sightings.length === 0) continue;
    filesWithUsages++;
    // A test may hold an old form on purpose.
    const mayChange = !file.language.isProse && (file.role === 'code' || listed.isNamed) && loaded.isFile;
    const found = usesIn(file, panel, mayChange);
    for (const use of found.uses) all.push(use);
    for (const place of found.ignoredAt) ignored.add(place);
    const usesWith = (text: string): FileUses | null => {
      const other = readFile(listed, text, reading);
      return other.unchecked.length > file.unchecked.length ? null : usesIn(other, panel, true);
    };
    if (found.rewrites.length > 0) onFixable({ listed, text: file.text, found, usesWith });
    if (file.role !== 'code') continue;
    fits = (fits ?? timelineReleases()).filter((release) => !isStoppedIn(release, file, panel));
    for (const target of unknownTargetsIn(file, panel.range.at(-1)!)) targets.add(target);
  }

  if (scanned.size === 0) {
    const cause = unchecked[0] ? `${unchecked[0].what}: ${unchecked[0].why}` : 'there is no text file';
    const named = roots.map((each) => `'${each}'`).join(', ');
    throw inputError('nothing-to-scan', `nothing could be scanned in ${named}: ${cause}`);
  }
  for (const target of targets)
    unchecked.push({
      what: `devices, machines and CPUs of ${target}`,
      why: 'the built-in releases do not have them',
    });
  const { uses, notes } = withWaivers(
    merged(all, new Map(names.map((name, index) => [name, index]))),
    options.config?.scanWaivers ?? [],
    scanned,
  );
  if (vendored.length > 0)
    notes.push(`Passed over ${count(vendored.length, 'folder')} of other projects: ${vendored.join(', ')}.`);
  return {
    reportVersion: 1,
    verdict: uses.some(({ fails }) => fails) ? 'fail' : 'pass',
    from: panel.range[0]!,
    to: panel.range.at(-1)!,
    capture: panel.capture?.label ?? null,
    ...(options.binaries?.length && { binaries: panel.binaries.sides.map(({ label }) => label) }),
    folder: pathFrom(findUpwards('.', '.git') ?? '.', '.'),
    uses,
    fits,
    ignored: ignored.size,
    files: scanned.size,
    filesWithUsages,
    unchecked: [...unchecked, ...panel.unchecked.values()],
    notes: [...notes, ...notesOnNewer(panel.others)],
  };
}
