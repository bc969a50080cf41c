// Adds a release of QEMU to the timeline, measures one again, or takes one out. docs/timeline.md describes it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { inputError, InputError } from '../../lib/base/diagnostic.js';
import { writeFiles } from '../../lib/base/write.js';
import { packagedFolder } from '../../lib/qemu/timeline/files.js';
import { RELEASES_FILE } from '../../lib/qemu/timeline/format.js';
import { tableIn, type Table } from '../../lib/qemu/timeline/table.js';
import { capturesOf, treeAt } from './inputs.js';
import { measure } from './measure.js';
import { EMPTY_TABLE, withoutRelease, withRelease, type Texts } from './merge.js';

const USAGE = `usage: npm run timeline -- [--table FOLDER] CLONE TAG [EMULATOR or CAPTURE]...
       npm run timeline -- [--table FOLDER] --remove RELEASE`;

function added(table: Table, [clone, tag, ...binaries]: readonly string[]): Texts {
  if (clone === undefined || tag === undefined) throw inputError('usage', USAGE);
  const { tree, commit } = treeAt(clone, tag);
  const { release, measured, backports } = measure(tree, capturesOf(binaries), table);
  const count = (file?: string): number =>
    measured.reduce(
      (sum, each) => sum + (file === undefined || each.file === file ? each.facts.length : 0),
      0,
    );
  console.log(`${release}: ${count()} facts, for ${count('targets')} targets`);
  if (count('misread') > 0)
    console.log(`The binaries differ from the source in ${count('misread')} of them; see misread.tsv.`);
  if (backports.length > 0) console.log(`Left out as backports: ${backports.join(', ')}`);
  return withRelease(table, release, measured, commit);
}

function main(): void {
  const { values, positionals } = parseArgs({
    options: { table: { type: 'string' }, remove: { type: 'string' } },
    allowPositionals: true,
  });
  if (values.remove !== undefined && positionals.length > 0) throw inputError('usage', USAGE);
  const folder = values.table ?? packagedFolder();
  const table = existsSync(join(folder, `${RELEASES_FILE}.tsv`)) ? tableIn(folder) : EMPTY_TABLE;
  const texts =
    values.remove === undefined ? added(table, positionals) : withoutRelease(table, values.remove);
  const changed = writeFiles([...texts].map(([name, text]) => [join(folder, name), text]));
  console.log(`${changed.length} of ${texts.size} files changed`);
}

try {
  main();
} catch (error) {
  const isUsage = (error as NodeJS.ErrnoException).code?.startsWith('ERR_PARSE_ARGS');
  if (!(error instanceof InputError) && !isUsage) throw error;
  console.error(isUsage ? `${(error as Error).message}\n${USAGE}` : (error as Error).message);
  process.exitCode = 2;
}
