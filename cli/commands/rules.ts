import { didYouMean, renderJson, renderRule, renderRuleList, rules } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { oneOf, usageError } from '../options.js';
import { finish } from '../terminal.js';

export const rulesCommand = defineCommand(
  'rules [id]',
  'List the rules, or explain one',
  (yargs) =>
    yargs
      .positional('id', { type: 'string', describe: 'A rule, as a report names it' })
      .options({ format: oneOf(['text', 'markdown', 'json'] as const, 'The format (default: text)') })
      .example('$0 rules send-member-removed', 'Why it breaks, and what to do'),
  ({ id, format = 'text' }) => {
    if (id === undefined)
      return finish(format === 'json' ? renderJson(rules) : renderRuleList(rules, format));
    const rule = rules.find((each) => each.id === id);
    if (!rule)
      throw usageError(
        `there is no rule '${id}'${
          didYouMean(
            id,
            rules.map((each) => each.id),
          ) || "; 'qapi-compat rules' lists them"
        }`,
      );
    finish(
      format === 'json'
        ? renderJson(rule)
        : format === 'text'
          ? renderRule(rule)
          : renderRuleList([rule], format),
    );
  },
);
