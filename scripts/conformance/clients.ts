// `scan` on small files in the forms that people have, and on real projects.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Scan } from '../../lib/index.js';
import { rowsIn, tool, type Trial } from './tool.js';

/** Of the lines in `uses.tsv`, this share must be found; and of the lines that are listed in code, this may be false. */
const [LEAST_FOUND, MOST_FALSE] = [0.9, 0.05];

async function scanned(folder: string): Promise<Scan['uses']> {
  const { status, stdout, stderr } = await tool(['scan', '--format', 'json'], folder);
  if (status !== 0 && status !== 1) throw new Error(`exit ${status}: ${stderr.trim()}`);
  return (JSON.parse(stdout) as Scan).uses;
}

async function formDifferences(data: string): Promise<string[]> {
  const [rows, uses] = [rowsIn(data, 'forms.tsv'), await scanned(join(data, 'forms'))];
  const isAt = (row: Record<string, string>, use: Scan['uses'][number]): boolean =>
    use.file === row['file'] && String(use.line) === row['line'] && use.state === row['state'];
  const hasAdvice = (word: string, advice: string | null): boolean =>
    word === '-' || advice?.includes(word) === true;
  return [
    ...rows
      .filter((row) => !uses.some((use) => isAt(row, use) && hasAdvice(row['advice']!, use.advice)))
      .map((row) => `missing: ${Object.values(row).join(' ')}`),
    ...uses
      .filter((use) => use.state === 'removed' && !rows.some((row) => isAt(row, use)))
      .map(({ file, line, name }) => `extra: ${file} ${line} ${name}`),
  ];
}

/** A line that is in neither table counts as false, so the figure is the most that can be. */
async function projectDifferences(data: string, projects: string): Promise<string[]> {
  const listed = new Set<string>();
  const inCode = new Set<string>();
  for (const { repo } of rowsIn(data, 'repos.tsv'))
    for (const { file, line, role } of await scanned(join(projects, repo!)))
      for (const set of role === 'code' ? [listed, inCode] : [listed]) set.add(`${repo}/${file}:${line}`);
  const placesIn = (rows: readonly Record<string, string>[]): Set<string> =>
    new Set(rows.map(({ repo, path, line }) => `${repo}/${path}:${line}`));
  const [uses, others] = [placesIn(rowsIn(data, 'uses.tsv')), rowsIn(data, 'non-uses.tsv')];
  const neutral = placesIn(others.filter(({ why }) => why!.startsWith('test-expectation')));
  const missed = [...uses].filter((place) => !listed.has(place));
  const extra = [...inCode].filter((place) => !uses.has(place) && !neutral.has(place));
  const known = extra.filter((place) => placesIn(others).has(place));
  console.log(
    `scan finds ${uses.size - missed.length} of the ${uses.size} lines in uses.tsv. Of its ${inCode.size} lines in code, ` +
      `${known.length} are in non-uses.tsv, and ${extra.length - known.length} in neither table.`,
  );
  return [
    ...(missed.length > uses.size * (1 - LEAST_FOUND) ? missed.map((place) => `missing: ${place}`) : []),
    ...(extra.length > inCode.size * MOST_FALSE ? extra.map((place) => `extra: ${place}`) : []),
  ];
}

/** `projects` has each repository of `repos.tsv` as `OWNER/NAME/`, at its commit. */
export function clientTrials(data: string, projects: string | undefined): Trial[] {
  if (!existsSync(join(data, 'forms.tsv'))) return [];
  const group = 'what scan finds';
  const forms: Trial = { group, name: 'clients/forms.tsv', run: () => formDifferences(data) };
  return projects
    ? [forms, { group, name: 'clients/uses.tsv', run: () => projectDifferences(data, projects) }]
    : [forms];
}
