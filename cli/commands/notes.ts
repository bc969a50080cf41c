import { NOTES_FORMATS, printable, releaseNotes, remarksOn, renderNotes } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import {
  DEVICE_OPTIONS,
  oneOf,
  PRESET_OPTION,
  PROJECT_OPTIONS,
  projectOptions,
  withOldAndNew,
} from '../options.js';
import { finish, printError } from '../terminal.js';

/** Beside a table that has no place for them. */
export function printNotes(notes: readonly string[]): void {
  for (const note of notes) printError(`Note: ${printable(note)}\n`);
}

export const notesCommand = defineCommand(
  'notes <old> <new>',
  'Write release notes',
  (yargs) =>
    withOldAndNew(yargs)
      .options({
        format: oneOf(NOTES_FORMATS, 'The markup (default: markdown)'),
        ...PRESET_OPTION,
        ...DEVICE_OPTIONS,
        ...PROJECT_OPTIONS,
      })
      .example('$0 notes v10.1.0 v10.2.0 --format mediawiki', "For QEMU's changelog"),
  (args) => {
    const notes = releaseNotes(args.old, args.new, {
      ...projectOptions(args),
      preset: args.preset,
      devices: args.devices,
      target: args.target,
    });
    for (const remark of remarksOn(notes)) printError(`${printable(remark)}\n`);
    finish(renderNotes(notes, args.format));
  },
);
