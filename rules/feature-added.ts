import type { Rule } from '../lib/judge/rule.js';

export const featureAdded: Rule = {
  id: 'feature-added',
  level: 'compatible',
  reason: 'Clients ignore features that they do not know.',
  advice: "Describe it under 'Features:' in the doc comment.",
  matches: ({ change }) => change.kind === 'feature' && change.now,
};
