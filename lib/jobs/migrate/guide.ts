import {
  changesBetween,
  endingOf,
  headingOf,
  type CompareOptions,
  type Ending,
  type Heading,
} from '../../judge/changes.js';
import { editsOf } from '../../judge/digest/edits.js';
import type { Examined } from '../../judge/examine.js';
import type { Finding, Use } from '../../judge/finding.js';
import type { SchemaInput } from '../../project/side.js';
import { isDeprecation } from '../../wire/compare/difference.js';
import { compareText } from '../../wire/compare/trace.js';
import { actionOn } from './guide-actions.js';
import { guideItemsOf, type GuideItem } from './guide-items.js';

export interface GuideStep
  extends
    Pick<Finding, 'rule' | 'level' | 'message' | 'witness' | 'advice' | 'likelyRename' | 'history'>,
    Omit<Use, 'entity'> {
  /** What a client has to do. */
  readonly action: string;
}

export interface Guide extends Heading, Ending {
  /** To look up a command or event. A change that several reach stands under each. */
  readonly entities: readonly {
    readonly kind: 'command' | 'event' | 'entry';
    readonly name: string;
    readonly steps: readonly GuideStep[];
  }[];
  /** To read: each change once, the worst first. */
  readonly items: readonly GuideItem[];
}

/** What a client may have to change: all that is not compatible, and the new deprecations. */
export function migrationGuide(old: SchemaInput, current: SchemaInput, options: CompareOptions = {}): Guide {
  const examination = changesBetween(old, current, options);
  const { isBackwards } = examination;
  const changes = examination.changes.filter(
    ({ finding, judgement }) => finding.level !== 'compatible' || isDeprecation(judgement.difference),
  );
  const { advice, ...ending } = endingOf(examination, options);
  return {
    ...headingOf(examination),
    entities: byEntity(changes),
    items: guideItemsOf(editsOf(changes, { isBackwards, advice })),
    ...ending,
    ...(ending.machine && { machine: ending.machine.filter(({ kind }) => kind !== 'added') }),
  };
}

function byEntity(changes: readonly Examined[]): Guide['entities'] {
  const entities = new Map<string, Guide['entities'][number] & { steps: GuideStep[] }>();
  for (const { finding, judgement, witnesses } of changes) {
    const { rule, level, message, advice, likelyRename, history } = finding;
    const action = actionOn(judgement);
    const reached = new Map(judgement.uses.map((use) => [use.reach.entity.name, use]));
    for (const { entity: name, ...use } of finding.uses) {
      const own = reached.get(name);
      const outcome = own ? witnesses.find({ ...judgement, uses: [own] }) : 'none';
      const kind = own?.reach.entity.entry
        ? 'entry'
        : (own?.reach.entity.old?.kind ?? (use.path.startsWith(`${name}.data`) ? 'event' : 'command'));
      if (!entities.has(name)) entities.set(name, { kind, name, steps: [] });
      const witness = typeof outcome === 'string' ? null : outcome;
      entities.get(name)!.steps.push({
        rule,
        level,
        message,
        ...use,
        witness,
        action,
        advice,
        likelyRename,
        ...(history && { history }),
      });
    }
  }
  return [...entities.values()].sort((a, b) => compareText(a.kind, b.kind) || compareText(a.name, b.name));
}
