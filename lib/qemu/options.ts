// The options of the system emulators. Seen in qemu-options.hx at each release tag from 2.0 to 10.2.
import { hasReached, type Version } from './version.js';

/** This release and later ones are beyond the table, and may have dropped anything. */
const FIRST_UNKNOWN = '11.0';

/** A name that ends in `=` takes an argument. */
const LASTING = `D= L= M= S acpitable= add-fd= append= bios= boot= cdrom= chardev= cpu= d= daemonize debugcon=
  device= display= drive= dtb= echr= enable-kvm fda= fdb= fsdev= full-screen g= gdb= global= h hda= hdb= hdc= hdd=
  help icount= incoming= initrd= iscsi= k= kernel= loadvm= m= machine= mem-path= mem-prealloc mon= monitor= msg=
  mtdblock= name= net= netdev= no-fd-bootchk no-reboot no-shutdown no-user-config nodefaults nographic numa= object=
  option-rom= parallel= pflash= pidfile= prom-env= qmp= qtest= qtest-log= readconfig= rtc= s sandbox= sd= semihosting
  serial= set= smbios= smp= snapshot spice= tpmdev= trace= usb usbdevice= uuid= version vga= virtfs= vnc=
  watchdog-action= win2k-hack xen-attach xen-domid=`;

const CAME_IN: Readonly<Record<string, string>> = {
  '2.1': 'dump-vmstate=',
  '2.3': 'qmp-pretty= semihosting-config=',
  '2.4': 'fw_cfg=',
  '2.6': 'dfilter=',
  '2.9': 'accel= blockdev= enable-hax only-migratable',
  '2.10': 'xen-domid-restrict',
  '2.12': 'nic=',
  '3.0': 'overcommit= preconfig',
  '3.1': 'enable-sync-profile',
  '4.0': 'audiodev=',
  '4.1': 'seed=',
  '4.2': 'plugin=',
  '6.0': 'action= compat=',
  '7.1': 'audio=',
  '7.2': 'async-teardown',
  '8.0': 'jitdump perfmap',
  '8.1': 'run-with=',
  '10.0': 'shim=',
};

const WENT_IN: Readonly<Record<string, string>> = {
  '2.12': 'hdachs= no-kvm-pit',
  '3.0': 'no-kvm-irqchip no-kvm-pit-reinjection tdf',
  '3.1': 'balloon= bootp= localtime nodefconfig redir= rtc-td-hack smb= startdate= tftp=',
  '4.0': 'clock= enable-hax no-frame virtioconsole= xen-create',
  '5.0': 'bt= virtfs_synth',
  '5.2': 'no-kvm',
  '6.0': 'realtime= show-cursor tb-size=',
  '7.0': 'no-quit',
  '7.1': 'alt-grab ctrl-grab curses enable-fips sdl soundhw= writeconfig=',
  '7.2': 'watchdog=',
  '8.2': 'audio-help',
  '9.0': 'async-teardown chroot= no-acpi no-hpet singlestep',
  '9.2': 'portrait rotate=',
  '10.0': 'runas=',
  '10.2': 'old-param',
};

/** These work, or did for a while, though `-help` does not list them. */
const UNLISTED = new Set(
  `M bootp clock localtime no-kvm no-kvm-irqchip no-kvm-pit no-kvm-pit-reinjection nodefconfig qtest qtest-log redir
  rtc-td-hack smb startdate tdf tftp`.split(/\s+/),
);

export interface KnownOption {
  readonly takesArgument: boolean;
  readonly isUnlisted: boolean;
  /** The first release that has it, and the first that no longer does. */
  readonly came?: string;
  readonly went?: string;
}

let table: Map<string, KnownOption> | undefined;

/** By name, with one dash. */
export function knownOptions(): ReadonlyMap<string, KnownOption> {
  if (table) return table;
  const options = (table = new Map<string, KnownOption>());
  function add(words: string, dates: Pick<KnownOption, 'came' | 'went'>): void {
    for (const word of words.split(/\s+/)) {
      const name = word.replace('=', '');
      const option = { takesArgument: name !== word, isUnlisted: UNLISTED.has(name) };
      options.set(`-${name}`, { ...option, ...options.get(`-${name}`), ...dates });
    }
  }
  add(LASTING, {});
  for (const [came, words] of Object.entries(CAME_IN)) add(words, { came });
  for (const [went, words] of Object.entries(WENT_IN)) add(words, { went });
  return options;
}

/** Whether upstream's release has an option, for some target at least. Null where the table cannot tell. */
export function upstreamHasOption(name: string, version: Version | null): boolean | null {
  const option = knownOptions().get(name);
  if (!option) return null;
  const hasCome = option.came === undefined || hasReached(version, option.came);
  const hasGone = option.went !== undefined && hasReached(version, option.went);
  if (hasCome === false || hasGone === true) return false;
  return hasCome && hasGone === false && hasReached(version, FIRST_UNKNOWN) === false ? true : null;
}
