import type { RuleText } from '../lib/judge/rule.js';

export const cpuModelAdded: RuleText = {
  id: 'cpu-model-added',
  level: 'compatible',
  reason: 'No command line names it yet.',
  advice: 'Nothing.',
};
