import { posix } from 'node:path';
import { formatDiagnostic, inputError, InputError } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Config } from '../../project/config.js';
import { Repository } from '../../project/git/repository.js';
import { USUAL_ROOTS } from '../../qemu/roots.js';
import { releaseName, type LoadedRelease, type Release } from '../../releases/source.js';
import { TaggedReleases } from '../../releases/tags.js';

export interface ReleaseOptions {
  /** A folder of the repository that has the releases; by default, the current one. */
  readonly repository?: string | undefined;
  /** The root file, from the top of the repository; by default, the configuration's first, or else the usual one. */
  readonly root?: string | undefined;
  readonly onRelease?: ((done: number, total: number, release: string) => void) | undefined;
}

/**
 * The schema of each release, oldest first, back to the first that has none or whose own cannot be read. What is
 * checked out plays no part.
 */
export function loadReleases(
  { releaseTags, roots }: Config,
  { repository: folder = '.', root, onRelease }: ReleaseOptions,
): { releases: LoadedRelease[]; unchecked: Unchecked[]; notes: string[] } {
  const repository = Repository.open(folder);
  if (typeof repository === 'string')
    throw inputError('git', `supports needs a git repository with the releases: ${repository}`);
  const tags = repository.tagsMatching(releaseTags);
  const newest = tags.at(-1);
  const shallow = "this clone is shallow: run 'git fetch --unshallow --tags'";
  if (!newest)
    throw inputError(
      'git',
      `no tag matches '${releaseTags}'; ${repository.isShallow ? shallow : "'releaseTags' in the configuration sets the pattern"}`,
    );
  const configured = roots && posix.join(repository.pathOf(roots.folder) ?? '.', roots.schemas[0]!);
  const origin = {
    repository,
    commit: newest.commit,
    path: posix.normalize(root ?? configured ?? USUAL_ROOTS[0]!),
  };
  const [releases, notes]: [LoadedRelease[], string[]] = [[], []];
  const unchecked = repository.isShallow ? [{ what: 'releases that are not fetched', why: shallow }] : [];
  const source = new TaggedReleases(origin, releaseTags);
  source.expect(tags);
  for (const tag of tags.toReversed()) {
    onRelease?.(releases.length, tags.length, tag.name);
    const what = `${releaseName(tag.name)}${tag === tags[0] ? '' : ' and earlier'}`;
    const side = source.read(tag);
    if (!side || side instanceof InputError) {
      const why = side ? `the schema of ${tag.name} cannot be read` : `${tag.name} has no '${origin.path}'`;
      if (tag === newest) throw side ?? inputError('no-schema', why);
      unchecked.push({ what, why });
      break;
    }
    releases.unshift({ name: tag.name, side });
    notes.unshift(...side.warnings.map((warning) => `${formatDiagnostic(warning)} (in ${tag.name})`));
  }
  return { releases, unchecked, notes };
}

/** The place of a release that a user names as `v9.1.0`, `9.1.0` or `9.1`. */
export function indexOfRelease(releases: readonly Release[], given: string): number {
  const bare = (name: string): string => releaseName(name).replace(/^v(?=\d)/, '');
  const exact = releases.findIndex(({ name }) => name === given);
  const index = exact >= 0 ? exact : releases.findIndex(({ name }) => bare(name) === bare(given));
  if (index >= 0) return index;
  const span = `${releaseName(releases[0]!.name)} to ${releaseName(releases.at(-1)!.name)}`;
  throw inputError('usage', `'${given}' is not among the releases that can be read, which are ${span}`);
}
