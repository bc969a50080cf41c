import {
  explain,
  EXPLAIN_FORMATS,
  explainLog,
  renderExplanation,
  renderLogExplanation,
  timelinePage,
} from '../../lib/index.js';
import { defineCommand, type Command } from '../command.js';
import { BINARY_OPTIONS, ONE_VALUE, oneOf, usageError } from '../options.js';
import { finish } from '../terminal.js';

/** Stands before the term, so that yargs takes it for no flag. No argument can hold a NUL. */
const SHIELD = '\0:';

const OUR_FLAG = /^--(?:format|file|binary|timeout)(?<value>=|$)/;

/** All that is not a flag of ours is the term, whatever it starts with, and however many words it has. */
function gatherTerm(args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const isOurs = (argument: string, index: number): boolean =>
    index < end &&
    (/^(?:--help|-h)$/.test(argument) ||
      OUR_FLAG.test(argument) ||
      OUR_FLAG.exec(args[index - 1] ?? '')?.groups!['value'] === '');
  const words = args.filter((argument, index) => index !== end && !isOurs(argument, index));
  return [...args.filter(isOurs), ...(words.length > 0 ? [SHIELD + words.join(' ')] : [])];
}

const command = defineCommand(
  'explain [term]',
  'Tell the life of an option, command or device, or explain an error line',
  (yargs) =>
    yargs
      .positional('term', {
        type: 'string',
        describe: 'A name, OWNER.NAME, a line that QEMU printed, or - for a log on standard input',
      })
      .options({
        file: { ...ONE_VALUE, describe: "Explain each error and warning of QEMU's in this log" },
        ...BINARY_OPTIONS,
        format: oneOf(EXPLAIN_FORMATS, 'The format (default: text). html takes no term, and has all'),
      })
      .example('$0 explain -no-hpet', 'When it went, and what to use')
      .example('$0 explain virtio-blk-pci.scsi', 'The same for a property')
      .example('$0 explain --file /var/log/libvirt/qemu/guest.log', 'Why a guest does not start')
      .example('$0 explain --format html > qemu.html', 'A page to look things up in'),
  ({ term: shielded, file, binary: binaries, timeout, format }) => {
    const term = shielded?.slice(SHIELD.length);
    if (term !== undefined && file !== undefined) throw usageError('give a term or --file, not both');
    if (format === 'html') {
      if ((term ?? file ?? binaries) !== undefined)
        throw usageError(
          '--format html takes no term, log or binary: the page has every name, and a search box',
        );
      return finish(timelinePage());
    }
    if (file !== undefined || term === '-') {
      const log = explainLog(file ?? '-', { binaries, timeout });
      return finish(renderLogExplanation(log, format), log.verdict);
    }
    if (term === undefined)
      throw usageError("name a term, such as '-no-hpet', or give --format html for a page of all");
    const explanation = explain(term, { binaries, timeout });
    finish(renderExplanation(explanation, format), explanation.verdict);
  },
);

export const explainCommand: Command = { ...command, regroup: gatherTerm };
