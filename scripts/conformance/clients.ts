// `scan` on small files in the forms that people have, and on real projects.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { groupBy } from '../../lib/base/group.js';
import type { Scan, ScanUse } from '../../lib/index.js';
import { rowsIn, tool, type Trial } from './tool.js';

/** Of the lines in `uses.tsv`, this share must be found; and of the lines that are listed in code, this may be false. */
const [LEAST_FOUND, MOST_FALSE] = [0.93, 0.05];
/** Of the names that `sweep.tsv` plants, this share must fail the scan. */
const LEAST_CAUGHT = 0.95;

/** Its one use stands under a true guard. */
const GUARDED_FORM = 'guarded.sh';

type Row = Record<string, string>;

async function scanned(folder: string): Promise<Scan['uses']> {
  const { status, stdout, stderr } = await tool(['scan', '--to', '10.2', '--format', 'json'], folder);
  if (status !== 0 && status !== 1) throw new Error(`exit ${status}: ${stderr.trim()}`);
  return (JSON.parse(stdout) as Scan).uses;
}

async function formDifferences(data: string): Promise<string[]> {
  const [rows, uses] = [rowsIn(data, 'forms.tsv'), await scanned(join(data, 'forms'))];
  const isAt = (row: Row, use: ScanUse): boolean =>
    use.file === row['file'] && String(use.line) === row['line'] && use.state === row['state'];
  const isRight = (row: Row, use: ScanUse): boolean =>
    isAt(row, use) &&
    (row['advice'] === '-' || use.advice?.includes(row['advice']!) === true) &&
    use.guarded === (use.file === GUARDED_FORM);
  const clean = new Set(rows.filter(({ state }) => state === 'none').map(({ file }) => file));
  return [
    ...rows
      .filter((row) => row['state'] !== 'none' && !uses.some((use) => isRight(row, use)))
      .map((row) => `missing: ${Object.values(row).join(' ')}`),
    ...uses
      .filter(
        (use) => clean.has(use.file) || (use.state === 'removed' && !rows.some((row) => isAt(row, use))),
      )
      .map(({ file, line, name }) => `extra: ${file} ${line} ${name}`),
  ];
}

/** The uses in a copy of a project that has a removed name in each of these places. */
async function scannedWithPlants(project: string, rows: readonly Row[]): Promise<readonly ScanUse[]> {
  const copy = mkdtempSync(join(tmpdir(), 'qapi-compat-sweep-'));
  try {
    cpSync(project, copy, {
      recursive: true,
      verbatimSymlinks: true,
      filter: (path) => !path.endsWith('/.git'),
    });
    for (const { path, line, old, new: planted } of rows) {
      const lines = readFileSync(join(copy, path!), 'latin1').split('\n');
      const before = lines[Number(line) - 1] ?? '';
      if (!before.includes(old!)) throw new Error(`${project}/${path}:${line} does not have ${old}`);
      const after = lines.with(
        Number(line) - 1,
        before.replace(old!, () => planted!),
      );
      writeFileSync(join(copy, path!), after.join('\n'), 'latin1');
    }
    return await scanned(copy);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

async function sweepDifferences(data: string, projects: string): Promise<string[]> {
  const [rows, missed] = [rowsIn(data, 'sweep.tsv'), [] as string[]];
  const dashed = (name: string): string => name.replaceAll('_', '-');
  for (const [repo, own] of groupBy(rows, (row) => row['repo']!)) {
    const failing = (await scannedWithPlants(join(projects, repo), own)).filter(({ fails }) => fails);
    for (const { path, line, name } of own)
      if (
        !failing.some(
          (use) => use.file === path && String(use.line) === line && dashed(use.name).endsWith(dashed(name!)),
        )
      )
        missed.push(`passes: ${repo}/${path}:${line} ${name}`);
  }
  console.log(
    `scan fails on ${rows.length - missed.length} of the ${rows.length} names that sweep.tsv plants.`,
  );
  return missed.length > rows.length * (1 - LEAST_CAUGHT) ? missed : [];
}

/** The places that the shared tables lack, and that are uses all the same. They are model-labelled. */
function furtherUses(): Set<string> {
  const rows = rowsIn(fileURLToPath(new URL('.', import.meta.url)), 'further-lines.tsv');
  const linesIn = (range: string): number[] => {
    const [first, last = first] = range.split('-').map(Number) as [number, number?];
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  };
  return new Set(
    rows
      .filter(({ use }) => use === 'yes')
      .flatMap(({ repo, path, lines }) =>
        lines!
          .split(' ')
          .flatMap(linesIn)
          .map((line) => `${repo}/${path}:${line}`),
      ),
  );
}

/** A line that no table has as a use counts as false, until it is read and added to `further-lines.tsv`. */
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
  const accepted = new Set([...uses, ...neutral, ...furtherUses()]);
  const extra = [...inCode].filter((place) => !accepted.has(place));
  console.log(
    `scan finds ${uses.size - missed.length} of the ${uses.size} lines in uses.tsv. Of its ${inCode.size} lines in code, ` +
      `${extra.length} are false or not labelled.`,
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
    ? [
        forms,
        { group, name: 'clients/uses.tsv', run: () => projectDifferences(data, projects) },
        { group, name: 'clients/sweep.tsv', run: () => sweepDifferences(data, projects) },
      ]
    : [forms];
}
