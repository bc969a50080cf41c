// All that is measured for one release.
import { inputError } from '../../lib/base/diagnostic.js';
import { memorySource } from '../../lib/base/tree.js';
import { readAnyDialect } from '../../lib/language/ir/analyse.js';
import { QEMU_ROOTS, USUAL_ROOTS } from '../../lib/qemu/roots.js';
import { TARGETS } from '../../lib/qemu/timeline/releases.js';
import { rankOf } from '../../lib/qemu/timeline/spans.js';
import { hasReached, nextRelease, versionOfTag } from '../../lib/qemu/version.js';
import { measurement, type Fact, type Measurement } from './facts.js';
import { agentOptionFacts, hmpFacts, optionFacts } from './interface-facts.js';
import { inventoryFacts } from './inventory-facts.js';
import type { Inventory } from './inventory.js';
import { schemaFacts } from './schema-facts.js';
import { buildsOf } from './source/builds.js';
import { complete, factsElsewhere } from './source/complete.js';
import { declarationsIn } from './source/declared.js';

/** The files of QEMU's tree that play a part. */
export const WANTED =
  /^VERSION$|^(?!(?:tests|roms|pc-bios|docs|disas|tcg|fpu|libdecnumber|\w+-user|linux-headers|include\/standard-headers)\/).*(?:\.(?:[ch]|hx|json|mak|objs)|meson\.build|Kconfig[\w.]*|Makefile\.target)$/;

/** Of a release before this, only the options are taken, for the captures and sources that are as old. */
const FIRST_WHOLE = '2.5';

function hardwareOf(inventories: readonly Inventory[], files: ReadonlyMap<string, string>): Measurement[] {
  if (inventories.length === 0) return [];
  const declared = declarationsIn(files);
  const builds = inventories.map(({ target }) => buildsOf(files, declared, target));
  inventories.forEach((inventory, index) => complete(inventory, declared, builds[index]!));
  return [...inventories.flatMap(inventoryFacts), measurement('elsewhere', factsElsewhere(declared, builds))];
}

/** A candidate has the interface of the release to which it leads: only fixes go in after it. */
function releaseOfSource(text: string): string {
  const version = versionOfTag(`v${text}`);
  if (version?.micro === 0) return `${version.major}.${version.minor}`;
  if (version && hasReached(version, nextRelease(version))) return nextRelease(version);
  throw inputError(
    'timeline',
    `this revision is ${text}, and the table takes only a release X.Y.0 or its candidate`,
  );
}

/** `files` is the release's tree, by path. */
export function measure(
  files: ReadonlyMap<string, string>,
  inventories: readonly Inventory[],
): { release: string; measured: Measurement[] } {
  function pathOf(...paths: readonly string[]): string {
    const path = paths.find((each) => files.has(each));
    if (path === undefined) throw inputError('timeline', `this revision has no '${paths[0]}'; is it QEMU?`);
    return path;
  }
  const read = (...paths: readonly string[]): string => files.get(pathOf(...paths))!;
  function schemaAt(...paths: readonly string[]): Fact[] {
    const texts = [...files].filter(([path]) => path.endsWith('.json'));
    const source = memorySource({ [pathOf(...paths)]: '', ...Object.fromEntries(texts) });
    return schemaFacts(readAnyDialect(source).schema);
  }

  const version = read('VERSION').trim();
  const release = releaseOfSource(version);
  for (const [index, { release: captured, target }] of inventories.entries()) {
    if (captured !== release)
      throw inputError('timeline', `the capture of ${target} is from ${captured}, not from ${release}`);
    if (!TARGETS.includes(target))
      throw inputError('timeline', `the table has the targets ${TARGETS.join(', ')}, and not ${target}`);
    if (inventories.findIndex((other) => other.target === target) < index)
      throw inputError('timeline', `there are two captures of ${target}`);
  }

  const options = measurement(
    'options',
    optionFacts(read('qemu-options.hx'), read('system/vl.c', 'softmmu/vl.c', 'vl.c')),
  );
  if (rankOf(release) < rankOf(FIRST_WHOLE)) return { release, measured: [options] };
  const measured = [
    options,
    measurement('monitor', schemaAt(...USUAL_ROOTS)),
    measurement('agent', schemaAt(QEMU_ROOTS[1]!)),
    measurement('hmp', [
      ...hmpFacts(read('hmp-commands.hx')),
      ...hmpFacts(read('hmp-commands-info.hx'), 'info '),
    ]),
    measurement('agent-options', agentOptionFacts(read('qga/main.c'))),
    ...hardwareOf(inventories, files),
  ];
  return { release, measured };
}
