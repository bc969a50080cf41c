import type { Rule } from '../lib/judge/rule.js';

export const receiveMemberNowOptional: Rule = {
  id: 'receive-member-now-optional',
  level: 'breaking',
  reason: 'Clients count on a mandatory member being there, and now it may be absent.',
  advice: 'Keep it mandatory, and send a neutral value where there is nothing to say.',
  matches: ({ change, direction }) => direction === 'receive' && change.kind === 'now-optional',
};
