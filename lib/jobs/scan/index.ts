export { renderScan, SCAN_FORMATS } from './render.js';
export type { Scan, ScanUse } from './result.js';
export { scan, type ScanOptions } from './scan.js';
