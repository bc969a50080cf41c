import { RULES } from '../../../rules/index.js';
import { changesBetween, type CompareOptions } from '../../judge/changes.js';
import { examine } from '../../judge/examine.js';
import { Explainer } from '../../client/explain.js';
import { DEFAULT_CONFIG, type Config } from '../../project/config.js';
import { loadPairs } from '../../project/pairs.js';
import type { SchemaInput } from '../../project/side.js';
import type { TrafficInput, TrafficOptions } from '../../client/traffic.js';
import { impactOf, type Impact } from './impact.js';
import { rewriteTraffic, type RewriteOptions, type RewriteSummary } from './rewrite.js';

export { encodeKeepingBytes } from '../../base/stray-bytes.js';
export { MIGRATE_FORMATS } from './formats.js';
export { migrationGuide, type Guide, type GuideStep } from './guide.js';
export type { GuideItem } from './guide-items.js';
export type { Hit } from './hits.js';
export { renderGuide } from './render-guide.js';
export { renderImpact, renderRewriteSummary } from './render-impact.js';
export type { Impact, RewriteOptions, RewriteSummary };

/** A client is hit whatever level or grace period the project sets, and sends no entry type by itself. */
function configForClient({ config = DEFAULT_CONFIG }: CompareOptions): Config {
  return { ...config, levels: DEFAULT_CONFIG.levels, graceReleases: 0, entries: undefined };
}

/** What of the change hits the client whose traffic with OLD is given. */
export function trafficImpact(
  old: SchemaInput,
  current: SchemaInput,
  traffic: TrafficInput,
  options: CompareOptions & Pick<TrafficOptions, 'onProgress'> = {},
): Impact {
  const config = configForClient(options);
  const changes = changesBetween(old, current, { ...options, config });
  return impactOf(changes, new Explainer(config.releaseTags), traffic, options);
}

export function rewrite(
  old: SchemaInput,
  current: SchemaInput,
  traffic: TrafficInput,
  options: CompareOptions & RewriteOptions,
): RewriteSummary {
  const config = configForClient(options);
  const examination = examine(loadPairs(old, current, config.roots), options, config, RULES);
  return rewriteTraffic(examination, new Explainer(config.releaseTags), traffic, options);
}
