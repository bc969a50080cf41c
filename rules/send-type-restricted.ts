import type { Rule } from '../lib/judge/rule.js';

export const sendTypeRestricted: Rule = {
  id: 'send-type-restricted',
  level: 'warning',
  reason:
    "The schema now spells out what it left open: a string became an enum, 'any' became a type, or a command with 'gen': false lists more than it did. It is harmless only if the server already refused the rest.",
  advice: 'Make sure that everything that worked before is still listed.',
  matches: ({ change, direction }) =>
    direction === 'send' &&
    (change.kind === 'closed' ||
      change.kind === 'listed' ||
      (change.kind === 'type' && change.lost === 'unlisted') ||
      (change.kind === 'added' && change.wasOpen && !change.optional)),
};
