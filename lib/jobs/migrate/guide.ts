import { changesBetween, type CompareOptions } from '../../judge/changes.js';
import type { Finding, Use, Witness } from '../../judge/finding.js';
import { versionNameOf, type SchemaInput } from '../../project/side.js';
import type { Difference } from '../../wire/compare/difference.js';
import { compareText } from '../../wire/compare/trace.js';
import { describeWireType } from '../../wire/describe.js';

export interface GuideStep
  extends Pick<Finding, 'rule' | 'level' | 'message' | 'advice' | 'likelyRename'>, Omit<Use, 'entity'> {
  readonly witness: Witness | null;
  /** What a client has to do. */
  readonly action: string;
}

export interface Guide {
  readonly reportVersion: 1;
  readonly old: string;
  readonly new: string;
  readonly entities: readonly {
    readonly kind: 'command' | 'event';
    readonly name: string;
    readonly steps: readonly GuideStep[];
  }[];
  readonly notes: readonly string[];
}

/** What a client may have to change, by command and event: all that is not compatible, and the new deprecations. */
export function migrationGuide(old: SchemaInput, current: SchemaInput, options: CompareOptions = {}): Guide {
  const { changes, claims, notes } = changesBetween(old, current, options);
  const entities = new Map<string, Guide['entities'][number] & { steps: GuideStep[] }>();
  for (const { finding, judgement, witnesses } of changes) {
    const { rule, level, message, advice, likelyRename } = finding;
    const { change } = judgement.difference;
    if (level === 'compatible' && !(change.kind === 'mark' && change.mark === 'deprecated' && change.now))
      continue;
    const reached = new Map(judgement.uses.map((use) => [use.reach.entity.name, use]));
    for (const { entity: name, ...use } of finding.uses) {
      const own = reached.get(name);
      const outcome = own ? witnesses.find({ ...judgement, uses: [own] }) : 'none';
      const kind = own?.reach.entity.old?.kind ?? (use.path.startsWith(`${name}.data`) ? 'event' : 'command');
      if (!entities.has(name)) entities.set(name, { kind, name, steps: [] });
      const witness = typeof outcome === 'string' ? null : outcome;
      entities.get(name)!.steps.push({
        rule,
        level,
        message,
        ...use,
        witness,
        action: actionOn(judgement.difference),
        advice,
        likelyRename,
      });
    }
  }
  const [first] = claims.keys();
  const sorted = [...entities.values()].sort(
    (a, b) => compareText(a.kind, b.kind) || compareText(a.name, b.name),
  );
  return {
    reportVersion: 1,
    old: versionNameOf(first!.old),
    new: versionNameOf(first!.new),
    entities: sorted,
    notes,
  };
}

function actionOn({ change, direction, subject, new: current }: Difference): string {
  const isSent = direction === 'send';
  switch (change.kind) {
    case 'removed':
      if (current) return 'Look for it in query-qmp-schema before you count on it.';
      return isSent ? 'Stop sending it.' : subject === 'member' ? 'Stop reading it.' : 'Stop waiting for it.';
    case 'added':
      return isSent ? 'Send it in every such request.' : 'Be ready to receive it.';
    case 'now-mandatory':
      return 'Send it in every such request.';
    case 'now-optional':
      return 'Be ready for it to be absent.';
    case 'type':
      return `${isSent ? 'Send' : 'Be ready for'} ${describeWireType(change.newType)}.`;
    case 'flag':
      if (change.flag === 'success-response')
        return change.now ? 'Read the reply.' : 'Do not wait for a reply.';
      return change.flag === 'oob' ? "Send it with 'execute'." : 'Send it once the machine is built.';
    case 'mark':
      return change.mark === 'deprecated'
        ? 'It still works; move off it before it is removed.'
        : 'It still works, but may change in any release.';
    case 'feature':
      return 'Stop probing for it.';
    case 'listed':
      return `Send ${describeWireType(change.type)}.`;
    case 'unlisted':
      return 'Try whether it still works.';
    case 'closed':
      return 'Send only the arguments that the schema lists.';
  }
}
