// Holds what the reader finds in a source tree against what a binary of that tree says.
import { ALWAYS } from '../../lib/base/condition/formula.js';
import { stringifyJson } from '../../lib/base/json/value.js';
import { lineageOf, type Catalog, type Property } from '../../lib/machine/catalog/catalog.js';
import type { Declaration } from '../../lib/machine/catalog/declaration.js';
import { GROUPED_OPTIONS } from '../../lib/qemu/option-groups.js';
import { isSettable } from '../../lib/qemu/properties.js';

export const KINDS = [
  'machine types',
  'CPU models',
  'devices',
  'creatable devices',
  'properties',
  'options',
  'keys',
  'values',
] as const;
export type Kind = (typeof KINDS)[number];

/** Each name counts once for each target. */
export class Tally {
  listed = 0;
  readonly missed: string[] = [];
  /** The names that only the source has, by the reason that it gives. */
  readonly extra = new Map<string, string[]>();

  get share(): number {
    return 1 - this.missed.length / Math.max(1, this.listed);
  }
}

export type Score = Record<Kind, Tally>;

export const emptyScore = (): Score => Object.fromEntries(KINDS.map((kind) => [kind, new Tally()])) as Score;

const UNEXPLAINED = 'with no condition in the source';

function reasonOf(declared: Declaration | undefined): string {
  const { options = ALWAYS, libraries = [], module = null } = declared?.needs ?? {};
  if (options !== ALWAYS) return "under a host's option";
  return libraries.length > 0 ? 'with a library' : module ? 'in a module' : UNEXPLAINED;
}

/** Adds one target to a score. */
export function addTo(score: Score, binary: Catalog, source: Catalog): void {
  function tally(
    kind: Kind,
    real: Iterable<string>,
    read: Iterable<string>,
    declared: (name: string) => Declaration | undefined,
    owner = '',
  ): void {
    const [ours, theirs, into] = [new Set(read), new Set(real), score[kind]];
    into.listed += theirs.size;
    for (const name of theirs) if (!ours.has(name)) into.missed.push(`${binary.target} ${owner}${name}`);
    for (const name of ours) {
      const reason = theirs.has(name) ? null : reasonOf(declared(name));
      if (reason)
        (into.extra.get(reason) ?? into.extra.set(reason, []).get(reason)!).push(
          `${binary.target} ${owner}${name}`,
        );
    }
  }
  function agree(what: string, real: unknown, read: unknown): void {
    score.values.listed++;
    if (real !== read)
      score.values.missed.push(`${binary.target} ${what} is ${String(real)}, not ${String(read)}`);
  }

  const types = source.types!.entries;
  const devicesOf = ({ types }: Catalog): string[] =>
    [...types!.entries].flatMap(([name, { isDevice }]) => (isDevice ? name : []));
  const isCpu = (name: string): boolean => lineageOf(binary, name).includes('cpu');
  tally(
    'devices',
    devicesOf(binary).filter((name) => !isCpu(name)),
    devicesOf(source).filter((name) => !lineageOf(source, name).includes('cpu')),
    (name) => types.get(name)?.declared,
  );
  const shared = ({ creatable }: Catalog): string[] =>
    [...creatable!].flatMap(([name, type]) =>
      types.has(type) && binary.types!.entries.has(type) ? name : [],
    );
  tally('creatable devices', shared(binary), shared(source), () => undefined);

  for (const [kind, part] of [
    ['machine types', 'machines'],
    ['CPU models', 'cpuModels'],
  ] as const) {
    const [real, read] = [binary[part]?.entries, source[part]!.entries];
    // Half of the targets cannot list their models, but all list the types of them.
    if (!real)
      tally(
        kind,
        devicesOf(binary).filter(isCpu),
        [...read.values()].map(({ typename }) => typename!),
        (name) => types.get(name)?.declared,
      );
    else tally(kind, real.keys(), read.keys(), (name) => read.get(name)?.declared);
    for (const [name, model] of real ?? [])
      for (const key of read.has(name) ? (['typename', 'isDeprecated', 'isDefault'] as const) : [])
        agree(`${key} of ${name}`, model[key], read.get(name)![key]);
  }

  for (const [type, listing] of binary.properties) {
    const read = source.properties.get(type)?.entries;
    if (!listing) continue;
    const settable = (entries: ReadonlyMap<string, Property> = new Map()): string[] =>
      [...entries.values()].filter(isSettable).map(({ name }) => name);
    const real = settable(listing.entries);
    const ours = [
      ...real.filter((name) => read?.has(name)),
      ...settable(read).filter((name) => !listing.entries.has(name)),
    ];
    tally('properties', real, ours, (name) => read?.get(name)?.declared, `${type}.`);
    for (const name of real) {
      const [theirs, own] = [listing.entries.get(name)!, read?.get(name)];
      if (own) agree(`the type of ${type}.${name}`, theirs.label, own.label);
      if (own && theirs.default !== undefined)
        agree(
          `the default of ${type}.${name}`,
          stringifyJson(theirs.default),
          own.default === undefined ? `unread: ${own.declared?.unreadDefault}` : stringifyJson(own.default),
        );
    }
  }

  const { options, keys } = source.source!;
  tally(
    'options',
    binary.options ?? [],
    [...options].flatMap(([name, { isListed }]) => (isListed || binary.options?.has(name) ? name : [])),
    (name) => options.get(name),
  );
  for (const { group } of GROUPED_OPTIONS.values())
    tally(
      'keys',
      binary.groups?.entries.get(group)?.keys() ?? [],
      keys.get(group)?.keys() ?? [],
      (name) => keys.get(group)?.get(name),
      `${group} `,
    );
}
