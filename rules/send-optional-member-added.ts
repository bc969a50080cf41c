import type { Rule } from '../lib/judge/rule.js';

export const sendOptionalMemberAdded: Rule = {
  id: 'send-optional-member-added',
  level: 'compatible',
  reason: 'Existing clients leave the member out, as they may.',
  advice: 'Make sure that leaving it out keeps the old behaviour.',
  matches: ({ change, direction, subject }) =>
    direction === 'send' && subject === 'member' && change.kind === 'added' && change.optional,
};
