// Writes the parts of docs/ that come from rules/. With --check, it fails if one is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { rules } from '../lib/index.js';
import { renderRuleList } from '../lib/jobs/rules/render.js';

const page = `# Rules

<!-- Made from rules/ by 'npm run docs'. -->

A \`breaking\` finding fails the gate unless it is [excused](compatibility.md#excuses), and a \`warning\` only with
\`--fail-on warning\`. The [configuration](configuration.md) can give a rule another level.
\`qapi-compat rules ID\` also says what to do about a finding.

${renderRuleList(rules, 'markdown', { withAdvice: false })}`;

const schema = JSON.parse(readFileSync('docs/config.schema.json', 'utf8')) as {
  definitions: Record<string, object>;
};
schema.definitions['rule'] = { enum: rules.map(({ id }) => id) };

for (const [path, text] of [
  ['docs/rules.md', page],
  ['docs/config.schema.json', `${JSON.stringify(schema, null, 2)}\n`],
] as const) {
  if (!process.argv.includes('--check')) {
    writeFileSync(path, text);
  } else if (readFileSync(path, 'utf8') !== text) {
    console.error(`${path} is out of date; run 'npm run docs'.`);
    process.exitCode = 1;
  }
}
