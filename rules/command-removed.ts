import type { Rule } from '../lib/judge/rule.js';

export const commandRemoved: Rule = {
  id: 'command-removed',
  level: 'breaking',
  reason: 'A client that sends the command gets an error.',
  advice: "Keep it and give it the feature 'deprecated'. It can go once the grace period is over.",
  matches: ({ change, subject }) => subject === 'command' && change.kind === 'removed',
};
