import type { Rule } from '../lib/judge/rule.js';

export const receiveMemberRemoved: Rule = {
  id: 'receive-member-removed',
  level: 'breaking',
  reason: 'Clients count on a mandatory member being there.',
  advice: "Go on sending it, and give it the feature 'deprecated'. It can go once the grace period is over.",
  matches: ({ change, direction, subject }) =>
    direction === 'receive' && subject === 'member' && change.kind === 'removed' && !change.optional,
};
