// Lines that QEMU and its managers printed, against what the answer of `explain` must say and must not.
import { existsSync, readFileSync } from 'node:fs';
import { tool, type Trial } from './tool.js';

const NONE = '-';

export function errorTrials(file: string): Trial[] {
  if (!existsSync(file)) return [];
  const [, ...rows] = readFileSync(file, 'utf8').trimEnd().split('\n');
  return rows.map((row) => {
    const [source, line, must, never] = row.split('\t') as [string, string, string, string];
    async function run(): Promise<string[]> {
      const { status, stdout, stderr } = await tool(['explain', '--', line]);
      if (status !== 0 && status !== 1) return [`exit ${status}: ${stderr.trim()}`];
      const says = (expression: string): boolean => new RegExp(expression, 'im').test(stdout);
      const missing = must === NONE ? [] : must.split(' && ').filter((each) => !says(each));
      return [
        ...missing.map((each) => `the answer does not match /${each}/`),
        ...(never !== NONE && says(never) ? [`the answer matches /${never}/`] : []),
      ];
    }
    return { group: 'error lines that get their cause', name: `${source}: ${line}`, run };
  });
}
