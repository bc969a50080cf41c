import type { Rule } from '../lib/judge/rule.js';

export const receiveTypeWidened: Rule = {
  id: 'receive-type-widened',
  level: 'warning',
  reason: 'Clients can get integers outside the old range, or strings outside the old enum.',
  advice: 'Make sure that clients can hold the new values, or announce them in the release notes.',
  matches: ({ change, direction }) =>
    direction === 'receive' &&
    change.kind === 'type' &&
    (change.gained === 'range' || change.gained === 'unlisted'),
};
