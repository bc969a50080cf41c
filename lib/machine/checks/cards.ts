// The `model` that `-nic`, `-net nic` and `-audio` add a card of.
import { asksForHelp, CARD_ALIASES, SINCE, SOUND_MODELS } from '../../qemu/option-syntax.js';
import { hasReached } from '../../qemu/version.js';
import { statusOf } from '../../releases/life/status.js';
import { arrivalIn } from '../../releases/life/wording.js';
import { hasType, resolveDevice } from '../catalog/catalog.js';
import { settingsIn, valueOf, wantsHelp } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import type { Check } from './check.js';

/** A board may know its own card by a name that is no device's, so one that never was a device is only a doubt. */
export function judgeNetworkCard(check: Check, argument: string): void {
  const model = valueOf(settingsIn(argument, 'type'), 'model');
  if (model === undefined || isUnknown(model) || asksForHelp(model) || CARD_ALIASES.includes(model)) return;
  const { catalog } = check.emulator;
  const exists = catalog && hasType(catalog, resolveDevice(catalog, model));
  if (exists) return;
  const term = { kind: 'device', owner: '', name: model } as const;
  if (exists === false && statusOf(term, check.emulator, true).state === 'gone')
    check.lack('unknown-device', term, ['model'], () => []);
  else
    check.miss(
      `the network card '${model}'`,
      catalog?.types ? 'it is no device, though a board may know the name' : undefined,
    );
}

export function judgeSoundCard(check: Check, argument: string, isPartial: boolean): void {
  const settings = settingsIn(argument, 'driver');
  const model = valueOf(settings, 'model');
  const { version, origin } = check.emulator;
  if (wantsHelp(settings, 'driver') || isUnknown(model ?? argument) || asksForHelp(model ?? '')) return;
  if (model === undefined) {
    if (!isPartial && hasReached(version, SINCE.audioWithoutModel) === false)
      check.object('missing-member', "there is no '-audio' without a 'model'", 'model', ['model'], {
        history: arrivalIn(SINCE.audioWithoutModel),
      });
    return;
  }
  const came = SOUND_MODELS.get(model);
  if (came !== undefined && hasReached(version, came) !== false) return;
  const term = { kind: 'parameter', owner: check.option, name: 'model', value: model } as const;
  if (origin !== 'release')
    check.miss(`the sound card '${model}'`, 'upstream lacks it, but this may be a fork');
  else check.lack('unknown-value', term, ['model'], () => SOUND_MODELS.keys());
}
