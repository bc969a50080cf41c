import type { Rule } from '../lib/judge/rule.js';

export const preconfigRemoved: Rule = {
  id: 'preconfig-removed',
  level: 'breaking',
  reason: 'The server refuses the command until the machine is built.',
  advice: "Keep 'allow-preconfig', or add a command without it and deprecate this one.",
  matches: ({ change }) => change.kind === 'flag' && change.flag === 'preconfig' && !change.now,
};
