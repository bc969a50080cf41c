import { formatDiagnostic, type Location } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import { adviceOn } from '../../judge/advice/advice.js';
import { judgeLaunch } from '../../judge/command-line/launch.js';
import { isRefusal, type Objection } from '../../judge/command-line/verdict.js';
import type { Dates } from '../../judge/history/dates.js';
import { UnknownNames, withoutGuess } from '../../judge/history/unknown-names.js';
import { buildOf, doubtsOnSymbols, type BuildOptions } from '../../project/builds.js';
import { DEFAULT_CONFIG, type Config } from '../../project/config.js';
import type { Side } from '../../project/side.js';
import { inspect, schemaFor } from '../../traffic/inspect.js';
import type { Reach } from '../../traffic/reach.js';
import { Traffic, type TrafficInput, type TrafficOptions } from '../../traffic/traffic.js';
import { printPointer } from '../../wire/validate.js';

export const MARK_POLICIES = ['accept', 'warn', 'reject'] as const;
type MarkPolicy = (typeof MARK_POLICIES)[number];

export interface ValidateTrafficOptions extends BuildOptions, Pick<TrafficOptions, 'onProgress'> {
  /** What to make of a request that uses something deprecated; `warn` unless it is set. */
  readonly deprecated?: MarkPolicy;
  /** The same for something unstable; as for `deprecated` unless it is set. */
  readonly unstable?: MarkPolicy;
  /** Gives the roots of a folder or revision, and the tags of the releases. */
  readonly config?: Config;
}

export interface TrafficProblem {
  readonly severity: 'error' | 'warning';
  readonly code: Objection['code'] | 'stray-reply';
  readonly at: Location;
  /** Such as `migrate.arguments.blk`; empty for the message as a whole. */
  readonly path: string;
  readonly message: string;
  /** For a name that the schema lacks and another release has. */
  readonly history?: Dates;
}

const DUMP_GAP: Unchecked = { what: 'the ranges of integers', why: 'a dump does not show their widths' };

export interface TrafficSummary extends Reach {
  readonly verdict: 'pass' | 'fail';
  readonly messages: number;
  readonly invalid: number;
  /** With the repeats, which are not listed. */
  readonly warnings: number;
}

/** Yields each problem as it is found. A warning is given for its first occurrence, and counted after that. */
export function* validateTraffic(
  sides: readonly Side[],
  input: TrafficInput,
  options: ValidateTrafficOptions = {},
): Generator<TrafficProblem, TrafficSummary> {
  const validation = { build: buildOf(options) };
  const policies = {
    deprecated: options.deprecated ?? 'warn',
    unstable: options.unstable ?? options.deprecated ?? 'warn',
  };
  const warned = new Set<unknown>();
  let [invalid, warnings] = [0, 0];
  const isNewWarning = (key: unknown): boolean => ++warnings > 0 && warned.size < warned.add(key).size;

  const wires = sides.map(({ wire }) => wire);
  const wiresOf = (side: Side): Side['wire'][] => [side.wire];
  const names = new UnknownNames((options.config ?? DEFAULT_CONFIG).releaseTags);
  const traffic = new Traffic(input, wires, { onProgress: options.onProgress });

  for (const message of traffic) {
    const { frame, entity, kind } = message;
    const { at } = frame;
    const side = schemaFor(message, sides, wiresOf);
    const inspection = inspect(message, side.wire, validation);
    const { faults, usages } = inspection;
    let isValid = faults.length === 0;
    const launch = judgeLaunch(message, side, validation.build);
    traffic.coverage.see(message, inspection, launch);
    for (const fault of faults) {
      const { code, pointer } = fault;
      const past = frame.malformed === undefined ? names.explain(side, frame.value, entity, fault) : null;
      yield {
        severity: 'error',
        code: frame.malformed === undefined ? code : 'malformed',
        at,
        path: printPointer(entity, pointer),
        message: past ? `${withoutGuess(fault)}: ${past.text}` : fault.message,
        ...(past && { history: past.history }),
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
    for (const objection of launch?.objections ?? []) {
      const { code, path, message: text, element } = objection;
      const policy = isRefusal(objection)
        ? 'reject'
        : code === 'deprecated' || code === 'unstable'
          ? policies[code]
          : 'warn';
      if (policy === 'accept' || (policy === 'warn' && !isNewWarning(`${path} ${text}`))) continue;
      const advice = code === 'deprecated' && element ? adviceOn(element) : null;
      isValid &&= policy !== 'reject';
      yield {
        severity: policy === 'reject' ? 'error' : 'warning',
        code,
        at: objection.at,
        path,
        message: advice ? `${text}: ${advice}` : text,
      };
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
  const doubts = doubtsOnSymbols(options, wires);
  return {
    verdict: invalid > 0 ? 'fail' : 'pass',
    messages: traffic.messages,
    invalid,
    warnings,
    passedOver: traffic.passedOver,
    unchecked: [
      ...traffic.coverage.unchecked,
      ...(wires.some(({ isDump }) => isDump) ? [DUMP_GAP] : []),
      ...doubts.unchecked,
    ],
    notes: [...sides.flatMap((side) => side.warnings.map(formatDiagnostic)), ...doubts.notes],
  };
}
