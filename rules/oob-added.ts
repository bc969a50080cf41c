import type { Rule } from '../lib/judge/rule.js';

export const oobAdded: Rule = {
  id: 'oob-added',
  level: 'compatible',
  reason: 'The command still runs in band.',
  advice: 'Make sure that the handler never blocks.',
  matches: ({ change }) => change.kind === 'flag' && change.flag === 'oob' && change.now,
};
