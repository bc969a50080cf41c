// The deprecations and removals of a change that the manual has to list.
import { NEVER } from '../../base/condition/formula.js';
import { AGENT_ROOT } from '../../qemu/roots.js';
import type { Topic } from '../../qemu/announcements.js';
import { isDeprecated } from '../../releases/advice/advice.js';
import type { Sought } from '../../releases/manual/lookup.js';
import type { List } from '../../releases/manual/manual.js';
import { isDeprecation, isRemoval } from '../../wire/compare/difference.js';
import type { Examined } from '../examine.js';
import type { Finding } from '../finding.js';
import { namesakeIn } from './ancestry.js';
import type { Patch } from './patch.js';
import type { Remark } from './review.js';
import { titleOf, writtenFor } from './written.js';

export interface Departure {
  readonly list: List;
  readonly noun: string;
  readonly sought: Sought;
  /** How a title of the manual would name it, in rST. */
  readonly heading: string;
  readonly place: Omit<Remark, 'message' | 'remedy'>;
  /** OLD called it deprecated in words, so an entry may have an older date. */
  readonly wasToldBefore: boolean;
  /** Whether it concerns anyone. It may have to read the last release, so it is asked last. */
  readonly isReleased: () => boolean;
}

const literal = (name: string): string => `\`\`${name}\`\``;
const isExcusedAs = ({ uses }: Finding, ...excuses: string[]): boolean =>
  uses.every(({ excuse }) => excuses.includes(excuse ?? ''));

function inSchema({ finding, judgement: { difference }, pair }: Examined, patch: Patch): Departure | [] {
  const { subject, old, direction } = difference;
  const list = isRemoval(difference) ? 'removed' : isDeprecation(difference) ? 'deprecated' : null;
  if (!list || subject === 'entry' || !old || !pair.old.analysis || !pair.new.analysis) return [];
  if (old.unstable !== NEVER || isExcusedAs(finding, 'unstable', 'unreleased')) return [];
  const written = writtenFor(old, pair.old.analysis.schema);
  // A reply that takes a narrower type loses members that other replies still have.
  const { schema } = pair.new.analysis;
  if (list === 'removed' && direction === 'receive' && written && namesakeIn(schema, written)) return [];
  const isWhole = subject === 'command' || subject === 'event';
  const entities = finding.uses.map(({ entity }) => entity);
  const around = finding.uses.flatMap(({ path }) => path.split(/[.[\]=]+/));
  const owners = isWhole ? [] : [...new Set([written?.definition.name ?? [], ...around].flat())];
  const topic = pair.new.root.path.endsWith(AGENT_ROOT) ? 'agent' : 'qmp';
  const noun = subject === 'member' && direction === 'send' ? 'argument' : subject;
  return {
    list,
    noun,
    sought: { topic, name: old.name, owners },
    heading: isWhole ? literal(old.name) : `${literal(entities[0]!)} ${noun} ${literal(old.name)}`,
    place: {
      pair,
      name: old.name,
      entity: written?.definition.name ?? entities[0]!,
      path: written ? titleOf(written) : finding.uses[0]!.path,
      old: finding.old,
      new: finding.new,
      side: finding.source.side,
    },
    wasToldBefore: isDeprecated(old),
    isReleased: () => list === 'deprecated' || !written || patch.releasedAs(written, pair) !== undefined,
  };
}

/** By the id of the rule. */
const REMOVALS: Readonly<Record<string, readonly [Topic, noun: string]>> = {
  'option-removed': ['option', 'option'],
  'hmp-removed': ['hmp', 'monitor command'],
  'machine-removed': ['machine', 'machine type'],
  'cpu-model-removed': ['cpu', 'CPU model'],
  'device-removed': ['device', 'device'],
  'property-removed': ['property', 'property'],
};

function outsideSchema(finding: Finding, patch: Patch): Departure | [] {
  if (!Object.hasOwn(REMOVALS, finding.rule) || isExcusedAs(finding, 'unstable', 'unreleased')) return [];
  const [topic, noun] = REMOVALS[finding.rule]!;
  const { entity, path } = finding.uses[0]!;
  // The key of an option is named with it, as `-rtc base`.
  const [, option, key] = (topic === 'option' && /^(\S+) (.+)$/.exec(finding.name!)) || [];
  const owners = option ? [option] : topic === 'property' ? finding.uses.map((use) => use.entity) : [];
  const name = key ?? finding.name!;
  return {
    list: 'removed',
    noun,
    sought: { topic, name, owners },
    heading:
      topic === 'property' ? `${literal(name)} property of ${literal(entity)}` : literal(finding.name!),
    place: {
      pair: patch.pairs[0]!,
      name: finding.name!,
      entity,
      path,
      old: finding.old,
      new: finding.new,
      side: 'old',
    },
    wasToldBefore: false,
    isReleased: () => true,
  };
}

/** One name in several types, as a setter and a getter have it, comes once. */
export function departuresIn(patch: Patch): Departure[] {
  const { changes, outside } = patch.given;
  const all = [
    ...changes.flatMap((change) => inSchema(change, patch)),
    ...outside.flatMap((finding) => outsideSchema(finding, patch)),
  ];
  const byName = new Map<string, Departure>();
  for (const departure of all) {
    const key = `${departure.list} ${departure.sought.topic} ${departure.place.name}`;
    const first = byName.get(key) ?? departure;
    const owners = [...new Set([first, departure].flatMap(({ sought }) => sought.owners ?? []))];
    byName.set(key, { ...first, sought: { ...first.sought, owners } });
  }
  return [...byName.values()];
}
