import type { Rule } from '../lib/judge/rule.js';

export const receiveValueRemoved: Rule = {
  id: 'receive-value-removed',
  level: 'warning',
  reason:
    'A client that waits for the value never gets it. It is harmless only if it could no longer be sent.',
  advice: "Make sure that it could no longer be sent; else keep it and give it the feature 'deprecated'.",
  matches: ({ change, direction, subject }) =>
    direction === 'receive' && subject === 'value' && change.kind === 'removed',
};
