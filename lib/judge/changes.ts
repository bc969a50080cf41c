import { RULES } from '../../rules/index.js';
import type { BuildOptions } from '../project/builds.js';
import { DEFAULT_CONFIG, type Config } from '../project/config.js';
import { loadPairs } from '../project/pairs.js';
import { versionNameOf, type SchemaInput } from '../project/side.js';
import { devicesLeftOut, type DeviceOptions } from './devices.js';
import { machineNotesOf, type MachineNotes } from './digest/machine.js';
import { examine, type Examination } from './examine.js';
import { dated } from './history/dated.js';
import { History } from '../releases/history.js';

export interface CompareOptions extends BuildOptions, DeviceOptions {
  readonly config?: Config;
}

export interface Changes extends Examination {
  /** NEW is the older release. */
  readonly isBackwards: boolean;
}

/** What a client sees does not depend on whether a removal came too early, so there is no grace period here. */
export function changesBetween(old: SchemaInput, current: SchemaInput, options: CompareOptions): Changes {
  const config = { ...(options.config ?? DEFAULT_CONFIG), graceReleases: 0 };
  const examination = examine(loadPairs(old, current, config.roots), options, config, RULES);
  const history = new History(config.releaseTags, true);
  const changes = examination.changes.map((change) => dated(change, history));
  const isBackwards = [...examination.claims.keys()].some((pair) => history.between(pair)?.isBackwards);
  return {
    ...examination,
    changes,
    isBackwards,
    uncheckedOnWire: [...examination.uncheckedOnWire, ...history.unchecked],
    unchecked: [...examination.unchecked, ...history.unchecked],
  };
}

/** What two captures or built-in releases show beside their schemas, and all that a text on the two leaves out. */
export function beyondSchema(
  { claims, isBackwards, unchecked }: Changes,
  options: DeviceOptions,
): Partial<MachineNotes> & Pick<MachineNotes, 'unchecked'> {
  const [pair] = claims.keys();
  const notes = machineNotesOf(pair!, isBackwards, options);
  return { ...notes, unchecked: [...unchecked, ...(notes?.unchecked ?? devicesLeftOut(pair!))] };
}

/** The keys with which a text about two versions begins. */
export interface Heading {
  readonly reportVersion: 1;
  readonly old: string;
  readonly new: string;
  /** NEW is the older release. */
  readonly backwards: boolean;
}

export function headingOf({ claims, isBackwards }: Changes): Heading {
  const [first] = claims.keys();
  return {
    reportVersion: 1,
    old: versionNameOf(first!.old),
    new: versionNameOf(first!.new),
    backwards: isBackwards,
  };
}
