import type { RuleText } from '../lib/judge/rule.js';

export const propertyTypeChanged: RuleText = {
  id: 'property-type-changed',
  level: 'warning',
  reason: 'Some values that it took may be refused. Its type is only a label, so this is not certain.',
  advice: "Give your command lines and requests to 'migrate', which judges the values that you use.",
};
