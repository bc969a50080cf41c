import type { Rule } from '../lib/judge/rule.js';

export const oobRemoved: Rule = {
  id: 'oob-removed',
  level: 'breaking',
  reason: "The server refuses the command when it comes with 'exec-oob'.",
  advice: "Keep 'allow-oob', or add a command without it and deprecate this one.",
  matches: ({ change }) => change.kind === 'flag' && change.flag === 'oob' && !change.now,
};
