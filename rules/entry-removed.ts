import type { Rule } from '../lib/judge/rule.js';

export const entryRemoved: Rule = {
  id: 'entry-removed',
  level: 'breaking',
  reason:
    'A type that is named as an entry is gone, so nothing shows that its command lines or files still work.',
  advice: 'If it was renamed, give the entry both names, as in --entry Old=New.',
  matches: ({ change, subject }) => subject === 'entry' && change.kind === 'removed',
};
