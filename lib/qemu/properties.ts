// What the labels of properties mean. Seen in `device-list-properties` and `qom-list-properties` of 7.2, 8.2 and
// 10.2, in libvirt's replies, and in the setters of hw/core/qdev-properties*.c.
import { PCI_ADDRESS_LABEL } from './timeline/format.js';

/** The QAPI built-in type that a label's setter reads. `int` is written for any width, so it is not here. */
export const BUILTIN_BY_LABEL: ReadonlyMap<string, string> = new Map([
  ...['int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64'].flatMap(
    (name): [string, string][] => [
      [name, name],
      [`${name}_t`, name],
    ],
  ),
  ['uint4', 'uint8'],
  ['size', 'size'],
  ['bool', 'bool'],
  ['boolean', 'bool'],
  ['str', 'str'],
  ['string', 'str'],
  ['QemuUUID', 'str'],
]);

/** These are labelled `int`, and take a list. Seen in backends/hostmem.c. */
export const INTEGER_LISTS: readonly string[] = ['host-nodes'];

export const ENUM_BY_LABEL: ReadonlyMap<string, readonly string[]> = new Map([
  ['OnOffAuto', ['on', 'off', 'auto']],
  ['OnOffSplit', ['on', 'off', 'split']],
]);

interface Described {
  readonly name: string;
  readonly label: string;
  readonly description: string | null;
  readonly default: unknown;
  readonly declared?: { readonly by: string } | undefined;
}

/** It takes a number or `slot.function`, whether it is labelled `int32` (8.2) or `str` (10.2). */
export function isPciAddress({ name, label, description, declared }: Described): boolean {
  if (label === PCI_ADDRESS_LABEL || (name === 'addr' && declared?.by === 'pci-device')) return true;
  return description === null
    ? name === 'addr' && label === 'int32'
    : description.startsWith('Slot and optional function');
}

/** Parts, wiring, and reports on the guest. */
const INTERNAL_LABEL =
  /^child<|^link<(?:irq|clock|memory-region|qemu:memory-region|bus)>$|^(?:busnr|guest statistics|struct tm|GuestPanicInformation|X86CPUFeatureWordInfo)$/;

/** These have a getter alone, and so never a default. */
const READ_ONLY = new Set(
  `acpi-pcihp-io-base acpi-pcihp-io-len acpi_disable_cmd acpi_enable_cmd device-memory-region-size gpe0_blk
  gpe0_blk_len hotpluggable hotplugged id mcfg_size pci-hole-end pci-hole-start pci-hole64-end pci-hole64-start
  pm_io_base realized sci_int size type unavailable-features x-smi-negotiated-features`.split(/\s+/),
);

export function isSettable(property: Described): boolean {
  const { name, label } = property;
  return (
    !INTERNAL_LABEL.test(label) &&
    !name.startsWith('legacy-') &&
    !(property.default === undefined && READ_ONLY.has(name))
  );
}

/** Every device has these, and `device-list-properties` leaves them out. */
export function isUnlistedProperty(name: string): boolean {
  return /^(?:realized|hotplugged|hotpluggable|parent_bus|legacy-.*)$/.test(name);
}
