// Arguments, members and values of QMP. Their dates are those of each release's schema, and of its manual where that is
// earlier.
import type { Matcher, Retirement } from './retirement.js';
import {
  LEAVE_OUT,
  listOf,
  NO_ENTRY,
  NO_REPLACEMENT,
  part,
  request,
  retired,
  use,
  useCommand,
} from './write.js';

const argument = (commands: string, names: string): Matcher => part('argument', commands, names);
const result = (commands: string, names: string): Matcher => part('result', commands, names);

const parameter = (names: string): Matcher[] => [
  argument('migrate-set-parameters', names),
  result('query-migrate-parameters', names),
];
const capability = (name: string): Matcher[] => [
  part('argument', 'migrate-set-capabilities', 'capabilities.capability', { values: [name] }),
  part('result', 'query-migrate-capabilities', 'capability', { values: [name] }),
];
const setParameter = (name: string, value: unknown): string =>
  request('migrate-set-parameters', { [name]: value });
const setCapability = (name: string): string =>
  request('migrate-set-capabilities', { capabilities: [{ capability: name, state: false }] });

const MIRROR = {
  use: useCommand('blockdev-mirror', '2.6'),
  note: 'Mirror each disk to an NBD export of the destination before the migration.',
};
const MULTIFD_COMPRESSION = use('multifd-compression', '5.0', setParameter('multifd-compression', 'zlib'));

const migration = (): Retirement[] => [
  retired(argument('migrate', 'blk inc'), '8.2-9.1', {
    ...MIRROR,
    example: request('migrate', { uri: 'none:', blk: false }),
  }),
  retired(argument('migrate', 'detach'), '10.1-11.0', {
    note: LEAVE_OUT,
    example: request('migrate', { uri: 'none:', detach: true }),
  }),
  retired(
    [...capability('block'), ...parameter('block-incremental'), result('query-migrate', 'disk')],
    '8.2-9.1',
    {
      title: "migration capability 'block'",
      ...MIRROR,
      headings: ['migrate-set-capabilities block', 'migrate_set_capability block', 'block migration'],
      example: setCapability('block'),
    },
  ),
  retired([...capability('compress'), result('query-migrate', 'compression')], '8.2-9.1', {
    title: "migration capability 'compress'",
    use: MULTIFD_COMPRESSION,
    note: 'That is a parameter, and needs the capability `multifd`.',
    headings: ['migrate-set-capability compress', 'migrate_set_capability compress', 'compression method'],
    example: setCapability('compress'),
  }),
  retired(parameter('compress-level'), '8.2-9.1', {
    use: ['zlib', 'zstd'].map((method) =>
      use(`multifd-${method}-level`, '5.0', setParameter(`multifd-${method}-level`, 1)),
    ),
    headings: ['compress-level'],
    example: setParameter('compress-level', 1),
  }),
  retired(parameter('compress-threads decompress-threads'), '8.2-9.1', {
    use: use('multifd-channels', '4.0', setParameter('multifd-channels', 2)),
    headings: ['compress-threads', 'decompress-threads'],
    example: setParameter('compress-threads', 2),
  }),
  retired(parameter('compress-wait-thread'), '8.2-9.1', {
    note: NO_REPLACEMENT,
    headings: ['compress-wait-thread'],
    example: setParameter('compress-wait-thread', true),
  }),
  retired(capability('zero-blocks'), '9.2-11.0', {
    title: "migration capability 'zero-blocks'",
    note: 'Leave it out; it belonged to block migration, which is gone.',
    headings: ['zero-blocks'],
    example: setCapability('zero-blocks'),
  }),
  ...(
    [
      ['multifd', '4.0'],
      ['postcopy-ram', '2.6'],
    ] as const
  ).map(([name, release]) =>
    retired(capability(`x-${name}`), `-${release}`, {
      title: `migration capability 'x-${name}'`,
      use: use(name, release, setCapability(name)),
      headings: NO_ENTRY,
      example: setCapability(`x-${name}`),
    }),
  ),
  ...(
    [
      ['multifd-channels', '4.0'],
      ['cpu-throttle-initial', '2.7'],
      ['cpu-throttle-increment', '2.7'],
    ] as const
  ).map(([name, release]) =>
    retired(parameter(`x-${name}`), `-${release}`, {
      use: use(name, release, setParameter(name, 2)),
      headings: NO_ENTRY,
      example: setParameter(`x-${name}`, 2),
    }),
  ),
  retired(parameter('x-multifd-page-count'), '-4.0', {
    note: NO_REPLACEMENT,
    headings: NO_ENTRY,
    example: setParameter('x-multifd-page-count', 16),
  }),
  retired(result('query-migrate', 'ram.skipped disk.skipped'), '8.1-9.1', {
    note: 'It was always zero.',
    headings: ['skipped'],
  }),
  retired(result('query-migrate', 'blocked'), '6.0-6.1', {
    use: use('blocked-reasons', '6.0'),
    headings: NO_ENTRY,
  }),
  retired(result('query-migrate', 'x-cpu-throttle-percentage'), '-2.7', {
    use: use('cpu-throttle-percentage', '2.7'),
    headings: NO_ENTRY,
  }),
];

const BLOCK_QUERIES = 'query-block query-named-block-nodes';
const BITMAP_COMMANDS = 'block-dirty-bitmap-add transaction';

const block = (): Retirement[] => [
  ...listOf('blockdev-open-tray blockdev-close-tray eject blockdev-change-medium block_set_io_throttle').map(
    (name) =>
      retired(argument(name, 'device'), '2.8-', {
        use: use('id', '2.8'),
        note: "That names the guest's device, not its drive.",
      }),
  ),
  retired(argument('block-commit', 'base'), '3.1-', {
    use: use('base-node', '3.1', request('block-commit', { device: 'n', 'base-node': 'b' })),
  }),
  retired(argument('block-commit', 'top'), '3.1-', {
    use: use('top-node', '3.1', request('block-commit', { device: 'n', 'top-node': 't' })),
  }),
  retired(argument(BITMAP_COMMANDS, 'autoload actions.data.autoload'), '2.12-4.2', {
    title: "argument 'autoload' of 'block-dirty-bitmap-add'",
    note: LEAVE_OUT,
    example: request('block-dirty-bitmap-add', { node: 'n', name: 'b', autoload: true }),
  }),
  retired(argument(BITMAP_COMMANDS, 'x-disabled actions.data.x-disabled'), '-4.0', {
    title: "argument 'x-disabled' of 'block-dirty-bitmap-add'",
    use: use('disabled', '4.0', request('block-dirty-bitmap-add', { node: 'n', name: 'b', disabled: true })),
    headings: NO_ENTRY,
    example: request('block-dirty-bitmap-add', { node: 'n', name: 'b', 'x-disabled': true }),
  }),
  retired(argument('transaction', 'actions.data.dst_name actions.data.src_name'), '-4.0', {
    note: 'Use `target`, and a list of `bitmaps` to merge into it.',
    headings: NO_ENTRY,
  }),
  retired(argument('blockdev-add', 'options'), '-2.8', {
    note: 'Give its members as the arguments themselves.',
    headings: NO_ENTRY,
  }),
  retired(argument('x-blockdev-del', 'id'), '-2.8', { use: use('node-name'), headings: NO_ENTRY }),
  retired(argument('blockdev-create', 'options.detached-header options.encrypt.detached-header'), '-9.1', {
    note: 'Leave it out; a LUKS header is detached if `header` is given.',
    headings: NO_ENTRY,
  }),
  retired(
    part('argument', 'blockdev-add', '*take-child-perms *unshare-child-perms', { values: ['graph-mod'] }),
    '-7.0',
    {
      id: 'graph-mod',
      title: "block permission 'graph-mod'",
      note: LEAVE_OUT,
      headings: NO_ENTRY,
    },
  ),
  retired(part('argument', 'blockdev-create', '*.cipher-alg', { values: ['des-rfb'] }), '-6.1', {
    title: "cipher 'des-rfb'",
    use: use('aes-256'),
    headings: NO_ENTRY,
  }),
  retired(result(BLOCK_QUERIES, 'encryption_key_missing inserted.encryption_key_missing'), '2.10-6.0', {
    title: "member 'encryption_key_missing' of a block node",
    note: 'It was always false.',
    headings: ['encryption_key_missing', 'inserted.encryption_key_missing'],
  }),
  retired(result(BLOCK_QUERIES, 'dirty-bitmaps.status inserted.dirty-bitmaps.status'), '4.0-6.0', {
    title: "member 'status' of a dirty bitmap",
    use: [use('recording', '4.0'), use('busy', '4.0')],
    headings: ['dirty-bitmaps status'],
  }),
  retired(result('query-block', 'dirty-bitmaps'), '4.2-6.0', { use: use('inserted.dirty-bitmaps', '4.2') }),
  ...listOf('rd wr flush').map((kind) =>
    retired(result('query-blockstats', `stats.x_${kind}_latency_histogram`), '-4.0', {
      use: use(`${kind}_latency_histogram`, '4.0'),
      headings: NO_ENTRY,
    }),
  ),
];

const others = (): Retirement[] => [
  retired(argument('object-add', 'props'), '5.0-6.0', {
    note: 'Give the properties as arguments, beside `qom-type` and `id` (from 5.0).',
    example: request('object-add', { 'qom-type': 'iothread', id: 'i', props: {} }),
  }),
  retired(
    [
      argument('trace-event-get-state trace-event-set-state', 'vcpu'),
      result('trace-event-get-state', 'vcpu'),
    ],
    '8.1-9.1',
    {
      note: 'Leave it out; no trace event belongs to one CPU any more.',
      headings: ['vcpu trace'],
      example: request('trace-event-get-state', { name: 'none*', vcpu: 0 }),
    },
  ),
  retired(
    part('argument', 'send-key input-send-event', 'keys.data events.data.key.data', {
      values: ['altgr', 'altgr_r'],
    }),
    '-2.10',
    {
      title: "keys 'altgr' and 'altgr_r'",
      use: use('alt_r'),
      headings: NO_ENTRY,
    },
  ),
  retired(result('query-cpus-fast', 'arch'), '3.0-6.0', { use: use('target', '3.0') }),
  retired(result('query-cpus-fast', 'pc'), '-3.0', { note: NO_REPLACEMENT, headings: NO_ENTRY }),
  retired(result('query-status', 'singlestep'), '8.1-9.0', {
    note: "Read the accelerator's property `one-insn-per-tb` with `qom-get` (from 8.1).",
    headings: ['StatusInfo singlestep'],
  }),
  retired(part('result', 'query-status', 'status', { values: ['preconfig'] }), '-6.0', {
    use: use('prelaunch'),
    headings: NO_ENTRY,
  }),
  retired(result('query-sgx query-sgx-capabilities', 'section-size'), '7.0-8.0', {
    use: use('sections', '7.0'),
    headings: ['section-size'],
  }),
  retired(result('query-qmp-schema', 'values'), '6.2-', { use: use('members', '6.2') }),
  retired(
    part('result', 'query-target query-cpus-fast', 'arch target', {
      values: listOf('ppcemb lm32 moxie unicore32 nios2 cris microblazeel'),
    }),
    '-',
    {
      title: 'the targets that went',
      note: 'QEMU no longer has an emulator of that name.',
      headings: NO_ENTRY,
    },
  ),
];

export const members = (): Retirement[] => [migration, block, others].flatMap((list) => list());
