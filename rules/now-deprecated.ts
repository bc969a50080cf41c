import type { Rule } from '../lib/judge/rule.js';

export const nowDeprecated: Rule = {
  id: 'now-deprecated',
  level: 'compatible',
  reason: 'It works as before, and its grace period starts.',
  advice: "Say under '@deprecated:' in the doc comment what to use instead.",
  matches: ({ change }) => change.kind === 'mark' && change.mark === 'deprecated' && change.now,
};
