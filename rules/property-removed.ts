import type { RuleText } from '../lib/judge/rule.js';

export const propertyRemoved: RuleText = {
  id: 'property-removed',
  level: 'breaking',
  reason: 'QEMU refuses a property that it does not know, even with the value that was its default.',
  advice: "Stop setting it, in command lines and in 'device_add'.",
};
