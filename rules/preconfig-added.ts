import type { Rule } from '../lib/judge/rule.js';

export const preconfigAdded: Rule = {
  id: 'preconfig-added',
  level: 'compatible',
  reason: 'The command still runs once the machine is built.',
  advice: 'Make sure that the handler copes with having no machine.',
  matches: ({ change }) => change.kind === 'flag' && change.flag === 'preconfig' && change.now,
};
