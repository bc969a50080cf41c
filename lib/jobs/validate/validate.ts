import { formatDiagnostic, type Location } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import { isRefusal, type Objection } from '../../machine/objection.js';
import type { Dates } from '../../releases/life/wording.js';
import { Explainer, inOneLine } from '../../client/explain.js';
import { usesInteger } from './integers.js';
import { buildOf, doubtsOnSymbols, type BuildOptions } from '../../project/builds.js';
import { DEFAULT_CONFIG, type Config } from '../../project/config.js';
import type { Side } from '../../project/side.js';
import { schemaFor, tryUsage } from '../../client/trial.js';
import { isSent } from '../../client/usage.js';
import type { Caveats } from '../../client/caveats.js';
import { Traffic, type TrafficInput, type TrafficOptions } from '../../client/traffic.js';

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
  /** When it came, was deprecated or went, and what to use instead. The message has both. */
  readonly history?: Dates;
  readonly advice?: string;
}

const DUMP_GAP: Unchecked = { what: 'the ranges of integers', why: 'a dump does not show their widths' };

export interface TrafficSummary extends Caveats {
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
  let hasVagueInteger = false;
  const warned = new Set<unknown>();
  let [invalid, warnings] = [0, 0];
  const isNewWarning = (key: unknown): boolean => ++warnings > 0 && warned.size < warned.add(key).size;

  const wires = sides.map(({ wire }) => wire);
  const wiresOf = (side: Side): Side['wire'][] => [side.wire];
  const explainer = new Explainer((options.config ?? DEFAULT_CONFIG).releaseTags);
  const traffic = new Traffic(input, wires, { onProgress: options.onProgress });

  for (const message of traffic) {
    const { at, kind } = message;
    const side = schemaFor(message, sides, wiresOf);
    const trial = tryUsage(message, side, validation);
    traffic.coverage.see(message, trial.unchecked);
    hasVagueInteger ||= side.wire.isDump && usesInteger(message);
    let isValid = true;
    for (const objection of trial.objections) {
      const { code, entity, path, pointer, element } = objection;
      const policy = isRefusal(objection)
        ? 'reject'
        : code === 'deprecated' || code === 'unstable'
          ? policies[code]
          : 'warn';
      // As in QEMU, a mark never rejects what a client is sent, since it cannot help that.
      const isError = isRefusal(objection) || (policy === 'reject' && isSent(message));
      const key =
        pointer && element
          ? `${code} ${entity} ${element.name} ${element.at.line}`
          : `${path} ${objection.message}`;
      if (policy === 'accept' || !(isError || isNewWarning(key))) continue;
      isValid &&= !isError;
      const told = explainer.tell(side, message, objection);
      const { history, advice } = told;
      yield {
        severity: isError ? 'error' : 'warning',
        code,
        at: objection.at,
        path,
        message: inOneLine(told, code === 'deprecated'),
        ...(history && { history }),
        ...(advice && { advice }),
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
    unchecked: [...traffic.coverage.unchecked, ...(hasVagueInteger ? [DUMP_GAP] : []), ...doubts.unchecked],
    unjudged: traffic.coverage.unjudged,
    notes: [...sides.flatMap((side) => side.warnings.map(formatDiagnostic)), ...doubts.notes],
  };
}
