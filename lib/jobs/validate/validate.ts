import type { Location } from '../../base/diagnostic.js';
import { adviceOn } from '../../judge/advice/advice.js';
import { buildOf, type BuildOptions } from '../../project/builds.js';
import type { Side } from '../../project/side.js';
import { inspect, readTraffic, type TrafficInput, type TrafficOptions } from '../../traffic/traffic.js';
import { printPointer, type FaultCode } from '../../wire/validate.js';

export const MARK_POLICIES = ['accept', 'warn', 'reject'] as const;
type MarkPolicy = (typeof MARK_POLICIES)[number];

export interface ValidateTrafficOptions extends BuildOptions, Pick<TrafficOptions, 'onProgress'> {
  /** What to make of a request that uses something deprecated; `warn` unless it is set. */
  readonly deprecated?: MarkPolicy;
  /** The same for something unstable; as for `deprecated` unless it is set. */
  readonly unstable?: MarkPolicy;
}

export interface TrafficProblem {
  readonly severity: 'error' | 'warning';
  readonly code: FaultCode | 'malformed' | 'deprecated' | 'unstable' | 'stray-reply';
  readonly at: Location;
  /** Such as `migrate.arguments.blk`; empty for the message as a whole. */
  readonly path: string;
  readonly message: string;
}

export interface TrafficSummary {
  readonly verdict: 'pass' | 'fail';
  readonly messages: number;
  readonly invalid: number;
  /** With the repeats, which are not listed. */
  readonly warnings: number;
}

/** Yields each problem as it is found. A warning is given for its first occurrence, and counted after that. */
export function* validateTraffic(
  { wire }: Side,
  input: TrafficInput,
  options: ValidateTrafficOptions = {},
): Generator<TrafficProblem, TrafficSummary> {
  const validation = { build: buildOf(options) };
  const policies = {
    deprecated: options.deprecated ?? 'warn',
    unstable: options.unstable ?? options.deprecated ?? 'warn',
  };
  const warned = new Set<unknown>();
  let [messages, invalid, warnings] = [0, 0, 0];
  const isNewWarning = (key: unknown): boolean => ++warnings > 0 && warned.size < warned.add(key).size;

  for (const message of readTraffic(input, wire, { onProgress: options.onProgress })) {
    const { frame, entity, kind } = message;
    const { at } = frame;
    const { faults, usages } = inspect(message, wire, validation);
    let isValid = faults.length === 0;
    messages++;
    for (const { code, pointer, message } of faults) {
      yield {
        severity: 'error',
        code: frame.malformed === undefined ? code : 'malformed',
        at,
        path: printPointer(entity, pointer),
        message,
      };
    }
    for (const { subject, pointer, element, marks } of usages) {
      for (const mark of marks) {
        // As in QEMU, only requests are rejected: a client cannot help what it is sent.
        const isRejected = policies[mark] === 'reject' && kind === 'request';
        if (
          policies[mark] === 'accept' ||
          !(isRejected || isNewWarning(`${mark} ${entity} ${element.name} ${element.at.line}`))
        )
          continue;
        const advice = mark === 'deprecated' ? adviceOn(element) : null;
        const text = `${subject} '${element.name}' is ${mark}${advice ? `: ${advice}` : ''}`;
        isValid &&= !isRejected;
        yield {
          severity: isRejected ? 'error' : 'warning',
          code: mark,
          at,
          path: printPointer(entity, pointer),
          message: text,
        };
      }
    }
    if (message.isStray && kind === 'reply' && isNewWarning('stray')) {
      yield {
        severity: 'warning',
        code: 'stray-reply',
        at,
        path: '',
        message: 'no request is waiting for this reply, so its value is not checked',
      };
    }
    if (!isValid) invalid++;
  }
  return { verdict: invalid > 0 ? 'fail' : 'pass', messages, invalid, warnings };
}
