import type { Rule } from '../lib/judge/rule.js';

export const sendMemberRemoved: Rule = {
  id: 'send-member-removed',
  level: 'breaking',
  reason: 'The server refuses a request with a member that it does not know, even one that was optional.',
  advice: "Keep it and give it the feature 'deprecated'. It can go once the grace period is over.",
  matches: ({ change, direction, subject }) =>
    direction === 'send' && subject === 'member' && change.kind === 'removed',
};
