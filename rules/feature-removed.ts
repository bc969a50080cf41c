import type { Rule } from '../lib/judge/rule.js';

export const featureRemoved: Rule = {
  id: 'feature-removed',
  level: 'warning',
  reason: 'Clients probe for features, and take a missing one to mean that the behaviour is missing.',
  advice: 'Keep the feature for as long as the behaviour exists.',
  matches: ({ change }) => change.kind === 'feature' && !change.now,
};
