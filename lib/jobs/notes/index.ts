import { changesBetween, type CompareOptions } from '../../judge/changes.js';
import type { SchemaInput } from '../../project/side.js';
import { releaseNotesOf, type ReleaseNotes } from './notes.js';

export type { Announcement } from '../../judge/announcements/announcements.js';
export type { MachineNote } from '../../judge/digest/machine.js';
export type { Note } from './notes.js';
export { NOTES_FORMATS, remarksOn, renderNotes } from './render.js';
export type { ReleaseNotes };

export function releaseNotes(
  old: SchemaInput,
  current: SchemaInput,
  options: CompareOptions = {},
): ReleaseNotes {
  return releaseNotesOf(changesBetween(old, current, options), options);
}
