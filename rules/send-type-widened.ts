import type { Rule } from '../lib/judge/rule.js';

export const sendTypeWidened: Rule = {
  id: 'send-type-widened',
  level: 'compatible',
  reason: 'The server takes all that it took, and more.',
  advice: 'Say in the doc comment since which release the new forms are taken.',
  matches: ({ change, direction }) => direction === 'send' && change.kind === 'type' && change.lost === null,
};
