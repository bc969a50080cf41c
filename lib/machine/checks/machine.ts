import type { Json } from '../../base/json/value.js';
import { memoized, once } from '../../base/memoized.js';
import { mayBeOtherSpelling } from '../../qemu/cpu-names.js';
import { familyOf, HOST_CPU_PROPERTIES, isVendorMachine, isX86Cpu, X86_TARGETS } from '../../qemu/devices.js';
import { asksForHelp, MACHINE_KEYS, SINCE } from '../../qemu/option-syntax.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { hasReached } from '../../qemu/version.js';
import { inAnyCase } from '../../releases/life/spelling.js';
import { arrivalIn } from '../../releases/life/wording.js';
import { NO_PROPERTIES, type Catalog, type Listing, type Model, type Property } from '../catalog/catalog.js';
import { machineNamedIn } from '../command-line/facts.js';
import type { CommandLine, Option } from '../command-line/options.js';
import { cpuSettingsIn, settingsIn, valueOf, wantsHelp } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import { describeTerm } from '../history/verdicts.js';
import { judgeAcceleratorList } from './accelerator.js';
import type { Check } from './check.js';
import type { Emulator } from './emulator.js';
import { judgeProperty } from './property.js';

const defaultsIn = memoized(({ entries }: Listing<Model>) => [
  ...new Set([...entries.values()].filter(({ isDefault }) => isDefault).map(({ name }) => name)),
]);

/** The machine type of a command line: the last that it names, else the default. Null if that is not known. */
export function machineOf(line: CommandLine, { machines }: Catalog): string | null {
  const named = machineNamedIn(line);
  if (named !== '') return named;
  // With no target, a release lists the default of each.
  const defaults = machines && defaultsIn(machines);
  return defaults?.length === 1 ? defaults[0]! : null;
}

/** A model's own properties, or else those of one that is `alike`. */
function propertiesOf(
  catalog: Catalog,
  models: Listing<Model>,
  model: Model,
  alike: ((other: Model) => boolean) | null,
): ReadonlyMap<string, Property> | undefined {
  if (catalog.properties === NO_PROPERTIES) return undefined;
  const own = ({ typename }: Model): Listing<Property> | null | undefined =>
    catalog.properties.get(typename ?? '');
  if (own(model) || !alike) return own(model)?.entries;
  return own([...models.entries.values()].find((other) => alike(other) && own(other)) ?? model)?.entries;
}

function judgeModel(check: Check, models: Listing<Model>, name: string, kind: 'machine' | 'cpu-model'): void {
  const term = { kind, owner: '', name };
  const model = models.entries.get(name);
  // Another version is no slip of the pen.
  if (!model)
    return check.lack(`unknown-${kind}`, term, [], () =>
      familyOf(name) === name ? models.entries.keys() : [],
    );
  check.vouch(kind, name);
  if (model.isDeprecated)
    check.object('deprecated', `${describeTerm(term)} is deprecated`, name, [], { term });
}

function judgeType(check: Check, name: string): void {
  const { catalog, origin, version } = check.emulator;
  const models = catalog?.machines;
  const release = name.slice(familyOf(name).length + 1);
  if (origin !== 'binary' && isVendorMachine(name) && !models?.entries.has(name))
    check.miss(`the machine type '${name}'`, "it is a vendor's; a capture of that QEMU tells");
  else if (models) judgeModel(check, models, name, 'machine');
  else if (origin === 'release' && timelineReleases().includes(release) && !hasReached(version, release))
    // A version of a machine type is named for the release that brought it, on any target.
    check.object('unknown-machine', `there is no machine type '${name}'`, name, [], {
      term: { kind: 'machine', owner: '', name },
      history: arrivalIn(release),
    });
}

export function judgeMachine(check: Check, option: Option, line: CommandLine): void {
  const { catalog, version } = check.emulator;
  const settings = settingsIn(option.argument!, 'type');
  if (wantsHelp(settings, 'type')) return;
  const named = valueOf(settings, 'type');
  const accelerators = valueOf(settings, 'accel');
  if (named !== undefined && !isUnknown(named)) judgeType(check, named);
  if (accelerators !== undefined) judgeAcceleratorList(check, accelerators);
  if (!catalog?.machines) return check.miss('machine types and their properties');

  const machine = machineOf(line, catalog);
  const model = catalog.machines.entries.get(machine ?? '');
  const { machines } = catalog;
  const properties = once(
    () =>
      model && propertiesOf(catalog, machines, model, ({ name }) => familyOf(name) === familyOf(model.name)),
  );
  for (const { key: written, value, bare } of settings) {
    const [first, ...inner] = written.split('.');
    const key = first!.replaceAll('_', '-');
    if (isUnknown(written)) continue;
    if (bare !== undefined && hasReached(version, SINCE.dottedMachine))
      check.object('malformed', `'${bare}' needs a value`, bare, [bare], {
        term: { kind: 'machine-property', owner: machine ?? '', name: key },
      });
    else if (MACHINE_KEYS.includes(key)) check.vouch('machine-property', key);
    else if (properties())
      judgeProperty(
        check,
        { kind: 'machine', name: machine!, title: `machine type '${machine}'`, properties: properties()! },
        key,
        inner.reduceRight<Json>((held, step) => ({ [step]: held }), value),
        'text',
      );
    else if (model) check.miss(`the properties of machine type '${machine}'`, 'QEMU was not asked about it');
    else if (!check.objections.some(({ code }) => code === 'unknown-machine'))
      check.miss('the properties of the machine', 'its type is not known');
  }
}

/** As the listing has it, whatever its case. To list all models of a release would cost much. */
function spellingIn({ entries }: Listing<Model>, written: string, origin: Emulator['origin']): string {
  const names = origin === 'release' ? inAnyCase(written) : [...entries.keys()];
  return names.find((each) => each.toLowerCase() === written.toLowerCase() && entries.has(each)) ?? written;
}

export function judgeCpu(check: Check, argument: string): void {
  const { catalog, origin } = check.emulator;
  const written = argument.split(',', 1)[0]!;
  if (asksForHelp(written) || isUnknown(written)) return;
  if (!catalog?.cpuModels) return check.miss('CPU models and their properties');
  const { cpuModels: models, target } = catalog;
  const isX86 = X86_TARGETS.includes(target ?? '') || isX86Cpu(models.entries.get(written)?.typename);
  const name = isX86 || models.entries.has(written) ? written : spellingIn(models, written, origin);
  if (!models.entries.has(name) && mayBeOtherSpelling(target, name))
    return check.miss(`the CPU model '${name}'`, 'QEMU may take it for one that it lists under another name');
  judgeModel(check, models, name, 'cpu-model');

  const model = models.entries.get(name);
  const settings = cpuSettingsIn(argument);
  if (!model || settings.length === 0) return;
  const title = `CPU model '${name}'`;
  const properties = propertiesOf(catalog, models, model, isX86 ? () => true : null);
  const isBorrowed = !catalog.properties.get(model.typename ?? '');
  for (const { key: dashed, value, start } of settings) {
    const asWritten = argument.slice(start, start + dashed.length);
    const key = !isX86 && properties?.has(asWritten) ? asWritten : dashed;
    // On other targets, an accelerator adds properties that a capture does not see.
    const isCertain = isX86 && !(isBorrowed && HOST_CPU_PROPERTIES.includes(key));
    if (properties && (isCertain || properties.has(key)))
      judgeProperty(check, { kind: 'cpu', name, title, properties }, key, value, 'text');
    else check.miss(`${properties ? `property '${key}'` : 'the properties'} of ${title}`);
  }
}
