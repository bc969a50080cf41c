import type { RuleText } from '../lib/judge/rule.js';

export const optionRemoved: RuleText = {
  id: 'option-removed',
  level: 'breaking',
  reason: 'QEMU refuses to start with an option, or a parameter of one, that it does not know.',
  advice: 'Take it out of each command line, or write what replaces it.',
};
