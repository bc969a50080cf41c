// What changed beside the schema, worded for the release notes and the guide.
import { RULES } from '../../../rules/index.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Pair } from '../../project/pairs.js';
import { withOldNamesQuoted } from '../../releases/advice/prose.js';
import type { ManualEntry } from '../../releases/manual/manual.js';
import { examineDevices, type DeviceOptions, type DevicePolicy } from '../devices.js';
import type { Finding } from '../finding.js';
import { KINDS, nameOf, noteOn, topicOf, TOPICS, type MachineNote } from './machine-note.js';
import { sourceNotesOf, type SourceNotes } from './machine-source.js';
import { upstreamNotesOf } from './machine-upstream.js';
import { distinct, groupedBy, listed } from './names.js';

export interface MachineNotes extends Pick<SourceNotes, 'told'> {
  readonly machine: readonly MachineNote[];
  readonly unchecked: readonly Unchecked[];
}

/** Null unless what lies outside the schema is compared. `gained` are the manual's new entries. */
export function machineNotesOf(
  pair: Pair,
  isBackwards: boolean,
  options: DeviceOptions & Pick<DevicePolicy, 'config'>,
  gained: readonly ManualEntry[] = [],
): MachineNotes | null {
  const examination = examineDevices(pair, options, { rules: RULES, config: options.config });
  if (!examination) return null;
  const { findings, unchecked, compared } = examination;
  if (compared.length === 0) return { machine: [], unchecked, told: new Map() };
  // An unstable name was never promised.
  const stable = findings.filter(
    ({ name, uses }) => !name!.startsWith('x-') && uses.some(({ excuse }) => excuse !== 'unstable'),
  );
  const { notes, told } =
    examination.files && !isBackwards
      ? sourceNotesOf(stable, compared, gained)
      : { notes: upstreamNotesOf(stable, { ...compared[0]!, isBackwards }), told: new Map() };
  const machine = [
    ...notes,
    ...stable.filter(({ rule }) => rule.endsWith('-changed')).map(change),
    ...groupedBy(
      stable.filter(({ rule }) => rule.endsWith('-added')),
      ({ rule }) => rule,
    ).map((group) =>
      noteOn(
        'added',
        topicOf(group[0]!),
        group.map(nameOf),
        isBackwards ? ['is still there', 'are still there'] : ['is new', 'are new'],
      ),
    ),
  ];
  const place = ({ topic }: MachineNote): number =>
    Object.values(TOPICS).findIndex(({ title }) => title === topic);
  return {
    machine: machine.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || place(a) - place(b)),
    unchecked,
    told,
  };
}

function change(finding: Finding): MachineNote {
  const owners = listed(distinct(finding.uses.map(({ entity }) => entity)));
  const text = `In ${owners}, ${withOldNamesQuoted(finding.message)}.`;
  return {
    kind: 'changed',
    topic: topicOf(finding).title,
    names: [nameOf(finding)],
    release: null,
    text,
    advice: null,
  };
}
