export type { Unasked } from '../../project/catalog/capture-format.js';
export { capture, type Capture, type CaptureOptions } from './capture.js';
