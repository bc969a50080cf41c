export type { Unasked } from '../../machine/catalog/capture-format.js';
export { capture, type Capture, type CaptureOptions } from './capture.js';
