import type { Rule } from '../lib/judge/rule.js';

export const sendMemberNowMandatory: Rule = {
  id: 'send-member-now-mandatory',
  level: 'breaking',
  reason: 'The server refuses the requests of clients that leave the member out.',
  advice: 'Keep it optional, with the default that it had.',
  matches: ({ change, direction }) => direction === 'send' && change.kind === 'now-mandatory',
};
