import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { entry, manualWith, section } from '../../../__tests__/support/manuals.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { audit, renderAudit } from '../../../index.js';
import { BASE, device, flag, machine, options } from '../../../judge/outside/__tests__/trees.js';

const deprecated = (name, why = 'too old') => machine(name, `mc->deprecation_reason = "${why}";`);
const TREE = new Sandbox({
  ...BASE,
  'qemu-options.hx': options('m', 'hum'),
  'hw/i386/boards.c':
    deprecated('zeta', "use 'eta' instead") +
    deprecated('theta') +
    deprecated('pc-6.1') +
    machine('iota') +
    machine('eta'),
  'hw/misc/fan.c': device('fan', flag('oil')),
  'system/vl.c': `void f(void) {
    warn_report("-hum is deprecated");
    warn_report("num_fans is deprecated; please use max_fans instead");
    warn_report("Doing it that way is deprecated");
  }`,
  ...manualWith(
    section('Command line arguments') +
      entry('``-hum`` (since 9.0)') +
      entry('``-buzz`` (since 9.0)') +
      section('Emulated machines') +
      entry('``zeta`` and ``iota`` machines (since 9.1)') +
      entry('``kappa`` machine (since 9.1)') +
      section('Emulated devices') +
      entry('``-device fan,oil=on|off`` (since 9.1)') +
      entry('``-device fan,rpm=n`` (since 9.1)') +
      entry('``-device pump`` (since 9.1)'),
  ),
});
const FULL = TREE.inside(() => audit('.', { preset: 'qemu-full' }));

test('the full preset holds the manual against the C', () => {
  assert.equal(
    FULL.ledger.map(({ name, since, removableFrom, marks, disagreement }) =>
      [name, since, removableFrom, marks[0]?.kind, disagreement].map((each) => each ?? '-').join(', '),
    ),
    [
      '-hum, 9.0, 9.2, warning, -',
      '-buzz, 9.0, 9.2, -, gone',
      'zeta, 9.1, 10.0, machine type, -',
      'iota, 9.1, 10.0, -, unmarked',
      'kappa, 9.1, 10.0, -, gone',
      'fan oil, 9.1, 10.0, -, -',
      'fan rpm, 9.1, 10.0, -, gone',
      'pump, 9.1, 10.0, -, gone',
      'pc-6.1, 9.1, 12.1, machine type, -',
      'theta, -, -, machine type, unannounced',
      'num_fans, -, -, warning, unannounced',
    ],
  );
});

test('C gives the advice that the manual lacks, and a warning with no name is said to be left out', () => {
  const adviceOn = (name) => FULL.ledger.find((each) => each.name === name).advice;
  assert.equal(['zeta', 'num_fans'].map(adviceOn), ['Use `eta` instead.', 'Please use max_fans instead.']);
  assert.match(renderAudit(FULL), /1 warning of a deprecation in C: .*vl\.c:4:/);
});

test('without it, nothing outside the schema is called gone', () => {
  const { ledger } = audit(TREE.folder);
  assert.equal([ledger.length, ledger.filter(({ disagreement }) => disagreement)], [8, []]);
});

test.run();
