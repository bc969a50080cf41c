// The reader of source trees, beside real emulators of the same releases.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readTree } from '../../lib/machine/source/index.js';
import { catalogOf } from '../../lib/project/catalog.js';
import { Repository } from '../../lib/project/git/repository.js';
import { gitTree } from '../../lib/project/git/tree.js';
import { loadSchema } from '../../lib/project/side.js';
import { addTo, emptyScore, KINDS, type Kind } from './source-score.js';
import type { Trial } from './tool.js';

/** The least share of a binary's names that the reader must find. A distribution adds some of its own. */
const LEAST: Readonly<Record<Kind, number>> = {
  'machine types': 1,
  'CPU models': 0.9,
  devices: 0.95,
  'creatable devices': 0.95,
  properties: 0.95,
  options: 0.95,
  keys: 0.95,
  values: 0.95,
};

const percent = (share: number): string => `${(Math.floor(share * 10_000) / 100).toFixed(2)}%`;

function scoreRelease(clone: string, folder: string, release: string): string[] {
  const repository = Repository.open(clone);
  if (typeof repository === 'string') return [repository];
  // A release that the clone has no tag of is read from its newest commit.
  const commit = repository.objects.commitsOf([`v${release}.0`, 'HEAD'], []).find(Boolean)!;
  const { catalogs } = readTree({ tree: gitTree(repository, commit), top: '.' });
  const targets = [...catalogs.keys()].filter((target) => existsSync(join(folder, `${target}.qmp`)));
  if (targets.length === 0) return [`${folder} has no capture that is named as a target`];
  const score = emptyScore();
  for (const target of targets)
    addTo(score, catalogOf(loadSchema(join(folder, `${target}.qmp`)))!, catalogs.get(target)!);
  for (const kind of KINDS) {
    const { listed, missed, share, extra } = score[kind];
    const more = [...extra].map(([reason, names]) => `; ${names.length} more ${reason}`).join('');
    console.log(
      `${release}, ${targets.length} targets: ${listed - missed.length} of ${listed} ${kind} (${percent(share)})${more}`,
    );
  }
  return KINDS.filter((kind) => score[kind].share < LEAST[kind]).map(
    (kind) => `${kind}: ${score[kind].missed.slice(0, 10).join(', ')}`,
  );
}

/** `captures` has a folder for each release, with a `TARGET.qmp` for each emulator. */
export function sourceTrials({ clone, captures }: { clone?: string; captures?: string }): Trial[] {
  if (clone === undefined || captures === undefined) return [];
  return readdirSync(captures)
    .filter((release) => /^\d+\.\d+$/.test(release))
    .map((release) => ({
      group: 'the reader of source beside emulators',
      name: `source of ${release}`,
      run: async () => scoreRelease(clone, join(captures, release), release),
    }));
}
