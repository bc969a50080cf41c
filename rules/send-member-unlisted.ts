import type { Rule } from '../lib/judge/rule.js';

export const sendMemberUnlisted: Rule = {
  id: 'send-member-unlisted',
  level: 'warning',
  reason:
    "A command with 'gen': false checks its arguments by hand, so the schema cannot tell whether one that it no longer lists still works.",
  advice: "Keep it listed while it works. If it is to go, give it the feature 'deprecated' first.",
  matches: ({ change }) => change.kind === 'unlisted',
};
