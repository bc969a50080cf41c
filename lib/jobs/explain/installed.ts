// What an installed program says of a term.
import { hasOption, resolveDevice, type Catalog } from '../../machine/catalog/catalog.js';
import { installedSide } from '../../project/binary/installed.js';
import { run, withProgram } from '../../project/binary/run.js';
import { catalogOf, programOf } from '../../project/catalog.js';
import type { Side } from '../../project/side.js';
import { namesInHelp, NO_MACHINE, VALUE_HELP } from '../../qemu/errors/builds.js';
import { GROUPED_OPTIONS, ID_KEY } from '../../qemu/option-groups.js';
import { DEVICE_KEYS, MACHINE_KEYS } from '../../qemu/option-syntax.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { dashed } from '../../releases/life/spelling.js';
import type { Installed } from './diagnosis/diagnosis.js';

type Names = Iterable<string> | null | undefined;

/** The words that a program lists when it is given some arguments. Null if it lists none. */
type Help = (args: readonly string[]) => Names;

function propertiesOf(catalog: Catalog, type: string | null | undefined, own: readonly string[] = []): Names {
  const listed = catalog.properties.get(type ?? '')?.entries.keys();
  return listed && [...listed, ...own];
}

function namesInEmulator(catalog: Catalog, { kind, owner, name, value }: Term, help: Help): Names {
  if (value !== undefined) {
    const args = kind === 'parameter' ? VALUE_HELP.get(`${owner} ${name}`) : undefined;
    return args && help(args);
  }
  switch (kind) {
    case 'option':
      return catalog.options;
    case 'device':
      return catalog.types && [...catalog.types.entries.keys(), ...(catalog.creatable?.keys() ?? [])];
    case 'machine':
      return catalog.machines?.entries.keys();
    case 'cpu-model':
      return catalog.cpuModels?.entries.keys();
    case 'object':
      return help(['-object', 'help']);
    case 'accelerator':
      return help(['-accel', 'help']);
    case 'device-property':
      return propertiesOf(catalog, resolveDevice(catalog, owner), DEVICE_KEYS);
    case 'machine-property':
      return propertiesOf(catalog, catalog.machines?.entries.get(owner)?.typename, MACHINE_KEYS);
    case 'cpu-property':
      return propertiesOf(catalog, catalog.cpuModels?.entries.get(owner)?.typename);
    case 'parameter': {
      const { group = '', isOpen } = GROUPED_OPTIONS.get(owner) ?? {};
      const keys = isOpen ? undefined : catalog.groups?.entries.get(group);
      return keys?.size ? [...keys.keys(), ID_KEY] : null;
    }
    default:
      return null;
  }
}

function namesIn(side: Side, term: Term, help: Help): Names {
  const [{ kind, owner, name, value }, program] = [term, programOf(side)];
  if (kind === 'command' || kind === 'agent-command')
    return (kind === 'agent-command') === (program === 'agent') ? side.wire.commands.keys() : null;
  if (kind === 'event') return program === 'agent' ? null : side.wire.events.keys();
  if (kind === 'argument') {
    const command = side.wire.commands.get(owner);
    const isFlat = command && !command.open && value === undefined && !name.includes('.');
    return isFlat && command.arguments.kind === 'object' && !command.arguments.union
      ? command.arguments.members.keys()
      : null;
  }
  return program === 'emulator' ? namesInEmulator(catalogOf(side)!, term, help) : null;
}

export function askInstalled(program: string, timeout: number | undefined): Installed {
  const side = installedSide(program, { timeout });
  const { version, target, options } = catalogOf(side)!;
  const lists = new Map<string, Names>();
  const help: Help = (args) => {
    const key = args.join(' ');
    if (!lists.has(key)) {
      const { output, isClean } = withProgram(program, timeout, (each) =>
        run(each, [...NO_MACHINE, ...args]),
      );
      lists.set(key, isClean ? namesInHelp(output) : null);
    }
    return lists.get(key);
  };
  return {
    program,
    version,
    target,
    has(term) {
      if (term.kind === 'option') return options && hasOption(options, version, term.name);
      const names = namesIn(side, term, help);
      const wanted = term.value ?? term.name;
      const isLax = term.kind === 'machine-property' || term.kind === 'cpu-property';
      return names ? [...names].some((each) => each === wanted || (isLax && each === dashed(wanted))) : null;
    },
    namesBeside: (term) => [...(namesIn(side, term, help) ?? [])],
  };
}
