import type { Rule } from '../lib/judge/rule.js';

export const sendTypeChanged: Rule = {
  id: 'send-type-changed',
  level: 'breaking',
  reason: 'The server no longer takes a kind of JSON value that it took, or no longer takes fractions.',
  advice: 'Take both forms with an alternate, or add a member of the new type and deprecate this one.',
  matches: ({ change, direction }) =>
    direction === 'send' && change.kind === 'type' && change.lost === 'kind',
};
