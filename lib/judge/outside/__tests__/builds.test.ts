import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RULES } from '../../../../rules/index.js';
import { captured } from '../../../__tests__/support/captures.js';
import { check, loadSchema, renderReport } from '../../../index.js';
import { examineDevices } from '../../devices.js';

const examine = (old, current) => examineDevices({ old, new: current }, { devices: true }, { rules: RULES });
const messageOn = ({ findings }, name) => findings.find((finding) => finding.name === name)?.message;
const build = (version, ...devices) =>
  captured({ version, devices: Object.fromEntries(devices.map((name) => [name, null])) });

test('what a build leaves out of its release is no removal, and is named', () => {
  const examination = examine(loadSchema('qemu@7.2'), build('8.0.3', 'e1000'));
  assert.equal(
    ['qxl', 'xenfv', '-chroot', 'sga'].map((name) => messageOn(examination, name)),
    [undefined, undefined, undefined, "device 'sga' was removed"],
  );
  const { why } = examination.unchecked.find(({ what }) => /devices that NEW was built without/.test(what));
  assert.match(why, /^upstream has them in 8\.0: .*\bqxl\b/);
  assert.not.match(why, /\b(?:sga|e1000),/);
});

test('nor is it an addition on the way to a built-in release', () => {
  const examination = examine(build('7.2.0', 'e1000', 'fan'), loadSchema('qemu@8.0'));
  assert.equal(
    ['qxl', 'igb', 'fan'].map((name) => messageOn(examination, name)),
    [undefined, "device 'igb' was added", "device 'fan' is missing from NEW"],
  );
});

test('a build from between two releases lacks only what both have, and one past the timeline may have lost anything', () => {
  const between = examine(loadSchema('qemu@7.2'), build('7.2.50'));
  assert.equal(
    [messageOn(between, 'qxl'), messageOn(between, 'sga')],
    [undefined, "device 'sga' is missing from NEW"],
  );
  const { basis } = examine(loadSchema('qemu@7.2'), build('99.0.0')).findings.find(
    ({ name }) => name === 'qxl',
  );
  assert.is(basis, 'Either QEMU removed it, or NEW was built without it.');
});

test('between two builds it still fails, and is told from what QEMU removed', () => {
  const report = check(build('7.2.0', 'qxl', 'usb-redir', 'sga'), build('8.0.0'));
  assert.equal(
    report.findings.map(({ fails }) => fails),
    [true, true, true],
  );
  const text = renderReport(report);
  assert.match(
    text,
    /2 devices are missing from NEW .*\n +qxl, usb-redir\n.*\n +basis +Upstream has it in 8\.0/,
  );
  assert.match(text, "device 'sga' was removed");
});

test('a property that upstream has on only some of its devices stays one finding', () => {
  const side = (properties) =>
    captured({ version: '8.0.0', devices: { e1000: properties, fan: properties } });
  assert.equal(
    examine(side({ mac: 'str' }), side({})).findings.map(({ message, basis, uses }) => [
      message,
      basis,
      uses.length,
    ]),
    [["property 'mac' was removed", undefined, 2]],
  );
});

test.run();
