import type { Rule } from '../lib/judge/rule.js';

export const receiveTypeChanged: Rule = {
  id: 'receive-type-changed',
  level: 'breaking',
  reason:
    'Clients can get a kind of JSON value that they never had to read, or a fraction in place of an integer.',
  advice: 'Add a member of the new type, and deprecate this one.',
  matches: ({ change, direction }) =>
    direction === 'receive' && change.kind === 'type' && change.gained === 'kind',
};
