import { options } from './options.js';
import type { Retirement } from './retirement.js';

let all: readonly Retirement[] | undefined;

/** Where several are about one term, the first counts. */
export function allRetirements(): readonly Retirement[] {
  return (all ??= [...options()]);
}
