// What `--preset qemu` stands for. Each entry names the file of QEMU 10.2 that reads or prints the type.

/** By file: a type, or the names that it has had, oldest first. */
type Seen = Readonly<Record<string, readonly (string | readonly string[])[]>>;

/** From the command line, or as a property of a machine, an accelerator or a device. */
export const TYPES_READ: Seen = {
  'accel/kvm/kvm-all.c': ['OnOffSplit'],
  'backends/spdm-socket.c': ['SpdmTransport'],
  'hw/acpi/core.c': ['AcpiTableOptions'],
  'hw/core/machine.c': [
    'BootConfiguration',
    'MemorySizeConfiguration',
    'SMPConfiguration',
    'SmpCacheProperties',
  ],
  'hw/core/numa.c': ['NumaOptions'],
  'hw/core/qdev-properties.c': ['OnOffAuto'],
  'hw/core/qdev-properties-system.c': [
    'BiosAtaTranslation',
    'BlockdevOnError',
    'EndianMode',
    'FloppyDriveType',
    'GranuleMode',
    'IOThreadVirtQueueMapping',
    'LostTickPolicy',
    'MigMode',
    'MultiFDCompression',
    'OffAutoPCIBAR',
    'PCIELinkSpeed',
    'PCIELinkWidth',
    ['CpuS390Entitlement', 'S390CpuEntitlement'],
    'VMAppleVirtioBlkVariant',
    'VirtIOGPUOutput',
    'ZeroPageDetection',
  ],
  'hw/cxl/cxl-host.c': ['CXLFixedMemoryWindowOptions'],
  'hw/i386/pc.c': ['SmbiosEntryPointType'],
  'hw/i386/x86.c': ['SgxEPC'],
  'hw/vfio-user/pci.c': ['SocketAddress'],
  'monitor/monitor.c': ['MonitorOptions'],
  'net/net.c': ['Netdev'],
  'storage-daemon/qemu-storage-daemon.c': ['BlockExportOptions', 'NbdServerOptions'],
  'system/tpm.c': ['TpmType'],
  'system/vl.c': [
    'Audiodev',
    'BlockdevOptions',
    'CompatPolicy',
    'DisplayOptions',
    'MigrationChannel',
    'ObjectOptions',
  ],
  'target/i386/kvm/kvm.c': ['NotifyVmexitOption'],
};

/** By `qemu-img info`, `check`, `map` and `measure`, with `--output=json`. */
export const TYPES_PRINTED: Seen = {
  'qemu-img.c': [['ImageInfo', 'BlockGraphInfo'], 'ImageCheck', 'MapEntry', 'BlockMeasureInfo'],
};

/** Each emulator is built with one of these symbols on, so none of them is a feature that a build leaves out. */
export const TARGET_SYMBOL = /^TARGET_/;
