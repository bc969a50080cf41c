import type { Rule } from '../lib/judge/rule.js';

export const entryAdded: Rule = {
  id: 'entry-added',
  level: 'compatible',
  reason: 'Nothing that exists uses a new entry.',
  advice: 'If it is an older type under a new name, give the entry both names, as in --entry Old=New.',
  matches: ({ change, subject }) => subject === 'entry' && change.kind === 'added',
};
