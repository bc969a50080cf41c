// Errors whose cause no listing shows. Each was seen in the source of the releases on both sides of its date, or in
// libvirt 9.0 or Debian's 11.1, or in public reports on Proxmox VE.

export interface CauseLine {
  readonly pattern: RegExp;
  /** It holds only if the line names no target, or one of these. */
  readonly targets?: RegExp;
  readonly cause: 'changed-default' | 'not-built' | 'too-old' | 'other-target' | 'disabled' | 'unnamed';
  /** The release that changed it. */
  readonly since?: string;
  /** In both, `{since}` stands for that date in words, and `{NAME}` for a group of the pattern. */
  readonly text: string;
  readonly step: string;
  /** The line leaves no doubt of the cause. */
  readonly isCertain?: true;
}

const changed = (
  since: string,
  pattern: RegExp,
  text: string,
  step: string,
  targets?: RegExp,
): CauseLine => ({
  pattern,
  cause: 'changed-default',
  since,
  text,
  step,
  ...(targets && { targets }),
});

const DEFAULTS: readonly CauseLine[] = [
  changed(
    '9.1',
    /Drive '[^']+' is already in use because it has been automatically connected/,
    "A `-drive` with no `if` goes to the machine's own disk interface. For `virt` on RISC-V that is virtio {since}, so older command lines begin to fail there.",
    'Add `if=none` to the `-drive` that a `-device` refers to.',
  ),
  changed(
    '9.1',
    /Failed to find file descriptor with matching flags/,
    'QEMU takes a descriptor from a set only if it also agrees on `O_DIRECT`, {since}.',
    'Open the descriptor with `O_DIRECT` if the block node has `cache.direct=on`, and without it if not. Where a manager opens it, upgrade that.',
  ),
  changed(
    '7.0',
    /Addressing limited to (?<bits>\d+) bits, but memory exceeds it/,
    'The memory of `virt` must fit the address space, here {bits} bits, {since}. `highmem=off` limits that to 32 bits, which leaves 3 GiB.',
    'Take `highmem=off` out of `-machine` and give a 64-bit `-cpu`, or lower `-m`.',
  ),
  changed(
    '7.1',
    /Address space limit .* phys-bits too low/,
    "QEMU checks {since} that the guest's memory and its PCI hole fit the address bits of the CPU.",
    'Give `-cpu` more `phys-bits`, or `host-phys-bits=on` with KVM. Or lower `maxmem`.',
  ),
  changed(
    '5.1',
    /[Ss]ome ROM regions are overlapping|rom: requested regions overlap/,
    'RISC-V boards load OpenSBI by default {since}, where a kernel for bare metal wants to be.',
    'Add `-bios none`, or link the kernel behind the firmware.',
    /^riscv/,
  ),
  changed(
    '4.1',
    /\(hv-(?<feature>[\w-]+)\) requires .*\(hv-(?<needed>[\w-]+)\)/,
    'QEMU checks {since} that each Hyper-V enlightenment has those that it builds on.',
    'Add `hv-{needed}=on` to `-cpu`, or leave `hv-{feature}` out.',
  ),
  changed(
    '6.1',
    /Backing file specified without backing format/,
    'The format of a backing file is no longer guessed, {since}.',
    'Name it, as with `qemu-img create -F qcow2`.',
  ),
  changed(
    '2.10',
    /Failed to get (?:shared )?"[\w ]+" lock/,
    'Another process has the image open. QEMU locks images {since}.',
    'Stop the other process. To share the image on purpose, give each device `share-rw=on`.',
  ),
  {
    pattern: /Image format was not specified for .* guessed raw/,
    cause: 'changed-default',
    text: 'QEMU does not let a guest write the first block of an image whose format it had to guess.',
    step: 'Add `format=raw` to the `-drive`.',
    isCertain: true,
  },
];

const PACKAGES: readonly CauseLine[] = [
  {
    pattern:
      /OpenGL support (?:is disabled|was not enabled)|[Oo]pen[Gg][Ll] is not (?:available|supported by)|does not have OpenGL support/,
    cause: 'not-built',
    text: 'The display has no OpenGL: it was not turned on, or this QEMU was built without it, or its module `ui-opengl` is not installed.',
    step: 'Give a display that has it, as in `-display gtk,gl=on`. On Debian and Ubuntu that needs `qemu-system-gui` and `qemu-system-modules-opengl`.',
  },
  {
    pattern: /-tpmdev (?<type>emulator|passthrough)\b.*expects a TPM backend type/,
    cause: 'not-built',
    text: "This QEMU was built without the TPM backend '{type}', as every build for Windows is.",
    step: '`-tpmdev help` lists the backends that it has.',
  },
  {
    pattern: /Unable to load module (?<module>[\w-]+)\. Perhaps you want to install (?<package>[\w-]+)/,
    cause: 'not-built',
    text: "'{module}' is in a module that is not installed.",
    step: 'Install the package `{package}`.',
    isCertain: true,
  },
  {
    pattern: /[Ff]ailed to (?:initialize|open) module: |modules from the same build can be loaded/,
    cause: 'not-built',
    text: 'A module does not load. It is from another build of QEMU, as after an upgrade, or a library that it needs is missing.',
    step: "Bring all of QEMU's packages to one version, and start the guest again.",
  },
  {
    pattern:
      /(?:failed to find romfile|Could not open option rom|could not load PC BIOS|Unable to (?:load|find) the RISC-V \w+) ["'](?<file>(?:efi|pxe)-[\w-]+\.rom|(?:vgabios|bios|opensbi|kvmvapic|linuxboot|multiboot|pvh)[\w-]*\.bin)/,
    cause: 'not-built',
    text: "'{file}' is firmware that comes with QEMU. Its package is not installed, or QEMU looks in the wrong folder.",
    step: 'Install the package: on Debian and Ubuntu `ipxe-qemu`, `seabios` or `qemu-system-data`. Or name the folder with `-L`.',
  },
  {
    pattern:
      /(?<program>qemu-system-\w+|qemu-kvm)["']?: (?:command not found|not found|No such file|executable file not found)|(?:command not found:|Cannot check QEMU binary) (?<path>\S*[\w])/,
    cause: 'not-built',
    text: 'The emulator {program}{path} is not installed.',
    step: 'Install its package. Distributions have one for each architecture, such as `qemu-system-x86` or `qemu-system-arm`.',
    isCertain: true,
  },
  {
    pattern: /could not find capabilities for (?:ostype=\w+ )?arch=(?<arch>\w+)/,
    cause: 'not-built',
    text: 'libvirt finds no emulator for {arch} with that type of domain. Its package is not installed, or the host has no KVM for it.',
    step: 'Install the emulator for {arch}. `virsh capabilities` lists what libvirt finds.',
  },
  {
    pattern: /Driver '(?<driver>[^']+)' (?:is not whitelisted|can only be used for read-only devices)/,
    cause: 'not-built',
    text: "This QEMU was built with a list of the block drivers that guests may use, as RHEL's is, and '{driver}' is not on it.",
    step: 'Convert the image with `qemu-img convert -O qcow2`.',
    isCertain: true,
  },
];

const OTHERS: readonly CauseLine[] = [
  {
    pattern:
      /QEMU version '(?<own>[\d.]+)' is too old to run machine type '(?<machine>[^']*?(?<needed>\d+\.\d+)[^']*)'/,
    cause: 'too-old',
    text: "Machine type '{machine}' needs QEMU {needed} or later, and this node of Proxmox has {own}.",
    step: "Upgrade the node, or give the guest's machine an older version.",
    isCertain: true,
  },
  {
    pattern: /QEMU version >= (?<needed>[\d.]+) is required, but (?<own>[\d.]+) found/,
    cause: 'too-old',
    text: 'This libvirt needs QEMU {needed} or later, and finds {own}.',
    step: 'Upgrade QEMU.',
    isCertain: true,
  },
  {
    pattern: /-device \{.*is not a valid device model.*\{|'\{[^']*' is not a valid device model/,
    cause: 'too-old',
    since: '6.2',
    text: '`-device` takes JSON only {since}.',
    step: 'Upgrade QEMU, or write the device as `DRIVER,KEY=VALUE`.',
  },
  {
    pattern: /-object \{.*"id".*\}: Parameter 'id' is missing/,
    cause: 'too-old',
    since: '6.0',
    text: '`-object` takes JSON only {since}.',
    step: 'Upgrade QEMU, or write the object as `TYPE,id=ID,KEY=VALUE`.',
  },
  {
    pattern: /-audio \S+: Parameter 'model' is missing/,
    cause: 'too-old',
    since: '8.2',
    text: '`-audio` works without a `model` only {since}.',
    step: 'Add a card, as in `model=hda`, or use `-audiodev`.',
  },
  {
    pattern: /[Cc]ommand (?<command>guest-[\w-]+) has been disabled(?!: the agent is in frozen)/,
    cause: 'disabled',
    text: "The guest agent is set up to refuse '{command}', or was built without it. Some distributions, such as RHEL, block it in their package.",
    step: "In the guest, add it to the agent's `--allow-rpcs`, or take it out of `--block-rpcs`. Look in `/etc/sysconfig/qemu-ga` or `/etc/qemu/qemu-ga.conf`.",
  },
  {
    pattern: /No machine specified, and there is no default/,
    cause: 'other-target',
    text: 'This target has no default machine type.',
    step: 'Name one, such as `-machine virt`. `-machine help` lists them.',
    isCertain: true,
  },
  {
    pattern: /unsupported machine type/,
    cause: 'unnamed',
    text: "The line does not say which machine type. It may be too new for this QEMU, or gone from it, or another target's or a vendor's.",
    step: 'Ask `qapi-compat explain` for the name after `-machine`. `-machine help` lists those that this QEMU has.',
  },
  {
    pattern:
      /QEMU exited with code|(?:exited while connecting to|unexpectedly closed the) monitor(?: \(vm='[^']*'\))?:?\s*$/,
    cause: 'unnamed',
    text: 'The line says only that QEMU ended. Its own error stands in a line before this one, or in the log of the guest.',
    step: 'Give that log to `qapi-compat explain --file`.',
  },
];

/** The first that fits is taken. One that is `unnamed` counts only if the line has nothing else. */
export const CAUSE_LINES: readonly CauseLine[] = [...DEFAULTS, ...PACKAGES, ...OTHERS];

/** The host refused something, whatever names the line has. */
export const HOST_ERROR =
  /Permission denied|No such file|No such device|Cannot allocate|already in use|resource busy|Operation not|No space left|Connection refused|Invalid argument|Could not (?:open|access)|Failed to (?:bind|connect)/i;
