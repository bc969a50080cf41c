import { RULES } from '../../../rules/index.js';
import { loadRoots } from '../../project/pairs.js';
import type { SchemaInput } from '../../project/side.js';
import { auditOf, type Audit, type AuditOptions } from './audit.js';

export { AUDIT_FAIL_ON, type AuditFlag, type Marked } from './audit.js';
export { AUDIT_FORMATS, renderAudit } from './render.js';
export type { Audit, AuditOptions };

/** With no schema, it takes that of the project around the current folder. */
export function audit(schema?: SchemaInput, options: AuditOptions = {}): Audit {
  return auditOf(loadRoots(schema, options.config?.roots), options, RULES);
}
