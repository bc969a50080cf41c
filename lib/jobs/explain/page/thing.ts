// One row of the page. Both its script and its worker have this file, so it imports only types.
import type { TermKind } from '../../../qemu/retirements/retirement.js';

/** What the page can be narrowed to. A key, member or property belongs to the family of its owner. */
export const FAMILIES = {
  option: 'options',
  machine: 'machine types',
  device: 'devices',
  'cpu-model': 'CPU models',
  object: 'objects',
  accelerator: 'accelerators',
  command: 'QMP commands',
  event: 'QMP events',
  hmp: 'HMP commands',
  agent: 'guest agent',
  target: 'targets',
} as const;
export type Family = keyof typeof FAMILIES;

/** The others are the same for every target. */
export const FAMILIES_BY_TARGET: readonly Family[] = [
  'option',
  'device',
  'machine',
  'cpu-model',
  'accelerator',
  'target',
];

/** In the order in which equally good matches are shown. A part is `implied` if it went when its owner did. */
export const ROLES = ['whole', 'usage', 'part', 'implied'] as const;

export interface Thing {
  readonly role: (typeof ROLES)[number];
  readonly family: Family;
  readonly kind: TermKind | 'usage';
  /** For a usage, what it is in words. */
  readonly name: string;
  readonly noun: string;
  /** Between spaces. */
  readonly owners: string;
  /** A letter for each release: `y` has it, `d` deprecates it, `n` lacks it, and `u` was not measured. */
  readonly presence: string;
  /** Its arrival, and all its later dates, in words. This and the rest are empty where there is nothing to say. */
  readonly came: string;
  readonly went: string;
  readonly removedIn: string;
  readonly aliasOf: string;
  /** Between spaces, unless all have it. */
  readonly targets: string;
  readonly advice: string;
}

export const isThere = (letter: string | undefined): boolean => letter === 'y' || letter === 'd';

const COLUMNS = [
  ...['role', 'family', 'kind', 'name', 'noun', 'owners'],
  ...['presence', 'came', 'went', 'removedIn', 'aliasOf', 'targets', 'advice'],
] as readonly (keyof Thing)[];

/** Many rows have the same text in a column, so each cell is a place in a list of texts. */
export interface Packed {
  readonly texts: readonly string[];
  readonly rows: readonly (readonly number[])[];
}

export function packed(things: readonly Thing[]): Packed {
  const places = new Map<string, number>();
  const placeOf = (text: string): number => places.get(text) ?? places.set(text, places.size).size - 1;
  const rows = things.map((thing) => COLUMNS.map((column) => placeOf(thing[column])));
  return { texts: [...places.keys()], rows };
}

export function unpacked({ texts, rows }: Packed): Thing[] {
  return rows.map((row) => {
    const thing: Partial<Record<keyof Thing, string>> = {};
    COLUMNS.forEach((column, index) => (thing[column] = texts[row[index]!]));
    return thing as Thing;
  });
}
