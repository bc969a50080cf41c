// Options that went. Seen in qemu-options.hx, vl.c and qga/main.c of each release, and tried on the emulators.
import type { Matcher, Retirement, Rewrite } from './retirement.js';
import { LEAVE_OUT, listOf, named, NO_ENTRY, NO_REPLACEMENT, PLAIN_BOOLEANS, retired, use } from './write.js';

const option = (names: string): Matcher => named('option', names);
const becomes = (words: string, prefix?: string): Rewrite => ({
  of: 'option',
  words: listOf(words),
  ...(prefix && { prefix }),
});

/** `-display` starts its settings afresh, where the old options set only its kind. */
const becomesDisplay = (kind: string): Rewrite => ({
  of: 'option',
  words: ['-display', kind],
  clashes: listOf('-display -full-screen -no-quit -show-cursor -no-frame -alt-grab -ctrl-grab'),
});

export const options = (): Retirement[] => [
  retired(option('-hdachs'), '2.10-2.12', {
    use: use(
      '-device ide-hd,drive=ID,cyls=C,heads=H,secs=S',
      undefined,
      '-drive if=none,id=d,driver=null-co -device ide-hd,drive=d,cyls=2,heads=2,secs=2',
    ),
    example: '-hdachs 2,2,2',
  }),
  retired(option('-no-kvm-pit'), '1.3-2.12', { note: LEAVE_OUT, example: '-no-kvm-pit' }),
  retired(option('-tdf'), '1.3-3.0', {
    note: `${LEAVE_OUT} What it once asked for is \`-global kvm-pit.lost_tick_policy=delay\`, the default.`,
    example: '-tdf',
  }),
  retired(option('-no-kvm-irqchip'), '1.3-3.0', {
    use: use('-machine kernel-irqchip=off'),
    rewrite: becomes('-machine kernel-irqchip=off'),
    example: '-no-kvm-irqchip',
  }),
  retired(option('-no-kvm-pit-reinjection'), '1.3-3.0', {
    use: use('-global kvm-pit.lost_tick_policy=discard'),
    rewrite: becomes('-global kvm-pit.lost_tick_policy=discard'),
    example: '-no-kvm-pit-reinjection',
  }),
  retired(option('-balloon'), '2.12-3.1', {
    use: use('-device virtio-balloon'),
    note: 'Leave `-balloon none` out.',
    example: '-balloon virtio',
  }),
  retired(option('-bootp'), '2.6-3.1', {
    use: [
      use('-nic user,bootfile=FILE', '2.12', '-nic user,bootfile=b.img'),
      use('-netdev user,id=ID,bootfile=FILE'),
    ],
    example: '-bootp b.img',
  }),
  retired(option('-redir'), '2.6-3.1', {
    use: [use('-nic user,hostfwd=tcp::PORT-:GUESTPORT', '2.12'), use('-netdev user,id=ID,hostfwd=...')],
  }),
  retired(option('-smb'), '2.6-3.1', {
    use: [use('-nic user,smb=DIR', '2.12'), use('-netdev user,id=ID,smb=DIR')],
  }),
  retired(option('-tftp'), '2.6-3.1', {
    use: [use('-nic user,tftp=DIR', '2.12', '-nic user,tftp=.'), use('-netdev user,id=ID,tftp=DIR')],
    example: '-tftp .',
  }),
  retired(option('-localtime'), '2.12-3.1', {
    use: use('-rtc base=localtime'),
    rewrite: becomes('-rtc base=localtime'),
    example: '-localtime',
  }),
  retired(option('-nodefconfig'), '2.11-3.1', {
    use: use('-no-user-config'),
    rewrite: becomes('-no-user-config'),
    example: '-nodefconfig',
  }),
  retired(option('-rtc-td-hack'), '2.12-3.1', {
    use: use('-rtc driftfix=slew'),
    rewrite: becomes('-rtc driftfix=slew'),
    example: '-rtc-td-hack',
  }),
  retired(option('-startdate'), '2.12-3.1', {
    use: use('-rtc base=DATE', undefined, '-rtc base=2020-01-01'),
    example: '-startdate 2020-01-01',
  }),
  retired(option('-clock'), '3.0-4.0', { note: LEAVE_OUT, example: '-clock unix' }),
  retired(option('-enable-hax'), '3.0-4.0', {
    use: use('-accel hax', '2.9', null),
    note: 'That went too, in 8.2.',
  }),
  retired(option('-no-frame'), '2.12-4.0', {
    note: 'Leave it out; it worked only with SDL 1.2.',
    example: '-no-frame',
  }),
  retired(option('-virtioconsole'), '3.0-4.0', {
    use: use(
      '-device virtio-serial -device virtconsole,chardev=ID',
      undefined,
      '-chardev null,id=c -device virtio-serial -device virtconsole,chardev=c',
    ),
    example: '-virtioconsole null',
  }),
  retired(option('-xen-create'), '-4.0', {
    note: "Let Xen's tools create the domain, and give `-xen-attach`.",
    headings: NO_ENTRY,
  }),
  retired(option('-bt'), '3.1-5.0', {
    note: 'QEMU no longer emulates Bluetooth; pass an adapter through with `-device usb-host`.',
    headings: ['bluetooth'],
    example: '-bt hci,null',
  }),
  retired(option('-virtfs_synth'), '4.1-5.0', {
    use: use(
      '-fsdev synth,id=ID -device virtio-9p-pci,fsdev=ID,mount_tag=v_synth',
      undefined,
      '-fsdev synth,id=f -device virtio-9p-pci,fsdev=f,mount_tag=v_synth',
    ),
    example: '-virtfs_synth',
  }),
  retired(option('-no-kvm'), '1.3-5.2', {
    use: [use('-machine accel=tcg'), use('-accel tcg', '2.9')],
    rewrite: becomes('-machine accel=tcg'),
    example: '-no-kvm',
  }),
  retired(option('-realtime'), '4.1-6.0', {
    // 3.0 lists `-overcommit`, and crashes on it.
    use: use('-overcommit mem-lock=on|off', '3.1', '-overcommit mem-lock=off'),
    rewrite: {
      of: 'option',
      words: ['-overcommit'],
      keys: { mlock: 'mem-lock' },
      values: PLAIN_BOOLEANS,
      clashes: ['-overcommit'],
    },
    example: '-realtime mlock=off',
  }),
  retired(option('-show-cursor'), '5.0-6.0', {
    use: use('-display TYPE,show-cursor=on', '5.0', '-display egl-headless,show-cursor=on -display none'),
    example: '-show-cursor',
  }),
  retired(option('-tb-size'), '5.0-6.0', {
    use: use('-accel tcg,tb-size=SIZE', '5.0', '-accel tcg,tb-size=32'),
    example: '-tb-size 32',
  }),
  retired(option('-no-quit'), '6.1-7.0', {
    use: use('-display TYPE,window-close=off', '6.1', '-display sdl,window-close=off -display none'),
    example: '-no-quit',
  }),
  retired(option('-enable-fips'), '6.0-7.1', {
    note: 'Leave it out, and take a QEMU that is built with libgcrypt or gnutls.',
    example: '-enable-fips',
  }),
  retired(option('-writeconfig'), '6.0-7.1', { note: NO_REPLACEMENT, example: '-writeconfig vm.cfg' }),
  retired(option('-alt-grab'), '6.2-7.1', {
    use: use(
      '-display sdl,grab-mod=lshift-lctrl-lalt',
      '6.2',
      '-display sdl,grab-mod=lshift-lctrl-lalt -display none',
    ),
    example: '-alt-grab',
  }),
  retired(option('-ctrl-grab'), '6.2-7.1', {
    use: use('-display sdl,grab-mod=rctrl', '6.2', '-display sdl,grab-mod=rctrl -display none'),
    example: '-ctrl-grab',
  }),
  retired(option('-sdl'), '6.2-7.1', {
    use: use('-display sdl', undefined, '-display sdl -display none'),
    rewrite: becomesDisplay('sdl'),
    example: '-sdl -display none',
  }),
  retired(option('-curses'), '6.2-7.1', {
    use: use('-display curses', undefined, '-display curses -display none'),
    rewrite: becomesDisplay('curses'),
    example: '-curses -display none',
  }),
  retired(named('option', '-soundhw', { values: ['pcspk'] }), '5.1-7.1', {
    title: "option '-soundhw pcspk'",
    use: use(
      '-audiodev DRIVER,id=ID -machine pcspk-audiodev=ID',
      '5.1',
      '-audiodev none,id=a -machine pcspk-audiodev=a',
    ),
    headings: ['-soundhw'],
    example: '-soundhw pcspk',
  }),
  retired(option('-soundhw'), '5.1-7.1', {
    use: [
      use('-audio DRIVER,model=CARD', '7.1', '-audio none,model=ac97'),
      use('-device CARD', undefined, '-device AC97'),
    ],
    note: 'The card `hda` is `-device intel-hda -device hda-duplex`, and `pcspk` is `-machine pcspk-audiodev=ID`.',
    example: '-soundhw ac97',
  }),
  retired(option('-watchdog'), '6.2-7.2', {
    use: use('-device MODEL', undefined, '-device i6300esb'),
    example: '-watchdog i6300esb',
  }),
  retired(option('-audio-help'), '4.0-8.2', {
    use: use('-audiodev DRIVER,id=ID', '4.0', '-audiodev none,id=a'),
    note: 'The `QEMU_AUDIO_` variables went with it.',
  }),
  retired(option('-no-hpet'), '8.0-9.0', {
    use: use('-machine hpet=off', '5.2'),
    rewrite: becomes('-machine hpet=off'),
    example: '-no-hpet',
  }),
  retired(option('-no-acpi'), '8.0-9.0', {
    use: use('-machine acpi=off', '5.0'),
    rewrite: becomes('-machine acpi=off'),
    example: '-no-acpi',
  }),
  retired(option('-async-teardown'), '8.1-9.0', {
    use: use('-run-with async-teardown=on', '8.1'),
    rewrite: becomes('-run-with async-teardown=on'),
    example: '-async-teardown',
  }),
  retired(option('-chroot'), '8.1-9.0', {
    use: use('-run-with chroot=DIR', '8.1', '-run-with chroot=.'),
    rewrite: becomes('-run-with', 'chroot='),
    example: '-chroot .',
  }),
  retired(option('-singlestep'), '8.1-9.0', {
    use: use('-accel tcg,one-insn-per-tb=on', '8.1'),
    example: '-singlestep',
  }),
  retired(option('-portrait -rotate'), '-9.2', {
    note: 'Leave it out; the boards whose display it turned are gone.',
    example: '-portrait',
  }),
  retired(option('-runas'), '9.1-10.0', {
    use: use('-run-with user=USER', '9.1', '-run-with user=nobody'),
    rewrite: becomes('-run-with', 'user='),
    example: '-runas nobody',
  }),
  retired(option('-old-param'), '10.0-10.2', {
    note: 'Leave it out; no board that is left needs it.',
    example: 'qemu-system-aarch64 -machine virt -old-param',
  }),
  retired(option('-mon'), '11.1-', {
    use: ['qmp', 'hmp'].map((kind) =>
      use(
        `-object monitor-${kind},id=ID,chardev=CHARDEV`,
        '11.1',
        `-chardev null,id=c -object monitor-${kind},id=m,chardev=c`,
      ),
    ),
    note: 'The first stands for `mode=control`. `-qmp` and `-monitor` stay, and work in every release.',
    example: '-chardev null,id=c -mon chardev=c,mode=control',
  }),
  retired(named('option', '-usbdevice', { values: /^(?:disk|host|net|serial)(?::|$)/ }), '2.10-2.12', {
    id: 'usbdevice-with-arguments',
    title: "option '-usbdevice' with a disk, host, net or serial device",
    use: ['storage', 'host', 'net', 'serial'].map((kind) => use(`-device usb-${kind}`, undefined, null)),
    example: '-usbdevice disk:format=raw:b.img',
  }),
  retired(named('option', '-usbdevice', { values: ['audio'] }), '2.10-6.0', {
    title: "option '-usbdevice audio'",
    use: use('-usb -device usb-audio'),
    example: '-usbdevice audio',
  }),
  retired(named('option', '-usbdevice', { values: ['ccid'] }), '2.10-6.0', {
    title: "option '-usbdevice ccid'",
    use: use('-usb -device usb-ccid'),
    example: '-usbdevice ccid',
  }),
  retired(option('-usbdevice'), '2.10-', {
    restoredIn: '6.0',
    use: use('-usb -device usb-NAME', undefined, '-usb -device usb-tablet'),
    example: '-usbdevice tablet',
  }),
  retired(named('agent-option', '--blacklist'), '7.2-9.1', {
    title: "option '--blacklist' of qemu-ga",
    use: [
      use('--block-rpcs', '7.2', 'qemu-ga --block-rpcs=guest-exec'),
      use('-b', undefined, 'qemu-ga -b guest-exec'),
    ],
    note: 'In its configuration file, the key `blacklist` is now `block-rpcs` too.',
    rewrite: becomes('--block-rpcs'),
    headings: ['--blacklist', 'blacklist config'],
    example: 'qemu-ga --blacklist=guest-exec',
  }),
];
