import type { Rule } from '../lib/judge/rule.js';

export const eventAdded: Rule = {
  id: 'event-added',
  level: 'compatible',
  reason: 'Clients ignore events that they do not know.',
  advice: 'Say in its doc comment since which release it exists.',
  matches: ({ change, subject }) => subject === 'event' && change.kind === 'added',
};
