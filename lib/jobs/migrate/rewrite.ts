import type { Location } from '../../base/diagnostic.js';
import { isFault } from '../../client/trial.js';
import { isSent } from '../../client/usage.js';
import { isRefusal, type Objection } from '../../machine/objection.js';
import type { Examination } from '../../judge/examine.js';
import { inOneLine, type Told, type Explainer } from '../../client/explain.js';
import { Echoes } from '../../client/logs/echoes.js';
import type { Caveats } from '../../client/caveats.js';
import { respell } from '../../client/logs/respell.js';
import { Traffic, type Message, type TrafficInput, type TrafficOptions } from '../../client/traffic.js';
import { printPointer } from '../../wire/validate.js';
import { withRenames } from './renaming.js';
import { doubtsOf, targetsOf, trialsOf, wiresIn, type Trials } from './targets.js';

export interface RewriteOptions extends Pick<TrafficOptions, 'onProgress'> {
  /** New names by old, for commands, members and values. Each is used only where NEW does not know the old name. */
  readonly renames?: ReadonlyMap<string, string>;
  /** Is given the traffic piece by piece. All but the rewritten requests is as it was; `encodeKeepingBytes` gives its bytes. */
  readonly write: (text: string) => void;
  /** Is given each message that needs a person. It is written as it was. */
  readonly onLeftOver: (leftOver: {
    readonly at: Location;
    readonly path: string;
    readonly message: string;
  }) => void;
}

export interface RewriteSummary extends Caveats {
  readonly messages: number;
  readonly rewritten: number;
  readonly leftOver: number;
}

type LeftOver = Parameters<RewriteOptions['onLeftOver']>[0];

/** Makes the safe renames in requests. One is safe if the request is valid in NEW afterwards. */
export function rewriteTraffic(
  examination: Examination,
  explainer: Explainer,
  input: TrafficInput,
  { write, onLeftOver, onProgress, renames }: RewriteOptions,
): RewriteSummary {
  const targets = targetsOf(examination);
  const traffic = new Traffic(input, wiresIn(targets), { passOver: write, onProgress });
  const echoes = new Echoes();
  let [requests, rewritten, leftOver] = [0, 0, 0];
  for (const message of traffic.withEchoes()) {
    const { frame, kind } = message;
    // An echo is rewritten like the message itself, but it is not counted again.
    const isFirst =
      (frame.logPoint === undefined || echoes.sight(frame).frame === frame) && traffic.admit(message);
    const isPassedOn = traffic.isForAgent(message) || !isSent(message) || echoes.isPartial(frame);
    const trials = isPassedOn ? [] : trialsOf(message, targets);
    const refusing = trials.find(({ after }) => after.objections.some(isFault));
    // No rename is safe among devices and options, so what NEW refuses there needs a person.
    const objections = trials.flatMap(({ after }) =>
      after.objections.filter((each) => isRefusal(each) && !isFault(each)),
    );
    const outcome =
      objections.length > 0
        ? leftOverOf(objections, explainer.tell(trials[0]!.pair.new, message, objections[0]!))
        : refusing
          ? rewrittenText(message, refusing, renames, explainer)
          : frame.text;
    write(typeof outcome === 'string' ? outcome : frame.text);
    if (!isFirst) continue;
    if (kind === 'request' || kind === 'command-line' || kind === 'monitor-command') requests++;
    if (trials[0]) traffic.coverage.see(message, trials[0].after.unchecked);
    else if (kind !== 'greeting')
      traffic.coverage.leaveOut('replies and events', '--rewrite looks at requests alone', frame.at);
    if (typeof outcome !== 'string') {
      leftOver++;
      onLeftOver(outcome);
    } else if (refusing) rewritten++;
  }
  const { messages, passedOver, coverage } = traffic;
  if (requests === 0)
    throw traffic.nothingRead(messages > 0 ? 'there is no request here that can be read' : undefined);
  const { notes, unchecked } = doubtsOf(examination);
  return {
    messages,
    rewritten,
    leftOver,
    passedOver,
    unchecked: [...coverage.unchecked, ...unchecked],
    unjudged: coverage.unjudged,
    notes,
  };
}

function leftOverOf([first, ...rest]: readonly Objection[], told: Told): LeftOver {
  const [{ at, path }, message] = [first!, inOneLine(told, false)];
  return { at, path, message: rest.length > 0 ? `${message} (and ${rest.length} more)` : message };
}

function rewrittenText(
  { frame, entity }: Message,
  trial: Trials,
  renames: RewriteOptions['renames'],
  explainer: Explainer,
): string | LeftOver {
  const { at } = frame;
  const { value, made, faults } = withRenames(
    frame.malformed === undefined ? frame.value : null,
    trial,
    renames,
  );
  const [fault] = faults;
  const renaming = `renaming ${made.join(' and ')}`;
  if (fault) {
    const prefix = made.length > 0 ? `${renaming} is not enough: ` : '';
    const path = printPointer(entity, fault.pointer);
    const told = explainer.tell(
      trial.pair.new,
      { kind: 'request', at, entity, value },
      { ...fault, entity, path, at },
    );
    return { at, path, message: prefix + inOneLine(told, false) };
  }
  const message = `${renaming} is enough, but that cannot be written in the shape of this line`;
  return respell(frame, value) ?? { at, path: entity ?? '', message };
}
