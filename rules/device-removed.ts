import type { RuleText } from '../lib/judge/rule.js';

export const deviceRemoved: RuleText = {
  id: 'device-removed',
  level: 'breaking',
  reason: 'QEMU refuses to start, or to plug a device in, with a driver that it does not know.',
  advice: 'Take it out of each guest first, or use a build that has it.',
};
