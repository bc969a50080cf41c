import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { analyse } from '../../lib/language/ir/analyse.js';
import { treePathOf } from '../../lib/project/argument.js';
import { rootOf } from '../../lib/project/tree-path.js';
import { listSchema } from './ir-listing.js';
import { filesIn, tool, type Trial } from './tool.js';

/** The file and line of the first line that has them and is not about the chain of includes. */
function placeOf(errors: string): string | undefined {
  const [, file, line] = /^([^\s:]+):(\d+):/m.exec(errors) ?? [];
  return file && `${basename(file)}:${line}`;
}

function firstDifference(actual: string, expected: string): string[] {
  const [ours, theirs] = [actual.split('\n'), expected.split('\n')];
  const line = theirs.findIndex((text, index) => text !== ours[index]);
  return actual === expected
    ? []
    : [`line ${line + 1} of the listing is '${ours[line]}', not '${theirs[line]}'`];
}

export function frontEndTrials(data: string): Trial[] {
  const folder = join(data, 'frontend-tests');
  const names = filesIn(data, 'frontend-tests')
    .filter((name) => name.endsWith('.err'))
    .map((name) => basename(name, '.err'));
  return names.map((name): Trial => {
    async function run(): Promise<string[]> {
      const expected = readFileSync(join(folder, `${name}.err`), 'utf8');
      const { status, stderr } = await tool(['lint', `${name}.json`], folder);
      if ((status === 0) !== (expected === '')) return [`exit ${status}: ${stderr.split('\n')[0]}`];
      if (expected !== '')
        return placeOf(stderr) === placeOf(expected)
          ? []
          : [`the error is at ${placeOf(stderr)}, not ${placeOf(expected)}`];
      const { schema } = analyse(rootOf(treePathOf(join(folder, `${name}.json`))));
      return firstDifference(listSchema(schema), readFileSync(join(folder, `${name}.out`), 'utf8'));
    }
    return { group: 'front-end cases', name, run };
  });
}
