// The scan of one file. What it gives is plain data, which another thread can hand over.
import type { Unchecked } from '../../base/unchecked.js';
import type { ListedFile } from '../../client/code/files/list.js';
import { load, textOfFile, type Loaded } from '../../client/code/files/load.js';
import { readFile, type ReadFile, type Reading } from '../../client/code/read.js';
import { ProjectFiles } from '../../code/project.js';
import { targetNamed } from '../../qemu/target-names.js';
import { Hardware } from '../../qemu/timeline/hardware.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { Fitting } from './fitting.js';
import { IGNORE } from './hits.js';
import { namesIn, type NameAt } from './inventory.js';
import type { Panel } from './panel.js';
import type { ScanUse } from './result.js';
import { usesIn, type FileUses } from './uses.js';

/** What is to be scanned. */
export interface Task {
  readonly roots: readonly string[];
  readonly files: readonly ListedFile[];
  /** The files in which each place of a repeated use is listed. */
  readonly listingRepeats: 'all' | ReadonlySet<string>;
}

export interface ScannedFile {
  readonly kind: Loaded['kind'];
  readonly unchecked: readonly Unchecked[];
  /** Left out if it gives QEMU nothing. */
  readonly found?: {
    readonly uses: readonly ScanUse[];
    readonly ignored: readonly string[];
    /** Left out for tests and docs. */
    readonly inCode?: {
      readonly names: readonly NameAt[];
      /** The releases that refuse it, but for those that an earlier file has ruled out. */
      readonly stopped: readonly string[];
      /** Those whose devices and machines the timeline does not have. */
      readonly unknownTargets: readonly string[];
    };
  };
}

/** A file with uses that can be rewritten. */
export interface Fixable {
  readonly listed: ListedFile;
  readonly text: string;
  readonly found: FileUses;
  /** The uses that it would have with another text. Null if less of that can be read. */
  readonly usesWith: (text: string) => FileUses | null;
}

function unknownTargetsIn({ sightings }: ReadFile, release: string): string[] {
  // With no option, it is as likely to be the name of a package.
  const targets = sightings.flatMap(
    ({ usage }) =>
      (usage.kind === 'command-line' && usage.line.options.length > 0 && usage.line.target) || [],
  );
  return [...new Set(targets)].filter(
    (target) => !Hardware.of(packagedTable(), release, targetNamed(target)),
  );
}

function whyUnread(loaded: Loaded, { isNamed }: ListedFile): string | null {
  if (loaded.kind === 'unread') return loaded.why;
  return loaded.kind === 'binary' && isNamed ? 'it is not text' : null;
}

export class FileScanner {
  private readonly project: ProjectFiles;
  private readonly fitting: Fitting;

  constructor(
    private readonly task: Task,
    private readonly panel: Panel,
    private readonly onFixable?: (file: Fixable) => void,
  ) {
    this.fitting = new Fitting(panel);
    this.project = new ProjectFiles(
      task.files.map(({ name }) => name),
      textOfFile,
    );
  }

  /** `onSource` is told the length of a file that has to be parsed, before that begins. */
  scan(listed: ListedFile, onSource?: (length: number) => void): ScannedFile {
    const { task, project } = this;
    const loaded = load(listed, task.roots);
    const { kind } = loaded;
    if (kind !== 'source') {
      const why = whyUnread(loaded, listed);
      return { kind, unchecked: why === null ? [] : [{ what: listed.name, why }] };
    }
    onSource?.(loaded.text.length);
    // A waiver or a comment accepts one place, and must not accept those that are counted with it.
    const listsRepeats =
      task.listingRepeats === 'all' || task.listingRepeats.has(listed.name) || IGNORE.test(loaded.text);
    const reading = { project, isAboutQemu: loaded.isAboutQemu, countsRepeats: !listsRepeats };
    const file = readFile(listed, loaded.text, reading);
    if (file.sightings.length === 0) return { kind, unchecked: file.unchecked };
    try {
      return this.judged(listed, file, reading, loaded.isFile);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return {
        kind,
        unchecked: [{ what: listed.name, why: 'its values are too many or too deep to follow' }],
      };
    }
  }

  private judged(listed: ListedFile, file: ReadFile, reading: Reading, isFile: boolean): ScannedFile {
    const [{ panel }, { unchecked }, kind] = [this, file, 'source' as const];
    // A test may hold an old form on purpose.
    const mayChange = !file.language.isProse && (file.role === 'code' || listed.isNamed) && isFile;
    const found = usesIn(file, panel, mayChange);
    const usesWith = (text: string): FileUses | null => {
      const other = readFile(listed, text, reading);
      return other.unchecked.length > unchecked.length ? null : usesIn(other, panel, true);
    };
    if (found.rewrites.length > 0) this.onFixable?.({ listed, text: file.text, found, usesWith });
    const { uses, ignored } = found;
    if (file.role !== 'code') return { kind, unchecked, found: { uses, ignored } };

    const inCode = {
      names: namesIn(file),
      stopped: this.fitting.narrow(file),
      unknownTargets: unknownTargetsIn(file, panel.range.at(-1)!),
    };
    return { kind, unchecked, found: { uses, ignored, inCode } };
  }
}
