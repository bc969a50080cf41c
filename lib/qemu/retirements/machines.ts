// Machine types and their properties. Those of the captured targets were tried on the emulators, and the others seen
// in each release's hw/ folder.
import type { Matcher, Retirement } from './retirement.js';
import { named, NO_ENTRY, NO_REPLACEMENT, part, retired, use } from './write.js';

const machine = (names: string): Matcher => named('machine', names);
const arm = (options: string): string => `qemu-system-aarch64 -machine ${options}`;

const VERSIONED = ['Versioned machine types'];

function newerVersion(family: string, alias: string): string {
  const which = alias === family ? `\`${alias}\`` : `\`${family}\`, or \`${alias}\` for the newest`;
  return `Move to a newer version of ${which}. A guest then sees other hardware, and needs a cold start.`;
}

const versioned = (): Retirement[] => [
  retired(machine('pc-i440fx-* pc-0.* pc-1.*'), '-', {
    title: "old versions of the machine type 'pc-i440fx'",
    note: newerVersion('pc-i440fx', 'pc'),
    headings: [
      ...VERSIONED,
      'pc-i440fx-1.4',
      'pc-i440fx-2.0',
      'pc-i440fx-2.4',
      'pc-0.10',
      'pc-0.12',
      'pc-1.0',
    ],
  }),
  retired(machine('pc-q35-*'), '-', {
    title: "old versions of the machine type 'pc-q35'",
    note: newerVersion('pc-q35', 'q35'),
    headings: VERSIONED,
  }),
  ...['virt', 'pseries', 's390-ccw-virtio'].map((family) =>
    retired(machine(`${family}-*`), '-', {
      title: `old versions of the machine type '${family}'`,
      note: newerVersion(family, family),
      headings: [...VERSIONED, `${family}-2.1`],
    }),
  ),
];

const boards = (): Retirement[] => [
  retired(machine('s390-virtio'), '-2.6', { use: use('s390-ccw-virtio') }),
  retired(named('machine', 'dummy', { architectures: ['m68k'] }), '-2.9', {
    use: use('-machine none -device loader,...', '2.9'),
  }),
  retired(machine('xlnx-ep108'), '2.11-3.0', {
    use: use('xlnx-zcu102', '2.7', arm('xlnx-zcu102')),
    headings: ['xlnx-ep108', 'EP108'],
    example: arm('xlnx-ep108'),
  }),
  retired(machine('prep'), '3.1-5.0', { use: use('40p', '2.9') }),
  retired(machine('spike_v1.9.1 spike_v1.10'), '4.1-5.1', {
    use: use('spike', '4.1', 'qemu-system-riscv64 -machine spike'),
    example: 'qemu-system-riscv64 -machine spike_v1.10',
  }),
  retired(machine('mips'), '5.0-5.2', {
    title: "machine type 'mips', the R4000 board",
    use: use('malta'),
    headings: ['r4k'],
  }),
  retired(machine('fulong2e'), '5.1-6.0', { use: use('fuloong2e', '5.1') }),
  retired(machine('raspi2'), '5.2-6.2', {
    use: use('raspi2b', '5.2', arm('raspi2b')),
    example: arm('raspi2'),
  }),
  retired(machine('raspi3'), '5.2-6.2', {
    use: use('raspi3b', '5.2', arm('raspi3b')),
    example: arm('raspi3'),
  }),
  retired(machine('swift-bmc'), '6.1-7.0', {
    use: [use('witherspoon-bmc', '3.0', arm('witherspoon-bmc')), use('romulus-bmc', '2.9')],
    example: arm('swift-bmc'),
  }),
  retired(machine('taihu'), '7.0-7.2', { use: use('ref405ep'), note: 'That went too, in 10.0.' }),
  retired(machine('10m50-ghrd nios2-generic-nommu'), '8.2-9.1', {
    note: 'QEMU no longer emulates Nios II.',
  }),
  retired(machine('shix'), '9.0-9.2', { note: NO_REPLACEMENT }),
  retired(machine('axis-dev88'), '9.0-9.2', { note: 'QEMU no longer emulates CRIS.', headings: NO_ENTRY }),
  retired(machine('moxiesim milkymist lm32-evr lm32-uclinux puv3'), '5.2-6.1', {
    note: 'QEMU no longer emulates its processor.',
    headings: NO_ENTRY,
  }),
  retired(
    machine('akita borzoi cheetah connex mainstone n800 n810 spitz terrier tosa verdex z2'),
    '9.0-9.2',
    {
      note: NO_REPLACEMENT,
      example: arm('tosa'),
    },
  ),
  retired(machine('tacoma-bmc'), '9.1-10.0', {
    use: [use('rainier-bmc', '6.1', arm('rainier-bmc')), use('ast2600-evb', '4.2')],
    example: arm('tacoma-bmc'),
  }),
  retired(machine('ref405ep'), '9.1-10.0', { note: NO_REPLACEMENT }),
  retired(named('machine', 'petalogix-ml605 xlnx-zynqmp-pmu', { targets: ['microblaze'] }), '9.2-', {
    title: "machine types 'petalogix-ml605' and 'xlnx-zynqmp-pmu' with a big-endian processor",
    note: 'From 10.1 they are little-endian, whichever emulator runs them.',
    restoredIn: '10.1',
  }),
  retired(machine('mipssim'), '10.0-10.2', { use: use('malta') }),
  retired(machine('ast2700a0-evb'), '10.1-11.0', {
    use: use('ast2700a1-evb', '10.0', arm('ast2700a1-evb')),
    example: arm('ast2700a0-evb'),
  }),
  retired(machine('highbank midway'), '10.1-11.0', {
    use: use('virt', undefined, arm('virt')),
    example: arm('midway'),
  }),
  retired(machine('sonorapass-bmc fp5280g2-bmc'), '10.2-11.1', {
    use: use('ast2500-evb,fmc-model=FLASH', '7.0', arm('ast2500-evb,fmc-model=mx66l51235f')),
    example: arm('sonorapass-bmc'),
  }),
  retired(machine('qcom-dc-scm-v1-bmc qcom-firework-bmc'), '10.2-11.1', {
    use: use('ast2600-evb,fmc-model=FLASH', '7.0', arm('ast2600-evb,fmc-model=n25q512a')),
    example: arm('qcom-firework-bmc'),
  }),
  retired(machine('fby35'), '10.2-11.1', { use: use('ast2700fc', '10.1') }),
  retired(machine('xenfv xenfv-3.1'), '-11.0', { use: use('xenfv-4.2', '5.0'), headings: NO_ENTRY }),
  retired(machine('shakti_c'), '11.1-', {
    use: use('virt', undefined, 'qemu-system-riscv64 -machine virt -bios none'),
    note: 'That is another board, so the guest needs to be built for it.',
    headings: ['Shakti'],
  }),
  retired(
    named('option', '-kernel -bios', { architectures: ['riscv'], when: 'default-machine' }),
    '10.0-11.1',
    {
      id: 'riscv-default-machine',
      title: "starting a RISC-V guest with no '-machine'",
      use: use('-machine spike', '4.1', 'qemu-system-riscv64 -machine spike'),
      note: 'That is the board which it got by default.',
      headings: ['RISC-V default machine'],
      example: 'qemu-system-riscv64 -bios none',
    },
  ),
];

const properties = (): Retirement[] => [
  retired(part('machine-property', '*', 's390-squash-mcss'), '2.12-3.1', {
    title: "machine property 's390-squash-mcss'",
    note: 'Leave it out; any device may now be in any channel subsystem.',
    headings: ['s390-squash-mcss'],
  }),
  retired(part('machine-property', '*', 'enforce-config-section'), '3.1-5.2', {
    title: "machine property 'enforce-config-section'",
    use: use('-global migration.send-configuration=on', '2.10'),
    headings: ['enforce-config-section'],
    example: '-machine pc,enforce-config-section=on',
  }),
  retired(part('machine-property', '*', 'dtb-kaslr-seed'), '7.1-', {
    title: "machine property 'dtb-kaslr-seed'",
    use: use('dtb-randomness', '7.1', arm('virt,dtb-randomness=off')),
    rewrite: { of: 'setting', key: { 'dtb-kaslr-seed': 'dtb-randomness' } },
    headings: ['dtb-kaslr-seed'],
    example: arm('virt,dtb-kaslr-seed=off'),
  }),
  retired(
    part('machine-property', 'virt virt-*', 'highmem', {
      values: ['off', 'no', 'false', 'n'],
      when: 'more-memory-than-fits',
    }),
    '-7.0',
    {
      title: "'highmem=off' with more than 3 GiB of memory",
      note: 'Leave `highmem=off` out, or give the guest `-m 3G` at most.',
      headings: NO_ENTRY,
      example: `${arm('virt,highmem=off')} -m 4G`,
    },
  ),
  retired(part('machine-property', '*', 'memory-encryption'), '11.1-', {
    title: "machine property 'memory-encryption'",
    use: use('confidential-guest-support', '6.0'),
    rewrite: { of: 'setting', key: { 'memory-encryption': 'confidential-guest-support' } },
    headings: ['memory-encryption'],
  }),
  // The manual has it removed in 8.0, and hw/intc/apic.c of 10.2 still only warns.
  retired(
    (['machine', 'accelerator'] as const).map((kind) =>
      part(`${kind}-property`, '*', 'kernel-irqchip', {
        values: ['off'],
        architectures: ['i386'],
        machines: /^(?!isapc$)/,
        when: 'with-kvm',
      }),
    ),
    '6.0-',
    {
      title: "'kernel-irqchip=off' with KVM on x86",
      use: use('kernel-irqchip=split', '2.6', '-machine kernel-irqchip=split'),
      headings: ['APIC KVM'],
    },
  ),
];

export const machines = (): Retirement[] => [versioned, boards, properties].flatMap((list) => list());
