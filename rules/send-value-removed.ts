import type { Rule } from '../lib/judge/rule.js';

export const sendValueRemoved: Rule = {
  id: 'send-value-removed',
  level: 'breaking',
  reason: 'The server refuses a request with this enum value or union case.',
  advice: "Keep it and give it the feature 'deprecated'. It can go once the grace period is over.",
  matches: ({ change, direction, subject }) =>
    direction === 'send' && subject === 'value' && change.kind === 'removed',
};
