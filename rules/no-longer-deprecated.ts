import type { Rule } from '../lib/judge/rule.js';

export const noLongerDeprecated: Rule = {
  id: 'no-longer-deprecated',
  level: 'compatible',
  reason: 'It works as before, and is here to stay.',
  advice: 'Take it off the list of deprecated features.',
  matches: ({ change }) => change.kind === 'mark' && change.mark === 'deprecated' && !change.now,
};
