import type { RuleText } from '../lib/judge/rule.js';

export const deviceAdded: RuleText = {
  id: 'device-added',
  level: 'compatible',
  reason: 'No command line or request names it yet.',
  advice: 'Nothing.',
};
