import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RETIREMENT_LINES } from '../../../../qemu/errors/names.js';
import { allRetirements } from '../../../../qemu/retirements/all.js';
import { explainText } from '../../answer.js';
import { renderExplanation } from '../../render.js';

const X86 = 'qemu-system-x86_64: ';
const ARM = 'qemu-system-aarch64: ';
const LIBVIRT = 'error: unsupported configuration: ';
const noDevice = (name) => `-device ${name}: '${name}' is not a valid device model name`;
const reply = (desc) => JSON.stringify({ error: { class: 'GenericError', desc } });

/** By cause, lines with what the first diagnosis must say. */
const LINES = {
  removed: [
    ["qemu-system-riscv64: Property 'rv64-riscv-cpu.x-h' not found", /Use `h`/],
    [reply("Invalid parameter type for 'bootindex', expected: integer"), /device_add/],
    ["qemu-system-ppc64: Property 'power9_v2.0-powerpc64-cpu.compat' not found", /6\.0.*max-cpu-compat/],
    [`${X86}-no-acpi: invalid option`, /removed in 9\.0.*acpi=off/],
    [`${X86}unsupported machine type: "pc-q35-2.4"`, /removed in 10\.1/],
    [`${X86}Property 'pc-i440fx-9.2-machine.enforce-config-section' not found`, /removed in 5\.2/],
    [`${X86}-display sdl,window_close=off: Parameter 'window_close' is unexpected`, /7\.1.*window-close/],
    [`${X86}-drive file=sheepdog:disk: Unknown protocol 'sheepdog'`, /removed in 6\.1/],
    [`${X86}-M pc,usb: Expected '=' after parameter 'usb'`, /since 6\.1.*`usb=on`/],
    [`${X86}-usbdevice disk:a.img: could not add USB device 'disk:a.img'`, /since 2\.12.*usb-storage/],
    [reply("Parameter 'blk' is unexpected"), /'migrate'.*removed in 9\.1/],
    ["internal error: unable to execute QEMU command 'migrate': Parameter 'inc' is unexpected", /9\.1/],
  ],
  deprecated: [
    [`${X86}warning: Machine type 'pc-q35-6.0' is deprecated: too old`, /pc-q35-6\.0/],
    [
      `${X86}-device ide-drive: warning: 'ide-drive' is deprecated, use 'ide-hd'`,
      /deprecated in 4\.2, removed in 6\.0/,
    ],
    [`${X86}-chardev null,id=c,nowait: warning: short-form boolean option 'nowait' deprecated`, /`wait=off`/],
    [reply('Deprecated command drive-backup disabled by policy'), /-compat.*blockdev-backup/],
    [`${X86}warning: 'frobnicate' is deprecated`, /no date/],
  ],
  'too-old': [
    [`${X86}-object {"qom-type":"iothread","id":"i"}: Parameter 'id' is missing`, /JSON only since 6\.0/],
    [`${X86}-audio pa,model=virtio: Unknown audio device model \`virtio'`, /came in 8\.2/],
    [`${ARM}Property 'host-arm-cpu.sme' not found`, /came in 7\.1/],
    // Releases that word it so are older than the machine type's removal.
    [`${X86}-machine pc-q35-4.1,usb=off: unsupported machine type`, /came in 4\.1/],
    [`${X86}unsupported machine type: "pc-q35-40.0"`, /newer than the built-in/],
    [
      `${X86}-chardev null,id=c,reconnect-ms=5: Invalid parameter 'reconnect-ms'`,
      /came in 9\.2.*'reconnect'/,
    ],
    [`${X86}-netdev stream,id=n: Parameter 'type' expects a netdev backend type`, /came in 7\.2/],
    [`${X86}Property 'pc-q35-5.2-machine.i8042' not found`, /came in 7\.0/],
    ["Installed QEMU version '8.1.5' is too old to run machine type 'pc-q35-9.0+pve0'", /needs QEMU 9\.0/],
  ],
  'other-target': [
    [`${X86}Property 'pc-q35-8.2-machine.highmem' not found`, /but for `aarch64` and `arm`\./],
    [`${X86}unsupported machine type: "raspi3b"`, /not for x86_64.*aarch64/],
    [`${ARM}Property 'virt-9.2-machine.smm' not found`, /not for aarch64.*x86_64/],
    [`${ARM}unable to find CPU model 'Haswell'`, /x86_64/],
    [`${ARM}-no-hpet: Option not supported for this target`, /x86_64/],
  ],
  'other-owner': [
    ["qemu: Property '.vmport' not found", /q35.*x86_64/],
    [`${X86}-device e1000,queue-size=4: Property 'e1000.queue-size' not found`, /only for/],
    [`${X86}-netdev user,id=n,ifname=t: Invalid parameter 'ifname'`, /beside/],
  ],
  'not-built': [
    [`${X86}-virtfs local,path=a: There is no option group 'virtfs'`, /not every build/],
    [X86 + noDevice('qxl-vga'), /hw-display-qxl.*qemu-system-modules-spice/],
    [`${X86}Display 'gtk' is not available.`, /ui-gtk.*qemu-system-gui/],
    [`${X86}-nic user: network backend 'user' is not compiled into this binary`, /libslirp/],
    [`${X86}-accel hvf: invalid accelerator hvf`, /macOS/],
    [`${X86}-device e1000: failed to find romfile "efi-e1000.rom"`, /ipxe-qemu/],
    [`${LIBVIRT}domain configuration does not support video model 'qxl'`, /qxl-vga.*virtio/],
    [`${LIBVIRT}spice graphics are not supported with this QEMU`, /ui-spice-core/],
    [`${LIBVIRT}USB redirection is not supported by this version of QEMU`, /usb-redir/],
  ],
  vendor: [
    ["qemu-kvm: warning: Machine type 'pc-i440fx-rhel7.6.0' is deprecated", /Red Hat/],
    [`${X86}unsupported machine type: "pc-q35-rhel9.4.0"`, /Red Hat.*`q35`/],
    [`${LIBVIRT}Emulator '/usr/bin/kvm' does not support machine type 'pc-i440fx-jammy'`, /Ubuntu.*`pc`/],
    [reply('The command __org.example_reset has not been found'), /vendor/],
    [X86 + noDevice('goldfish-sync-pipe'), /fork/],
  ],
  typo: [
    [X86 + noDevice('virtio-bkl-pci'), /`virtio-blk-pci`/],
    [`${X86}-device e1000,MAC=1: Property 'e1000.MAC' not found`, /`mac`/],
    [`${X86}-audiodev pulseaudio,id=a: Parameter 'driver' does not accept value 'pulseaudio'`, /`pa`/],
    [`${X86}-enable-kmv: invalid option`, /`-enable-kvm`/],
  ],
  'no-bus': [
    [`${X86}-device usb-kbd: No 'usb-bus' bus found for device 'usb-kbd'`, /qemu-xhci/],
    [
      `${X86}-device virtio-rng-device: No 'virtio-bus' bus found for device 'virtio-rng-device'`,
      /virtio-rng-pci/,
    ],
    [`${X86}-device e1000,bus=pci.0: Bus 'pci.0' not found`, /pcie\.0/],
    [`${ARM}-drive file=a,if=ide: machine type does not support if=ide,bus=0,unit=0`, /if=virtio/],
  ],
  'changed-default': [
    [`${X86}-device AC97: no default audio driver available`, /since 8\.2/],
    [`${ARM}Addressing limited to 32 bits, but memory exceeds it by 1 bytes`, /32 bits, since 7\.0.*highmem/],
    ['qemu-system-riscv64: Some ROM regions are overlapping', /-bios none/],
  ],
  disabled: [['Command guest-file-open has been disabled', /'guest-file-open'.*--allow-rpcs/]],
  unnamed: [
    [`${X86}unsupported machine type`, /-machine help/],
    ['TASK ERROR: start failed: QEMU exited with code 1', /--file/],
    ['qemu-system-x86_64 -no-hpet -m 1G', /scan/],
  ],
  none: [
    [reply("Invalid parameter type for 'value', expected: string"), /no name/],
    // The option has a key that was removed, and that is not what QEMU complains of.
    [`${X86}-drive file=a.img,serial=s: Could not open 'a.img': Permission denied`, /no name/],
    [`${ARM}Some ROM regions are overlapping`, /no name/],
    ['the guest has no network at all', /no name/],
    [`${X86}-smbios type=1,frob=1: Invalid parameter 'frob'`, /do not tell/],
  ],
};

for (const [cause, lines] of Object.entries(LINES))
  for (const [line, wanted] of lines)
    test(`${cause}: ${line}`, () => {
      const explanation = explainText(line);
      const [first] = explanation.diagnoses;
      assert.is(first?.cause, cause, renderExplanation(explanation));
      assert.match(`${first.text} ${first.step}`, wanted);
      assert.not.match(`${first.text} ${first.step}`, /undefined|null|\{\w+\}/);
    });

test('time stamps, prefixes, escapes and curly quotes change nothing', () => {
  const line = `${X86}-device virtio-blk-pci,scsi=off: Property 'virtio-blk-pci.scsi' not found`;
  const wrapped = [
    `2024-05-01T10:00:00.123456Z ${line}`,
    `error: internal error: process exited while connecting to monitor: 2024-05-01T10:00:00Z /usr/bin/${line}`,
    `May  1 10:00:00 node pvedaemon[812]: ${line.replace('qemu-system-x86_64', 'kvm')}`,
    line.replace(/'(.*)'/, '‘$1’'),
    `\x1b[31m${line}\x1b[0m`,
    JSON.stringify({ level: 'error', msg: `start: ${line}\n` }).replaceAll("'", '\\u0027'),
    line.replace('virtio-blk-pci,scsi=off', '{"driver": "virtio-blk-pci", "scsi": false}'),
  ];
  for (const each of wrapped) assert.equal(explainText(each).diagnoses, explainText(line).diagnoses, each);
});

test('a name that is both new and optional gets both causes, and a known release leaves one', () => {
  const line = X86 + noDevice('virtio-vga-gl');
  const causesIn = (version) => explainText(line, { version }).diagnoses.map(({ cause }) => cause);
  assert.equal(
    [undefined, { major: 6, minor: 0, micro: 0 }, { major: 9, minor: 0, micro: 0 }].map(causesIn),
    [['not-built', 'too-old'], ['too-old'], ['not-built']],
  );
});

test('each line that stands for a retirement has one', () => {
  const ids = allRetirements().map(({ id }) => id);
  assert.equal(
    RETIREMENT_LINES.map(([, id]) => id).filter((id) => !ids.includes(id)),
    [],
  );
});

test.run();
