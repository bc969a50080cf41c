import {
  count,
  lintAll,
  renderJson,
  renderKinds,
  renderLeftovers,
  renderUpgrade,
  upgrade,
  upgradedFiles,
  type Upgrade,
} from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { oneOf, usageError } from '../options.js';
import { finish, printDiagnostics, printError } from '../terminal.js';
import { tellPatchFolder, write } from '../write.js';

function errorsLeftBy({ errors }: Upgrade): string {
  return errors === 0 ? '' : `\n${count(errors, 'error')} would be left for you, which lint then lists.\n`;
}

function outcomeOf({ files, left }: Upgrade, verb: string): string {
  if (files.length === 0) return 'There is nothing to rewrite.\n';
  return `${verb} ${count(files.length, 'file')}. The wire stays the same.\n${renderLeftovers(left)}`;
}

export const lintCommand = defineCommand(
  'lint <schemas..>',
  "Find the errors in schemas, by today's language",
  (yargs) =>
    yargs
      .positional('schemas', {
        type: 'string',
        array: true,
        demandOption: true,
        describe: 'Root files, folders, REV, REV:PATH, or -',
      })
      .options({
        examples: { type: 'boolean', describe: 'Also validate the QMP examples in doc comments' },
        diff: {
          type: 'boolean',
          describe: "Print the edits that bring a schema to today's dialect, as a patch",
        },
        fix: { type: 'boolean', describe: 'Make those edits, and report what is left' },
        format: oneOf(['text', 'json'] as const, 'The format (default: text)'),
      })
      .example('$0 lint qapi/qapi-schema.json qga/qapi-schema.json', 'Two schemas')
      .example('$0 lint . --examples', 'With the examples')
      .example('$0 lint . --fix', 'Upgrade an old schema, and keep its wire'),
  async ({ schemas, examples, diff, fix, format }) => {
    if (diff && (fix || format !== undefined))
      throw usageError('--diff only prints a patch, so it cannot go with --fix or --format');
    const edits = diff || fix ? upgrade(schemas) : null;
    if (edits && fix) await write(upgradedFiles(edits));
    if (edits && diff) {
      const isRight = edits.files.length === 0 && lintAll(schemas, { examples }).verdict === 'pass';
      finish(renderUpgrade(edits), isRight ? 'pass' : 'fail');
      printError(outcomeOf(edits, 'The patch rewrites') + errorsLeftBy(edits));
      return tellPatchFolder(edits.files);
    }
    const report = lintAll(schemas, { examples });
    if (format === 'json') {
      const rewritten = edits && { rewritten: edits.files.map(({ file }) => file), left: edits.left };
      return finish(renderJson({ ...report, ...rewritten }), report.verdict);
    }
    printDiagnostics(report.diagnostics);
    finish(renderKinds(report) + (edits ? outcomeOf(edits, 'Rewrote') : ''), report.verdict);
  },
);
