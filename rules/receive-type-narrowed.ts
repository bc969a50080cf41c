import type { Rule } from '../lib/judge/rule.js';

export const receiveTypeNarrowed: Rule = {
  id: 'receive-type-narrowed',
  level: 'compatible',
  reason: 'Clients can read all that can still arrive.',
  advice: 'Take the forms that are gone out of the doc comment.',
  matches: ({ change, direction }) =>
    direction === 'receive' && change.kind === 'type' && change.gained === null,
};
