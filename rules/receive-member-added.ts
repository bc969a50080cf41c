import type { Rule } from '../lib/judge/rule.js';

export const receiveMemberAdded: Rule = {
  id: 'receive-member-added',
  level: 'compatible',
  reason: 'Clients ignore members that they do not know.',
  advice: 'Say in its doc comment since which release it exists.',
  matches: ({ change, direction, subject }) =>
    direction === 'receive' && subject === 'member' && change.kind === 'added',
};
