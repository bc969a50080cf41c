import { MARK_POLICIES, validate, VALIDATION_WRITERS } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { oneOf, PROJECT_OPTIONS, projectOptions, SCHEMA, showMessages, usageError } from '../options.js';
import { finish, Printer } from '../terminal.js';

export const validateCommand = defineCommand(
  'validate <schema> [traffic]',
  'Check QMP messages against a schema',
  (yargs) =>
    yargs
      .positional('schema', { type: 'string', demandOption: true, describe: SCHEMA })
      .positional('traffic', {
        type: 'string',
        describe: 'Messages, or any log or script that has some or starts QEMU (default: standard input)',
      })
      .options({
        deprecated: oneOf(MARK_POLICIES, 'What to make of deprecated use (default: warn)'),
        unstable: oneOf(MARK_POLICIES, 'What to make of unstable use (default: as --deprecated)'),
        format: oneOf(['text', 'json'] as const, 'The format (default: text)'),
        ...PROJECT_OPTIONS,
      })
      .example('$0 validate qapi/qapi-schema.json libvirtd.log', 'All that libvirt sent and received')
      .example(
        '$0 validate dump.json --deprecated reject < test.qmp',
        'As a QEMU that refuses what is deprecated',
      ),
  (args) => {
    const { deprecated, unstable, traffic = '-' } = args;
    if (args.schema === '-' && traffic === '-')
      throw usageError('the schema and the traffic cannot both come from standard input');
    const writer = VALIDATION_WRITERS[args.format ?? 'text'];
    const printer = new Printer();
    const problems = validate(args.schema, traffic, {
      ...projectOptions(args),
      deprecated,
      unstable,
      onProgress: showMessages,
    });
    let step = problems.next();
    printer.write(writer.start);
    try {
      for (let index = 0; !step.done; step = problems.next()) {
        if (step.value.severity === 'error') process.exitCode = 1;
        printer.write(writer.problem(step.value, index++));
      }
    } finally {
      printer.flush();
    }
    finish(writer.end(step.value), step.value.verdict);
  },
);
