import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { mockEmulator } from '../../capture/__tests__/mock-qemu.js';
import { explainText } from '../answer.js';
import { explain, renderExplanation } from '../index.js';
import { askInstalled } from '../installed.js';

const first = `case "$*" in *'-display help') printf 'Available display backend types:\\nnone\\ncurses\\n'; exit;; esac`;
const devices = ['e1000', 'acme-card'];
const [old, current, future] = [
  [5, 2, 0],
  [10, 0, 0],
  [99, 0, 0],
].map((version) => askInstalled(mockEmulator({ version, devices, first }).path));

const noDevice = (name, target = 'x86_64') =>
  `qemu-system-${target}: '${name}' is not a valid device model name`;
const causes = (line, ...binaries) =>
  explainText(line, { binaries }).diagnoses.map(({ cause, isCertain }) => `${cause}${isCertain ? '!' : ''}`);

test('the emulator that is asked leaves one cause', () => {
  assert.equal(causes(noDevice('virtio-vga-gl'), old), ['too-old!']);
  assert.equal(causes(noDevice('virtio-vga-gl'), current), ['not-built!']);
  assert.equal(causes(noDevice('ide-drive'), current), ['removed!']);
  assert.equal(
    causes("qemu-system-x86_64: -display gtk: Parameter 'type' does not accept value 'gtk'", current),
    ['not-built!'],
  );
});

test('an emulator that has the name did not print the line', () => {
  assert.match(
    explainText(noDevice('e1000'), { binaries: [current] }).diagnoses[0].text,
    'another QEMU printed',
  );
});

test("a misspelling is mended from the emulator's own names", () => {
  assert.equal(explainText(noDevice('acme-crad'), { binaries: [current] }).near, ['acme-card']);
});

test('an emulator for another target does not count, and the answer says so', () => {
  const line = noDevice('virtio-gpu-gl-pci', 'aarch64');
  const { diagnoses, notes } = explainText(line, { binaries: [old] });
  assert.equal(diagnoses, explainText(line).diagnoses);
  assert.match(notes[0], 'no --binary is for that');
});

test('a release after the timeline is not taken for the newest in it', () => {
  const { diagnoses, notes } = explainText(noDevice('AC97'), { binaries: [future] });
  assert.ok(diagnoses.some(({ text }) => text.includes('may have gone since')));
  assert.not.ok(diagnoses.some(({ isCertain }) => isCertain));
  assert.match(notes[0], 'is QEMU 99.0.0, which is newer');
});

test('a name gets what each binary says, also one that upstream never had', () => {
  const { path } = mockEmulator({ devices });
  assert.equal(explainText('AC97', { binaries: [current] }).meanings[0].installed[0].has, false);
  assert.match(
    renderExplanation(explain('acme-card', { binaries: [path] })),
    /never had it\n.*\(QEMU 10\.0\.0 for x86_64\) has it/s,
  );
});

test.run();
