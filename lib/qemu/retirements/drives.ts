// Keys and values of `-drive` and of block drivers. Seen in each release's source, and tried on the emulators.
import type { Retirement } from './retirement.js';
import { key, NO_ENTRY, part, retired, use } from './write.js';

const DISK = '-drive if=none,id=d,driver=null-co';
const RISCV = 'qemu-system-riscv64 -machine virt -bios none';
const IMAGE = '-drive file=b.img,format=raw';

export const drives = (): Retirement[] => [
  retired(key('-drive', 'boot'), '1.3-2.12', {
    use: use(
      '-device DEVICE,drive=ID,bootindex=1',
      undefined,
      `${DISK} -device virtio-blk-pci,drive=d,bootindex=1`,
    ),
    example: `${IMAGE},if=virtio,boot=on`,
  }),
  retired(key('-drive', 'cyls heads secs'), '2.10-3.1', {
    use: use(
      '-device DEVICE,drive=ID,cyls=C,heads=H,secs=S',
      undefined,
      `${DISK} -device ide-hd,drive=d,cyls=2,heads=2,secs=2`,
    ),
    note: 'Give the drive `if=none`.',
    example: `${IMAGE},cyls=2,heads=2,secs=2`,
  }),
  retired(key('-drive', 'trans'), '2.10-3.1', {
    use: use(
      '-device ide-hd,drive=ID,bios-chs-trans=MODE',
      undefined,
      `${DISK} -device ide-hd,drive=d,bios-chs-trans=lba`,
    ),
    note: 'Give the drive `if=none`.',
    example: `${IMAGE},cyls=2,heads=2,secs=2,trans=lba`,
  }),
  retired(key('-drive', 'serial'), '2.10-3.1', {
    use: use(
      '-device DEVICE,drive=ID,serial=SERIAL',
      undefined,
      `${DISK} -device virtio-blk-pci,drive=d,serial=s`,
    ),
    note: 'Give the drive `if=none`.',
    example: `${IMAGE},serial=s`,
  }),
  retired(key('-drive', 'addr'), '2.10-3.1', {
    use: use(
      '-device virtio-blk-pci,drive=ID,addr=SLOT',
      undefined,
      `${DISK} -device virtio-blk-pci,drive=d,addr=5`,
    ),
    note: 'Give the drive `if=none`.',
    example: `${IMAGE},if=virtio,addr=5`,
  }),
  retired(key('-drive', 'if', { values: ['mtd', 'sd', 'scsi'], when: 'drive-of-device' }), '5.1-6.0', {
    title: "a drive for '-device' whose 'if' is not 'none'",
    use: use('if=none', undefined, `${DISK} -device virtio-blk-pci,drive=d`),
    rewrite: { of: 'setting', value: { mtd: 'none', sd: 'none', scsi: 'none' } },
    headings: ['-drive bogus'],
    example: `${IMAGE},if=mtd,id=d -device virtio-blk-pci,drive=d`,
  }),
  retired(
    key('-drive', 'if', { values: ['scsi'], architectures: ['i386'], when: 'drive-of-board' }),
    '2.9-2.12',
    {
      title: "'-drive if=scsi' on a PC",
      use: use(
        '-drive if=none,id=ID -device lsi53c895a -device scsi-hd,drive=ID',
        undefined,
        `${DISK} -device lsi53c895a -device scsi-hd,drive=d`,
      ),
      example: `${IMAGE},if=scsi`,
    },
  ),
  retired(
    key('-drive', 'id', {
      beside: { if: [''] },
      architectures: ['riscv'],
      machines: /^virt$/,
      when: 'drive-of-device',
    }),
    '-9.1',
    {
      id: 'riscv-drive-of-device',
      title: "a drive for '-device' with no 'if' on RISC-V's 'virt'",
      use: use('if=none', undefined, `${RISCV} ${DISK} -device virtio-blk-device,drive=d`),
      note: 'The board now attaches any other drive itself.',
      headings: NO_ENTRY,
      example: `${RISCV} -drive id=d,driver=null-co -device virtio-blk-device,drive=d`,
    },
  ),
  retired(key('-drive', 'if', { values: ['none'], machines: /^sifive_u$/, when: 'drive-of-board' }), '6.2-', {
    title: "'-drive if=none' for the OTP memory of 'sifive_u'",
    use: use('if=pflash', '6.2'),
    note: 'From 8.0 the board no longer takes a drive with `if=none`.',
    headings: ['-drive sifive_u'],
  }),
  retired(
    [
      key('-drive -blockdev', 'filename *.filename', {
        values: /^\/dev\/(?!fd|shm\/|std)/,
        beside: { driver: ['file'] },
      }),
      part('argument', 'blockdev-add', 'filename *.filename', {
        values: /^\/dev\/(?!fd|shm\/|std)/,
        beside: { driver: ['file'] },
      }),
      key('-drive', 'file', {
        values: /^json:.*\{(?=[^{}]*["']driver["']\s*:\s*["']file["'])[^{}]*["']\/dev\/(?!fd|shm\/|std)/,
      }),
    ],
    '3.0-6.0',
    {
      id: 'file-driver-on-device',
      title: "the block driver 'file' on a device of the host",
      use: [
        use('driver=host_device', undefined, '-blockdev driver=host_device,node-name=n,filename=/dev/null'),
        use('driver=host_cdrom'),
      ],
      headings: ['-drive json driver'],
      example: '-blockdev driver=file,node-name=n,filename=/dev/null',
    },
  ),
  retired(
    [
      part('argument', 'blockdev-add', 'backing *.backing', { values: [''] }),
      key('-drive -blockdev', 'backing', { values: [''] }),
    ],
    '2.12-',
    {
      title: "an empty text for 'backing'",
      use: use(
        '"backing": null',
        '2.10',
        `-blockdev '{"driver":"qcow2","node-name":"n","file":{"driver":"file","filename":"d.img"},"backing":null}'`,
      ),
      headings: ['backing (since', 'blockdev-add backing'],
      example: '-blockdev driver=qcow2,node-name=n,file.driver=file,file.filename=d.img,backing=',
    },
  ),
  retired(
    [
      key('-drive -blockdev', 'filename *.filename', { values: /^rbd:/, beside: { driver: ['rbd'] } }),
      key('-drive', 'file', { values: /^json:.*filename["']\s*:\s*["']rbd:/ }),
    ],
    '3.1-',
    {
      id: 'rbd-filename',
      title: "a 'filename' with keys in it for the block driver 'rbd'",
      use: use('pool=POOL,image=IMAGE', '2.9'),
      headings: ['rbd filenames'],
    },
  ),
  retired(
    [key('-iscsi', 'password'), key('-drive', 'password *.password', { beside: { driver: ['iscsi'] } })],
    '8.0-',
    {
      use: use('password-secret=ID', '2.6', '-object secret,id=s,data=x -iscsi password-secret=s'),
      note: 'The password then goes in an `-object secret`.',
      headings: ['iscsi password'],
      example: '-iscsi password=x',
    },
  ),
  ...(
    [
      ['vxhs', '-5.1', 'Nothing takes its place.', ['VXHS']],
      ['sheepdog', '5.2-6.1', 'Move the images to other storage, such as `rbd`.', ['sheepdog']],
      ['gluster', '9.2-11.1', 'Mount the volume on the host, and open the image as a `file`.', ['gluster']],
      ['archipelago', '-2.9', 'Nothing takes its place.', NO_ENTRY],
    ] as const
  ).map(([driver, span, note, headings]) =>
    retired(
      [
        part('argument', 'blockdev-add blockdev-create blockdev-reopen', 'driver *.driver', {
          values: [driver],
        }),
        key('-drive -blockdev', 'driver *.driver format', { values: [driver] }),
        key('-drive', 'file', { values: new RegExp(`^${driver}(?:\\+\\w+)?:`) }),
      ],
      span,
      { id: driver, title: `block driver '${driver}'`, note, headings },
    ),
  ),
  ...(
    [
      ['handle', '2.12-4.0', 'Use `local`.'],
      ['proxy', '8.1-9.2', 'Use `local`, or virtiofs with `-device vhost-user-fs-pci`.'],
    ] as const
  ).map(([driver, span, note]) =>
    retired(key('-fsdev -virtfs', 'fsdriver', { values: [driver] }), span, { note }),
  ),
];
