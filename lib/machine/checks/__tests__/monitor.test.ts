import { test } from 'uvu';
import { captured } from '../../../__tests__/support/captures.js';
import { table } from '../../../__tests__/support/tables.js';
import { trialOf, trialTable } from '../../../__tests__/support/trials.js';
import { schemaFromText } from '../../../index.js';

const typed = (name, side, rows) =>
  trialTable(
    name,
    side,
    rows.map(([text, ...lines]) => [`(qemu) ${text}`, ...lines]),
  );

typed('a command is known by its name', '7.2', [
  ['info status'],
  [''],
  ['stp now', "unknown-command stp: there is no * 'stp'; did you mean 'stop'?"],
  ['migrate_set_speed 1G', 'unknown-command migrate_set_speed: * removed in 6.0]'],
  ['one-insn-per-tb on', 'unknown-command * came in 8.1'],
  ['$ now'],
]);

typed('a command takes so many arguments', '7.2', [
  ['device_del a'],
  ['device_del', "missing-member device_del: the argument 'id' is missing"],
  ['device_del ...'],
  ['device_del a b c', "malformed device_del: 'b' is one argument too many"],
  ['device_del a b ...', 'malformed'],
  ['device_del a $'],
  ['device_del "a b"'],
  ['device_del a + b', "'+' is one argument too many"],
  ['savevm'],
  ['stop now', "'now' is one argument too many"],
  ['cpu 1 + 1'],
  ['cpu 1 1', "'1' is one argument too many"],
  ['x /4i 1 2'],
  ['memsave 1 + 1 2 file'],
]);

typed('a flag stands before the arguments of a command that has flags', '7.2', [
  ['eject -f cd'],
  ['eject -f', "missing-member eject: the argument 'device' is missing"],
  ['eject -z cd', "unknown-member eject: there is no flag '-z'"],
  ['eject -fz'],
  ['eject cd -z', "'-z' is one argument too many"],
  ['stop -z', "there is no flag '-z'"],
  ['device_del -z'],
  ['screendump a.png -f png'],
  ['migrate -d -b tcp:a:1'],
  ['screendump a.png -f png vga 0'],
]);

typed('flags and arguments have their dates', '9.1', [
  ['migrate -b tcp:a:1', "unknown-member migrate: there is no flag '-b' * removed in 9.1]"],
  ['change vnc :1', 'retired change: * [removed in 6.0]'],
  ['change vnc password'],
  ['change cd a.iso'],
  [
    'hostfwd_add 0 user.0 tcp::1-:2',
    "malformed hostfwd_add: 'tcp::1-:2' is one argument too many * removed in 5.0]",
  ],
]);

typed('parameters and capabilities of migration are those of QMP', '9.1', [
  ['migrate_set_parameter downtime-limit 1'],
  [
    'migrate_set_parameter compress-level 1',
    'unknown-member migrate_set_parameter.compress-level: * removed in 9.1]',
  ],
  ['migrate_set_parameter $ 1'],
  ['migrate_set_capability xbzrle on'],
  ['migrate_set_capability block on', 'unknown-value migrate_set_capability.block: * removed in 9.1]'],
  ['migrate_set_capability', 'missing-member'],
]);

typed('an argument may have the syntax of an option', '9.1', [
  ['device_add e1000,id=a'],
  ['device_add e1000,colour=1', "unknown-property device_add.colour: device 'e1000' has no property"],
  ['device_add virtio-blk-pci,scsi=off', 'unknown-property device_add.scsi: * removed in 9.1]'],
  ['device_add id=a', 'missing-member device_add: the driver is missing'],
  ['device_add id=a ...'],
  ['object_add {"qom-type": "iothread", "id": 1}', 'wrong-type object_add.id'],
  ['netdev_add user,id=a,colour=1 $', 'unknown-member netdev_add.colour'],
  ['drive_add 0 if=none,media=dvd', 'unknown-value drive_add.media'],
  ['drive_add -n 0 media=dvd', "? the argument of 'drive_add -n': QEMU does not describe it"],
  ['drive_add 0 if=none more', "'more' is one argument too many"],
]);

const FORK = captured({ version: '9.1.0' });
typed("a fork's command may take more, but not what upstream took away", FORK, [
  ['device_del a b'],
  ['vendor_command', "? the * 'vendor_command': upstream's 9.1 lacks it, but this may be a fork"],
  ['one-insn-per-tb on'],
  ['singlestep on', 'unknown-command singlestep: * removed in 9.0]'],
  ['eject -z cd', "? the flag '-z' of 'eject': upstream lacks it, but this may be a fork"],
  ['migrate -b tcp:a:1', "unknown-member migrate: there is no flag '-b'"],
  ['migrate_set_parameter downtime-limit 1', "? the names given to 'migrate_set_parameter'"],
  [
    'migrate_set_parameter compress-level 1',
    'retired migrate_set_parameter.compress-level',
    "? the names given to 'migrate_set_parameter'",
  ],
]);

const TREE = schemaFromText({
  'schema.json': `{ 'command': 'migrate-set-parameters', 'data': { '*compress-level': 'int' } }`,
  VERSION: '9.1.0',
});
typed('a tree has the names of its schema, and no devices', TREE, [
  ['migrate_set_parameter compress-level 1'],
  [
    'device_add ide-drive',
    'unknown-device device_add.driver: * removed in 6.0]',
    '? devices and their properties',
  ],
]);

typed('a QEMU past the timeline may have any command', captured({ version: '99.0.0' }), [
  ['stop now', "? the * 'stop': this QEMU is newer than the built-in releases"],
  ['migrate -b tcp:a:1', "retired migrate: * '-b'", '? the'],
]);

table('a hole is a doubt', (text) => trialOf('7.2', `(qemu) ${text}`).unchecked.map(({ what }) => what), [
  ['$ a', ['a monitor command in a variable']],
  ['device_del $', ["a variable in 'device_del'"]],
  ['device_del a', []],
]);

function marked(text) {
  const [{ span, fix }] = trialOf('10.2', `(qemu) ${text}`).objections;
  const edits = fix?.edits.map(({ start, end, text: put }) => `${text.slice(start, end)} > ${put}`);
  return [span && text.slice(span.start, span.end), ...(edits ?? [])];
}

table('an objection and its rewrite have their place in the line', marked, [
  ['  info cpustats', ['info cpustats']],
  ['migrate -d -b tcp:a:1', ['-b']],
  ['migrate_set_capability block on', ['block']],
  ['chardev-add socket,id=c,reconnect=2', ['reconnect=2', 'reconnect=2 > reconnect-ms=2000']],
  ['device_add id=a', [undefined]],
]);

test.run();
