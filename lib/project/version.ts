import { posix } from 'node:path';
import type SemVer from 'semver/classes/semver.js';
import coerce from 'semver/functions/coerce.js';
import { inputError, startOf } from '../base/diagnostic.js';
import { originOf } from './origin.js';
import type { Side } from './side.js';

/** Reads `1.2.3`, `v1.2` or `1.2.3-rc1`. A pre-release counts as its release. */
export function parseVersion(text: string): SemVer | null {
  return /^v?\d+(?:\.\d+){0,2}(?:[-+][\w.+-]*)?$/.test(text) ? coerce(text) : null;
}

/** A root file lies at most this far below the top of its project, as `storage-daemon/qapi/` does. */
const FOLDERS = ['.', '..', '../..'];

/** The version that is given, else that of the nearest `VERSION` file, else the highest tag behind the side. */
export function versionOf(side: Side, given: string | undefined): SemVer | null {
  if (given === undefined && side.builtIn) return parseVersion(side.builtIn.release);
  const file = given === undefined ? versionFile(side) : { text: given, at: null };
  if (file) {
    const version = parseVersion(file.text.trim());
    if (!version)
      throw inputError(
        'version',
        `'${file.text.trim().slice(0, 40)}' is not a version, such as 1.2.0`,
        file.at,
      );
    return version;
  }
  const origin = originOf(side);
  const tagged =
    origin?.repository.tagsBehind(origin.commit, '*').flatMap(({ name }) => parseVersion(name) ?? []) ?? [];
  return tagged.sort((a, b) => a.compare(b)).at(-1) ?? null;
}

function versionFile({ tree, root }: Side): { text: string; at: ReturnType<typeof startOf> } | null {
  for (const folder of FOLDERS) {
    const file = tree.read(posix.join(posix.dirname(root.path), folder, 'VERSION'));
    if (!('cause' in file)) return { text: file.text, at: startOf(file.name) };
  }
  return null;
}
