import type { RuleText } from '../lib/judge/rule.js';

export const machineAdded: RuleText = {
  id: 'machine-added',
  level: 'compatible',
  reason: 'No command line names it yet.',
  advice: 'Nothing.',
};
