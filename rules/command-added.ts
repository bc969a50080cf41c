import type { Rule } from '../lib/judge/rule.js';

export const commandAdded: Rule = {
  id: 'command-added',
  level: 'compatible',
  reason: 'Existing clients do not send the command.',
  advice: 'Say in its doc comment since which release it exists.',
  matches: ({ change, subject }) => subject === 'command' && change.kind === 'added',
};
