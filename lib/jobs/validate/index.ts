import { loadRoots } from '../../project/pairs.js';
import { loadSchema, type SchemaInput } from '../../project/side.js';
import type { TrafficInput } from '../../client/traffic.js';
import {
  validateTraffic,
  type TrafficProblem,
  type TrafficSummary,
  type ValidateTrafficOptions,
} from './validate.js';

export { VALIDATION_WRITERS } from './render.js';
export { MARK_POLICIES } from './validate.js';
export type { TrafficInput, TrafficProblem, TrafficSummary, ValidateTrafficOptions };

/** Yields the problems of the traffic as it is read, and returns the totals. */
export function validate(
  schema: SchemaInput,
  traffic: TrafficInput,
  options: ValidateTrafficOptions = {},
): Generator<TrafficProblem, TrafficSummary> {
  const roots = options.config?.roots;
  return validateTraffic(roots ? loadRoots(schema, roots) : [loadSchema(schema)], traffic, options);
}
