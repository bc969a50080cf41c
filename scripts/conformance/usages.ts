// Usages that real emulators took or refused, against the built-in releases.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { supports, validate, type TrafficProblem } from '../../lib/index.js';
import type { Trial } from './tool.js';

/** The emulators that the rows come from. */
const [OLDEST, NEWEST] = ['2.12', '10.2'];

const traffic = (usage: string): { name: string; chunks: string[] } => ({
  name: 'usage',
  chunks: [`${usage}\n`],
});

/** The releases of the emulators, each with whether it is said to take a usage. */
function verdictsOn(usage: string): Map<string, boolean> {
  const all = supports(traffic(usage)).releases.map(
    ({ release, ok }) => [release.slice('v'.length, -'.0'.length), ok] as const,
  );
  return new Map(all.slice(all.findIndex(([release]) => release === OLDEST)));
}

export function problemsWith(usage: string, release: string): readonly TrafficProblem[] {
  return [...validate(`qemu@${release}`, traffic(usage))];
}

function rangeOf(usage: string): string {
  const verdicts = [...verdictsOn(usage)];
  const judged = verdicts.slice(0, verdicts.findIndex(([release]) => release === NEWEST) + 1);
  const [first, last] = [judged.findIndex(([, ok]) => ok), judged.findLastIndex(([, ok]) => ok)];
  const gaps = judged.slice(first, last + 1).flatMap(([release, ok]) => (ok ? [] : ` but ${release}`));
  return first < 0 ? '- to -' : `${judged[first]![0]} to ${judged[last]![0]}${gaps.join('')}`;
}

export function usageTrials(data: string): Trial[] {
  const rows = readFileSync(join(data, 'usages.tsv'), 'utf8').trimEnd().split('\n').slice(1);
  return rows.flatMap((row) => {
    const [first, last, warns, advice, usage] = row.split('\t') as [string, string, string, string, string];
    const trial = (group: string, differences: () => string[]): Trial => ({
      group,
      name: usage,
      run: async () => differences(),
    });
    const range = trial('usages that have the releases of the real emulators', () => {
      const found = rangeOf(usage);
      return found === `${first} to ${last}` ? [] : [`expected ${first} to ${last}, found ${found}`];
    });
    const advised = trial('usages that have their advice', () => {
      const said = problemsWith(usage, NEWEST).map(({ message }) => message);
      return said.some((message) => message.includes(advice))
        ? []
        : [`no '${advice}' in ${JSON.stringify(said)}`];
    });
    const warned = trial('usages that are deprecated where QEMU warns', () =>
      problemsWith(usage, warns).some(({ code }) => code === 'deprecated')
        ? []
        : [`not deprecated in ${warns}`],
    );
    return [range, ...(advice === '-' ? [] : [advised]), ...(warns === '-' ? [] : [warned])];
  });
}
