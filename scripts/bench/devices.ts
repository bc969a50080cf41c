// The gate outside the schema, on commits of QEMU's history.
import { ours, type Job } from './measure.js';

const commit = (id: string, preset: string): string[] => ['check', `${id}^`, id, '--preset', preset];

const CASES: readonly (readonly [title: string, args: string[]])[] = [
  ['a commit that changes no declaration', commit('d7fe931818', 'qemu-full')],
  ['one that removes an option', commit('48c1c25a55', 'qemu-full')],
  ["one that removes a device's property", commit('27c64fa59d', 'qemu-full')],
  ['the same, against the last release', [...commit('27c64fa59d', 'qemu-full'), '--released', 'v10.2.0']],
  ['one that removes a property of virtio proxies', commit('a271b8d7b2', 'qemu-full')],
  ['one that changes a default', commit('5562e214e8', 'qemu-full')],
  ["one that changes a header's macro, which any file may use", commit('7980909d65', 'qemu-full')],
  ['one that changes a default of every PCI device', commit('a7a3784128', 'qemu-full')],
  ['two releases', ['check', 'v10.1.0', 'v10.2.0', '--preset', 'qemu-full']],
];

/** Each has `qemu-full`, and then its yardstick: `qemu` on a commit that changes the schema. */
export function deviceJobs(clone: string): { title: string; jobs: Job[] }[] {
  const inClone = (args: readonly string[]): Job => ({ ...ours(...args), folder: clone });
  return CASES.map(([title, args]) => ({ title, jobs: [args, commit('aed97f0563', 'qemu')].map(inClone) }));
}
