import type { Rule } from '../lib/judge/rule.js';

export const nowUnstable: Rule = {
  id: 'now-unstable',
  level: 'breaking',
  reason:
    'It withdraws a promise: what is unstable may be removed at once, so two patches could remove anything.',
  advice: "Give it the feature 'deprecated' instead.",
  matches: ({ change }) => change.kind === 'mark' && change.mark === 'unstable' && change.now,
};
