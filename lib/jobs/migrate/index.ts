import { changesBetween, type Changes, type CompareOptions } from '../../judge/changes.js';
import { Chronicle } from '../../judge/history/chronicle.js';
import { UnknownNames } from '../../judge/history/unknown-names.js';
import { DEFAULT_CONFIG } from '../../project/config.js';
import type { SchemaInput } from '../../project/side.js';
import type { TrafficInput, TrafficOptions } from '../../traffic/traffic.js';
import { impactOf, type Impact } from './impact.js';
import { rewriteTraffic, type RewriteOptions, type RewriteSummary } from './rewrite.js';
import { targetsOf } from './targets.js';

export { encodeKeepingBytes } from '../../base/decode.js';
export { MIGRATE_FORMATS } from './formats.js';
export { migrationGuide, type Guide, type GuideStep } from './guide.js';
export type { GuideItem } from './guide-items.js';
export type { Hit } from './hits.js';
export { renderGuide } from './render-guide.js';
export { renderImpact, renderRewriteSummary } from './render-impact.js';
export type { Impact, RewriteOptions, RewriteSummary };

/** A client is hit whatever level the project gives a rule, and sends no entry type by itself. */
function changesForClient(old: SchemaInput, current: SchemaInput, options: CompareOptions): Changes {
  const config = { ...(options.config ?? DEFAULT_CONFIG), levels: DEFAULT_CONFIG.levels, entries: undefined };
  return changesBetween(old, current, { ...options, config });
}

/** What of the change hits the client whose traffic with OLD is given. */
export function trafficImpact(
  old: SchemaInput,
  current: SchemaInput,
  traffic: TrafficInput,
  options: CompareOptions & Pick<TrafficOptions, 'onProgress'> = {},
): Impact {
  const names = new UnknownNames(new Chronicle((options.config ?? DEFAULT_CONFIG).releaseTags));
  return impactOf(changesForClient(old, current, options), names, traffic, options);
}

export function rewrite(
  old: SchemaInput,
  current: SchemaInput,
  traffic: TrafficInput,
  options: CompareOptions & RewriteOptions,
): RewriteSummary {
  const { claims, notes, unchecked } = changesForClient(old, current, options);
  return rewriteTraffic(targetsOf(claims), { notes, unchecked }, traffic, options);
}
