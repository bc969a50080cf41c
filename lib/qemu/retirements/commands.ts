// Commands and events of QMP. Their dates are those of each release's schema, and of its manual where that is earlier.
import type { Matcher, Retirement } from './retirement.js';
import { named, NO_ENTRY, NO_REPLACEMENT, part, request, retired, use, useCommand } from './write.js';

const command = (names: string): Matcher => named('command', names);
const action = (name: string): Matcher => part('argument', 'transaction', 'actions.type', { values: [name] });

function replaced(
  name: string,
  span: `${string}-${string}`,
  by: string,
  from?: string,
  note?: string,
): Retirement {
  return retired(command(name), span, {
    use: useCommand(by, from),
    ...(note && { note }),
    example: request(name),
  });
}

/** An experimental command that went when it was made stable. */
function promoted(
  name: string,
  release: string,
  stable = name.slice('x-'.length),
  from = release,
): Retirement {
  const matchers = name.includes('dirty-bitmap') ? [command(name), action(name)] : command(name);
  return retired(matchers, `-${release}`, {
    use: useCommand(stable, from),
    headings: NO_ENTRY,
    example: request(name),
  });
}

export const commands = (): Retirement[] => [
  replaced('cpu-add', '4.0-5.2', 'device_add', undefined, '`query-hotpluggable-cpus` gives its arguments.'),
  retired(command('change'), '2.5-6.0', {
    use: [
      useCommand('blockdev-change-medium'),
      useCommand('change-vnc-password'),
      useCommand('display-update', '7.1'),
    ],
    example: request('change'),
  }),
  replaced('query-events', '4.0-6.0', 'query-qmp-schema'),
  replaced(
    'query-cpus',
    '2.12-6.0',
    'query-cpus-fast',
    '2.12',
    'Its members have other names, such as `cpu-index` and `thread-id`.',
  ),
  replaced(
    'migrate_set_speed',
    '2.8-6.0',
    'migrate-set-parameters',
    '2.8',
    'The argument is `max-bandwidth`.',
  ),
  replaced(
    'migrate_set_downtime',
    '2.8-6.0',
    'migrate-set-parameters',
    '2.8',
    'The argument is `downtime-limit`, in milliseconds.',
  ),
  replaced(
    'migrate-set-cache-size',
    '2.11-6.0',
    'migrate-set-parameters',
    '2.11',
    'The argument is `xbzrle-cache-size`.',
  ),
  replaced(
    'query-migrate-cache-size',
    '2.11-6.0',
    'query-migrate-parameters',
    '2.11',
    'The member is `xbzrle-cache-size`.',
  ),
  retired(command('block_passwd'), '2.10-6.0', {
    note: 'Give the key as an `-object secret`, and name that in `key-secret` when the image is opened.',
    headings: NO_ENTRY,
    example: request('block_passwd'),
  }),
  replaced(
    'nbd-server-add',
    '5.2-',
    'block-export-add',
    '5.2',
    'That takes a list of `bitmaps` for `bitmap`.',
  ),
  replaced('nbd-server-remove', '5.2-', 'block-export-del', '5.2'),
  retired([command('drive-backup'), action('drive-backup')], '6.2-', {
    use: useCommand('blockdev-backup'),
    note: 'Open the target with `blockdev-add` first.',
    example: request('drive-backup'),
  }),
  retired(command('query-migrationthreads'), '9.2-11.0', {
    note: `${NO_REPLACEMENT} The host shows the names of the threads; before 11.0 that needs \`-name NAME,debug-threads=on\`.`,
    example: request('query-migrationthreads'),
  }),
  ...['pause', 'resume', 'complete'].map((verb) =>
    replaced(`block-job-${verb}`, '10.1-', `job-${verb}`, '3.0', 'That takes `id` for `device`.'),
  ),
  ...['dismiss', 'finalize'].map((verb) => replaced(`block-job-${verb}`, '10.1-', `job-${verb}`, '3.0')),
  // The manual dates it 11.0, but neither the schema nor the manual of that release has the deprecation.
  replaced('query-kvm', '11.1-', 'query-accelerators', '10.2', 'That names the accelerator in `enabled`.'),
  retired(command('cpu'), '-2.12', {
    note: 'Leave it out; it had no effect.',
    headings: NO_ENTRY,
    example: request('cpu'),
  }),
  promoted('x-input-send-event', '2.6'),
  promoted('x-blockdev-del', '2.9'),
  promoted('x-blockdev-insert-medium', '2.12'),
  promoted('x-blockdev-remove-medium', '2.12'),
  promoted('x-blockdev-create', '3.0'),
  promoted('x-block-dirty-bitmap-disable', '4.0'),
  promoted('x-block-dirty-bitmap-enable', '4.0'),
  promoted('x-block-dirty-bitmap-merge', '4.0'),
  promoted('x-block-latency-histogram-set', '4.0'),
  promoted('x-nbd-server-add-bitmap', '4.0', 'block-export-add', '5.2'),
  promoted('x-blockdev-reopen', '6.1'),
  retired(command('x-oob-test x-query-profile x-query-rdma x-query-opcount'), '-', {
    note: NO_REPLACEMENT,
    headings: NO_ENTRY,
  }),
  retired(named('event', 'MEM_UNPLUG_ERROR'), '6.2-9.1', { use: use('DEVICE_UNPLUG_GUEST_ERROR', '6.2') }),
  retired(named('event', 'COMMAND_DROPPED RDMA_GID_STATUS_CHANGED'), '-', {
    note: NO_REPLACEMENT,
    headings: NO_ENTRY,
  }),
];
