import { changesBetween } from '../../judge/changes.js';
import { buildForPair, type BuildOptions } from '../../project/builds.js';
import { loadPairs } from '../../project/pairs.js';
import type { SchemaInput } from '../../project/side.js';
import type { TrafficInput, TrafficOptions } from '../../traffic/traffic.js';
import { impactOf, type Impact } from './impact.js';
import { rewriteTraffic, type RewriteOptions, type RewriteSummary } from './rewrite.js';

export { MIGRATE_FORMATS } from './formats.js';
export { migrationGuide, type Guide, type GuideStep } from './guide.js';
export type { Hit } from './impact.js';
export { renderGuide } from './render-guide.js';
export { renderImpact } from './render-impact.js';
export type { Impact, RewriteOptions, RewriteSummary };

/** What of the change hits the client whose traffic with OLD is given. */
export function trafficImpact(
  old: SchemaInput,
  current: SchemaInput,
  traffic: TrafficInput,
  options: BuildOptions & Pick<TrafficOptions, 'onProgress'> = {},
): Impact {
  return impactOf(changesBetween(old, current, { ...options, config: undefined }), traffic, options);
}

export function rewrite(
  old: SchemaInput,
  current: SchemaInput,
  traffic: TrafficInput,
  options: BuildOptions & RewriteOptions,
): RewriteSummary {
  const pair = loadPairs(old, current)[0]!;
  return rewriteTraffic(pair, buildForPair(pair.old.wire, pair.new.wire, options).build, traffic, options);
}
