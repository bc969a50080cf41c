import { inputError } from '../../lib/base/diagnostic.js';
import { git } from '../../lib/project/git/process.js';

/** The files of one commit that match a pattern, by path. */
export function filesAt(clone: string, commit: string, wanted: RegExp): Map<string, string> {
  const place = { folder: clone, variables: {} };
  const listing = git(place, ['ls-tree', '-r', '-z', '--full-tree', commit]).toString();
  const blobs = [...listing.matchAll(/\d+ blob (\w+)\t([^\0]*)\0/g)].filter(([, , path]) =>
    wanted.test(path!),
  );
  const output = git(place, ['cat-file', '--batch'], { input: blobs.map(([, id]) => `${id}\n`).join('') });
  const files = new Map<string, string>();
  let offset = 0;
  for (const [, , path] of blobs) {
    const start = output.indexOf('\n', offset) + 1;
    const size = /^\w+ blob (\d+)\n$/.exec(output.toString('latin1', offset, start))?.[1];
    if (size === undefined) throw inputError('git', `the clone lacks '${path}' of ${commit}`);
    files.set(path!, output.toString('latin1', start, start + Number(size)));
    offset = start + Number(size) + 1;
  }
  return files;
}
