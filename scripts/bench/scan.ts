// `scan` on a project, beside ripgrep looking for the names that have gone.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { allRetirements } from '../../lib/qemu/retirements/all.js';
import { termsOf } from '../../lib/qemu/retirements/retirement.js';
import { ours, SCRATCH, type Job } from './measure.js';

const COPIES = 10;

const linesOf = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

/** Programs that give one variable so many options, each with the name of its file. */
const GROWING: Readonly<Record<string, readonly [string, (count: number) => string]>> = {
  'disks in a list of Python': [
    'vm.py',
    (count) =>
      `command = ["qemu-system-x86_64"]\n${linesOf(count, (n) => `disk = "file=${n}.img"\ndisk += ",readonly"\ncommand += ["-drive", disk]`)}`,
  ],
  'branches that add to a list of Python': [
    'vm.py',
    (count) =>
      `command = ["qemu-system-x86_64"]\n${linesOf(count, (n) => `if wants(${n}):\n    command += ["-drive", "file=${n}.img,readonly"]`)}run(command)\n`,
  ],
  'branches that add to a variable of the shell': [
    'vm.sh',
    (count) =>
      `${linesOf(count, (n) => `[ -e ${n}.img ] && ARGS+=" -drive file=${n}.img,readonly"`)}qemu-system-x86_64 $ARGS\n`,
  ],
};
const FEW_OPTIONS = 500;

/** For each shape of program: one with ten times the options, and then the small one. */
export function scanGrowthJobs(): { title: string; jobs: Job[] }[] {
  return Object.entries(GROWING).map(([shape, [name, programOf]], index) => ({
    title: `${COPIES * FEW_OPTIONS} ${shape}`,
    jobs: [COPIES * FEW_OPTIONS, FEW_OPTIONS].map((count) => {
      const path = join(SCRATCH, `${index}-${count}-${name}`);
      writeFileSync(path, programOf(count));
      return ours('scan', path);
    }),
  }));
}

/** None unless it is installed. */
function ripgrep(): Job[] {
  const names = allRetirements().flatMap((each) => termsOf(each).map(({ name, value }) => value || name));
  const list = join(SCRATCH, 'names');
  writeFileSync(
    list,
    [...new Set(names.filter((name) => name.length > 2 && !name.includes('*')))].join('\n'),
  );
  return spawnSync('rg', ['--version']).status === 0 ? [{ command: ['rg', '-nwF', '-f', list, '.'] }] : [];
}

/** For each `OWNER/NAME/` in a folder: `scan`, the `scan` of the `base` build if there is one, and ripgrep. */
export function projectJobs(projects: string, base: string | undefined): { title: string; jobs: Job[] }[] {
  const other = base === undefined ? [] : [{ command: [process.execPath, resolve(base), 'scan'] }];
  const jobs = [ours('scan'), ...other, ...ripgrep()];
  return readdirSync(projects)
    .flatMap((owner) => readdirSync(join(projects, owner)).map((name) => `${owner}/${name}`))
    .map((title) => ({ title, jobs: jobs.map((job) => ({ ...job, folder: join(projects, title) })) }));
}

/** For the project and for ten copies of it: `scan`, and then ripgrep. */
export function scanJobs(project: string): { title: string; jobs: Job[] }[] {
  for (let copy = 0; copy < COPIES; copy++)
    cpSync(project, join(SCRATCH, 'copies', String(copy)), { recursive: true, verbatimSymlinks: true });
  const jobsIn = (folder: string): Job[] => [ours('scan'), ...ripgrep()].map((job) => ({ ...job, folder }));
  return [
    { title: 'the project', jobs: jobsIn(join(SCRATCH, 'copies', '0')) },
    { title: `${COPIES} copies of it`, jobs: jobsIn(join(SCRATCH, 'copies')) },
  ];
}
