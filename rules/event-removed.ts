import type { Rule } from '../lib/judge/rule.js';

export const eventRemoved: Rule = {
  id: 'event-removed',
  level: 'warning',
  reason:
    'A client that waits for the event waits for ever. It is harmless only if the event could no longer fire.',
  advice: "Make sure that nothing could still emit it; else keep it and give it the feature 'deprecated'.",
  matches: ({ change, subject }) => subject === 'event' && change.kind === 'removed',
};
