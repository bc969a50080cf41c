import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc } from '../../../__tests__/support/schemas.js';
import { lint } from '../../../index.js';

/** The example starts on line 6. */
function errorsIn(...example) {
  const text = `${doc('@get:', '', '.. qmp-example::', '', ...example.map((line) => `    ${line}`))}
{ 'command': 'get', 'returns': [ 'Fan' ] }
{ 'struct': 'Fan', 'data': { 'name': 'str', 'rpm': 'int' } }`;
  assert.equal(lint({ 'root.json': text }), []);
  return lint({ 'root.json': text }, { examples: true }).map(({ at, message }) => `${at.line}: ${message}`);
}

test('a right example passes, with or without elisions', () => {
  assert.equal(errorsIn('-> { "execute": "get" }', '<- { "return": [ { "name": "a", "rpm": 1 } ] }'), []);
  assert.equal(
    errorsIn('<- { "return": [ { "name": "a", ... },', '  { "name": ..., "rpm": 1 }, ... ] }'),
    [],
  );
});

test('a wrong value is found on its own line', () => {
  assert.equal(
    errorsIn('-> { "execute": "get" }', '<- { "return": [ { "name": "a",', '  "rpm": "fast", ... } ] }'),
    ['8: in an example: get.return[0].rpm: expected an integer (int), found "fast"'],
  );
});

test('missing members make one error', () => {
  assert.equal(errorsIn('<- { "return": [ {} ] }'), [
    "6: in an example: get.return[0]: the mandatory members 'name', 'rpm' are missing",
  ]);
});

test('broken JSON and a wrong arrow are errors', () => {
  assert.match(errorsIn('-> { "execute": "get", }')[0], 'trailing comma');
  assert.match(errorsIn('<- { "execute": "get" }')[0], 'only a client sends a request');
});

test.run();
