import type { Rule } from '../lib/judge/rule.js';
import { isDeprecation } from '../lib/wire/compare/difference.js';

export const nowDeprecated: Rule = {
  id: 'now-deprecated',
  level: 'compatible',
  reason: 'It works as before, and its grace period starts.',
  advice: "Say under '@deprecated:' in the doc comment what to use instead.",
  matches: isDeprecation,
};
