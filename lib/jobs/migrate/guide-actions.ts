import { listed } from '../../judge/digest/names.js';
import type { Judgement } from '../../judge/judge.js';
import { absenceOf } from '../../wire/compare/absence.js';
import { describeWireType } from '../../wire/describe.js';
import type { Direction, WireType } from '../../wire/model.js';

/** What a client has to do about a change, with names in backquotes. `it` stands for what changed. */
export function actionOn({ difference, differences }: Judgement, it: 'it' | 'them' = 'it'): string {
  const { change, direction, subject, new: current } = difference;
  const isSent = direction === 'send';
  switch (change.kind) {
    case 'removed': {
      const absence = absenceOf(differences);
      if (absence) {
        const cases = listed(absence.values).replace(/ and (?=`)/, ' or ');
        return `Do not ${isSent ? 'send' : 'expect'} ${it} where \`${absence.tag}\` is ${cases}.`;
      }
      if (current) return `Look for ${it} in query-qmp-schema before you count on ${it}.`;
      return `Stop ${isSent ? 'sending' : subject === 'member' ? 'reading' : 'waiting for'} ${it}.`;
    }
    case 'added':
      return isSent ? `Send ${it} in every such request.` : `Be ready to receive ${it}.`;
    case 'now-mandatory':
      return `Send ${it} in every such request.`;
    case 'now-optional':
      return `Be ready for ${it} to be absent.`;
    case 'type':
      return `${isSent ? 'Send' : 'Be ready for'} ${valuesOf(change.newType, direction)}.`;
    case 'flag':
      if (change.flag === 'success-response')
        return change.now ? 'Read the reply.' : 'Do not wait for a reply.';
      return change.flag === 'oob' ? "Send it with 'execute'." : 'Send it once the machine is built.';
    case 'mark':
      return change.mark === 'deprecated'
        ? 'It still works; move off it before it is removed.'
        : `Expect ${it} to change in any release.`;
    case 'feature':
      return 'Stop probing for it.';
    case 'listed':
      return it === 'it'
        ? `Send ${valuesOf(change.type, direction)}.`
        : 'Check the types of those that you send.';
    case 'unlisted':
      return `If you send ${it}, try the command against the new version.`;
    case 'closed':
      return 'Send only the arguments that the schema lists.';
  }
}

function valuesOf(type: WireType, direction: Direction): string {
  if (type.kind === 'enum') return 'one of the values that the schema lists';
  const range = type.kind === 'integer' ? type.range?.[direction] : undefined;
  return range ? `an integer from ${range.min} to ${range.max}` : describeWireType(type);
}
