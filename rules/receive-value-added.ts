import type { Rule } from '../lib/judge/rule.js';

export const receiveValueAdded: Rule = {
  id: 'receive-value-added',
  level: 'warning',
  reason: 'A client with a closed enum fails on a value that it does not know.',
  advice: 'Send it only to clients that have asked for something new, or announce it in the release notes.',
  matches: ({ change, direction, subject }) =>
    direction === 'receive' && subject === 'value' && change.kind === 'added',
};
