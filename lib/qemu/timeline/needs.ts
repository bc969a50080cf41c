// What a build must have for a name to be there.
import { wordsIn, type ListedKind } from './format.js';
import { ACCELERATOR_SUFFIX, Hardware } from './hardware.js';
import { entryIn, type Subject } from './lookup.js';
import { packagedTable } from './table.js';
import { targetsIn } from './targets.js';

export interface Needs {
  /** Over the options of the build, such as `CONFIG_SPICE && CONFIG_PIXMAN`. Empty if every build has the name. */
  readonly condition: string;
  /** The switches of the device configuration, such as `CONFIG_QXL`. A vendor may turn any of them off. */
  readonly switches: readonly string[];
  /** As Meson calls them, such as `usbredir`. */
  readonly libraries: readonly string[];
  /** Such as `hw-display-qxl`, where a build with modules loads it from one. */
  readonly module: string | null;
}

/** The targets on which a release is known to have a name, the foremost first. */
export function targetsWith(
  subject: Omit<Subject, 'target'>,
  name: string,
  release: string,
  table = packagedTable(),
): string[] {
  const targets = [...(targetsIn(table, release)?.keys() ?? [])];
  return targets.filter((target) => entryIn(release, { ...subject, target }, name, table));
}

function typeNamed(hardware: Hardware, kind: ListedKind, name: string): string | undefined {
  switch (kind) {
    case 'device':
      return hardware.type(name)?.name ?? hardware.alias(name);
    case 'machine':
      return hardware.machine(name)?.typename;
    case 'cpu-model':
      return hardware.cpuModel(name)?.typename;
    case 'object':
      return name;
    case 'accelerator':
      return name + ACCELERATOR_SUFFIX;
  }
}

/** With no target, on the foremost that has the name. Null if the release lacks it, or its source shows no need. */
export function needsOf(
  kind: ListedKind,
  name: string,
  release: string,
  target: string | null = null,
  table = packagedTable(),
): Needs | null {
  const having = targetsWith({ kind }, name, release, table).find(
    (each) => target === null || each === target,
  );
  const hardware = having === undefined ? null : Hardware.of(table, release, having);
  const type = hardware && typeNamed(hardware, kind, name);
  if (!type) return null;
  const [, condition, switches, libraries, module] =
    table.one('needs', [type], release, having) ?? table.one('needs', [type], release) ?? [];
  if (!(condition || switches || libraries || module)) return null;
  return {
    condition: condition!,
    switches: wordsIn(switches!),
    libraries: wordsIn(libraries!),
    module: module || null,
  };
}
