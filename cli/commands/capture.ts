import { capture, count, printable } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { BINARY_OPTIONS, ONE_VALUE } from '../options.js';
import { finish, printError, showProgress } from '../terminal.js';
import { write } from '../write.js';

export const captureCommand = defineCommand(
  'capture <qemu>',
  'Ask a QEMU binary what it offers, and write a dump',
  (yargs) =>
    yargs
      .positional('qemu', {
        type: 'string',
        demandOption: true,
        describe: 'An emulator, qemu-storage-daemon or qemu-ga: a path, or a name on PATH',
      })
      .options({
        output: { ...ONE_VALUE, alias: 'o', describe: 'The file to write (default: standard output)' },
        objects: {
          type: 'boolean',
          describe: 'Also record the types of -object and -accel, for the timeline',
        },
        timeout: BINARY_OPTIONS.timeout,
      })
      .example('$0 capture /usr/bin/qemu-system-x86_64 -o old.qmp', 'For check, migrate and validate'),
  async ({ qemu, output = '-', timeout, objects }) => {
    showProgress(`Starting ${qemu}`);
    const { text, program, devices, machines, cpuModels, unasked } = capture(qemu, {
      timeout,
      objects,
      onProgress: (done, total) => showProgress(`Asking for properties (${done} of ${total})`),
    });
    if (output !== '-') await write([[output, text]]);
    const lines = [
      ...unasked.map(
        ({ question, typename, why }) =>
          `Could not ask ${typename ? `about '${typename}'` : `for ${question}`}: ${why}`,
      ),
      program !== 'emulator'
        ? `Captured the ${program === 'agent' ? 'commands of the guest agent' : 'schema of the storage daemon'}.`
        : `Captured the schema, ${count(devices, 'device')}, ${count(machines, 'machine type')} and ${count(cpuModels, 'CPU model')}.`,
    ];
    printError(lines.map((line) => `${printable(line)}\n`).join(''));
    finish(output === '-' ? text : '');
  },
);
