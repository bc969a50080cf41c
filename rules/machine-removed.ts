import type { RuleText } from '../lib/judge/rule.js';

export const machineRemoved: RuleText = {
  id: 'machine-removed',
  level: 'breaking',
  reason: 'A guest of this machine type can neither start nor be migrated in.',
  advice: 'Move each guest to a newer machine type before the upgrade. That takes a restart.',
};
