import { lint, renderJson } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { oneOf } from '../options.js';
import { finish, printDiagnostics } from '../terminal.js';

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
        format: oneOf(['text', 'json'] as const, 'The format (default: text)'),
      })
      .example('$0 lint qapi/qapi-schema.json qga/qapi-schema.json', 'Two schemas')
      .example('$0 lint . --examples', 'With the examples'),
  ({ schemas, examples, format }) => {
    // Root files share modules, whose problems are given once.
    const all = schemas.flatMap((schema) => lint(schema, { examples }));
    const diagnostics = [
      ...new Map(all.map((each) => [JSON.stringify([each.at, each.message]), each])).values(),
    ];
    const verdict = diagnostics.some(({ severity }) => severity === 'error') ? 'fail' : 'pass';
    if (format !== 'json') printDiagnostics(diagnostics);
    finish(format === 'json' ? renderJson({ reportVersion: 1, verdict, diagnostics }) : '', verdict);
  },
);
