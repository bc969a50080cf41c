import { auditCommand } from './audit.js';
import { captureCommand } from './capture.js';
import { checkCommand } from './check.js';
import { docCommand } from './doc.js';
import { explainCommand } from './explain.js';
import { genCommand } from './gen.js';
import { introspectCommand } from './introspect.js';
import { lintCommand } from './lint.js';
import { migrateCommand } from './migrate.js';
import { notesCommand } from './notes.js';
import { rulesCommand } from './rules.js';
import { scanCommand } from './scan.js';
import { sinceCommand } from './since.js';
import { supportsCommand } from './supports.js';
import { validateCommand } from './validate.js';

export const COMMANDS = [
  checkCommand,
  notesCommand,
  auditCommand,
  sinceCommand,
  scanCommand,
  migrateCommand,
  validateCommand,
  supportsCommand,
  explainCommand,
  captureCommand,
  lintCommand,
  genCommand,
  introspectCommand,
  docCommand,
  rulesCommand,
];
