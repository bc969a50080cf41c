// Which release the excuse `unreleased` goes by.
import type { Examination } from '../../judge/examine.js';
import type { Finding } from '../../judge/finding.js';
import type { Pair } from '../../project/pairs.js';
import { LastRelease } from '../../project/last-release.js';
import { topOfCommit, type Revision } from '../../project/tree-path.js';
import { parseVersion } from '../../project/version.js';
import type { Settled } from './options.js';

export interface Baseline {
  /** Null where the excuse is off. */
  readonly release: LastRelease | null;
  /** Why it is off though it was asked for. */
  readonly obstacle?: string;
  /** The release that it would go by. */
  readonly last: () => LastRelease | null;
}

/** A clone whose tags are out of date would have all that the later releases brought count as unreleased. */
function missingRelease(tip: Revision, { name }: LastRelease): string | null {
  const file = topOfCommit(tip).tree.read('VERSION');
  const [reached, tagged] = ['cause' in file ? '' : file.text.trim(), name].map(parseVersion);
  const isLater = reached && tagged && (reached.major - tagged.major || reached.minor - tagged.minor) > 0;
  return isLater ? `${reached.major}.${reached.minor}` : null;
}

/** `tip` is the revision that NEW is to go on top of, if there is one. */
export function baselineOf({ old }: Pair, tip: Revision | null, { released, config }: Settled): Baseline {
  const last = (from = tip ?? old.revision): LastRelease | null =>
    from && LastRelease.behind(from, config.releaseTags);
  const none = (): null => null;
  if (released !== undefined) return { release: LastRelease.named(released, old), last: none };
  if (config.unreleased !== 'pass') return { release: null, last };
  if (!tip) return { release: null, last, obstacle: 'name the last release with --released' };
  const release = last();
  const missing = release && config.preset && missingRelease(tip, release);
  if (release && !missing) return { release, last: none };
  const lack = missing
    ? `this clone has no tag for ${missing}`
    : `no tag ${config.releaseTags} lies behind ${tip.name}`;
  return { release: null, last: none, obstacle: `${lack}; fetch the tags, or give --released` };
}

/** Tells each failure that the excuse would cover. `findings` start with those of the examination, in its order. */
export function withUnreleasedHints(
  findings: readonly Finding[],
  { changes, claims }: Examination,
  { last }: Baseline,
): readonly Finding[] {
  const release = findings.slice(0, changes.length).some(({ fails }) => fails) && last();
  if (!release) return findings;
  const failing = new Set(
    changes.filter((_, index) => findings[index]!.fails).map(({ judgement }) => judgement.key),
  );
  const released = new Set<string>();
  for (const { judgements, unreleased } of [...claims.values()].flat()) {
    const own = judgements.filter(({ key }) => failing.has(key));
    const covered = own.length > 0 ? unreleased(release) : undefined;
    for (const judgement of own) {
      for (const { reach, excuse } of judgement.uses)
        if (!excuse && !covered?.get(judgement)?.has(reach.entity.name))
          released.add(`${judgement.key} ${reach.entity.name}`);
    }
  }
  return findings.map((finding, index) => {
    const key = changes[index]?.judgement.key;
    const entities = finding.uses
      .filter(({ entity, excuse }) => !excuse && !released.has(`${key} ${entity}`))
      .map(({ entity }) => entity);
    return key && finding.fails && entities.length > 0
      ? { ...finding, unreleased: { release: release.name, entities } }
      : finding;
  });
}
