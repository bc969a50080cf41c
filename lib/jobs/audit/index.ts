export type { LedgerEntry, LedgerMark } from '../../releases/ledger/model.js';
export { audit, AUDIT_FAIL_ON, type Audit, type AuditFlag, type AuditOptions, type Marked } from './audit.js';
export { AUDIT_FORMATS, renderAudit } from './render.js';
