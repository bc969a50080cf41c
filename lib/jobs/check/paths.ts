import { dirname } from 'node:path';
import { findUpwards, pathFrom, realPathOf } from '../../base/folder.js';
import type { Pair } from '../../project/pairs.js';
import { filesOf, topOf, type Side } from '../../project/side.js';
import { repositoryOf } from '../../project/tree-path.js';
import type { Report } from './report.js';

/** For each file that a report names from the current folder or from `/`: its path in its repository. */
export function repositoryPaths(report: Report, pairs: readonly Pair[]): Record<string, string> {
  const { findings, verification, waivers, warnings, schemas } = report;
  const places = [
    ...findings.flatMap((finding) => [finding.old, finding.new]),
    ...[...(verification?.problems ?? []), ...warnings].map(({ at }) => at),
  ];
  const named = new Set([...places.map((at) => at?.file), ...schemas.map(({ file }) => file)]);
  const onDisk = pairs
    .flatMap((pair) => [pair.old, pair.new])
    .filter((side) => side.workspace && !repositoryOf(side));
  const files = [
    ...onDisk.flatMap(filesOf).filter((file) => named.has(file)),
    ...(report.sourceFiles ? onDisk.flatMap((side) => [...named].filter((file) => isOf(side, file))) : []),
    ...waivers.map(({ at }) => at.file),
  ];
  return Object.fromEntries(
    [...new Set(files)].flatMap((file) => {
      const real = realPathOf(file);
      const top = findUpwards(dirname(real), '.git');
      return top === null || pathFrom(top, real) === file ? [] : [[file, pathFrom(top, real)]];
    }),
  );
}

function isOf(side: Side, file: string | undefined): file is string {
  const top = topOf(side);
  return top !== null && file !== undefined && file.startsWith(top);
}
