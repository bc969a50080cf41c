import type { Rule } from '../lib/judge/rule.js';

export const successResponseChanged: Rule = {
  id: 'success-response-changed',
  level: 'breaking',
  reason:
    'Clients wait for a reply that never comes, or take an unexpected one for the answer to their next request.',
  advice: "Keep 'success-response' as it was, and add a command with the new behaviour.",
  matches: ({ change }) => change.kind === 'flag' && change.flag === 'success-response',
};
