import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import addFormats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROJECT, Sandbox } from '../../../../__tests__/support/sandbox.js';
import { compare, doc, schema } from '../../../../__tests__/support/schemas.js';
import { audit, check, migrationGuide, renderAudit, renderGuide, renderReport } from '../../../../index.js';
import { REPORT_FORMATS } from '../formats.js';

const spin = (data) => `{ 'command': 'spin', 'data': { ${data} } }\n`;
const OLD = `${spin("'*rpm': 'uint64'")}{ 'event': 'HUM' }\n{ 'command': 'oil', 'features': [ 'deprecated' ] }`;
const NEW = `\n${spin("'*rpm': 'int', '*quiet': 'bool'")}`;
const REPORT = compare(OLD, NEW);

test('the text leads with what fails, and counts what is compatible', () => {
  const text = renderReport(REPORT);
  assert.match(
    text,
    /Fails the gate \(1\)[^]*Warnings \(1\)[^]*Excused \(1\)[^]*FAIL: 1 breaking, 1 warning, 1 excused, 1 compatible/,
  );
  assert.not.match(text, /'quiet'|\p{Cc}\[/u);
  assert.match(renderReport(REPORT, 'text', { verbose: true }), "'quiet' was added");
  assert.match(renderReport(REPORT, 'text', { color: true }), '\x1b[1;31mFAIL');
});

test('every format has the witness, with all its bits, and the same bytes each time', () => {
  for (const format of REPORT_FORMATS) {
    assert.match(renderReport(REPORT, format), '9223372036854775808', format);
    assert.is(renderReport(compare(OLD, NEW), format), renderReport(REPORT, format));
  }
});

test('CI annotations stand on the lines of NEW', () => {
  assert.match(
    renderReport(REPORT, 'github'),
    /^::error file=schema.json,line=2,col=32,title=send-range-narrowed::.*\n::warning .*\n::notice /,
  );
  assert.equal(
    JSON.parse(renderReport(REPORT, 'gitlab')).map(({ check_name, severity, location }) => [
      check_name,
      severity,
      location.lines.begin,
    ]),
    [
      ['send-range-narrowed', 'critical', 2],
      ['event-removed', 'minor', 1],
      ['command-removed', 'info', 1],
      ['unchecked', 'info', 1],
    ],
  );
  const junit = renderReport(REPORT, 'junit');
  assert.match(junit, 'tests="4" failures="1"');
  assert.equal([junit.match(/<testcase /g).length, junit.match(/<failure /g).length], [4, 1]);
});

test('a failed verification shows in every format', () => {
  const report = compare(NEW, `${NEW}{ 'enum': 'Mode', 'data': [ 'a-b', 'a_b' ] }`);
  for (const format of REPORT_FORMATS)
    assert.match(renderReport(report, format), 'NEW cannot be generated', format);
});

test('Markdown fits in a comment, and says what it left out', () => {
  const commands = Array.from({ length: 2000 }, (_, index) => `{ 'command': 'spin-${index}' }`).join('\n');
  const text = renderReport(compare(commands, NEW), 'markdown');
  assert.ok(Buffer.byteLength(text) <= 65_536);
  assert.match(text, /### Fails the gate \(2000\)[^]*\d+ more entries do not fit/);
});

const NAME = '<img src=x>|[a](b)%0A';
const PROSE = '=cmd() <script>alert(1)</script> \x1b[2J ]]> @someone\u2028::error::x';
const member = `'*${NAME}': { 'type': 'int', 'features': [ 'deprecated' ] }`;
const MARKED = { 'a,b:<i>.json': doc('@spin:', 'Features:', `@deprecated: ${PROSE}`) + spin(member) };
const HOSTILE = compare(MARKED, { 'a,b:<i>\n.json': spin(`'${NAME}2': 'int'`) });

test('SARIF is valid by its JSON Schema', () => {
  const path = join(PROJECT, 'node_modules/@microsoft/sarif-multitool-ts/assets/sarif-2.1.0.schema.json');
  const isValid = addFormats(new Ajv2020({ strict: false, unicodeRegExp: false })).compile(
    JSON.parse(readFileSync(path, 'utf8')),
  );
  for (const report of [REPORT, HOSTILE, compare(NEW, NEW)])
    assert.ok(isValid(JSON.parse(renderReport(report, 'sarif'))), JSON.stringify(isValid.errors));
  assert.not.ok(isValid(JSON.parse(renderReport(REPORT, 'sarif').replace('"error"', '"fatal"'))));
});

test('SARIF describes each rule in full, and doubles braces', () => {
  const [{ tool, results }] = JSON.parse(renderReport(REPORT, 'sarif')).runs;
  assert.ok(tool.driver.rules.every(({ fullDescription }) => fullDescription.text.length > 0));
  assert.match(results[0].message.text, 'witness: {{"execute"');
  assert.not.match(results[0].message.text.replace(/\{\{|\}\}/g, ''), /[{}]/);
});

test('no line of a schema gives a command to a CI log', () => {
  const name = '::error file=x::.json';
  const report = compare(
    { [name]: "{ 'command': 'a' } # ##[error]b ##vso[task.complete]\n" },
    { [name]: "{ 'command': 'c' }" },
  );
  for (const format of REPORT_FORMATS) assert.not.match(renderReport(report, format), /##\w*\[/, format);
  assert.not.match(renderReport(report), /^\s*::/m);
});

test('CI formats name files from the top of the repository', () => {
  const repository = Sandbox.repository({ 'qapi/qapi-schema.json': "{ 'command': 'a' }" }).write({
    'qapi/qapi-schema.json': "{ 'command': 'b' }",
  });
  for (const current of ['.', repository.folder, 'qapi-schema.json']) {
    const report = repository.within('qapi').inside(() => check('HEAD', current));
    for (const [format, key] of Object.entries({
      github: 'file=',
      gitlab: '"path": "',
      junit: 'file="',
      sarif: '"uri": "',
    }))
      assert.equal(
        [
          ...new Set(
            renderReport(report, format)
              .split(key)
              .slice(1)
              .map((rest) => rest.split(/[",]/)[0]),
          ),
        ],
        ['qapi/qapi-schema.json'],
      );
  }
});

test('a report may go to a stream that is open already', () => {
  const sandbox = new Sandbox({ 'a.json': "{ 'command': 'a' }", log: 'Earlier.\n', other: 'Other.\n' });
  sandbox.shell(
    'qapi-compat check a.json a.json --output markdown=/dev/stdout --output json=/dev/fd/3 >> log 3>> other',
  );
  assert.match(sandbox.read('log'), /^Earlier.\n## QAPI[^]*\nPASS/);
  assert.match(sandbox.read('other'), /^Other.\n\{/);
});

test('names and doc text stay text', () => {
  const marks = audit(schema(MARKED));
  const report = (format) => renderReport(HOSTILE, format, { verbose: true });
  for (const text of [
    ...REPORT_FORMATS.map(report),
    ...['text', 'csv', 'markdown'].map((format) => renderAudit(marks, format)),
  ])
    assert.not.match(text, '\x1b');
  for (const markup of [report('html'), report('junit'), renderAudit(marks, 'html')]) {
    assert.match(markup, '&lt;script&gt;alert(1)');
    assert.not.match(markup, /<img|<i>\.|<script>alert|]]>/);
  }
  const guide = renderGuide(migrationGuide(schema(MARKED), schema(NEW)));
  for (const markdown of [report('markdown'), renderAudit(marks, 'markdown'), guide])
    assert.not.match(markdown.replace(/(`+)[^]*?\1/g, ''), /(?<!\\)(?:<img|<i>|<script|\[a\]|@someone)/);
  assert.match(renderAudit(marks, 'csv'), ",'=cmd() ");
  const lines = report('github').trimEnd().split('\n');
  assert.equal(
    lines.map((line) => line.split(' ')[0]),
    ['::error', '::error', '::notice', '::notice', '::notice', 'qapi-compat:'],
  );
  assert.match(lines[0], 'file=a%2Cb%3A<i>\\u000a.json,');
  assert.match(report('github'), '(b)%250A');
});

test.run();
