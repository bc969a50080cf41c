// Keys, values and combinations of options. Seen in the option lists and parsers of each release's source, and tried
// on the emulators.
import { FLAG_TAKING_OPTIONS, SOCKET_OPTIONS } from '../option-groups.js';
import { drives } from './drives.js';
import type { Retirement } from './retirement.js';
import { key, LEAVE_OUT, named, NO_ENTRY, part, PLAIN_BOOLEANS, request, retired, use } from './write.js';

const NODE_MEMORY = use(
  '-object memory-backend-ram,id=ID,size=SIZE -numa node,memdev=ID',
  undefined,
  '-m 128 -object memory-backend-ram,id=m,size=128M -numa node,memdev=m',
);
const ON = ['on', 'yes', 'true', 'y'];
const OFF = ['off', 'no', 'false', 'n'];
const SOCKETS = SOCKET_OPTIONS.join(' ');
const SIZES = 'size maxmem mem align *-size *_size';
const HEXADECIMAL = { values: /^0x[\da-f]+[kmgtp]$/i };

const networks = (): Retirement[] => [
  retired(key('-net', 'type', { values: ['channel'] }), '2.6-2.12', {
    use: use('-net user,guestfwd=...'),
    isMislisted: true,
    example: '-net user -net channel,4444:null',
  }),
  retired(key('-net', 'type', { values: ['dump'] }), '2.10-2.12', {
    use: use(
      '-object filter-dump,id=ID,netdev=NETDEV,file=FILE',
      undefined,
      '-netdev user,id=n -object filter-dump,id=f,netdev=n,file=n.pcap',
    ),
    example: '-net dump,file=n.pcap',
  }),
  retired([key('-net', 'vlan'), part('device-property', '*', 'vlan')], '2.9-3.0', {
    title: "parameter 'vlan' of '-net' and of network cards",
    use: [
      use('-netdev TYPE,id=ID -device CARD,netdev=ID', undefined, '-netdev user,id=n -device e1000,netdev=n'),
      use('-nic TYPE,model=CARD', '2.12', '-nic user,model=e1000'),
    ],
    note: 'If every `-net` has `vlan=0`, it is enough to leave that out.',
    isMislisted: true,
    example: '-net user,vlan=0',
  }),
  retired(key('-net', 'name'), '3.1-5.1', {
    use: use('id=NAME', undefined, '-net nic,id=n'),
    isMislisted: true,
    example: '-net nic,name=n',
  }),
  retired(
    [
      key('-netdev', 'reconnect', { beside: { type: ['stream'] } }),
      part('argument', 'netdev_add', 'reconnect'),
    ],
    '9.2-10.2',
    {
      use: use('reconnect-ms', '9.2', '-netdev stream,id=n,addr.type=unix,addr.path=s,reconnect-ms=1000'),
      note: 'That counts milliseconds.',
      rewrite: { of: 'setting', key: { reconnect: 'reconnect-ms' }, times: 1000 },
      headings: ['Stream reconnect'],
      example: '-netdev stream,id=n,addr.type=unix,addr.path=s,reconnect=1 -device e1000,netdev=n',
    },
  ),
];

const characterDevices = (): Retirement[] => [
  retired(key('-chardev', 'backend', { values: ['tty'] }), '6.0-8.0', {
    use: use('serial', undefined, '-chardev serial,id=c,path=/dev/null'),
    rewrite: { of: 'setting', value: { tty: 'serial' } },
    isMislisted: true,
    example: '-chardev tty,id=c,path=/dev/null',
  }),
  retired(key('-chardev', 'backend', { values: ['parport'] }), '6.0-8.0', {
    use: use('parallel', '2.9'),
    rewrite: { of: 'setting', value: { parport: 'parallel' } },
    isMislisted: true,
  }),
  retired(
    [
      key('-chardev', 'backend', { values: ['memory'] }),
      part('argument', 'chardev-add chardev-change', 'backend.type', { values: ['memory'] }),
    ],
    '9.0-',
    {
      use: use('ringbuf', undefined, '-chardev ringbuf,id=c'),
      rewrite: { of: 'setting', value: { memory: 'ringbuf' } },
      headings: ['Backend memory'],
      example: '-chardev memory,id=c',
    },
  ),
  retired(
    [
      key(`-chardev ${SOCKETS}`, 'reconnect'),
      part('argument', 'chardev-add chardev-change', 'backend.data.reconnect'),
    ],
    '9.2-10.2',
    {
      title: "parameter 'reconnect' of a character device",
      use: use('reconnect-ms', '9.2', '-chardev socket,id=c,path=s,reconnect-ms=1000'),
      note: 'That counts milliseconds.',
      rewrite: { of: 'setting', key: { reconnect: 'reconnect-ms' }, times: 1000 },
      headings: ['reconnect'],
      example: '-chardev socket,id=c,path=s,reconnect=1',
    },
  ),
  retired(
    [
      key('-chardev', 'wait', { beside: { backend: ['socket'], server: ['', ...OFF] } }),
      // `-gdb` adds `server` itself to a TCP port.
      key(SOCKET_OPTIONS.filter((option) => option !== '-gdb').join(' '), 'wait', {
        beside: { server: ['', ...OFF] },
      }),
      part('argument', 'chardev-add chardev-change', 'backend.data.wait', { beside: { server: ['false'] } }),
    ],
    '4.0-6.0',
    {
      title: "parameter 'wait' of a socket that is no server",
      note: 'Leave it out; only a server can wait.',
      headings: ['chardev wait'],
      example: '-chardev socket,id=s,path=s,server=on,wait=off -chardev socket,id=c,path=s,wait=off',
    },
  ),
  retired(key(`-chardev ${SOCKETS}`, 'delay'), '6.0-', {
    title: "parameter 'delay' of a socket, and the short form 'nodelay'",
    use: use('nodelay=on', '6.0', '-chardev socket,id=c,path=s,server=on,wait=off,nodelay=on'),
    note: 'That stands for `delay=off`.',
    rewrite: { of: 'setting', key: { delay: 'nodelay' }, value: { off: 'on', on: 'off' } },
    headings: ['delay socket'],
    example: '-chardev socket,id=c,path=s,server=on,wait=off,delay=off',
  }),
  retired(key('-mon', 'default'), '2.4-2.12', {
    note: LEAVE_OUT,
    example: '-chardev null,id=c -mon chardev=c,default=on',
  }),
  retired(key('-mon', 'x-oob'), '-4.0', {
    note: 'Leave it out; a client asks for `oob` in `qmp_capabilities`.',
    headings: NO_ENTRY,
    example: '-chardev null,id=c -mon chardev=c,mode=control,x-oob=off',
  }),
  retired(key('-mon', 'pretty', { values: ON, beside: { mode: ['', 'readline'] } }), '4.1-6.0', {
    id: 'mon-pretty',
    title: "parameter 'pretty' of a human monitor",
    note: 'Leave it out; it works only with `mode=control`.',
    headings: ['-mon pretty'],
    example: '-chardev null,id=c -mon chardev=c,mode=readline,pretty=on',
  }),
];

const displays = (): Retirement[] => [
  retired(key('-vnc', 'tls x509 x509verify'), '2.5-3.1', {
    use: use('-object tls-creds-x509,id=ID,dir=DIR,endpoint=server -vnc ...,tls-creds=ID', '2.5'),
    example: '-vnc none,tls=off',
  }),
  retired(key('-vnc', 'acl'), '4.0-6.0', {
    use: [use('tls-authz=ID', '4.0'), use('sasl-authz=ID', '4.0')],
    note: 'The rules then go in an object such as `authz-list`.',
    example: '-vnc none,acl=on',
  }),
  retired(key('-spice', 'password'), '6.0-8.0', {
    use: use(
      'password-secret=ID',
      '6.0',
      '-object secret,id=s,data=x -spice unix=on,addr=s,password-secret=s',
    ),
    note: 'The password then goes in an `-object secret`.',
    example: '-spice unix=on,addr=s,password=x',
  }),
  retired(key('-display', 'window_close', { beside: { type: ['sdl'] } }), '6.1-7.1', {
    use: use('window-close', '6.1', '-display sdl,window-close=off -display none'),
    rewrite: { of: 'setting', key: { window_close: 'window-close' } },
    example: '-display sdl,window_close=off -display none',
  }),
  retired(key('-display', 'alt_grab'), '6.2-7.1', {
    use: use('grab-mod=lshift-lctrl-lalt', '6.2', '-display sdl,grab-mod=lshift-lctrl-lalt -display none'),
    example: '-display sdl,alt_grab=on -display none',
  }),
  retired(key('-display', 'ctrl_grab'), '6.2-7.1', {
    use: use('grab-mod=rctrl', '6.2', '-display sdl,grab-mod=rctrl -display none'),
    example: '-display sdl,ctrl_grab=on -display none',
  }),
  retired(key('-display', 'frame'), '2.12-4.0', {
    note: 'Leave it out; it worked only with SDL 1.2.',
    headings: NO_ENTRY,
    example: '-display sdl,frame=on -display none',
  }),
];

/** The machine types that came with 5.1 or later, and the names that stand for the newest. */
const NEW_MACHINE = String.raw`(?:pc-i440fx|pc-q35|pseries|virt)-(?:5\.[1-9]|[6-9]\.\d|\d\d\.\d)|pc|q35|pseries`;

const topologies = (): Retirement[] => [
  retired(
    key('-smp', 'cpus drawers books sockets dies clusters modules cores threads maxcpus', { values: /^0+$/ }),
    '6.2-9.0',
    {
      id: 'smp-zero',
      title: "a zero in '-smp'",
      note: 'Give a number above zero, or leave the parameter out.',
      headings: ['-smp parameter=0'],
      example: '-smp 2,sockets=0',
    },
  ),
  retired(named('option', '-smp', { when: 'wrong-topology' }), '3.1-5.2', {
    id: 'smp-topology',
    title: "a topology in '-smp' that does not come to all its CPUs",
    note: 'Make the product of `sockets`, `cores`, `threads` and any other levels equal `maxcpus`, which is the number of CPUs unless it is given.',
    headings: ['-smp topologies'],
    example: '-smp 2,sockets=2,cores=1,threads=1,maxcpus=4',
  }),
  retired(
    [
      key('-numa', 'mem', { machines: new RegExp(`^(?!virt)(?:${NEW_MACHINE})$`) }),
      key('-numa', 'mem', {
        machines: new RegExp(`^(?:${NEW_MACHINE}|virt|sbsa-ref|microvm|)$`),
        architectures: ['i386', 'arm', 'ppc'],
      }),
    ],
    '4.1-5.1',
    {
      title: "parameter 'mem' of '-numa' on a machine type from 5.1 on",
      use: NODE_MEMORY,
      note: 'Machine types up to 5.0 still take `mem`.',
      example: '-m 128 -numa node,mem=128',
    },
  ),
  retired(key('-numa', 'mem'), '4.1-', {
    id: 'numa-mem-on-old-machine',
    use: NODE_MEMORY,
    note: 'Machine types from 5.1 on refuse `mem`.',
  }),
  retired(key('-numa', 'type', { values: ['node'], when: 'no-node-memory' }), '4.1-5.2', {
    title: "'-numa node' with no memory for any node",
    use: NODE_MEMORY,
    headings: ['-numa without memory'],
    example: '-m 128 -numa node,nodeid=0',
  }),
];

const spellings = (): Retirement[] => [
  retired(
    [
      key('-m -numa', SIZES, HEXADECIMAL),
      part('object-property', '*', SIZES, HEXADECIMAL),
      part('device-property', '*', SIZES, HEXADECIMAL),
    ],
    '6.0-8.0',
    {
      id: 'hexadecimal-size',
      title: 'a hexadecimal size with a unit',
      note: 'Write it in decimal with the unit, as in `32M`, or in hexadecimal with none, as in `0x2000000`.',
      isMislisted: true,
      headings: ['hexadecimal sizes'],
      example: '-m 0x20M',
    },
  ),
  retired(key('-name', 'debug-threads'), '11.0-', {
    note: 'From 11.0 threads always have their names, so leave it out there.',
    example: '-name guest=a,debug-threads=on',
  }),
  retired(key('-plugin', 'arg'), '6.1-', {
    use: use('-plugin FILE,NAME=VALUE', '6.2'),
    headings: ['Plugin arg'],
  }),
  retired(part('machine-property', '*', '*', { when: 'no-value' }), '6.0-6.1', {
    id: 'short-boolean-of-machine',
    title: "a boolean with no value in '-machine'",
    note: 'Write the value out, as in `usb=on`.',
    rewrite: { of: 'setting' },
    headings: ['Short-form boolean'],
    example: '-machine pc,usb',
  }),
  retired(
    [
      { kind: 'parameter', owners: FLAG_TAKING_OPTIONS, names: ['*'], when: 'no-value' },
      ...(['device', 'object', 'accelerator'] as const).map((kind) =>
        part(`${kind}-property`, '*', '*', { when: 'no-value' }),
      ),
    ],
    '6.0-',
    {
      id: 'short-boolean',
      title: "a boolean with no value, such as 'server' or 'nowait'",
      note: 'Write the value out, as in `server=on,wait=off` or `readonly=on`.',
      rewrite: { of: 'setting' },
      headings: ['Short-form boolean'],
      example: '-chardev null,id=c,server,nowait',
    },
  ),
  retired(named('command', 'device_add', { when: 'mistyped-property' }), '6.2-9.2', {
    id: 'mistyped-device-add',
    title: "a value of the wrong JSON type in 'device_add'",
    note: 'Send each value with the type of its property: `2` and `true`, not `"2"` and `"on"`.',
    headings: ['device_add typed'],
    example: request('device_add', { driver: 'e1000', id: 'e', bootindex: '2' }),
  }),
];

const starts = (): Retirement[] => [
  retired(named('option', '-accel', { when: 'accelerator-of-machine' }), '-5.0', {
    id: 'accel-beside-machine-accel',
    title: "'-accel' beside '-enable-kvm' or '-machine accel='",
    note: 'Name every accelerator with `-accel`, in the order in which QEMU shall try them.',
    headings: NO_ENTRY,
    example: '-machine accel=qtest -accel qtest',
  }),
  retired(key('-overcommit', 'mem-lock', { values: [...ON.slice(1), ...OFF.slice(1)] }), '-10.0', {
    title: "a value of 'mem-lock' other than 'on', 'off' and 'on-fault'",
    use: use('-overcommit mem-lock=on|off', '3.1', '-overcommit mem-lock=off'),
    rewrite: { of: 'setting', value: PLAIN_BOOLEANS },
    headings: NO_ENTRY,
    example: '-overcommit mem-lock=no',
  }),
];

/** The short form comes last, so that a key with a story of its own is told by that. */
export const parameters = (): Retirement[] =>
  [drives, networks, characterDevices, displays, topologies, starts, spellings].flatMap((list) => list());
