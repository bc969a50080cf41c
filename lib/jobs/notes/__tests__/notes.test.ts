import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, schema } from '../../../__tests__/support/schemas.js';
import { releaseNotes, renderNotes } from '../../../index.js';

const version = (text) =>
  schema({ 'root.json': "{ 'include': 'fan.json' }", 'fan.json': doc('Fans', '====') + text });
const SHARED = "{ 'command': 'get', 'returns': 'Fan' }{ 'command': 'set', 'data': 'Fan' }";
const OLD = version(`${SHARED}
{ 'struct': 'Fan', 'data': {} }
{ 'command': 'stop' }
{ 'command': 'hum' }
{ 'command': 'rattle', 'features': [ 'deprecated' ] }`);
const NEW = version(`${SHARED}
${doc('@Fan:', '@rpm: turns a minute (since 2.0)')}{ 'struct': 'Fan', 'data': { '*rpm': 'int' } }
${doc('@hum:', 'Features:', '@deprecated: This command is deprecated.  Use @set instead.')}
{ 'command': 'hum', 'features': [ 'deprecated' ] }
${doc('@oil:', '', 'Oil the <b>*axle*</b> of', '@fan.  Do it often.')}{ 'command': 'oil', 'if': 'CONFIG_OIL' }
{ 'command': 'x-poke', 'features': [ 'unstable' ] }
{ 'event': 'STALL' }`);
const NOTES = releaseNotes(OLD, NEW);

test('each change is told once, under its kind and subsystem', () => {
  assert.equal(
    NOTES.entries.map(({ kind, subsystem, text }) => `${kind} ${subsystem}: ${text}`),
    [
      'incompatible Fans: Command `stop` was removed.',
      'removed Fans: Command `rattle` was removed.',
      'deprecated Fans: Command `hum` is now deprecated. Use `set` instead.',
      'new-command Fans: `oil` (when `CONFIG_OIL`): Oil the <b>*axle*</b> of `fan`.',
      'new-event Fans: `STALL`.',
      'extension Fans: `get` and `set`: optional member `rpm` was added. Turns a minute.',
      'unstable Fans: Command `x-poke` was added.',
    ],
  );
});

test('doc text stays text in each markup', () => {
  for (const [format, heading, text] of [
    ['markdown', '\n## New commands\n\n### Fans\n', '\\<b\\>\\*axle\\*\\</b\\> of `fan`.'],
    ['rst', '\nNew commands\n------------\n\nFans\n~~~~\n', '<b>\\*axle\\*</b> of ``fan``.'],
    [
      'mediawiki',
      '\n=== New commands ===\n\n==== Fans ====\n',
      '&lt;b&gt;*axle*&lt;/b&gt; of <code>fan</code>.',
    ],
  ]) {
    assert.match(renderNotes(NOTES, format), heading);
    assert.match(renderNotes(NOTES, format), text);
  }
  assert.equal(JSON.parse(renderNotes(NOTES, 'json')), NOTES);
});

test('no change is said so', () => {
  assert.match(renderNotes(releaseNotes(OLD, OLD)), 'Nothing changed on the wire.');
});

test.run();
