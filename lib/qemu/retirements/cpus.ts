// CPU models and their properties. Those of the captured targets were tried on the emulators, and the others seen in
// each release's target/ folder.
import type { Matcher, Retirement } from './retirement.js';
import { listOf, named, NO_REPLACEMENT, part, retired, use } from './write.js';

const model = (names: string | string[]): Matcher => named('cpu-model', names);
const riscv = (cpu: string): string => `qemu-system-riscv64 -machine virt -bios none -cpu ${cpu}`;

const CAPITALS = 'Zifencei Zicsr Zihintntl Zihintpause Zawrs Zfa Zfh Zfhmin Zve32f Zve64f Zve64d';

export const cpus = (): Retirement[] => [
  retired(model('Icelake-Client Icelake-Client-*'), '5.2-7.1', {
    title: "CPU model 'Icelake-Client'",
    use: use('Icelake-Server', '3.1', '-cpu Icelake-Server'),
    example: '-cpu Icelake-Client',
  }),
  retired(part('cpu-property', '*', 'pcommit'), '9.1-', {
    title: "CPU property 'pcommit'",
    note: 'Leave it out; no processor ever had that instruction.',
    headings: ['pcommit'],
    example: '-cpu qemu64,pcommit=on',
  }),
  retired(
    named('option', '-cpu', {
      values: /^(?!(?:486|athlon|kvm32|pentium[23]?|qemu32)(?:-v1)?(?:,|$))/,
      machines: /^isapc$/,
    }),
    '10.2-',
    {
      id: 'isapc-cpu',
      title: "a modern CPU model on the machine type 'isapc'",
      use: [use('-cpu 486', undefined, '-machine isapc -cpu 486'), use('-cpu pentium3'), use('-cpu qemu32')],
      headings: ['isapc'],
      example: '-machine isapc -cpu Haswell',
    },
  ),
  retired(model('rv32gcsu-v1.9.1 rv32gcsu-v1.10.0 rv64gcsu-v1.9.1 rv64gcsu-v1.10.0'), '4.1-5.1', {
    use: [use('rv64', '4.1', riscv('rv64')), use('rv32', '4.1')],
    note: 'Their property `priv_spec` chooses the version of the specification.',
    headings: ['RISC-V ISA CPUs'],
    example: riscv('rv64gcsu-v1.10.0'),
  }),
  retired(model('rv32imacu-nommu rv64imacu-nommu'), '4.1-5.1', {
    use: [use('rv64,mmu=off', '4.1', riscv('rv64,mmu=off')), use('rv32,mmu=off', '4.1')],
    headings: ['RISC-V MMU'],
    example: riscv('rv64imacu-nommu'),
  }),
  retired(part('cpu-property', '*', 'priv_spec', { values: ['v1.9.1'] }), '4.1-5.1', {
    title: "CPU property 'priv_spec=v1.9.1'",
    note: 'Leave it out, or name a later version.',
    headings: ['RISC-V 1.09.1'],
    example: riscv('rv64,priv_spec=v1.9.1'),
  }),
  retired(named('cpu-model', 'any', { architectures: ['riscv'] }), '8.2-9.2', {
    title: "CPU model 'any' of RISC-V",
    use: [use('rv64', '4.1', riscv('rv64')), use('max', '8.2', riscv('max'))],
    headings: ['RISC-V any'],
    example: riscv('any'),
  }),
  retired(part('cpu-property', '*', CAPITALS), '8.2-10.1', {
    title: "CPU properties of RISC-V that start with a capital 'Z'",
    use: use('zicsr', '8.2', riscv('rv64,zicsr=on')),
    note: 'The other names are in lower case too.',
    rewrite: {
      of: 'setting',
      key: Object.fromEntries(listOf(CAPITALS).map((name) => [name, name.toLowerCase()])),
    },
    headings: ['RISC-V Z'],
    example: riscv('rv64,Zicsr=on'),
  }),
  retired(part('cpu-property', '*', 'pmu-num'), '8.2-', {
    title: "CPU property 'pmu-num'",
    use: use('pmu-mask', '8.2', riscv('rv64,pmu-mask=0x18')),
    note: 'For N counters, set N bits from bit 3 up.',
    headings: ['pmu-num'],
    example: riscv('rv64,pmu-num=2'),
  }),
  retired(model('pxa25* pxa26* pxa270*'), '10.0-10.2', {
    title: 'the PXA CPU models',
    note: NO_REPLACEMENT,
    headings: ['pxa'],
  }),
  retired(part('cpu-property', '*', 'compat', { architectures: ['ppc'] }), '2.10-6.0', {
    title: "CPU property 'compat' of POWER",
    use: use('-machine pseries,max-cpu-compat=MODE', '2.10'),
    headings: ['compat POWER'],
    example: 'qemu-system-ppc64 -machine pseries -cpu power9,compat=power8',
  }),
  retired(model('power5+ power5+_v2.1 POWER5+ POWER5+_v2.1'), '9.0-', { use: use('power5p_v2.1', '9.0') }),
  retired(model('power7+ power7+_v2.1 POWER7+ POWER7+_v2.1'), '9.0-', { use: use('power7p_v2.1', '9.0') }),
  retired(model('Sun-UltraSparc-IIIi+'), '9.1-', {
    use: use('Sun-UltraSparc-IIIi-plus', '9.1'),
    isMislisted: true,
    example: 'qemu-system-sparc64 -machine none -cpu Sun-UltraSparc-IIIi+',
  }),
  retired(model('Sun-UltraSparc-IV+'), '9.1-', {
    use: use('Sun-UltraSparc-IV-plus', '9.1'),
    isMislisted: true,
    example: 'qemu-system-sparc64 -machine none -cpu Sun-UltraSparc-IV+',
  }),
  retired(model('405* x2vp*'), '10.0-', {
    title: 'the PowerPC 405 CPU models',
    restoredIn: '11.1',
    note: NO_REPLACEMENT,
    headings: ['405 CPUs'],
  }),
  retired(model('power8e* power8nvl* POWER8E* POWER8NVL*'), '10.1-11.1', {
    title: "CPU models 'power8e' and 'power8nvl'",
    use: use('power8', undefined, 'qemu-system-ppc64 -machine pseries -cpu power8'),
    headings: ['Power8E'],
    example: 'qemu-system-ppc64 -machine pseries -cpu power8e',
  }),
  retired(model('I7200'), '5.2-', {
    restoredIn: '7.1',
    note: NO_REPLACEMENT,
    headings: ['I7200', 'nanoMIPS'],
  }),
];
