// Commands of the human monitor. Seen in the hmp-commands files of each release, and tried on the emulators. Its
// migration parameters and capabilities are those of QMP.
import type { Matcher, Replacement, Retirement } from './retirement.js';
import { named, NO_ENTRY, NO_REPLACEMENT, part, retired, use } from './write.js';

const command = (...names: string[]): Matcher => named('hmp', names);
const typed = (line: string): string => `(qemu) ${line}`;
const instead = (text: string, from: string | undefined, line = text): Replacement =>
  use(text, from, typed(line));

export const humanMonitor = (): Retirement[] => [
  retired(command('usb_add'), '2.10-2.12', {
    use: instead('device_add', undefined, 'device_add usb-tablet'),
    example: typed('usb_add tablet'),
  }),
  retired(command('usb_del'), '2.10-2.12', {
    use: instead('device_del', undefined, 'device_del t'),
    example: typed('usb_del 0.1'),
  }),
  retired(command('host_net_add'), '2.10-2.12', {
    use: instead('netdev_add', undefined, 'netdev_add user,id=n'),
    example: typed('host_net_add user'),
  }),
  retired(command('host_net_remove'), '2.10-2.12', {
    use: instead('netdev_del', undefined, 'netdev_del n'),
    example: typed('host_net_remove 0 n'),
  }),
  retired(part('hmp-argument', 'hostfwd_add hostfwd_remove', '3'), '3.1-5.0', {
    id: 'hostfwd-hub',
    title: "a hub and a name as arguments of 'hostfwd_add' and 'hostfwd_remove'",
    use: instead('hostfwd_add NETDEV_ID RULE', '2.12', 'hostfwd_remove n tcp::1'),
    headings: ['hub_id'],
    example: typed('hostfwd_remove 0 n tcp::1'),
  }),
  retired(command('cpu-add'), '4.0-5.2', {
    use: instead('device_add', undefined, 'device_add qemu64-x86_64-cpu'),
    note: '`info hotpluggable-cpus` gives its arguments.',
    example: typed('cpu-add 1'),
  }),
  retired(
    part('hmp-argument', 'change', '2', { values: /^(?!passw(?:or)?d$)/, beside: { 1: ['vnc'] } }),
    '-6.0',
    {
      id: 'change-vnc',
      title: "monitor command 'change vnc' with an address",
      note: "Use QMP's `display-update` (from 7.1). `change vnc password` still works.",
      headings: ['change vnc'],
      example: typed('change vnc none'),
    },
  ),
  retired(command('acl_show', 'acl_reset', 'acl_policy', 'acl_add', 'acl_remove'), '4.0-6.0', {
    note: 'Put the rules in an object such as `authz-list`, and name that in `tls-authz` or `sasl-authz` of `-vnc` (from 4.0).',
    example: typed('acl_show a'),
  }),
  retired(command('migrate_set_speed'), '2.8-6.0', {
    use: instead('migrate_set_parameter max-bandwidth', '2.8', 'migrate_set_parameter max-bandwidth 1G'),
    example: typed('migrate_set_speed 1G'),
  }),
  retired(command('migrate_set_downtime'), '2.8-6.0', {
    use: instead('migrate_set_parameter downtime-limit', '2.8', 'migrate_set_parameter downtime-limit 500'),
    note: 'That counts milliseconds.',
    example: typed('migrate_set_downtime 0.5'),
  }),
  retired(command('migrate_set_cache_size'), '2.11-6.0', {
    use: instead(
      'migrate_set_parameter xbzrle-cache-size',
      '2.11',
      'migrate_set_parameter xbzrle-cache-size 64M',
    ),
    headings: ['migrate-set-cache-size'],
    example: typed('migrate_set_cache_size 64M'),
  }),
  retired(command('info migrate_cache_size'), '2.11-6.0', {
    use: instead('info migrate_parameters', '2.11'),
    headings: ['info migrate-cache-size'],
    example: typed('info migrate_cache_size'),
  }),
  retired(command('block_passwd'), '2.10-6.0', {
    note: 'Give the key as an `-object secret`, and name that in `key-secret` when the image is opened.',
    headings: NO_ENTRY,
    example: typed('block_passwd d x'),
  }),
  retired(command('info cpustats'), '-6.1', {
    note: 'Leave it out; it printed nothing.',
    example: typed('info cpustats'),
  }),
  retired(command('info ioapic'), '-6.2', {
    use: instead('info pic', '3.0'),
    headings: NO_ENTRY,
    example: typed('info ioapic'),
  }),
  retired(command('info profile', 'info rdma', 'info opcount'), '-', {
    note: NO_REPLACEMENT,
    headings: NO_ENTRY,
  }),
  retired(command('singlestep'), '8.1-9.0', {
    use: instead('one-insn-per-tb', '8.1'),
    example: typed('singlestep on'),
  }),
  retired(part('hmp-argument', 'migrate', '-b -i'), '8.2-9.1', {
    use: [use('blockdev-mirror', '2.6'), instead('drive_mirror', undefined, 'drive_mirror d t')],
    note: 'Mirror each disk to an NBD export of the destination before the migration.',
    example: typed('migrate -b none:'),
  }),
  retired(command('wavcapture', 'stopcapture', 'info capture'), '10.2-', {
    use: use('-audiodev wav,id=ID,path=FILE', '4.0', '-audiodev wav,id=a,path=a.wav'),
    example: typed('info capture'),
  }),
];
