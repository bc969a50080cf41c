import { RULES } from '../../../rules/index.js';
import { textOfRule, type RuleText } from '../../judge/rule.js';

export { renderRule, renderRuleList } from './render.js';

export const rules: readonly RuleText[] = RULES.map(textOfRule);
