// All that is measured for one release.
import { inputError } from '../../lib/base/diagnostic.js';
import type { SourceFile, SourceTree } from '../../lib/base/tree.js';
import { readAnyDialect } from '../../lib/language/ir/analyse.js';
import { readTree } from '../../lib/machine/source/index.js';
import { QEMU_ROOTS, USUAL_ROOTS } from '../../lib/qemu/roots.js';
import { rankOf } from '../../lib/qemu/timeline/spans.js';
import type { Table } from '../../lib/qemu/timeline/table.js';
import { hasReached, nextRelease, versionOfTag, type Version } from '../../lib/qemu/version.js';
import { agentOptionFacts } from './agent-facts.js';
import { measurement, type Fact, type Measurement } from './facts.js';
import type { Captured } from './hardware/from-capture.js';
import { measureHardware } from './hardware/measure.js';
import { hmpFacts, optionFacts } from './interface-facts.js';
import { schemaFacts } from './schema-facts.js';

/** Of a release before this, only the options are taken, for the captures and sources that are as old. */
const FIRST_WHOLE = '2.5';

export interface Measured {
  readonly release: string;
  readonly measured: readonly Measurement[];
  /** The names that a capture has, and that its release did not. */
  readonly backports: readonly string[];
}

/** A candidate has the interface of the release to which it leads: only fixes go in after it. */
function releaseOf(version: Version): string {
  const next = nextRelease(version);
  return hasReached(version, next) ? next : `${version.major}.${version.minor}`;
}

function releaseOfSource(text: string): string {
  const version = versionOfTag(`v${text}`);
  if (version && (version.micro === 0 || hasReached(version, nextRelease(version))))
    return releaseOf(version);
  throw inputError(
    'timeline',
    `this revision is ${text}, and the table takes only a release X.Y.0 or its candidate`,
  );
}

/** `table` has what the release's binaries said before, if it was measured before. */
export function measure(tree: SourceTree, captures: readonly Captured[], table: Table): Measured {
  function fileAt(...paths: readonly string[]): SourceFile {
    for (const path of paths) {
      const file = tree.read(path);
      if (!('cause' in file)) return file;
    }
    throw inputError('timeline', `this revision has no '${paths[0]}'; is it QEMU?`);
  }
  const schemaAt = (...paths: readonly string[]): Fact[] =>
    schemaFacts(readAnyDialect({ tree, root: fileAt(...paths) }).schema);

  const release = releaseOfSource(fileAt('VERSION').text.trim());
  const stranger = captures.find(({ version }) => releaseOf(version) !== release);
  if (stranger)
    throw inputError(
      'timeline',
      `the emulator for ${stranger.target} is ${releaseOf(stranger.version)}, not ${release}`,
    );

  const { catalogs } = readTree({ tree, top: '.' });
  const options = measurement('options', optionFacts(catalogs));
  if (rankOf(release) < rankOf(FIRST_WHOLE)) return { release, measured: [options], backports: [] };
  const hardware = measureHardware({ release, table, catalogs, captures });
  const measured = [
    options,
    measurement('monitor', schemaAt(...USUAL_ROOTS)),
    measurement('agent', schemaAt(QEMU_ROOTS[1]!)),
    measurement('hmp', hmpFacts(catalogs)),
    measurement('agent-options', agentOptionFacts(fileAt('qga/main.c'))),
    ...hardware.measured,
  ];
  return { release, measured, backports: hardware.backports };
}
