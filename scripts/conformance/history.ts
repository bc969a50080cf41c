// Puts every commit that touched a schema through the gate. docs/gate.md gives the count.
import { execFileSync } from 'node:child_process';
import { tool, type Trial } from './tool.js';

/** From QEMU 4.0 to the end of January 2026. */
const [FIRST, LAST] = ['v4.0.0', 'cd5a79dc98'];
const SCHEMAS = ['qapi/*.json', 'qga/*.json', 'storage-daemon/qapi/*.json'];

/** Each changes the wire with no excuse. The labels are model-labelled, from the commits' diffs. */
const BREAKS =
  `3264ffced3 a08464521c bdabafc683 ec17de0ac0 83bee4b51f 372043f389 09ec85176e 64631f3681 4755927ae1
  e818c01ae6 59d3740cb4 448553bb7c aed97f0563 4d2091023a 1105812382`.split(/\s+/);

export function historyTrials(clone: string | undefined): Trial[] {
  if (clone === undefined) return [];
  const git = (...args: string[]): string[] =>
    execFileSync('git', args, { cwd: clone, encoding: 'utf8' }).split('\n').filter(Boolean);
  const tags = git('tag', '--sort=v:refname', '--merged', LAST, '--contains', FIRST, 'v*.*.0');
  return tags.flatMap((tag, index) =>
    git('rev-list', '--no-merges', `${tag}..${tags[index + 1] ?? LAST}`, '--', ...SCHEMAS).map((commit) => {
      const expected = BREAKS.some((start) => commit.startsWith(start)) ? 1 : 0;
      return {
        group: `commits in history that ${expected === 1 ? 'fail' : 'pass'} the gate`,
        name: commit,
        async run() {
          const args = ['check', `${commit}^`, commit, '--preset', 'qemu', '--released', tag, '--no-verify'];
          const { status, stdout, stderr } = await tool(args, clone);
          const last = (stderr || stdout).trim().split('\n').at(-1);
          return status === expected ? [] : [`exit ${status}, not ${expected}: ${last}`];
        },
      };
    }),
  );
}
