import { RULES } from '../../rules/index.js';
import type { BuildOptions } from '../project/builds.js';
import { DEFAULT_CONFIG, type Config } from '../project/config.js';
import { loadPairs } from '../project/pairs.js';
import type { SchemaInput } from '../project/side.js';
import { examine, type Examination } from './examine.js';

export interface CompareOptions extends BuildOptions {
  readonly config?: Config;
}

/** What a client sees does not depend on whether a removal came too early, so there is no grace period here. */
export function changesBetween(old: SchemaInput, current: SchemaInput, options: CompareOptions): Examination {
  const config = { ...(options.config ?? DEFAULT_CONFIG), graceReleases: 0 };
  return examine(loadPairs(old, current, config.roots), options, config, RULES);
}
