// Each reader gives the same result however its file was saved.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { doc, linesOf, schema } from '../../__tests__/support/schemas.js';
import { check, introspect, loadConfig, validate } from '../../index.js';
import { decode, decodeChunks } from '../decode.js';
import { encodeKeepingBytes } from '../stray-bytes.js';

const SAVED = {
  'UTF-8': (text) => Buffer.from(text),
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 from PowerShell': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16, big end first': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  tabs: (text) => Buffer.from(text.replace(/^ +/gm, '\t')),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
};

const OLD = `${doc('@spin:', '', '@rpm: This is deprecated.  Use café instead.')}{ 'command': 'spin',\n  'data': { '*rpm': 'int' } }\n`;
const NEW = schema("{ 'command': 'spin' }");
const REMOVED = ['send-member-removed rpm spin.arguments.rpm'];
const NAME = 'my café/a file.json';

for (const [way, save] of Object.entries(SAVED)) {
  const saved = (text) => new Sandbox({ [NAME]: save(text) }).path(NAME);

  test(`a schema with ${way}`, () => {
    const report = check(saved(OLD), NEW);
    assert.equal(linesOf(report), REMOVED);
    assert.is(report.findings[0].old.line, 7);
    assert.is(report.findings[0].advice, 'This is deprecated. Use café instead.');
  });

  test(`a dump with ${way}`, () => {
    const dump = `${JSON.stringify({ return: introspect(schema(OLD)) }, null, 2)}\n`;
    assert.equal(linesOf(check(saved(dump), NEW)), REMOVED);
  });

  test(`traffic with ${way}`, () => {
    const problems = [...validate(NEW, saved('{"execute":\n  "spin"}\n{"execute": "café"}\n'))];
    const cause =
      way === 'Latin-1'
        ? 'this is not valid JSON: a string has the byte 0xE9, which is not valid UTF-8 there'
        : "there is no command 'café'";
    assert.equal(
      problems.map(({ at, message }) => [at.line, message]),
      [[3, cause]],
    );
  });

  test(`a configuration with ${way}`, () => {
    const text = '{\n  "waivers": [{ "fingerprint": "0123456789ab", "reason": "café" }]\n}\n';
    assert.is(loadConfig(saved(text)).waivers[0].reason, 'café');
  });
}

test('a character may be cut in two by the end of a chunk', () => {
  const text = '{"é€😀": 1}';
  for (const bytes of [Buffer.from(`\ufeff${text}`), Buffer.from(`\ufeff${text}`, 'utf16le')])
    assert.is([...decodeChunks([...bytes].map((byte) => Buffer.from([byte])))].join(''), text);
});

test('a stray byte of Latin-1 leaves the UTF-8 around it whole', () => {
  assert.is(
    decode(Buffer.concat([Buffer.from('é€ '), Buffer.from('ë', 'latin1'), Buffer.from(' 😀')])),
    'é€ ë 😀',
  );
});

test('a stream can be written back with the bytes that are not UTF-8', () => {
  const bytes = Buffer.concat([
    Buffer.from([0xff]),
    Buffer.from('ÿ 😀 \u{10080}'),
    Buffer.from([0xc3, 32, 0xe9]),
  ]);
  assert.equal(encodeKeepingBytes([...decodeChunks([bytes])].join('')), bytes);
});

test.run();
