// A program that answers as a very small QEMU does, and fails in the ways that it is told to.
import { chmodSync } from 'node:fs';
import { Sandbox } from '../../../__tests__/support/sandbox.js';

const REPLIES = {
  'query-version': { qemu: { major: 9, minor: 2, micro: 0 }, package: '' },
  'query-target': { arch: 'x86_64' },
  'query-qmp-schema': [
    { name: 'stop', 'meta-type': 'command', 'arg-type': '0', 'ret-type': '0' },
    { name: '0', 'meta-type': 'object', members: [] },
  ],
  'query-machines': [{ name: 'board-1.0', alias: 'board', 'cpu-max': 1 }],
  'query-cpu-definitions': [{ name: 'slow', typename: 'slow-cpu' }],
  'query-command-line-options': [],
  'qom-list-types': ['lamp', 'fan', 'pump'].map((name) => ({ name, parent: 'device' })),
  'device-list-properties': [{ name: 'speed', type: 'uint8' }],
  'qom-list-properties': [{ name: 'usb', type: 'bool' }],
};
const HELP = '-h or -help  this text\n-hda/-hdb file\n  -not-an-option\n--preconfig  pause\n';
const DEVICE_HELP = 'Misc devices:\nname "fan", bus PCI, alias "blower", desc "A fan"\nname "lamp"\n';

/** `first` is shell code that runs at the start, and `each` for each request, which is in `$line`. */
export function mockQemu({
  first = '',
  each = '',
  replies = {},
  help = HELP,
  deviceHelp = DEVICE_HELP,
} = {}) {
  const all = { ...REPLIES, ...replies };
  const cases = Object.entries(all).map(
    ([command, value]) => `*'"${command}"'*) echo '${JSON.stringify({ return: value })}';;`,
  );
  const script = `#!/bin/sh
echo $$ >> "$0.pids"
${first}
case "$*" in
-help) printf %s '${help}'; exit;;
'-device help') printf %s '${deviceHelp}'; exit;;
esac
echo '{"QMP": {"version": ${JSON.stringify(all['query-version'])}, "capabilities": []}}'
while read -r line; do
${each}
case "$line" in
${cases.join('\n')}
*'"quit"'*) echo '{"return": {}}'; exit;;
*) echo '{"return": {}}';;
esac
done
`;
  const sandbox = new Sandbox({ qemu: script });
  chmodSync(sandbox.path('qemu'), 0o755);
  return { sandbox, path: sandbox.path('qemu') };
}

/** An emulator of a release and a target, with these devices and machine types and no others. */
export function mockEmulator({
  version = [10, 0, 0],
  target = 'x86_64',
  devices = ['e1000'],
  machines = ['pc'],
  ...more
}) {
  const [major, minor, micro] = version;
  return mockQemu({
    help: '-machine name\n-M name\n-device driver\n-display type\n',
    deviceHelp: devices.map((name) => `name "${name}"\n`).join(''),
    ...more,
    replies: {
      'query-version': { qemu: { major, minor, micro }, package: '' },
      'query-target': { arch: target },
      'query-machines': machines.map((name) => ({ name, 'cpu-max': 1 })),
      'qom-list-types': devices.map((name) => ({ name, parent: 'device' })),
    },
  });
}
