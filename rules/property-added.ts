import type { RuleText } from '../lib/judge/rule.js';

export const propertyAdded: RuleText = {
  id: 'property-added',
  level: 'compatible',
  reason: 'No command line or request sets it yet.',
  advice: 'Nothing.',
};
