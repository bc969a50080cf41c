// The entries of QEMU's manual that have no retirement. Each is given by some names in its heading.

export const SET_ASIDE: readonly { readonly why: string; readonly headings: readonly string[] }[] = [
  { why: 'It is about another program.', headings: ['qemu-img', 'qemu-nbd', 'virtiofsd'] },
  {
    why: 'It is about the host, or about building QEMU.',
    headings: ['32-bit host', 'KVM Arm hosts', 'MIPS KVM', 'TCG trace-events'],
  },
  {
    why: 'It depends on a file or a descriptor of the host, which no usage shows.',
    headings: ['-mem-path fallback', 'DH parameters', 'fd URI'],
  },
  {
    why: 'The same usage is still taken, and only means something else.',
    headings: ['RISC-V firmware', 'Runnability'],
  },
  { why: 'Only the guest sees it.', headings: ['riscv delegate'] },
];
