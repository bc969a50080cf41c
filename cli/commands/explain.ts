import { explain, EXPLAIN_FORMATS, renderExplanation, timelinePage } from '../../lib/index.js';
import { defineCommand, type Command } from '../command.js';
import { oneOf, usageError } from '../options.js';
import { finish } from '../terminal.js';

/** Stands before the term, so that yargs takes it for no flag. No argument can hold a NUL. */
const SHIELD = '\0';

/** All that is not a flag of ours is the term, whatever it starts with, and however many words it has. */
function gatherTerm(args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const isOurs = (argument: string, index: number): boolean =>
    index < end && (/^(?:--format(?:=|$)|--help$|-h$)/.test(argument) || args[index - 1] === '--format');
  const words = args.filter((argument, index) => index !== end && !isOurs(argument, index));
  return [...args.filter(isOurs), ...(words.length > 0 ? [SHIELD + words.join(' ')] : [])];
}

const command = defineCommand(
  'explain [term]',
  'Tell the life of an option, command or device, or explain an error line',
  (yargs) =>
    yargs
      .positional('term', { type: 'string', describe: 'A name, OWNER.NAME, or a line that QEMU printed' })
      .options({
        format: oneOf(EXPLAIN_FORMATS, 'The format (default: text). html takes no term, and has all'),
      })
      .example('$0 explain -no-hpet', 'When it went, and what to use')
      .example('$0 explain virtio-blk-pci.scsi', 'The same for a property')
      .example('$0 explain --format html > qemu.html', 'A page to look things up in'),
  ({ term, format }) => {
    if (format === 'html') {
      if (term !== undefined)
        throw usageError('--format html takes no term: the page has every name, and a search box');
      return finish(timelinePage());
    }
    if (term === undefined)
      throw usageError("name a term, such as '-no-hpet', or give --format html for a page of all");
    const explanation = explain(term.slice(SHIELD.length));
    finish(renderExplanation(explanation, format), explanation.verdict);
  },
);

export const explainCommand: Command = { ...command, regroup: gatherTerm };
