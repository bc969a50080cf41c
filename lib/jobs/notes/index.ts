export type { Announcement } from '../../judge/announcements/announcements.js';
export type { MachineNote } from '../../judge/digest/machine-note.js';
export { releaseNotes, type Note, type ReleaseNotes } from './notes.js';
export { NOTES_FORMATS, remarksOn, renderNotes } from './render.js';
