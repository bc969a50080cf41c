// The options of `virt-install` and `virt-xml` are elements of a domain, and their dotted keys are paths in those. Seen
// in what `virt-install --print-xml` of 4.1 prints, and in virtinst/cli.py of 5.0.

export interface ElementOption {
  readonly path: string;
  /** The key of a first value that has none. Without it, the option has only a value. */
  readonly first?: string;
  /** The paths for keys that are spelt otherwise. */
  readonly keys?: Readonly<Record<string, string>>;
  /** For parts of the option that are no setting of their own, the path and a global pattern. */
  readonly shorthands?: Readonly<Record<string, RegExp>>;
}

const NETWORK: ElementOption = { path: 'devices/interface', first: 'type', keys: { model: 'model.type' } };
const byModel = (element: string): ElementOption => ({ path: `devices/${element}`, first: 'model' });

export const VIRT_INSTALL: Readonly<Record<string, ElementOption>> = {
  'virt-type': { path: 'type' },
  machine: { path: 'os/type/machine' },
  arch: { path: 'os/type/arch' },
  'qemu-commandline': { path: 'qemu:commandline/qemu:arg/value' },
  cpu: {
    path: 'cpu',
    first: 'model',
    keys: Object.fromEntries(
      ['force', 'require', 'optional', 'disable', 'forbid'].map((policy) => [policy, 'feature.name']),
    ),
    shorthands: {
      'feature.name': /(?<=(?:^|,)[+-])[^,]+/g,
      mode: /(?<=^|model=)(?:host(?:-[\w-]+)?|maximum|hv-default|default|clear|none)(?=,|$)/g,
    },
  },
  disk: {
    path: 'devices/disk',
    first: 'path',
    keys: {
      bus: 'target.bus',
      format: 'driver.type',
      driver_type: 'driver.type',
      source_protocol: 'source.protocol',
    },
    shorthands: { 'source.protocol': /(?<=^|(?:^|,)path=)[a-z]+(?=(?:\+\w+)?:\/\/)/g },
  },
  filesystem: { path: 'devices/filesystem', first: 'source' },
  network: NETWORK,
  w: NETWORK,
  shmem: { path: 'devices/shmem', first: 'name' },
  video: { path: 'devices/video', first: 'model.type', keys: { model: 'model.type' } },
  controller: { path: 'devices/controller', first: 'type' },
  tpm: { path: 'devices/tpm', first: 'backend.type' },
  memdev: byModel('memory'),
  soundhw: byModel('sound'),
  ...Object.fromEntries(
    ['sound', 'watchdog', 'memballoon', 'panic', 'iommu', 'vsock'].map((name) => [name, byModel(name)]),
  ),
};
