import type { RuleText } from '../lib/judge/rule.js';

export const hmpAdded: RuleText = {
  id: 'hmp-added',
  level: 'compatible',
  reason: 'No script types it yet.',
  advice: 'Nothing.',
};
