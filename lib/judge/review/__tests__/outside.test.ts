import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { entry, manualWith, section } from '../../../__tests__/support/manuals.js';
import { changed, device, flag, machine, options } from '../../outside/__tests__/trees.js';
import { remarksIn } from './support.js';

const [OPTIONS, MACHINES] = [section('Command line arguments'), section('Emulated machines')];
const told = (files, changes) =>
  remarksIn(changed({ ...manualWith(), ...files }, changes)).map((each) =>
    each.replace('new/docs/about/', ''),
  );
const DEPRECATED = 'mc->deprecation_reason = "too old";';

test('a removed option needs its entry, of the next release', () => {
  const gone = (title) =>
    told(
      { 'qemu-options.hx': options('m', 'hum') },
      { 'qemu-options.hx': options('m'), ...manualWith('', title ? OPTIONS + entry(title) : '') },
    );
  assert.equal(gone(), ["option '-hum' was removed, and removed-features.rst has no entry for it"]);
  assert.equal(gone('``-hum`` (removed in 9.2)'), []);
  assert.equal(gone('``-hum`` (removed in 9.1)'), [
    "option '-hum' was removed, and its entry in removed-features.rst says 9.1",
  ]);
});

test('an unstable property needs no entry, and neither does a machine type that is past its life', () => {
  const files = {
    'hw/misc/fan.c': device('fan', flag('x-oil'), flag('hum')),
    'hw/i386/zeta.c': machine('zeta-3.0') + machine('zeta-9.0'),
  };
  assert.equal(
    told(files, { 'hw/misc/fan.c': device('fan', flag('hum')), 'hw/i386/zeta.c': machine('zeta-9.0') }),
    [],
  );
  assert.match(
    told(files, { 'hw/misc/fan.c': device('fan', flag('x-oil')) })[0],
    /^property 'hum' .* has no entry for it$/,
  );
});

test('a machine type that C now deprecates needs its entry, unless age alone does it', () => {
  const marked = (name, more) =>
    told({ 'hw/i386/zeta.c': machine(name) }, { 'hw/i386/zeta.c': machine(name, DEPRECATED), ...more });
  assert.equal(marked('zeta'), [
    "machine type 'zeta' is now deprecated, and deprecated.rst has no entry for it",
  ]);
  assert.equal(marked('zeta', manualWith(MACHINES + entry('``zeta`` machine (since 9.2)'))), []);
  assert.equal(marked('zeta-6.2'), []);
});

test('so does a name that a new warning calls deprecated, but not one whose warning only moves', () => {
  const warning = 'void f(void) { warn_report("-hum is " "deprecated, use -buzz"); }\n';
  const files = { 'system/vl.c': '/* warn_report("-m is deprecated"); */\n' };
  assert.equal(told(files, { 'system/vl.c': warning }), [
    "a new warning calls '-hum' deprecated, and deprecated.rst has no entry for it",
  ]);
  assert.equal(
    told({ ...files, ...manualWith(OPTIONS + entry('``-hum`` (since 5.0)')) }, { 'system/vl.c': warning }),
    [],
  );
  assert.equal(told({ 'system/vl.c': warning }, { ...files, 'system/hum.c': warning }), []);
});

test.run();
