// The machine types and CPU models that C marks as deprecated.
import { groupBy } from '../../base/group.js';
import type { Catalog, Model } from '../../machine/catalog/catalog.js';
import { NOUNS } from '../../machine/compare/change.js';
import { agingOf } from '../../qemu/machine-life.js';
import { asSentence, withOldNamesQuoted } from '../../releases/advice/prose.js';
import type { Mark } from '../../releases/ledger/model.js';
import { exactly, UNDATED } from '../../releases/life/life.js';
import { finderOf } from './entries.js';
import { compareNames, type Compared } from './findings.js';

const KINDS = [
  { part: 'machines', kind: 'machine', topic: 'machine' },
  { part: 'cpuModels', kind: 'cpu-model', topic: 'cpu' },
] as const;

type Kind = (typeof KINDS)[number];

function markOn(name: string, model: Model, { kind, topic }: Kind, catalog: Catalog): Mark {
  const reason = catalog.source?.deprecations.get(model.typename ?? '');
  const aging = kind === 'machine' ? agingOf(name, catalog.version) : null;
  return {
    sought: { topic, name },
    noun: NOUNS[kind],
    title: name,
    at: model.declared?.at ?? catalog.at,
    since: aging ? exactly(aging.deprecatedIn) : UNDATED,
    ...(aging && { removableFrom: aging.removableFrom }),
    reachedBy: catalog.target === null ? [] : [catalog.target],
    advice: reason ? asSentence(withOldNamesQuoted(reason)) : null,
    find: finderOf({ kind, owner: '', name }, catalog, true),
  };
}

function marksOf(catalog: Catalog, counts: (kind: Kind, name: string) => boolean): Mark[] {
  return KINDS.flatMap((kind) =>
    [...(catalog[kind.part]?.entries ?? [])].flatMap(([name, model]) =>
      model.isDeprecated && counts(kind, name) ? markOn(name, model, kind, catalog) : [],
    ),
  );
}

/** What several targets declare in one place is one mark. */
function overTargets(marks: readonly Mark[]): Mark[] {
  return [...groupBy(marks, ({ noun, title, at }) => `${noun} ${title} ${at.file}`).values()]
    .map((same) => ({ ...same[0]!, reachedBy: same.flatMap(({ reachedBy }) => reachedBy) }))
    .sort((a, b) => compareNames(a.title, b.title));
}

export function marksInCatalogs(catalogs: readonly Catalog[]): Mark[] {
  return overTargets(catalogs.flatMap((catalog) => marksOf(catalog, () => true)));
}

/** Those that OLD has too, and does not mark. */
export function marksGained(compared: readonly Compared[]): Mark[] {
  return overTargets(
    compared.flatMap(({ old, new: current }) =>
      marksOf(current, ({ part }, name) => old[part]?.entries.get(name)?.isDeprecated === false),
    ),
  );
}
