import type { Json } from '../../base/json/value.js';
import { didYouMean } from '../../base/spelling.js';
import { familyOf, HOST_CPU_PROPERTIES, X86_TARGETS } from '../../qemu/devices.js';
import { asksForHelp, MACHINE_KEYS, SINCE } from '../../qemu/option-syntax.js';
import { hasReached } from '../../qemu/version.js';
import type { CommandLine } from '../command-line/options.js';
import { settingsIn, valueOf, wantsHelp } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import type { Catalog, Listing, Model, Property } from '../catalog/catalog.js';
import { judgeProperty } from './property.js';
import type { Check } from './check.js';

export const MACHINE_OPTIONS = ['-machine', '-M'];

/** The machine type of a command line: the last that it names, else the default. Null if that is not known. */
export function machineOf({ options, variables }: CommandLine, catalog: Catalog | null): string | null {
  const settings = options.flatMap(({ name, argument }) =>
    MACHINE_OPTIONS.includes(name) ? settingsIn(argument ?? '', 'type') : [],
  );
  const isOpen = variables.length > 0 || options.some(({ name }) => name === '-readconfig');
  const usual = isOpen
    ? undefined
    : [...(catalog?.machines?.entries.values() ?? [])].find(({ isDefault }) => isDefault);
  return valueOf(settings, 'type') ?? usual?.name ?? null;
}

/** A model's own properties, or else those of one that is `alike`. */
function propertiesOf(
  catalog: Catalog,
  models: Listing<Model>,
  model: Model,
  alike: (other: Model) => boolean,
): ReadonlyMap<string, Property> | undefined {
  const own = ({ typename }: Model): Listing<Property> | null | undefined =>
    catalog.properties.get(typename ?? '');
  return own(
    own(model) ? model : ([...models.entries.values()].find((other) => alike(other) && own(other)) ?? model),
  )?.entries;
}

function judgeModel(
  check: Check,
  models: Listing<Model>,
  name: string,
  code: 'unknown-machine' | 'unknown-cpu-model',
): void {
  const [noun, model] = [code === 'unknown-machine' ? 'machine type' : 'CPU model', models.entries.get(name)];
  // Another version is no slip of the pen.
  const hint = (): string => (familyOf(name) === name ? didYouMean(name, models.entries.keys()) : '');
  if (!model) check.object(code, `there is no ${noun} '${name}'${hint()}`, name);
  else if (model.isDeprecated) check.object('deprecated', `${noun} '${name}' is deprecated`, name);
}

/** All `-machine` options of a line add up, so `machine` may come from another one. */
export function judgeMachine(check: Check, argument: string, machine: string | null): void {
  const { catalog, version } = check.emulator;
  const settings = settingsIn(argument, 'type');
  if (wantsHelp(settings, 'type')) return;
  if (!catalog?.machines) return check.miss('machine types and their properties');
  if (machine !== null && valueOf(settings, 'type') === machine && !isUnknown(machine))
    judgeModel(check, catalog.machines, machine, 'unknown-machine');

  const model = catalog.machines.entries.get(machine ?? '');
  const properties =
    model &&
    propertiesOf(catalog, catalog.machines, model, ({ name }) => familyOf(name) === familyOf(model.name));
  for (const { key: written, value, bare } of settings) {
    const [first, ...inner] = written.split('.');
    const key = first!.replaceAll('_', '-');
    if (isUnknown(written)) continue;
    if (bare !== undefined && hasReached(version, SINCE.dottedMachine))
      check.object(
        'malformed',
        `'${bare}' needs a value from ${SINCE.dottedMachine} on, as in ${key}=${value}`,
        bare,
        [bare],
      );
    else if (MACHINE_KEYS.includes(key)) continue;
    else if (properties)
      judgeProperty(
        check,
        { title: `machine type '${machine}'`, properties },
        key,
        inner.reduceRight<Json>((held, step) => ({ [step]: held }), value),
        'text',
      );
    else if (model) check.miss(`the properties of machine type '${machine}'`, 'QEMU was not asked about it');
    else if (!check.objections.some(({ code }) => code === 'unknown-machine'))
      check.miss('the properties of the machine', 'its type is not known');
  }
}

/** On x86, a flag with a sign is taken as it is, and any other name has dashes for its underscores. */
function cpuSetting(text: string): [key: string, value: string] {
  if (/^[-+]/.test(text)) return [text.slice(1), text.startsWith('+') ? 'on' : 'off'];
  const [written, ...value] = text.split('=');
  const key = written!.replaceAll('_', '-');
  return [key === 'tsc-freq' ? 'tsc-frequency' : key, value.length > 0 ? value.join('=') : 'on'];
}

export function judgeCpu(check: Check, argument: string): void {
  const { catalog } = check.emulator;
  const [written, ...flags] = argument.split(',') as [string, ...string[]];
  if (asksForHelp(written) || isUnknown(written)) return;
  if (!catalog?.cpuModels) return check.miss('CPU models and their properties');
  const { cpuModels: models, target } = catalog;
  const isX86 = X86_TARGETS.includes(target ?? '');
  const sameBut = (each: string): boolean => !isX86 && each.toLowerCase() === written.toLowerCase();
  const name = models.entries.has(written) ? written : ([...models.entries.keys()].find(sameBut) ?? written);
  judgeModel(check, models, name, 'unknown-cpu-model');

  const model = models.entries.get(name);
  if (!model) return;
  const [title, properties] = [`CPU model '${name}'`, propertiesOf(catalog, models, model, () => isX86)];
  const isBorrowed = !catalog.properties.get(model.typename ?? '');
  for (const [key, value] of flags.filter((flag) => flag !== '').map(cpuSetting)) {
    // On other targets, an accelerator adds properties that a capture does not see.
    const isCertain = isX86 && !(isBorrowed && HOST_CPU_PROPERTIES.includes(key));
    if (properties && (isCertain || properties.has(key)))
      judgeProperty(check, { title, properties }, key, value, 'text');
    else check.miss(`${properties ? `property '${key}'` : 'the properties'} of ${title}`);
  }
}
