import type { Rule } from '../lib/judge/rule.js';

export const nowStable: Rule = {
  id: 'now-stable',
  level: 'compatible',
  reason: 'It works as before, and is now covered by the promise of compatibility.',
  advice: 'Make sure that its shape is final.',
  matches: ({ change }) => change.kind === 'mark' && change.mark === 'unstable' && !change.now,
};
