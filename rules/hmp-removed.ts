import type { RuleText } from '../lib/judge/rule.js';

export const hmpRemoved: RuleText = {
  id: 'hmp-removed',
  level: 'warning',
  reason: 'The human monitor makes no promise, but scripts type its commands all the same.',
  advice: 'Use QMP in its place, or the command that replaces it.',
};
