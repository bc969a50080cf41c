// `-accel`, and the same in `-machine accel=`.
import {
  HOST_ACCELERATORS,
  SINCE,
  SURE_ACCELERATOR,
  UNTYPED_ACCELERATOR_KEYS,
} from '../../qemu/option-syntax.js';
import { hasReached } from '../../qemu/version.js';
import { arrivalIn } from '../../releases/life/wording.js';
import type { CommandLine, Option } from '../command-line/options.js';
import { settingsIn, valueOf, wantsHelp } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import { isRefusal, type Objection } from '../objection.js';
import { Check, type Judgement } from './check.js';
import { judgeUpstreamProperty } from './object.js';
import { askUpstream } from './upstream.js';

/** Whether the timeline has it, and so its properties. */
function judgeName(check: Check, name: string): boolean {
  const term = { kind: 'accelerator', owner: '', name } as const;
  const came = HOST_ACCELERATORS.get(name);
  if (isUnknown(name)) return false;
  if (came === undefined) return askUpstream(check, term);
  const { origin, version } = check.emulator;
  if (origin === 'release' && !hasReached(version, came))
    check.object('unknown-value', `there is no accelerator '${name}'`, name, [], {
      term,
      history: arrivalIn(came),
    });
  return false;
}

/** QEMU takes the first of a list that works, so it is refused only if all are. */
export function judgeAcceleratorList(check: Check, list: string): void {
  const trials = list.split(':').map((name) => {
    const trial = new Check(check.emulator, check.entity, check.at, `${check.path}.accel`);
    judgeName(trial, name);
    return trial;
  });
  if (trials.every(({ objections }) => objections.length > 0))
    check.objections.push(...trials[0]!.objections);
}

export function judgeAccelerator(check: Check, argument: string): void {
  const settings = settingsIn(argument, 'accel');
  const name = valueOf(settings, 'accel');
  if (name === undefined || wantsHelp(settings, 'accel')) return;
  const isKnown = judgeName(check, name);
  if (check.objections.length > 0) return;
  const isTyped = hasReached(check.emulator.version, SINCE.acceleratorProperties);
  for (const { key, value } of settings) {
    if (key === 'accel' || isUnknown(key) || (!isTyped && UNTYPED_ACCELERATOR_KEYS.includes(key))) continue;
    const term = { kind: 'accelerator-property', owner: name, name: key } as const;
    if (isTyped === false) check.lack('unknown-property', term, [key], () => UNTYPED_ACCELERATOR_KEYS);
    else if (isKnown) judgeUpstreamProperty(check, 'accelerator', name, key, value, 'text');
    else check.miss(`the properties of accelerator '${name}'`, 'only a QEMU on its kind of host tells them');
  }
}

const lackIn = ({ objections }: Judgement): Objection | undefined =>
  objections.find((each) => isRefusal(each) && each.term?.kind === 'accelerator');

/** QEMU tries each `-accel` in turn, so one that it lacks is refused only if it lacks all. */
export function judgeAccelerators(
  line: CommandLine,
  judge: (option: Option) => Judgement,
): Map<Option, Judgement> {
  const options = line.options.filter(({ name }) => name === '-accel');
  const judgements = new Map(options.map((each) => [each, judge(each)]));
  if ([...judgements.values()].every(lackIn)) return judgements;
  let isSettled = false;
  for (const [option, judgement] of judgements) {
    const lack = lackIn(judgement);
    const why = isSettled ? 'QEMU takes an earlier one' : 'it is not there, so QEMU falls back on another';
    if (lack || isSettled) {
      const objections = judgement.objections.filter(({ term }) => !term?.kind.startsWith('accelerator'));
      const unchecked = lack ? [{ what: `the accelerator '${lack.name}'`, why, at: option.at }] : [];
      judgements.set(option, { objections, unchecked });
    }
    isSettled ||= valueOf(settingsIn(option.argument ?? '', 'accel'), 'accel') === SURE_ACCELERATOR;
  }
  return judgements;
}
