// Which of the names that the manual announces a tree's C still declares.
import { lineageOf, resolveDevice, type Catalog, type Listing } from '../../machine/catalog/catalog.js';
import { architectureOf } from '../../qemu/timeline/releases.js';
import { isSought } from '../manual/lookup.js';
import type { Subject } from '../manual/subjects.js';
import type { Presence } from './model.js';

/** Null where the catalogs cannot tell. */
function declares(catalogs: readonly Catalog[], subject: Subject): boolean | null {
  const { topic, name, owners } = subject;
  const among = (namesOf: (catalog: Catalog) => Iterable<string> | null | undefined): boolean =>
    catalogs.some((each) =>
      [...(namesOf(each) ?? [])].some((one) => isSought(subject, { topic, name: one })),
    );
  const keys = (listing: Listing<unknown> | null): Iterable<string> | undefined => listing?.entries.keys();
  // The keys of an option and the arguments of a command are mostly parsed by code, and declared nowhere.
  if (topic !== 'property' && owners.length > 0) return null;
  switch (topic) {
    case 'machine':
      return among(({ machines }) => keys(machines));
    case 'cpu':
      // The manual calls an architecture a CPU too, and a model may be made up as the program runs.
      if (catalogs.some(({ target }) => [target, architectureOf(target ?? '')].includes(name))) return null;
      return among(({ cpuModels }) => keys(cpuModels)) || null;
    case 'device':
      return among(({ types, creatable }) => [...(keys(types) ?? []), ...(creatable?.keys() ?? [])]);
    case 'option':
      // An option of the guest agent has two dashes, and so have a few of the emulator.
      return /^-\w/.test(name) ? among(({ options }) => options) : null;
    case 'hmp':
      return among(({ source }) => source?.monitor.keys());
    case 'property':
      return hasProperty(catalogs, subject);
    default:
      return null;
  }
}

function hasProperty(catalogs: readonly Catalog[], { name, owners: [owner] }: Subject): boolean | null {
  const listings = catalogs.flatMap((catalog) => {
    const type = owner === undefined ? '' : resolveDevice(catalog, owner);
    return (lineageOf(catalog, type).length > 1 && catalog.properties.get(type)) || [];
  });
  return listings.length === 0 ? null : listings.some(({ entries }) => entries.has(name));
}

/** Only machine types and CPU models have a flag, and an alias has none of its own. */
function takesMark(catalogs: readonly Catalog[], { topic, name, through }: Subject): boolean {
  if (topic !== 'machine' && topic !== 'cpu') return false;
  const models = catalogs.flatMap(
    (each) => (topic === 'cpu' ? each.cpuModels : each.machines)?.entries.get(name) ?? [],
  );
  return through !== undefined || models.some(({ typename }) => typename?.startsWith(`${name}-`));
}

export function presenceInCatalogs(catalogs: readonly Catalog[]): (subject: Subject) => Presence {
  return (subject) => {
    const isThere = subject.isPartial ? null : declares(catalogs, subject);
    if (isThere === false) return 'absent';
    return isThere && takesMark(catalogs, subject) ? 'markable' : 'unknown';
  };
}
