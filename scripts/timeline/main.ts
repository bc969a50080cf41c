// Adds a release of QEMU to the timeline, or measures one again. docs/timeline.md describes it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { inputError, InputError } from '../../lib/base/diagnostic.js';
import { writeFiles } from '../../lib/base/write.js';
import { packagedFolder } from '../../lib/qemu/timeline/files.js';
import { RELEASES_FILE } from '../../lib/qemu/timeline/format.js';
import { tableIn } from '../../lib/qemu/timeline/table.js';
import { inventoryOf } from './inventory.js';
import { measure, WANTED } from './measure.js';
import { EMPTY_TABLE, targetsLacking, withRelease } from './merge.js';
import { filesAt } from './release-tree.js';

const USAGE = 'usage: npm run timeline -- [--table FOLDER] [--partial] CLONE TAG [CAPTURE...]';

function main(): void {
  const { values, positionals } = parseArgs({
    options: { table: { type: 'string' }, partial: { type: 'boolean' } },
    allowPositionals: true,
  });
  const [clone, tag, ...captures] = positionals;
  if (clone === undefined || tag === undefined) throw inputError('usage', USAGE);
  if (!existsSync(clone)) throw inputError('usage', `there is no folder '${clone}'`);
  const folder = values.table ?? packagedFolder();
  const table = existsSync(join(folder, `${RELEASES_FILE}.tsv`)) ? tableIn(folder) : EMPTY_TABLE;

  const { release, measured } = measure(filesAt(clone, tag, WANTED), captures.map(inventoryOf));
  const lacking = targetsLacking(table, release, measured);
  if (lacking.length > 0 && !values.partial)
    throw inputError(
      'timeline',
      `${release} needs a capture of ${lacking.join(' and of ')}; --partial adds it without`,
    );
  const texts = withRelease(table, release, measured);
  const changed = writeFiles([...texts].map(([name, text]) => [join(folder, name), text]));
  const facts = measured.reduce((sum, each) => sum + each.facts.length, 0);
  console.log(`${release}: ${facts} facts; ${changed.length} of ${texts.size} files changed`);
}

try {
  main();
} catch (error) {
  const isUsage = (error as NodeJS.ErrnoException).code?.startsWith('ERR_PARSE_ARGS');
  if (!(error instanceof InputError) && !isUsage) throw error;
  console.error(isUsage ? `${(error as Error).message}\n${USAGE}` : (error as Error).message);
  process.exitCode = 2;
}
