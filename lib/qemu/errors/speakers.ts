// What a line shows of who printed it. Seen in the emulators' output, in libvirt 9.0, and in public reports.

/** QEMU names itself first. Proxmox calls it `kvm`, and RHEL `qemu-kvm`. */
export const SPEAKER =
  /(?<![\w-])(?<program>qemu-system-\w+|qemu-storage-daemon|qemu-kvm|qemu-ga|qemu|kvm)(?:w?\.exe)?(?::\S+:\d+)?: /;

export const TARGET = /qemu-system-(?<target>[a-z\d_]+?)(?:w?\.exe)?(?![a-z\d_])/;

/** Distributions that name the program so build it with few devices, and with machine types of their own. */
export const VENDOR_PROGRAM = /(?<![\w-])qemu-kvm\b/;

/** An error that a manager passes on, or a reply of QMP that is one. */
export const WRAPPER =
  /unsupported configuration:|internal error: (?:process exited|qemu unexpectedly|QEMU unexpectedly|unable to execute QEMU)|virError\(|libvirtError|TASK ERROR|qmp command '[^']+' failed|"error": ?\{\s*"(?:class|desc)"/;

/** The command whose error a manager passes on. */
export const COMMAND_IN_ERROR = /(?:QEMU(?: agent)?|qmp) command '(?<command>[\w.-]+)'/;

export const REPLY = /"desc": ?"(?<desc>.*?)(?:" ?[,}]|$)/m;

/** Before its message, QEMU names the option that it was reading. */
export const OPTION_IN_ERROR = /(?:^|: )(?<option>--?[A-Za-z][\w-]*) (?<argument>\{.*\}|.+?): /m;

/** Where a log tells the release: libvirt at each start of a guest, `--version`, and the greeting of QMP. */
export const VERSION_IN_LOG =
  /(?:qemu version: |QEMU emulator version )(\d+)\.(\d+)\.(\d+)|"qemu": ?\{"micro": ?(?<micro>\d+), ?"minor": ?(?<minor>\d+), ?"major": ?(?<major>\d+)/;

/** Lines of QEMU's that report nothing wrong. */
export const NO_COMPLAINT =
  /: info: |terminating on signal|QEMU waiting for connection|char device redirected/;

/** Whose a name is that upstream never had. `__` and a domain is how QMP's specification has a vendor name its own. */
export const VENDORS: readonly (readonly [RegExp, string])[] = [
  [/rhel|redhat/i, "Red Hat's QEMU, as in RHEL, CentOS, Rocky and AlmaLinux"],
  [/\+pve\d|proxmox/, "Proxmox's QEMU"],
  [
    /ubuntu|-hpb$|-(?:trusty|utopic|vivid|wily|xenial|yakkety|zesty|artful|bionic|cosmic|disco|eoan|focal|groovy|hirsute|impish|jammy|kinetic|lunar|mantic|noble|oracular|plucky|questing)\b/,
    "Ubuntu's QEMU",
  ],
  [/^__[a-z]+\./, "a vendor's QEMU"],
];
