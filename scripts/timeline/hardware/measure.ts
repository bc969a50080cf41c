// The targets of one release, with their devices, machine types and CPU models.
import { inputError } from '../../../lib/base/diagnostic.js';
import type { Catalog } from '../../../lib/machine/catalog/catalog.js';
import type { Table } from '../../../lib/qemu/timeline/table.js';
import { inOrder } from '../../../lib/qemu/timeline/targets.js';
import { flagsOf, measurement, type Measurement } from '../facts.js';
import { withBorrowedProperties } from './borrow.js';
import { withHostModel, withTellingModels } from './cpu-models.js';
import { nameFacts, needFacts } from './facts.js';
import type { Captured } from './from-capture.js';
import { declaredIn } from './from-source.js';
import { binariesIn, parametersKnownIn } from './from-table.js';
import type { Inventory, Parameters } from './inventory.js';
import { parametersOf, withOtherBuilds } from './other-builds.js';
import { propertyFacts } from './property-facts.js';
import { misreadFacts } from './trust.js';
import { withCaptures } from './updates.js';

export interface HardwareInput {
  readonly release: string;
  /** For what the release's binaries said before. */
  readonly table: Table;
  /** Of its source, by target. */
  readonly catalogs: ReadonlyMap<string, Catalog>;
  readonly captures: readonly Captured[];
}

export function measureHardware({ release, table, catalogs, captures }: HardwareInput): {
  measured: Measurement[];
  backports: string[];
} {
  const known = binariesIn(table, release);
  const stranger = [...known, ...captures].find(({ target }) => !catalogs.has(target));
  if (stranger) throw inputError('timeline', `the source of ${release} has no target ${stranger.target}`);

  const listed = <T extends Inventory>(inventory: T): T => withTellingModels(inventory, release);
  const sources = new Map(
    inOrder(catalogs.keys()).map((target) => [
      target,
      withHostModel(listed(declaredIn(target, catalogs.get(target)!)), false),
    ]),
  );
  const { binaries, backports } = withCaptures(known, captures.map(listed), sources);
  const inventories = withBorrowedProperties(
    [...sources].map(([target, source]) => {
      const binary = binaries.get(target);
      return binary ? withHostModel(withOtherBuilds(binary, source), true) : source;
    }),
    sources,
  );

  const targets = inventories.map(({ target, cpuModels }) => [
    target,
    binaries.has(target) ? 'binary' : 'source',
    flagsOf({ 'cpu-models': cpuModels.size > 0 }),
  ]);
  const misread = inventories
    .filter(({ target }) => binaries.has(target))
    .map((each) => measurement('misread', misreadFacts(each, sources.get(each.target)!), each.target));
  const measured = [
    measurement('targets', targets),
    ...inventories.flatMap((each) => nameFacts(each, binaries.size > 0)),
    ...needFacts(inventories, sources),
    ...misread,
  ];
  // Only a binary tells the properties, and which groups QEMU describes.
  if (binaries.size > 0) {
    const parametersIf = (isKnown: boolean): Parameters[] =>
      captures
        .filter(({ target }) => known.some((each) => each.target === target) === isKnown)
        .map(({ parameters }) => parameters);
    const captured = { further: parametersIf(true), first: parametersIf(false) };
    const groups = parametersOf(parametersKnownIn(table, release), captured, [...sources.values()]);
    const facts = [...groups].flatMap(([group, keys]) => [...keys].map((key) => [group, ...key]));
    measured.push(measurement('parameters', facts), ...propertyFacts(inventories));
  }
  return { measured, backports };
}
