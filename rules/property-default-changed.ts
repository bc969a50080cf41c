import type { RuleText } from '../lib/judge/rule.js';

export const propertyDefaultChanged: RuleText = {
  id: 'property-default-changed',
  level: 'warning',
  reason:
    'A guest that does not set it may get other hardware, unless its versioned machine type keeps the old default.',
  advice: 'Set it, or name a versioned machine type.',
};
