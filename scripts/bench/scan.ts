// `scan` on a project, beside ripgrep looking for the names that have gone.
import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { allRetirements } from '../../lib/qemu/retirements/all.js';
import { termsOf } from '../../lib/qemu/retirements/retirement.js';
import { ours, SCRATCH, type Job } from './measure.js';

const COPIES = 10;

/** For the project and for ten copies of it: `scan`, and then ripgrep if that is installed. */
export function scanJobs(project: string): { title: string; jobs: Job[] }[] {
  const names = allRetirements().flatMap((each) => termsOf(each).map(({ name, value }) => value || name));
  const list = join(SCRATCH, 'names');
  writeFileSync(
    list,
    [...new Set(names.filter((name) => name.length > 2 && !name.includes('*')))].join('\n'),
  );
  for (let copy = 0; copy < COPIES; copy++)
    cpSync(project, join(SCRATCH, 'copies', String(copy)), { recursive: true, verbatimSymlinks: true });
  const peer =
    spawnSync('rg', ['--version']).status === 0 ? [{ command: ['rg', '-nwF', '-f', list, '.'] }] : [];
  const jobsIn = (folder: string): Job[] => [ours('scan'), ...peer].map((job) => ({ ...job, folder }));
  return [
    { title: 'the project', jobs: jobsIn(join(SCRATCH, 'copies', '0')) },
    { title: `${COPIES} copies of it`, jobs: jobsIn(join(SCRATCH, 'copies')) },
  ];
}
