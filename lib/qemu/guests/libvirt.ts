// What libvirt makes of a domain. Seen in the command lines that `virsh domxml-to-native` prints, of libvirt 11.3 with
// QEMU 10.0 and of 9.0 with QEMU 7.2.
import { ARCHITECTURE, DEVICES } from './libvirt-devices.js';
import { WORDS, type Condition, type Passing, type Tool } from './passing.js';

/** libvirt runs other hypervisors too, which have their own names. */
const QEMU_DOMAIN_TYPES = /^(?:kvm|qemu|hvf|\uffff|)$/;

const X86 = /^(?:x86_64|i686|)$/;

const cpuModel = (when: Condition): Passing => ({
  each: 'cpu',
  value: 'model',
  gives: '-cpu $',
  when: { mode: /^(?:custom|)$/, match: /^(?!minimum$)/, ...when },
});

/** A feature of an x86 CPU, whatever its model. libvirt keeps some from QEMU. */
export const CPU_FEATURE = {
  gives: '-cpu \uffff,$=on',
  names: Object.fromEntries(
    'cmt mbm_total mbm_local cvt16 osxsave ospke pconfig'.split(' ').map((name) => [name, null]),
  ),
  isOpen: true,
} as const;

export const LIBVIRT: Tool = {
  when: { type: QEMU_DOMAIN_TYPES },
  architecture: ARCHITECTURE,
  emulator: 'devices/emulator',
  passings: [
    { value: 'os/type/machine', gives: '-machine $' },
    // On x86, libvirt takes a near model in the place of one that QEMU lacks, unless it is forbidden to.
    cpuModel({ 'model/fallback': /^forbid$/ }),
    cpuModel({ 'model/fallback': /^(?!forbid$)/, [ARCHITECTURE]: /^(?!x86_64|i686)\w/ }),
    { ...CPU_FEATURE, value: 'cpu/feature/name', when: { [ARCHITECTURE]: X86 } },
    { value: 'qemu:commandline/qemu:arg/value', gives: WORDS },
    ...DEVICES,
  ],
};

/** For these, libvirt picks among what the emulator has, or gives a device that no release has removed. */
export const ADAPTED_DEVICES =
  'emulator serial parallel console channel input graphics audio hub redirdev redirfilter smartcard lease nvram'.split(
    ' ',
  );

/** Sets properties of the device that has an alias. */
export const OVERRIDE = {
  each: 'qemu:override/qemu:device',
  alias: 'alias',
  property: 'qemu:frontend/qemu:property',
  ownAlias: 'alias/name',
} as const;

/** Where an element stands in a domain, if it is given by itself, as to `virsh attach-device`. */
export const PIECES: ReadonlyMap<string, string> = new Map([
  ...DEVICES.map(({ each }) => [each!.split('/')[1]!, 'devices'] as const),
  ...['os', 'cpu', 'devices', 'qemu:commandline', 'qemu:override'].map((name) => [name, ''] as const),
  ['type', 'os'],
  ['qemu:arg', 'qemu:commandline'],
]);
