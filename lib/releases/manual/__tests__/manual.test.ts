import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { entry, manualWith, section } from '../../../__tests__/support/manuals.js';
import { schema } from '../../../__tests__/support/schemas.js';
import { adviceIn, summaryOf } from '../announcement.js';
import { entriesOn } from '../lookup.js';
import { manualOf } from '../manual.js';
import { subjectsOf, topicOf } from '../subjects.js';

const [OPTIONS, QMP, HMP] = ['Command line arguments', 'QMP commands', 'HMP commands'];
const [MACHINES, DEVICES] = ['Emulated machines', 'Emulated devices'];

const manual = (files) => manualOf(schema({ 'qapi/qapi-schema.json': "{ 'command': 'a' }", ...files }));
const one = (under, title, text = 'Old.') =>
  manual(manualWith(section(under) + entry(`${title} (since 1.0)`, text))).entries[0];
const told = (each) =>
  subjectsOf(each)
    .map(({ topic, owners, name, through, isPartial }) =>
      [topic, owners.join('+'), name, through && `to ${through}`, isPartial && 'partly']
        .filter(Boolean)
        .join(' '),
    )
    .join('; ') || topicOf(each);

for (const [under, title, expected, text] of [
  [OPTIONS, '``-hum`` and ``-buzz``', 'option -hum; option -buzz'],
  [OPTIONS, '``-fan rpm=n``, ``-fan ...,oil=on|off``', 'option -fan rpm; option -fan oil'],
  [OPTIONS, '``-fan mode=turbo``', 'option -fan mode partly'],
  [OPTIONS, '``-fan`` (odd speeds)', 'option -fan partly'],
  [OPTIONS, '``rpm`` option for ``-fan``', 'option -fan rpm'],
  [OPTIONS, '``-lamp`` aliases ``dim`` and ``low``', 'option -lamp dim; option -lamp low'],
  [OPTIONS, 'Speeds through ``rpm=<n>``', 'option -fan rpm', 'As in ``-fan big,rpm=1``.'],
  [OPTIONS, '``-global pump.fast``', 'property pump fast'],
  [OPTIONS, 'Bare switches', 'option nohum partly', 'One may write ``nohum``.  This is now deprecated.'],
  [DEVICES, '``-device pump,fast=on|off``', 'property pump fast'],
  [DEVICES, '``-device pump-host-bridge`` and its bus', 'device pump-host-bridge'],
  [DEVICES, "Abacus 'any' CPU ``-cpu any``", 'cpu any'],
  [DEVICES, '``"lid": ""``', 'device lid partly'],
  [MACHINES, '``zeta`` machine ``seed`` property', 'property zeta seed'],
  [MACHINES, '``zeta-1.2`` up to ``zeta-1.10``', 'machine zeta-1.2 to zeta-1.10'],
  [MACHINES, 'Old boards (abacus, slide_rule)', 'machine'],
  [QMP, '``spin``, ``whirl`` arguments ``rpm`` and ``oil``', 'qmp spin+whirl rpm; qmp spin+whirl oil'],
  [QMP, '``query-fans`` result blades[i].angle', 'qmp query-fans angle'],
  [QMP, 'Incorrectly typed ``spin`` arguments', 'qmp spin partly'],
  [HMP, '``info`` argument ``fans``', 'hmp info fans'],
  ['User-mode emulator command line arguments', '``-p``', 'other -p'],
  ['The guest agent', '``guest-nap``', 'agent guest-nap'],
  [OPTIONS, 'Running on abacus hosts', 'host'],
])
  test(`the title ${title} gives up: ${expected}`, () => assert.is(told(one(under, title, text)), expected));

test('the titles of Texinfo have no markup', () => {
  const titles = ['-fan rpm=...,oil=...', '-net dump', 'zeta-1.0 and zeta-1.1', '-fan node (without oil)'];
  const page = titles.map((title) => `@subsection ${title} (since 1.0.0)\n`).join('');
  const { entries, pages } = manual({
    'qemu-deprecated.texi': `@appendix Deprecated features\n@section ${OPTIONS}\n${page}`,
  });
  assert.equal(entries.map(told), [
    'option -fan rpm; option -fan oil',
    'option -net dump',
    'option zeta-1.0; option zeta-1.1',
    'option -fan partly',
  ]);
  assert.equal(pages, { deprecated: 'qemu-deprecated.texi' });
});

test('a page without its chapter is named as unread', () => {
  const { unchecked } = manual({ ...manualWith(), 'docs/about/deprecated.rst': '' });
  assert.match(unchecked[0].why, /^docs\/about\/deprecated\.rst has no chapter/);
});

test('an entry is found by its name and owner, and never by the successor that it names', () => {
  const { entries } = manual(
    manualWith(
      section(DEVICES) +
        entry('``-device pump,fast=on|off`` (since 1.0)', 'Use ``speed`` instead.') +
        entry('``-device valve,kind=2`` (since 1.0)', 'The ``tap`` goes with it.') +
        section(MACHINES) +
        entry('``zeta-1.2`` up to ``zeta-1.10`` (since 1.0)') +
        section(HMP) +
        entry('``spin`` (since 1.0)'),
    ),
  );
  const fits = (topic, name, ...owners) => entriesOn(entries, { topic, name, owners }).map(({ fit }) => fit);
  assert.equal(
    [
      fits('property', 'fast', 'pump-pci'),
      fits('property', 'fast', 'valve'),
      fits('property', 'kind', 'valve'),
      fits('device', 'tap'),
      fits('device', 'pump'),
      fits('property', 'speed', 'pump'),
      fits('machine', 'zeta-1.9'),
      fits('machine', 'zeta-1.11'),
      fits('hmp', 'spin'),
      fits('qmp', 'spin'),
    ],
    [['whole'], ['mention'], ['partial'], ['mention'], ['mention'], [], ['whole'], [], ['whole'], []],
  );
});

test('advice is told in whole sentences, with its example and without markup', () => {
  const text =
    'It is loud (see `the study`_).\n\nUse this instead::\n\n  -fan quiet=on \\\n  -lamp\n\nThe end.';
  const each = one(OPTIONS, '``-hum``', text);
  assert.equal(
    [summaryOf(each), adviceIn(each)],
    ['It is loud (see the study).', 'Use this instead: `-fan quiet=on -lamp`.'],
  );
  assert.is(summaryOf(one(MACHINES, 'Old ones', 'Those up to |LAST_VERSION| go.')), null);
});

test.run();
