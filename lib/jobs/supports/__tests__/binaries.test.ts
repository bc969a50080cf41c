import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { mockEmulator } from '../../capture/__tests__/mock-qemu.js';

const x86 = mockEmulator({ devices: ['e1000'], machines: ['pc'] });
const arm = mockEmulator({ target: 'aarch64', devices: ['usb-kbd'], machines: ['virt'] });

function support(line, ...mocks) {
  const flags = mocks.map(({ path }) => `--binary ${path}`).join(' ');
  return JSON.parse(
    new Sandbox({ 'vm.sh': `${line}\n` }).run(`supports vm.sh --format json ${flags}`).stdout,
  );
}
const taken = (...given) => support(...given).captures.map(({ ok }) => ok);

test('each binary counts only for its own target', () => {
  assert.equal(taken('qemu-system-x86_64 -device usb-kbd', x86, arm), [false, true]);
  assert.equal(taken('qemu-system-aarch64 -M virt -device usb-kbd', x86, arm), [true, true]);
  assert.equal(taken('qemu-kvm -M virt -device e1000', x86, arm), [true, false]);
});

test('a line that names no target is refused only for what no binary has', () => {
  assert.equal(taken('qemu-kvm -device usb-kbd', x86, arm), [true, true]);
  assert.equal(taken('qemu-kvm -device AC97', x86, arm), [false, false]);
});

test('a line that no binary is for is named as unchecked', () => {
  const { captures, unchecked } = support('qemu-system-aarch64 -M virt -device AC97', x86);
  assert.equal([captures[0].ok, captures[0].certain], [true, false]);
  assert.ok(unchecked.some(({ what }) => what.startsWith('the installed emulator for aarch64')));
});

test('a release after the timeline is named as such', () => {
  const notesOf = (mock) => support('qemu-system-x86_64 -device e1000', mock).notes.join();
  assert.match(
    notesOf(mockEmulator({ version: [99, 0, 1] })),
    'is QEMU 99.0.1, which is newer than the built-in',
  );
  assert.is(notesOf(x86), '');
});

test.run();
