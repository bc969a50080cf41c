import type { Rule } from '../lib/judge/rule.js';

export const receiveOptionalMemberRemoved: Rule = {
  id: 'receive-optional-member-removed',
  level: 'warning',
  reason:
    'Clients cope with its absence, but may need what it told them. It is harmless only if it could no longer be sent.',
  advice: "Make sure that it could no longer be sent; else keep it and give it the feature 'deprecated'.",
  matches: ({ change, direction, subject }) =>
    direction === 'receive' && subject === 'member' && change.kind === 'removed' && change.optional,
};
