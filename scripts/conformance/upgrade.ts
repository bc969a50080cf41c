// `lint --fix` on each release.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../../lib/index.js';
import { inScratch, refusalBy } from './generator.js';
import { filesIn, findingsOf, problemsOf, reportOf, tool, type Trial } from './tool.js';

const ROOTS = [
  'qapi-schema.json',
  'qapi/qapi-schema.json',
  'qga/qapi-schema.json',
  'storage-daemon/qapi/qapi-schema.json',
];

/** The labels that an upgrade replaces. */
const LABELS = /^(?:Examples?|Notes?)$/;

function wordsIn(path: string): string[] {
  const comments = readFileSync(path, 'utf8').match(/#.*/g) ?? [];
  return comments.flatMap((comment) => comment.match(/[\p{L}\d]+/gu) ?? []);
}

/** The words that the comments of a file had more often before. */
function lostWords(before: string, after: string): string[] {
  const counts = new Map<string, number>();
  for (const word of wordsIn(before)) counts.set(word, (counts.get(word) ?? 0) + 1);
  for (const word of wordsIn(after)) counts.set(word, (counts.get(word) ?? 0) - 1);
  return [...counts].filter(([word, left]) => left > 0 && !LABELS.test(word)).map(([word]) => word);
}

/** In new files, since `--fix` would leave those that are read-only. */
function copySchemas(from: string, to: string): void {
  const names = readdirSync(from, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.json'),
  );
  writeFiles(names.map((name) => [join(to, name), readFileSync(join(from, name))]));
}

async function differences(
  original: string,
  folder: string,
  generator: string | undefined,
): Promise<string[]> {
  const copy = join(folder, 'release');
  copySchemas(original, copy);
  const roots = ROOTS.filter((root) => existsSync(join(copy, root)));
  const first = await tool(['lint', '--fix', '--format', 'json', ...roots], copy);
  if (first.status !== 0) return [`exit ${first.status}: ${first.stderr || first.stdout}`.slice(0, 500)];
  const { rewritten } = JSON.parse(first.stdout) as { rewritten: string[] };
  const found = rewritten.flatMap((file) =>
    lostWords(join(original, file), join(copy, file)).map((word) => `${file} lost the word '${word}'`),
  );
  const second = await tool(['lint', '--diff', ...roots], copy);
  if (second.status !== 0 || second.stdout !== '') found.push('a second run has more to do');
  for (const root of roots) {
    const report = await reportOf(join(original, root), join(copy, root));
    const refusal =
      generator === undefined ? null : await refusalBy(generator, join(copy, root), join(folder, 'output'));
    found.push(...findingsOf(report), ...problemsOf(report), ...(refusal === null ? [] : [refusal]));
  }
  return found;
}

export function upgradeTrials(data: string, generator: string | undefined): Trial[] {
  return filesIn(data, 'releases').map((release) => ({
    group: `the upgrade of a release${generator === undefined ? '' : ", built by QEMU's generator"}`,
    name: `upgrade of ${release}`,
    run: () => inScratch((folder) => differences(join(data, 'releases', release), folder, generator)),
  }));
}
