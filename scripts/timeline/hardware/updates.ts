// Adds captures to what is known of a release. A stable update may have backports, which the release itself lacks.
import type { Model } from '../../../lib/machine/catalog/catalog.js';
import { declaresProperty, type Declared } from './from-source.js';
import { joined, type Inventory, type KnownType } from './inventory.js';

/** Names such as `machine pc-q35-10.1`. Of a property, only its own name counts. */
type Backports = Set<string>;

/** `isBackport` is asked of each name that `capture` has, and neither `known` nor the source. */
function withCapture(
  known: Inventory,
  capture: Inventory,
  source: Declared,
  isBackport: (name: string) => boolean,
): Inventory {
  const models = (kind: string, part: 'machines' | 'cpuModels'): Map<string, Model> =>
    joined(known[part], capture[part], (name) => source[part].has(name) || !isBackport(`${kind} ${name}`));
  const [machines, cpuModels] = [models('machine', 'machines'), models('cpu-model', 'cpuModels')];
  const left = [...capture.cpuModels].flatMap(([name, { typename }]) =>
    cpuModels.has(name) ? [] : typename,
  );

  function withProperties(name: string, type: KnownType): KnownType {
    const [own, more] = [known.types.get(name)?.properties, capture.types.get(name)?.properties];
    if (!more) return type;
    // A type that only this build has shows nothing of what the release lacked.
    const isKept = (key: string): boolean =>
      (!own && known.types.size > 0) || declaresProperty(source, name, key) || !isBackport(`property ${key}`);
    return { ...type, properties: joined(own ?? new Map(), more, isKept) };
  }
  const types = joined(
    known.types,
    capture.types,
    (name, { isAbstract }) =>
      isAbstract || source.types.has(name) || !(left.includes(name) || isBackport(`type ${name}`)),
  );
  return {
    target: capture.target,
    types: new Map([...types].map(([name, type]) => [name, withProperties(name, type)])),
    aliases: joined(known.aliases, capture.aliases, (_, device) => types.has(device)),
    machines,
    cpuModels,
  };
}

const nothingOf = (target: string): Inventory => ({
  target,
  types: new Map(),
  aliases: new Map(),
  machines: new Map(),
  cpuModels: new Map(),
});

/**
 * By target, all that the binaries have. Where one is known already, a further one adds only what the source
 * declares. The rest is taken for backports, and is left out of the other targets too.
 */
export function withCaptures(
  known: readonly Inventory[],
  captures: readonly Inventory[],
  sources: ReadonlyMap<string, Declared>,
): { binaries: Map<string, Inventory>; backports: string[] } {
  const binaries = new Map(known.map((each) => [each.target, each]));
  const backports: Backports = new Set();
  const isFirst = ({ target }: Inventory): boolean => !known.some((each) => each.target === target);
  for (const capture of [...captures.filter((each) => !isFirst(each)), ...captures.filter(isFirst)]) {
    const { target } = capture;
    const before = binaries.get(target);
    const isBackport = (name: string): boolean => (before ? backports.add(name) : backports).has(name);
    binaries.set(target, withCapture(before ?? nothingOf(target), capture, sources.get(target)!, isBackport));
  }
  return { binaries, backports: [...backports].sort() };
}
