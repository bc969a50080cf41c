import { RULES } from '../../rules/index.js';
import type { BuildOptions, Doubts } from '../project/builds.js';
import { configOf, type Configured } from '../project/config.js';
import { loadPairs } from '../project/pairs.js';
import { versionNameOf, type SchemaInput } from '../project/side.js';
import { announcedIn, gainedIn, type Announced, type Announcement } from './announcements/announcements.js';
import { devicesLeftOut, type DeviceOptions } from './devices.js';
import type { MachineNote } from './digest/machine-note.js';
import { machineNotesOf } from './digest/machine.js';
import { examine, type Examination } from './examine.js';
import { dated } from './history/dated.js';
import { History } from '../releases/history.js';

export interface CompareOptions extends BuildOptions, DeviceOptions, Configured {}

export interface Changes extends Examination {
  /** NEW is the older release. */
  readonly isBackwards: boolean;
}

/** What a client sees does not depend on whether a removal came too early, so there is no grace period here. */
export function changesBetween(old: SchemaInput, current: SchemaInput, options: CompareOptions): Changes {
  const config = { ...configOf(options), graceReleases: 0 };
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

/** The keys with which a text about two versions ends: what lies outside the schema, and all that it leaves out. */
export interface Ending extends Doubts {
  /** Where they are compared: devices, machine types, CPU models and options. */
  readonly machine?: readonly MachineNote[];
  /** What the manual announces and no change of the schema covers. */
  readonly announcements: readonly Announcement[];
}

/** With it comes what the manual advises on the changes. */
export function endingOf(examination: Changes, options: CompareOptions): Ending & Pick<Announced, 'advice'> {
  const { claims, isBackwards, notes, unchecked } = examination;
  const [pair] = claims.keys();
  const gained = gainedIn(examination);
  const devices = machineNotesOf(
    pair!,
    isBackwards,
    { ...options, config: configOf(options) },
    gained.entries,
  );
  const manual = announcedIn(examination, gained, devices?.told);
  return {
    ...(devices && { machine: devices.machine }),
    announcements: manual.announcements,
    notes,
    unchecked: [...unchecked, ...(devices?.unchecked ?? devicesLeftOut(pair!)), ...manual.unchecked],
    advice: manual.advice,
  };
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
