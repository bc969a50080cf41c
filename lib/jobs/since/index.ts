import { RULES } from '../../../rules/index.js';
import { loadRoots } from '../../project/pairs.js';
import type { SchemaInput } from '../../project/side.js';
import { arrivalsOf, type Arrivals, type SinceOptions } from './since.js';

export { renderSince, SINCE_FORMATS } from './render.js';
export type { Arrival } from './since.js';
export type { Arrivals, SinceOptions };

/** With no schema, it takes that of the project around the current folder. */
export function since(schema?: SchemaInput, options: SinceOptions = {}): Arrivals {
  return arrivalsOf(loadRoots(schema, options.config?.roots), options, RULES);
}
