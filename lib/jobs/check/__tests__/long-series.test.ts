// A long series is searched, and must give the names that a check of each patch gives.
import { createPatch } from 'diff';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blame, checked, command, FAN, FILES, mail } from '../../../project/patch/__tests__/fixtures.js';

const START = `${FILES[FAN]}{ 'command': 'set', 'data': {\n  'id': 'str' } }\n`;
const replace = (from, to) => (text) => text.replace(from, to);
const add = (name) => (text) => text + command(name);
const member = (name) => replace(' } }\n', `,\n  '*${name}': 'int' } }\n`);

/** A patch for each of 30 numbers, which adds a comment unless `edits` has something else. */
function mailbox(edits) {
  let text = START;
  const mails = Array.from({ length: 30 }, (_, number) => {
    const before = text;
    text = (edits[number] ?? ((old) => `${old}# ${number}\n`))(text);
    return mail(`${number}`, createPatch(`a/${FAN}`, before, text));
  });
  return mails.join('');
}
const blamed = (edits, options) =>
  blame(checked(mailbox(edits), { files: { ...FILES, [FAN]: START }, ...options })).sort();

test('additions and breaks are put down to their patches, at either end and between', () => {
  const edits = {
    0: replace(command('hum'), ''),
    3: add('oil'),
    4: member('speed'),
    5: member('noise'),
    6: replace(command('oil'), "{ 'command': 'oil', 'data': { 'kind': 'str' } }\n"),
    9: add('air'),
    14: replace("'id': 'str'", "'id': 'int'"),
    15: add('wind'),
    20: (text) => command('air') + text.replace(command('air'), ''),
    29: replace(command('spin'), ''),
  };
  const expected = ['air: 9', 'hum: 0', 'id: 14', 'noise: 5', 'oil: 3', 'speed: 4', 'spin: 29', 'wind: 15'];
  assert.equal([blamed(edits), blamed(edits, { eachCommit: true })], [expected, expected]);
});

test('a break among patches that leave the schema unreadable goes to the one that mends it', () => {
  const edits = { 10: (text) => `${text}{\n`, 12: replace(command('hum'), ''), 18: replace('\n{\n', '\n') };
  assert.equal(blamed(edits), ['hum: 18']);
});

test.run();
