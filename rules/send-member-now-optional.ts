import type { Rule } from '../lib/judge/rule.js';

export const sendMemberNowOptional: Rule = {
  id: 'send-member-now-optional',
  level: 'compatible',
  reason: 'Existing clients go on sending the member.',
  advice: 'Say in its doc comment what the default is.',
  matches: ({ change, direction }) => direction === 'send' && change.kind === 'now-optional',
};
