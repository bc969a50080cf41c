import type { RuleText } from '../lib/judge/rule.js';

export const optionAdded: RuleText = {
  id: 'option-added',
  level: 'compatible',
  reason: 'No command line has it yet.',
  advice: 'Nothing.',
};
