import { basename } from 'node:path';
import { inputError, type InputError } from '../../base/diagnostic.js';
import { JsonReader, MalformedJson } from '../../base/json/reader.js';
import { isObject, stringifyJson, type JsonObject } from '../../base/json/value.js';
import { ACCELERATORS, idleArguments, PRECONFIG } from '../../qemu/binary.js';
import { DAEMON_ARGUMENTS, kindOfBanner, kindOfFileName, VERSION_OPTION } from '../../qemu/programs.js';
import { run, type Program } from './run.js';

export interface Request {
  readonly execute: string;
  readonly arguments?: Readonly<Record<string, string | boolean>>;
}

export type Exchange =
  | { readonly request: Request; readonly reply: JsonObject }
  /** `death` says how QEMU ended over it. */
  | { readonly request: Request; readonly reply: null; readonly death: string };

/** A QEMU that is known to start and to speak QMP. */
export interface Monitor {
  readonly program: Program;
  readonly kind: 'emulator' | 'storage-daemon';
  readonly accelerator: string | null;
  readonly greeting: JsonObject;
}

export const HANDSHAKE: Request = { execute: 'qmp_capabilities' };

/** Few enough to show progress, and enough that starting QEMU for each batch costs little. */
const BATCH = 100;

function scriptOf(requests: readonly Request[]): string {
  return [HANDSHAKE, ...requests, { execute: 'quit' }].map((each) => `${stringifyJson(each)}\n`).join('');
}

/** What a wrapper or its helper prints may have no line end, and then stands before a message. */
const MESSAGE_START = /^\{\s*"|\{\s*"(?:QMP|return|error)"/;

/** QEMU writes a message a line. Other lines, such as a failed assertion's or one that is cut, are none. */
export function messagesIn(output: string): JsonObject[] {
  return output.split('\n').flatMap((line) => {
    try {
      const start = line.search(MESSAGE_START);
      const value = start < 0 ? null : new JsonReader(line, start).read();
      return isObject(value) ? [value] : [];
    } catch (error) {
      if (error instanceof MalformedJson) return [];
      throw error;
    }
  });
}

function repliesAmong(messages: readonly JsonObject[]): JsonObject[] {
  return messages.filter((message) => 'return' in message || 'error' in message);
}

export function hangError({ path, seconds }: Program, awaited: string): InputError {
  return inputError('capture', `'${path}' gave no ${awaited} in ${seconds} s, and was killed`);
}

const argumentsFor = (kind: Monitor['kind'], accelerator: string | null): readonly string[] =>
  kind === 'emulator' ? idleArguments(accelerator) : DAEMON_ARGUMENTS;

/** What the program can be asked through. A wrapper's name does not tell what it runs, so its `--version` may have to. */
export function open(program: Program): Monitor | 'agent' {
  const deadline = Date.now() + program.seconds * 1000;
  /** All tries together get the time of one run. */
  const inTime = (): Program => ({ ...program, seconds: Math.max(deadline - Date.now(), 1) / 1000 });
  let firstEnding: string | undefined;

  function greet(kind: Monitor['kind'], accelerator: string | null): Monitor | undefined {
    const { output, isLate, ending } = run(inTime(), argumentsFor(kind, accelerator), scriptOf([]));
    const messages = messagesIn(output);
    const greeting = messages.find((message) => isObject(message['QMP']));
    if (greeting && repliesAmong(messages)[0]?.['return'] !== undefined)
      return { program, kind, accelerator, greeting };
    if (isLate) throw hangError(program, greeting ? `answer to ${HANDSHAKE.execute}` : 'QMP greeting');
    firstEnding ??= ending;
    return undefined;
  }

  const named = kindOfFileName(basename(program.path));
  let monitor = named ? undefined : greet('emulator', ACCELERATORS[0]!);
  if (monitor) return monitor;
  const kind = named ?? kindOfBanner(run(inTime(), [VERSION_OPTION]).output) ?? 'emulator';
  if (kind === 'agent') return kind;
  if (kind === 'storage-daemon') firstEnding = undefined;
  for (const accelerator of kind === 'emulator' ? ACCELERATORS.slice(1) : [null])
    monitor ??= greet(kind, accelerator);
  if (monitor) return monitor;
  const what = kind === 'emulator' ? 'system emulator' : 'storage daemon';
  const message = `'${program.path}' is no QEMU ${what}, or cannot start: it did not speak QMP, and ${firstEnding}`;
  throw inputError('capture', message);
}

/** Has a machine type made, and asks it for its type and its properties. Empty if that fails. */
export function askMachine({ program, accelerator }: Monitor, machine: string): Exchange[] {
  const { option, path } = PRECONFIG;
  const requests: Request[] = [
    { execute: 'qom-get', arguments: { path, property: 'type' } },
    { execute: 'qom-list', arguments: { path } },
  ];
  const { output } = run(program, [...idleArguments(accelerator, machine), option], scriptOf(requests));
  const replies = repliesAmong(messagesIn(output)).slice(1);
  if (!requests.every((_, index) => replies[index]?.['return'] !== undefined)) return [];
  return requests.map((request, index) => ({ request, reply: replies[index]! }));
}

/** Asks each question in turn. Where QEMU dies, it is started again. */
export function* ask(
  { program, kind, accelerator }: Monitor,
  requests: readonly Request[],
): Generator<Exchange> {
  const args = argumentsFor(kind, accelerator);
  for (let done = 0; done < requests.length;) {
    const batch = requests.slice(done, done + BATCH);
    const { output, isLate, ending } = run(program, args, scriptOf(batch));
    const [welcome, ...replies] = repliesAmong(messagesIn(output)).slice(0, batch.length + 1);
    for (const reply of replies) yield { request: requests[done++]!, reply };
    // A question is blamed only when it came first, since an earlier one may have done the harm.
    if (replies.length > 0) continue;
    const request = requests[done++]!;
    const typename = request.arguments?.['typename'];
    if (isLate)
      throw hangError(program, `answer to ${request.execute}${typename ? ` of '${typename}'` : ''}`);
    if (!welcome) throw inputError('capture', `'${program.path}' did not start again: it ${ending}`);
    yield { request, reply: null, death: ending };
  }
}
