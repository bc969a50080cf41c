// What `--review` adds to the check of one commit of QEMU's history.
import { ours, type Job } from './measure.js';

const CASES: readonly (readonly [title: string, commit: string, released: string])[] = [
  ['a commit that adds a member rightly', '97dc5cf045', 'v11.0.0'],
  ['one that removes a command, and moves its entry', '7686f2c5d7', 'v10.2.0'],
  ['one with a flaw that only the last release shows', 'e5b7d31243', 'v10.2.0'],
];

/** Each has the check with `--review`, and then the same without. */
export function reviewJobs(clone: string): { title: string; jobs: Job[] }[] {
  return CASES.map(([title, commit, released]) => {
    const args = ['check', `${commit}^`, commit, '--preset', 'qemu', '--released', released];
    return {
      title,
      jobs: [ours(...args, '--review'), ours(...args)].map((job) => ({ ...job, folder: clone })),
    };
  });
}
