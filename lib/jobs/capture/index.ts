export type { Unasked } from '../../machine/catalog/capture-format.js';
export type { BinaryOptions } from '../../project/binary/installed.js';
export { capture, type Capture, type CaptureOptions } from '../../project/binary/capture.js';
