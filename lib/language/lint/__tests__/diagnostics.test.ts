// A small schema for each diagnostic.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROJECT } from '../../../__tests__/support/sandbox.js';
import { doc, filesOf } from '../../../__tests__/support/schemas.js';
import { lint } from '../../../index.js';

const STOP = "{ 'command': 'stop' }\n";
const SPIN = "{ 'command': 'spin', 'data': { 'rpm': 'int' } }\n";
const KIND = "{ 'enum': 'Kind', 'data': [ 'axial', 'radial' ] }\n";
const BLADES = "{ 'struct': 'Blades', 'data': { 'count': 'int' } }\n";
const struct = (data, more = '') => `{ 'struct': 'Fan', 'data': { ${data} }${more} }\n`;
const alternate = (data) => `{ 'alternate': 'Speed', 'data': { ${data} } }\n`;
const union = (base, data = '') =>
  `{ 'union': 'Fan', 'base': { ${base} }, 'discriminator': 'kind', 'data': { ${data} } }\n`;
const guarded = (condition) => `{ 'command': 'stop', 'if': ${condition} }`;
const FEATURES = Array.from({ length: 63 }, (_, index) => `'f${index}'`).join(', ');

/** Code, line, a part of the message, and the schema. */
const CASES = [
  ['syntax', 1, "found a string where ':' after the key", "{ 'command' 'stop' }"],
  ['syntax', 1, 'the file ends where', "{ 'command': 'stop'\n"],
  ['syntax', 1, 'no numbers and no null', "{ 'command': 12 }"],
  ['syntax', 1, 'typographic quote', "{ 'command': ‘stop’ }"],
  ['double-quotes', 1, 'single quotes', '{ "command": "stop" }'],
  ['trailing-comma', 2, 'trailing comma', "{ 'command': 'stop',\n}"],
  ['merge-conflict', 2, 'merge-conflict marker', `${STOP}<<<<<<< HEAD\n`],
  ['duplicate-key', 1, "'command' appears twice", "{ 'command': 'stop', 'command': 'go' }"],
  ['unclosed-string', 1, 'not closed', "{ 'command': 'stop }\n"],
  ['string-character', 1, 'U+00E9', "{ 'command': 'arrêt' }".replace('ê', 'é')],
  ['string-escape', 1, 'not an escape sequence', "{ 'command': 'st\\op' }"],
  ['not-an-expression', 1, 'no QAPI expression', "[ 'stop' ]"],
  ['directive', 1, "remove 'if'", "{ 'pragma': {}, 'if': 'A' }"],
  ['directive', 1, 'takes a file name', "{ 'include': [] }"],
  ['include-unreadable', 1, "'gone.json': no such file", "{ 'include': 'gone.json' }"],
  ['include-cycle', 1, 'forms a cycle', "{ 'include': 'schema.json' }"],
  ['pragma', 1, 'an object of settings', "{ 'pragma': [] }"],
  ['pragma', 1, "did you mean 'doc-required'", "{ 'pragma': { 'doc-require': true } }"],
  ['pragma', 1, 'true or false', "{ 'pragma': { 'doc-required': 'yes' } }"],
  ['pragma', 1, 'an array of names', "{ 'pragma': { 'member-name-exceptions': 'Fan' } }"],
  ['old-pragma', 1, 'command-returns-exceptions', "{ 'pragma': { 'returns-whitelist': [] } }"],
  ['definition-kind', 1, 'just one of the keys', "{ 'data': {} }"],
  ['unknown-key', 1, "did you mean 'returns'", "{ 'command': 'stop', 'return': 'int' }"],
  ['missing-key', 1, "needs the key 'data'", "{ 'enum': 'Kind' }"],
  ['shape', 1, "'data' must be an array", "{ 'enum': 'Kind', 'data': {} }"],
  ['shape', 1, "'prefix' must be a string", "{ 'enum': 'Kind', 'data': [], 'prefix': [] }"],
  ['shape', 1, 'or one in brackets', struct("'rpm': [ [ 'int' ] ]")],
  ['flag', 1, "'gen' is either false or left out", "{ 'command': 'stop', 'gen': true }"],
  ['boxed', 1, 'must name a type', "{ 'command': 'stop', 'boxed': true }"],
  ['oob-coroutine', 1, 'both', "{ 'command': 'stop', 'allow-oob': true, 'coroutine': true }"],
  ['simple-union', 1, 'simple unions are gone', "{ 'union': 'Fan', 'data': { 'rpm': 'int' } }"],
  ['no-branches', 1, 'needs a branch', alternate('')],
  ['no-branches', 2, 'no cases', `{ 'enum': 'Kind', 'data': [] }\n${union("'kind': 'Kind'")}`],
  ['condition', 1, 'cannot be blank', guarded("' '")],
  ['condition', 1, 'empty array', guarded('[]')],
  ['condition', 1, 'at least one condition', guarded("{ 'all': [] }")],
  ['condition', 1, "just one of 'all'", guarded("{ 'both': [ 'A' ] }")],
  ['old-condition', 1, 'not a symbol in capitals', guarded("'defined(A)'")],
  ['old-condition', 1, 'no longer an array', guarded("[ 'A' ]")],
  ['duplicate-definition', 2, "'stop' is taken", STOP + STOP],
  ['duplicate-definition', 1, 'by a built-in type', "{ 'enum': 'QType', 'data': [] }"],
  ['unknown-type', 2, "did you mean 'Blades'", BLADES + struct("'b': 'Blade'")],
  ['unknown-type', 2, 'a command or event, not a type', STOP + struct("'b': 'stop'")],
  ['wrong-type', 2, "not the enum 'Kind'", KIND + struct('', ", 'base': 'Kind'")],
  ['wrong-type', 1, 'one JSON kind', alternate("'all': 'any'")],
  ['type-cycle', 1, 'contains itself', struct('', ", 'base': 'Fan'")],
  ['discriminator', 2, 'no member of the base', KIND + union("'sort': 'Kind'")],
  ['discriminator', 1, 'must be an enum', union("'kind': 'str'")],
  ['discriminator', 2, 'cannot be optional', KIND + union("'*kind': 'Kind'")],
  ['discriminator', 2, "cannot have an 'if'", KIND + union("'kind': { 'type': 'Kind', 'if': 'A' }")],
  [
    'branch-not-a-value',
    3,
    "did you mean 'axial'",
    KIND + BLADES + union("'kind': 'Kind'", "'axal': 'Blades'"),
  ],
  ['name-clash', 1, "two of value 'a'", "{ 'enum': 'Kind', 'data': [ 'a', 'a' ] }"],
  ['name-clash', 2, "two of member 'count'", BLADES + struct("'count': 'int'", ", 'base': 'Blades'")],
  [
    'name-clash',
    3,
    "two of member 'count'",
    KIND + BLADES + union("'kind': 'Kind', 'count': 'int'", "'axial': 'Blades'"),
  ],
  ['c-name-clash', 1, "both '__a_b_c' in C", struct("'__a.b_c': 'int', '__a-b_c': 'int'")],
  ['alternate-ambiguous', 1, 'both a JSON number', alternate("'a': 'int', 'b': 'number'")],
  ['alternate-ambiguous', 1, 'on a command line', alternate("'a': 'str', 'b': 'bool'")],
  ['name-invalid', 1, 'must start with a letter', struct("'1st': 'int'")],
  ['name-reserved', 1, "starts with 'q_'", struct("'q-factor': 'int'")],
  ['name-reserved', 1, "'u' and 'has_*'", struct("'has-blades': 'int'")],
  ['name-reserved', 1, "end in 'List'", "{ 'struct': 'FanList', 'data': {} }"],
  ['name-case', 1, 'CamelCase', "{ 'struct': 'fan', 'data': {} }"],
  ['name-case', 1, 'capitals', "{ 'event': 'Stopped' }"],
  ['name-case', 1, 'small letters', "{ 'command': 'fan_stop' }"],
  ['feature-on-type', 1, 'not types', struct('', ", 'features': [ 'deprecated' ]")],
  ['too-many-features', 1, "'f62' is one too many", `{ 'command': 'stop', 'features': [ ${FEATURES} ] }`],
  ['needs-boxed', 3, "add 'boxed'", `${KIND}${union("'kind': 'Kind'")}{ 'command': 'add', 'data': 'Fan' }`],
  ['needs-boxed', 1, "has an 'if'", "{ 'event': 'SPUN', 'data': { 'rpm': { 'type': 'int', 'if': 'A' } } }"],
  ['returns-type', 1, 'can be extended', "{ 'command': 'count', 'returns': 'int' }"],
  ['doc-inside-expression', 2, 'inside an expression', "{ 'command':\n##\n'stop' }"],
  ['doc-delimiter', 1, 'that opens', `## Fans\n##\n`],
  ['doc-delimiter', 3, 'that closes', `##\n# Fans\n## end\n`],
  ['doc-delimiter', 2, 'not closed', `##\n# Fans\n`],
  ['doc-space', 2, 'a space after', `##\n#Fans\n##\n`],
  ['doc-without-symbol', 1, 'must start with', doc('Stops.') + STOP],
  ['doc-stray', 1, 'no definition comes', doc('@stop:')],
  ['doc-mismatch', 4, "documents 'halt'", doc('@halt:') + STOP],
  ['doc-missing', 2, 'needs a doc comment', `{ 'pragma': { 'doc-required': true } }\n${STOP}`],
  ['doc-name', 2, "reads '@NAME:'", doc('@stop') + STOP],
  ['doc-name', 3, 'a name is missing', doc('@stop:', '@: nothing') + STOP],
  ['doc-name', 4, "would describe 'rpm is'", doc('@stop:', '', '@rpm is: speed') + STOP],
  ['doc-free-form', 3, "belongs in a definition's comment", doc('Fans', '@rpm: speed')],
  ['doc-indent', 5, 'by 4 spaces', doc('@spin:', '@rpm: how', '    fast it', '  turns') + SPIN],
  ['doc-order', 5, 'with the other members', doc('@spin:', 'Since: 1.0', '', '@rpm: speed') + SPIN],
  ['doc-old-section', 3, '.. note::', doc('@stop:', 'Note: slowly') + STOP],
  ['doc-features', 4, 'must be followed', doc('@stop:', 'Features:', 'none') + STOP],
  ['doc-duplicate', 4, "the description of 'rpm'", doc('@spin:', '@rpm: a', '@rpm: b') + SPIN],
  ['doc-empty', 3, 'no text in the since section', doc('@stop:', 'Since:') + STOP],
  ['doc-section', 3, "no 'returns'", doc('@stop:', 'Returns: nothing') + STOP],
  ['doc-section', 3, 'only a command', `${doc('@STOPPED:', 'Errors: none')}{ 'event': 'STOPPED' }`],
  ['doc-undescribed', 4, "member 'rpm'", doc('@spin:') + SPIN],
  ['doc-unknown', 3, "no member 'rpm'", doc('@stop:', '@rpm: speed') + STOP],
  ['doc-line-length', 2, '71 characters', doc('a '.repeat(34) + 'a')],
  ['doc-sentence-space', 2, 'second space', doc('It stops. It rests.')],
  ['condition-never', 1, 'holds in no build', guarded("{ 'all': [ 'A', { 'not': 'A' } ] }")],
  [
    'condition-never',
    1,
    'what is around it',
    struct("'a': { 'type': 'int', 'if': { 'not': 'A' } }", ", 'if': 'A'"),
  ],
  [
    'guard-type',
    2,
    'compiled out when !A',
    `${struct('', ", 'if': 'A'")}{ 'command': 'get', 'returns': [ 'Fan' ] }`,
  ],
  [
    'guard-branch',
    3,
    'no branch when !A',
    KIND + BLADES + union("'kind': 'Kind'", "'axial': { 'type': 'Blades', 'if': 'A' }"),
  ],
  [
    'guard-value',
    3,
    'compiled out when !A',
    KIND.replace("'axial'", "{ 'name': 'axial', 'if': 'A' }") +
      BLADES +
      union("'kind': 'Kind'", "'axial': 'Blades'"),
  ],
  [
    'feature-hidden',
    1,
    "give the feature to 'Fan'",
    `{ 'struct': 'Part', 'data': {}, 'features': [ 'resets' ] }\n${struct('', ", 'base': 'Part'")}`,
  ],
  [
    'doc-crash',
    2,
    "describe 'b'",
    `{ 'pragma': { 'documentation-exceptions': [ 'Fan' ] } }\n${doc('@Fan:', '', '@a: one')}{ 'enum': 'Fan', 'data': [ 'a', 'b' ] }`,
  ],
  ['no-entities', 1, 'the file is empty', '\n'],
];

const WARNINGS = /^(?:guard-|condition-never|doc-crash|feature-hidden|no-entities)/;

for (const [code, line, part, text] of CASES) {
  test(`${code}: ${part}`, () => {
    const found = lint(filesOf(text));
    assert.equal(
      found.map((each) => [each.code, each.at.line, each.severity]),
      [[code, line, WARNINGS.test(code) ? 'warning' : 'error']],
    );
    assert.match(found[0].message, part);
  });
}

test('every code that the front end can give has a case', () => {
  const source = ['syntax', 'ir', 'lint']
    .flatMap((stage) =>
      readdirSync(join(PROJECT, 'lib/language', stage)).map((name) =>
        join(PROJECT, 'lib/language', stage, name),
      ),
    )
    .filter((path) => path.endsWith('.ts'))
    .map((path) => readFileSync(path, 'utf8'))
    .join('');
  const mentions =
    /(?:\(\s*(?:'(?:wire|c|style|advice)'|[^()]*: 'wire'),|BadSyntax\(|refuse\()\s*'([a-z-]+)'/g;
  const codes = new Set([...source.matchAll(mentions)].map(([, code]) => code));
  assert.equal([...codes, 'no-entities'].sort(), [...new Set(CASES.map(([code]) => code))].sort());
});

test.run();
