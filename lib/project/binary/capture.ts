import { basename } from 'node:path';
import { inputError } from '../../base/diagnostic.js';
import { isArray, isObject, stringifyJson, type Json } from '../../base/json/value.js';
import {
  CAPTURE_VERSION,
  PREFACE_KEY,
  type Preface,
  type Unasked,
} from '../../machine/catalog/capture-format.js';
import { devicesInHelp, MACHINE_SUFFIX, optionsInHelp } from '../../qemu/binary.js';
import type { ProgramKind } from '../../qemu/programs.js';
import { wholeTarget } from '../../qemu/target-names.js';
import { askAgent } from './agent.js';
import { ask, askMachine, HANDSHAKE, open, type Exchange, type Monitor, type Request } from './monitor.js';
import { run, withProgram, type Program } from './run.js';

export interface CaptureOptions {
  /** The seconds without an answer after which QEMU counts as hung; 10 unless it is set. */
  readonly timeout?: number | undefined;
  /**
   * Also asks about the types of `-object` and `-accel`, over some of which many releases die. A machine type over
   * which QEMU dies is then made, and asked itself.
   */
  readonly objects?: boolean | undefined;
  /** Is told how many of the types have been asked about. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface Capture {
  /** The content of the file. */
  readonly text: string;
  readonly program: ProgramKind;
  readonly devices: number;
  readonly machines: number;
  readonly cpuModels: number;
  readonly unasked: readonly Unasked[];
}

const VERSION: Request = { execute: 'query-version' };
const TARGET: Request = { execute: 'query-target' };
const SCHEMA: Request = { execute: 'query-qmp-schema' };
const MACHINES: Request = { execute: 'query-machines' };
const CPU_MODELS: Request = { execute: 'query-cpu-definitions' };
const DEVICES: Request = { execute: 'qom-list-types', arguments: { implements: 'device', abstract: false } };
const typesThatAre = (base: string): Request => ({
  execute: 'qom-list-types',
  arguments: { implements: base, abstract: true },
});
/** What `-object` and `-accel` make. */
const OTHER_TYPES = ['user-creatable', 'accel'].map(typesThatAre);
const SURVEY: readonly Request[] = [
  VERSION,
  TARGET,
  SCHEMA,
  MACHINES,
  CPU_MODELS,
  DEVICES,
  // `-global` may name a base type.
  typesThatAre('device'),
  // Listing the types has loaded the modules, and some of those bring options.
  { execute: 'query-command-line-options' },
];

/** Asks an emulator, a storage daemon or a guest agent what it offers. */
export function capture(qemu: string, options: CaptureOptions = {}): Capture {
  return withProgram(qemu, options.timeout, (program) => {
    const monitor = open(program);
    return monitor === 'agent' ? captureAgent(program) : captureMonitor(monitor, options);
  });
}

const textOf = (messages: readonly unknown[]): string =>
  messages.map((message) => `${stringifyJson(message)}\n`).join('');

const NO_HELP = { captureVersion: CAPTURE_VERSION, options: null, devices: null } as const;

/** The agent does not greet, so the preface has a message of its own. */
function captureAgent(program: Program): Capture {
  const preface: Preface = { ...NO_HELP, program: 'agent', unasked: [] };
  const text = textOf([{ QMP: {}, [PREFACE_KEY]: preface }, ...askAgent(program)]);
  return { text, program: 'agent', devices: 0, machines: 0, cpuModels: 0, unasked: [] };
}

function captureMonitor(monitor: Monitor, { objects = false, onProgress }: CaptureOptions): Capture {
  const { program, kind } = monitor;
  const survey =
    kind === 'storage-daemon'
      ? [VERSION, SCHEMA]
      : [...SURVEY, ...(objects ? [typesThatAre('machine'), ...OTHER_TYPES] : [])];
  const exchanges = [...ask(monitor, survey)];
  const replyTo = (request: Request): Json | undefined =>
    exchanges.find((each) => each.request === request)?.reply?.['return'];
  const namesFrom = (request: Request): string[] => {
    const list = replyTo(request);
    const names = isArray(list)
      ? list.map((entry) => isObject(entry) && !entry['abstract'] && entry['name'])
      : [];
    return names.filter((name) => typeof name === 'string').sort();
  };
  if (namesFrom(SCHEMA).length === 0)
    throw inputError('capture', `'${program.path}' gave no schema; query-qmp-schema needs QEMU 2.5 or later`);

  const [devices, machines] = [namesFrom(DEVICES), namesFrom(MACHINES)];
  const others = objects ? OTHER_TYPES.flatMap(namesFrom) : [];
  const questions = [
    ...devices.map((typename) => ({ execute: 'device-list-properties', arguments: { typename } })),
    ...[...machines.map((name) => name + MACHINE_SUFFIX), ...others].map((typename) => ({
      execute: 'qom-list-properties',
      arguments: { typename },
    })),
  ];
  onProgress?.(0, questions.length);
  let done = 0;
  for (const exchange of ask(monitor, questions)) {
    const typename = exchange.request.arguments?.['typename'];
    // Some releases cannot throw away a machine that they made only to list its properties.
    const fatal = objects && !exchange.reply && machines.find((name) => name + MACHINE_SUFFIX === typename);
    const instead = fatal ? askMachine(monitor, fatal) : [];
    exchanges.push(...(instead.length > 0 ? instead : [exchange]));
    onProgress?.(++done, questions.length);
  }

  const unasked = exchanges.flatMap(unaskedIn);
  const preface: Preface =
    kind === 'storage-daemon'
      ? { ...NO_HELP, program: kind, unasked }
      : {
          captureVersion: CAPTURE_VERSION,
          ...wholeTargetOf(program, replyTo(TARGET)),
          options: listInHelp(program, ['-help'], optionsInHelp, unasked),
          devices: listInHelp(program, ['-device', 'help'], devicesInHelp, unasked),
          unasked,
        };
  const messages = [
    { QMP: monitor.greeting['QMP'], [PREFACE_KEY]: preface },
    HANDSHAKE,
    { return: {} },
    ...exchanges.flatMap(({ request, reply }) => (reply ? [request, reply] : [])),
  ];
  return {
    text: textOf(messages),
    program: kind,
    devices: devices.length,
    machines: machines.length,
    cpuModels: namesFrom(CPU_MODELS).length,
    unasked,
  };
}

function wholeTargetOf({ path }: Program, reply: Json | undefined): Pick<Preface, 'target'> {
  const answered = isObject(reply) ? reply['arch'] : undefined;
  const target = typeof answered === 'string' ? wholeTarget(answered, basename(path)) : undefined;
  return target === answered ? {} : { target };
}

function unaskedIn(exchange: Exchange): Unasked[] {
  if (exchange.reply) return [];
  const { execute, arguments: given } = exchange.request;
  const typename = given?.['typename'];
  return [
    {
      question: execute,
      typename: typeof typename === 'string' ? typename : null,
      why: `QEMU ${exchange.death}`,
    },
  ];
}

/** Half a list would make the other half look removed, so it counts only from a QEMU that ended well. */
function listInHelp<T>(
  program: Program,
  args: readonly string[],
  read: (text: string) => T[],
  unasked: Unasked[],
): T[] | null {
  const question = args.join(' ');
  const first = run(program, args);
  // Before 5.0, a target with no default machine type lists no device until it is given one.
  const needsMachine = !first.isClean && !first.isLate && first.errors.includes('-machine');
  const { output, errors, isLate, isClean, ending } = needsMachine
    ? run(program, ['-machine', 'none', ...args])
    : first;
  if (isLate)
    throw inputError(
      'capture',
      `'${program.path} ${question}' did not end in ${program.seconds} s, and was killed`,
    );
  // Older releases print the devices to standard error.
  const list = read(`${output}\n${errors}`);
  if (isClean && list.length > 0) return list;
  unasked.push({ question, typename: null, why: isClean ? 'QEMU listed nothing' : `QEMU ${ending}` });
  return null;
}
