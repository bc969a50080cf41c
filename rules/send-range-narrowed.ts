import type { Rule } from '../lib/judge/rule.js';

export const sendRangeNarrowed: Rule = {
  id: 'send-range-narrowed',
  level: 'breaking',
  reason: 'The server refuses some integers that it took.',
  advice: 'Keep the wider type, and refuse in the handler only the values that never worked.',
  matches: ({ change, direction }) =>
    direction === 'send' && change.kind === 'type' && change.lost === 'range',
};
