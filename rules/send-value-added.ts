import type { Rule } from '../lib/judge/rule.js';

export const sendValueAdded: Rule = {
  id: 'send-value-added',
  level: 'compatible',
  reason: 'Existing clients do not send the value.',
  advice: 'Say in its doc comment since which release it exists.',
  matches: ({ change, direction, subject }) =>
    direction === 'send' && subject === 'value' && change.kind === 'added',
};
