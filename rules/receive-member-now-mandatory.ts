import type { Rule } from '../lib/judge/rule.js';

export const receiveMemberNowMandatory: Rule = {
  id: 'receive-member-now-mandatory',
  level: 'compatible',
  reason: 'Clients already read the member when it is there.',
  advice: 'Say in its doc comment since which release it is always there.',
  matches: ({ change, direction }) => direction === 'receive' && change.kind === 'now-mandatory',
};
