// Which package of a distribution has a loadable module of QEMU's.
import { hasReached, type Version } from './version.js';

export interface Package {
  readonly distribution: 'Debian' | 'Fedora';
  readonly name: string;
}

type Rules = readonly (readonly [module: RegExp, name: string])[];

/** Seen in the packages of bookworm, with 7.2. The first rule that fits counts. */
const DEBIAN_7_2: Rules = [
  [/^block-/, 'qemu-block-extra'],
  [/^(?:audio-(?:jack|pa|pipewire|sdl)|ui-(?:gtk|sdl)|hw-display-virtio-gpu-gl)$/, 'qemu-system-gui'],
  [
    /^(?:accel-tcg|audio-|chardev-|hw-display-(?!.*rutabaga)|hw-s390x-|hw-uefi-|hw-usb-|ui-)/,
    'qemu-system-common',
  ],
];

/** Seen in those of trixie, with 10.0. */
const DEBIAN_10_0: Rules = [
  [/spice|^hw-display-qxl$/, 'qemu-system-modules-spice'],
  [/-gl$|-dbus$|^ui-(?:egl-headless|opengl)$/, 'qemu-system-modules-opengl'],
  ...DEBIAN_7_2,
];

/** Seen in its `qemu.spec` for 6.1 to 10.0. */
const FEDORA: Rules = [
  [/^hw-s390x-(.*)/, 'qemu-device-display-$1'],
  [/^hw-(.*)/, 'qemu-device-$1'],
  [/^chardev-(.*)/, 'qemu-char-$1'],
  [/^block-dmg-.*/, 'qemu-block-dmg'],
  [/^(?:audio|block|ui)-.*/, 'qemu-$&'],
];

function nameBy(rules: Rules, module: string): string | undefined {
  const [pattern, name] = rules.find(([each]) => each.test(module)) ?? [];
  return name?.includes('$') ? module.replace(pattern!, name) : name;
}

/** Debian split its packages between the two releases that were seen, so for one in between, both names are given. */
function debianRules(version: Version | null): Rules[] {
  if (!version || hasReached(version, '10.0')) return [DEBIAN_10_0];
  return hasReached(version, '8.0') ? [DEBIAN_10_0, DEBIAN_7_2] : [DEBIAN_7_2];
}

/** `module` is named as `hw-display-qxl`. With no version, the packages are today's. */
export function packagesOf(module: string, version: Version | null = null): Package[] {
  const namesBy = (rules: readonly Rules[]): string[] => [
    ...new Set(rules.flatMap((each) => nameBy(each, module) ?? [])),
  ];
  return [
    ...namesBy(debianRules(version)).map((name) => ({ distribution: 'Debian', name }) as const),
    ...namesBy([FEDORA]).map((name) => ({ distribution: 'Fedora', name }) as const),
  ];
}
