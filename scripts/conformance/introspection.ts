import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { filesIn, findingsOf, reportOf, tool, type Trial } from './tool.js';

/** Dumps are named `vX.Y.0.all.json` or `vX.Y.0.none.json`, or `VENDOR-X.Y-TARGET.qmp` where the build is to be inferred. */
export function introspectionTrials(data: string): Trial[] {
  const newest = filesIn(data, 'releases').at(-1);
  return filesIn(data, 'introspection').flatMap((name): Trial[] => {
    const dump = join(data, 'introspection', name);
    const release = `v${/\d+\.\d+/.exec(name)?.[0]}.0`;
    const source = join(data, 'releases', release);
    const build = name.includes('.all.')
      ? ['--others', 'on']
      : name.includes('.none.')
        ? ['--others', 'off']
        : null;

    async function compareBothWays(): Promise<string[]> {
      const found: string[] = [];
      for (const flags of build ? [build, []] : [[]]) {
        for (const pair of [
          [source, dump],
          [dump, source],
        ])
          found.push(...findingsOf(await reportOf(...pair, ...flags, '--no-verify')));
      }
      return found;
    }

    async function generate(): Promise<string[]> {
      const { stdout } = await tool([
        'introspect',
        source,
        ...(build ?? []),
        ...(name.includes('unmasked') ? ['-u'] : []),
      ]);
      return isDeepStrictEqual(JSON.parse(stdout), JSON.parse(readFileSync(dump, 'utf8')))
        ? []
        : ['introspect gives another value'];
    }

    return [
      { group: 'dumps against their source', name, run: compareBothWays },
      ...(release === newest ? [{ group: 'introspection data', name, run: generate }] : []),
    ];
  });
}
