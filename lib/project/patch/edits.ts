// Finds the paths in OLD's tree that the names in some patches mean.
import { posix } from 'node:path';
import { inputError, type InputError } from '../../base/diagnostic.js';
import type { Commit } from '../git/repository.js';
import { labelOf, repositoryOf, type TreePath } from '../tree-path.js';
import type { FileDiff } from './file-diffs.js';
import type { Patch } from './series.js';
import { nameOfPatch } from './thread.js';

/** A diff whose names are paths in OLD's tree. They differ only in a rename or a copy. */
export interface Edit extends FileDiff {
  readonly commit: Commit;
  /** The number of its patch, and its own among all, from 0. */
  readonly step: number;
  readonly index: number;
  /** The other of its two names, where it has two and OLD has both. */
  readonly rival: string | null;
}

/** How the names in a patch become paths: some leading folders are cut off, and the rest starts at `anchor`. */
interface Mapping {
  readonly anchor: string;
  readonly cut: number;
}

export const pathOf = ({ from, to }: FileDiff): string => to ?? from ?? '';

export function refusal(base: TreePath, { commit }: Edit, path: string, cause: string): InputError {
  return inputError(
    'patch',
    `the patch ${nameOfPatch(commit)} does not apply to '${labelOf(base, path)}': ${cause}`,
  );
}

const DEFINITION = /^.\{ *'(?:include|pragma|enum|struct|type|union|alternate|command|event)' *:/;
const PROSE_OR_CODE = /\.(?:rst|txt|texi|md|py|[ch]|inc)$/;

/** By its name and its lines. In a `.json` file, only the double quotes of plain JSON speak against it. */
export function seemsSchema({ from, to, hunks }: FileDiff): boolean {
  const names = [from ?? '', to ?? ''];
  const lines = hunks.flatMap((hunk) => hunk.lines);
  if (!names.some((name) => name.endsWith('.json')))
    return !names.some((name) => PROSE_OR_CODE.test(name)) && lines.some((line) => DEFINITION.test(line));
  return lines.some((line) => /^.\s*#|^[^"]*'/.test(line)) || !lines.some((line) => line.includes('"'));
}

/** A name with too few folders keeps its last part, as git has it. */
function mapped(name: string | null, { anchor, cut }: Mapping): string | null {
  const parts = name?.split(/\/+/);
  return parts ? posix.join(anchor, ...parts.slice(Math.min(cut, parts.length - 1))) : null;
}

export function editsOf(base: TreePath, patches: readonly Patch[]): Edit[] {
  const edits: Edit[] = [];
  const known = new Map<string, boolean>();
  const exists = (path: string | null): boolean =>
    path !== null && (known.get(path) ?? known.set(path, !('cause' in base.tree.read(path))).get(path)!);

  let mapping: Mapping | undefined;
  patches.forEach((patch, step) => {
    mapping = mappingFor(base, patch, exists, mapping);
    for (const diff of patch.diffs) {
      let [from, to, rival] = [mapped(diff.from, mapping), mapped(diff.to, mapping), null as string | null];
      if (!diff.move && from && to && from !== to) {
        // Without a rename the two names are of one file, as in `x.json.orig` and `x.json`.
        const [first, second] = from === base.path || to.startsWith(from) ? [from, to] : [to, from];
        if (exists(first) && exists(second)) rival = second;
        from = to = exists(first) || !exists(second) ? first : second;
      }
      if (from && (!to || diff.move === 'rename')) known.set(from, false);
      if (to && from !== to) known.set(to, true);
      edits.push({ ...diff, from, to, rival, commit: patch.commit, step, index: edits.length });
    }
  });
  return edits;
}

/** A patch with no schema is placed by a few of its other files, since each look at a revision takes a process. */
const MOST_PROBES = 3;

/** The one under which OLD has most of the patch's schemas. */
function mappingFor(
  base: TreePath,
  { diffs, cut: given }: Patch,
  exists: (path: string | null) => boolean,
  previous: Mapping | undefined,
): Mapping {
  const start = base.file ? posix.dirname(base.path) : base.path;
  const above = ['../..', '..', '.'].map((way) => posix.join(start, way));
  const isWhole = repositoryOf(base) !== undefined;
  const anchors = isWhole
    ? [...new Set(['.', ...above.filter((path) => !path.startsWith('..'))])]
    : base.file
      ? above
      : above.reverse();
  const extension = base.file && posix.extname(base.path);
  const schemas = diffs.filter(
    (diff) =>
      diff.from !== null &&
      (seemsSchema(diff) ||
        [diff.from, pathOf(diff)].some((name) => posix.extname(name) === (extension || '.json'))),
  );
  // In a repository, a path from the top that misses must not be cut until it meets some other file.
  const deepest = schemas.reduce(
    (most, { from }) =>
      isWhole && !from!.startsWith('/') ? most : Math.max(most, from!.split('/').length - 1),
    1,
  );
  const usual = [1, 0, ...Array.from({ length: deepest - 1 }, (_, index) => index + 2)];
  const cuts = given === undefined ? usual : [given, ...usual];
  const anchor = previous?.anchor ?? (isWhole || !base.file ? anchors[0]! : start);
  const hasPrefixes = diffs.every(({ from, to }) =>
    from === null ? /^[ab]\//.test(to ?? '') : from.startsWith('a/'),
  );
  const isPlaced = isWhole && (hasPrefixes || given !== undefined);
  const others = isPlaced ? [] : diffs.filter(({ from }) => from !== null).slice(0, MOST_PROBES);
  const probes = schemas.length > 0 ? schemas : others;
  let [best, most] = [{ anchor, cut: given ?? Math.max(previous?.cut ?? 1, Number(hasPrefixes)) }, 0];
  for (const cut of cuts) {
    for (const anchor of anchors) {
      const found = probes.filter(({ from, to, move }) =>
        (move ? [from] : [from, to]).some((name) => exists(mapped(name, { anchor, cut }))),
      ).length;
      if (found > most) [best, most] = [{ anchor, cut }, found];
      if (most === probes.length) return best;
    }
  }
  return best;
}
