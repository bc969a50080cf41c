import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { mockEmulator } from '../../capture/__tests__/mock-qemu.js';
import { scan } from '../index.js';

const SCRIPT = `qemu-system-x86_64 -device e1000 -device qxl
qemu-system-aarch64 -M virt -device usb-kbd -device e1000
qemu-system-riscv64 -M virt -device e1000
`;

test('each binary is asked about the lines of its own target, and a target with none is named', () => {
  const x86 = mockEmulator({ devices: ['e1000'] }).path;
  const arm = mockEmulator({ target: 'aarch64', devices: ['usb-kbd'], machines: ['virt'] }).path;
  const result = scan(new Sandbox({ 'vm.sh': SCRIPT }).path('vm.sh'), { binaries: [x86, arm] });
  assert.equal(
    result.uses.map(({ name, refusedBy }) => [name, refusedBy]),
    [
      ['qxl', [x86]],
      ['e1000', [arm]],
    ],
  );
  assert.equal([result.verdict, result.binaries], ['fail', [x86, arm]]);
  assert.ok(result.unchecked.some(({ what }) => what === 'the installed emulator for riscv64'));
});

test('a program that is no QEMU stops the scan', () => {
  const { status, stderr } = new Sandbox({ 'vm.sh': SCRIPT }).run('scan --binary false');
  assert.equal([status, /'false' is no QEMU system emulator/.test(stderr)], [2, true]);
});

test.run();
