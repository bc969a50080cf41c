import { markdownTable, textTable } from '../../base/markup/table.js';
import type { RuleText } from '../../judge/rule.js';

export function renderRuleList(
  rules: readonly RuleText[],
  format: 'text' | 'markdown',
  { withAdvice = true } = {},
): string {
  if (format === 'text')
    return textTable([
      ['Rule', 'Level', 'Why'],
      ...rules.map(({ id, level, reason }) => [id, level, reason]),
    ]);
  const quoted = (text: string): string => text.replace(/(?<![A-Za-z])'([^']+)'/g, '`$1`');
  const rows = [
    ['Rule', 'Level', 'Why', 'What to do'],
    ...rules.map(({ id, level, reason, advice }) => [`\`${id}\``, level, quoted(reason), quoted(advice)]),
  ];
  return markdownTable(withAdvice ? rows : rows.map((row) => row.slice(0, -1)));
}

export function renderRule({ id, level, reason, advice }: RuleText): string {
  return `${id} (${level})\n\n${reason}\n\nWhat to do: ${advice}\n`;
}
