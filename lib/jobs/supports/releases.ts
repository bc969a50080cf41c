import { posix } from 'node:path';
import { formatDiagnostic, inputError, InputError } from '../../base/diagnostic.js';
import type { Doubts } from '../../project/builds.js';
import { builtInSide, releaseNamed } from '../../project/built-in.js';
import type { Side } from '../../project/side.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { DEFAULT_CONFIG, type Config } from '../../project/config.js';
import { mayBeInRepository } from '../../project/git/process.js';
import { Repository } from '../../project/git/repository.js';
import { AGENT_ROOT, USUAL_ROOTS } from '../../qemu/roots.js';
import { releaseName, type LoadedRelease } from '../../releases/source.js';
import { TaggedReleases } from '../../releases/tags.js';

export interface ReleaseOptions {
  /** A folder of the repository that has the releases; by default, the current one, or else the timeline. */
  readonly repository?: string | undefined;
  /** The root file, from the top of the repository; by default, the configuration's first, or else the usual one. */
  readonly root?: string | undefined;
  readonly onRelease?: ((done: number, total: number, release: string) => void) | undefined;
}

/** A QEMU to try usages on. */
export interface Candidate extends LoadedRelease {
  /** Its guest agent, where that is known beside its monitor; null if it cannot tell of one. */
  readonly agent?: Side | null;
}

export interface Releases extends Doubts {
  /** Oldest first. */
  readonly releases: readonly Candidate[];
  readonly source: 'tags' | 'timeline';
}

/** The tags of a repository with the schema, and else the timeline. One who names tags or roots of their own gets no other. */
export function loadReleases(config: Config, options: ReleaseOptions): Releases {
  const { repository, root } = options;
  const path = root && posix.normalize(root);
  const isAgent = path === AGENT_ROOT;
  const isOwn =
    repository !== undefined ||
    (config.roots !== undefined && !config.preset) ||
    config.releaseTags !== DEFAULT_CONFIG.releaseTags ||
    (path !== undefined && !isAgent && !USUAL_ROOTS.includes(path));
  const tagged = isOwn || mayBeInRepository('.') ? taggedReleases(config, options) : null;
  if (tagged && !(tagged instanceof InputError)) return tagged;
  if (isOwn) throw tagged;
  const releases = timelineReleases().map((release) => ({
    name: `v${release}.0`,
    side: builtInSide(release, isAgent ? 'agent' : 'monitor'),
    agent: builtInSide(release, 'agent'),
  }));
  return { releases, source: 'timeline', unchecked: [], notes: [] };
}

/**
 * The schema of each release, back to the first that has none or whose own cannot be read. What is checked out plays
 * no part. Gives the reason instead if the repository has no release of the schema.
 */
function taggedReleases(
  { releaseTags, roots }: Config,
  { repository: folder, root, onRelease }: ReleaseOptions,
): Releases | InputError {
  const repository = Repository.open(folder ?? '.');
  if (typeof repository === 'string')
    return inputError('git', `supports needs a git repository with the releases: ${repository}`);
  const tags = repository.tagsMatching(releaseTags);
  const newest = tags.at(-1);
  const shallow = "this clone is shallow: run 'git fetch --unshallow --tags'";
  if (!newest)
    return inputError(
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
      if (tag === newest && side) throw side;
      if (tag === newest) return inputError('no-schema', why);
      unchecked.push({ what, why });
      break;
    }
    releases.unshift({ name: tag.name, side });
    notes.unshift(...side.warnings.map((warning) => `${formatDiagnostic(warning)} (in ${tag.name})`));
  }
  return { releases, source: 'tags', unchecked, notes };
}

/** The place of a release that a user names as `v9.1.0`, `9.1.0` or `9.1`. */
export function indexOfRelease({ releases, source }: Releases, given: string): number {
  if (source === 'timeline')
    return timelineReleases().indexOf(releaseNamed(given.replace(/^qemu@/, ''), given));
  const bare = (name: string): string => releaseName(name).replace(/^v(?=\d)/, '');
  const exact = releases.findIndex(({ name }) => name === given);
  const index = exact >= 0 ? exact : releases.findIndex(({ name }) => bare(name) === bare(given));
  if (index >= 0) return index;
  const span = `${releaseName(releases[0]!.name)} to ${releaseName(releases.at(-1)!.name)}`;
  throw inputError('usage', `'${given}' is not among the releases that can be read, which are ${span}`);
}
