import type { RuleText } from '../lib/judge/rule.js';

export const cpuModelRemoved: RuleText = {
  id: 'cpu-model-removed',
  level: 'breaking',
  reason: 'A guest with this CPU model can neither start nor be migrated in.',
  advice: 'Move each guest to another CPU model before the upgrade. That takes a restart.',
};
