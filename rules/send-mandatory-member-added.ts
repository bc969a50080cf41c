import type { Rule } from '../lib/judge/rule.js';

export const sendMandatoryMemberAdded: Rule = {
  id: 'send-mandatory-member-added',
  level: 'breaking',
  reason: 'Existing clients do not send the member, so the server refuses their requests.',
  advice: 'Make it optional, with a default that keeps the old behaviour.',
  matches: ({ change, direction, subject }) =>
    direction === 'send' &&
    subject === 'member' &&
    change.kind === 'added' &&
    !change.optional &&
    !change.wasOpen,
};
