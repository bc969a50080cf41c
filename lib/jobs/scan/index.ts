export { mend, renderMending, type MendedFile, type Mending } from './mend.js';
export { renderScan, SCAN_FORMATS, type ScanFormat } from './render/formats.js';
export type { Scan, ScanName, ScanUse } from './result.js';
export { scan, type ScanOptions } from './scan.js';
export { addScanWaivers } from './waivers.js';
