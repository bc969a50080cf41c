// The system emulators that went. Seen in each release's list of targets, and in Debian's packages.
import type { Retirement } from './retirement.js';
import { listOf, named, NO_ENTRY, retired, use } from './write.js';

function gone(
  targets: string,
  span: `${string}-${string}`,
  written: Parameters<typeof retired>[2],
): Retirement[] {
  return listOf(targets).map((target) =>
    retired(named('target', target), span, { title: `the emulator 'qemu-system-${target}'`, ...written }),
  );
}

const NOT_EMULATED = 'QEMU no longer emulates its processor.';

export const targets = (): Retirement[] => [
  ...gone('or32', '-2.9', { use: use('qemu-system-or1k', '2.9'), headings: NO_ENTRY }),
  ...gone('ppcemb', '2.12-3.1', { use: use('qemu-system-ppc') }),
  ...gone('moxie lm32 unicore32', '5.2-6.1', { note: NOT_EMULATED }),
  ...gone('nios2', '8.2-9.1', { note: NOT_EMULATED, headings: ['Nios II'] }),
  ...gone('cris', '9.0-9.2', { note: NOT_EMULATED }),
  ...gone('microblazeel', '10.1-11.0', {
    use: use(
      'qemu-system-microblaze -machine BOARD,endianness=little',
      '10.1',
      'qemu-system-microblaze -machine petalogix-s3adsp1800,endianness=little',
    ),
    headings: ['qemu-system-microblazeel'],
    example: 'qemu-system-microblazeel -machine petalogix-s3adsp1800',
  }),
];
