// The deprecations and removals of a change that the manual has to list.
import { NEVER } from '../../base/condition/formula.js';
import type { Pair } from '../../project/pairs.js';
import type { Topic } from '../../qemu/announcements.js';
import { isPastItsLife } from '../../qemu/machine-life.js';
import { isDeprecated } from '../../releases/advice/advice.js';
import { WARNING, type Mark } from '../../releases/ledger/model.js';
import { topicOfRoot } from '../../releases/ledger/schemas.js';
import type { Sought } from '../../releases/manual/lookup.js';
import type { List } from '../../releases/manual/manual.js';
import { isDeprecation, isRemoval } from '../../wire/compare/difference.js';
import type { Examined } from '../examine.js';
import type { Finding } from '../finding.js';
import { finderFor } from '../outside/entries.js';
import type { Compared } from '../outside/findings.js';
import { marksGained } from '../outside/marks.js';
import { isOnTarget } from '../outside/policy/announced.js';
import { warningsGained } from '../outside/warnings.js';
import { namesakeIn } from './ancestry.js';
import type { Patch } from './patch.js';
import type { Remark } from './review.js';
import { titleOf, writtenFor } from './written.js';

export interface Departure {
  readonly list: List;
  /** Such as `option '-hum' was removed`. */
  readonly change: string;
  readonly sought: Sought;
  /** The entries that cover it without its name, as one on its device or its architecture does. */
  readonly find?: Mark['find'];
  /** How a title of the manual would name it. */
  readonly heading: string;
  readonly place: Omit<Remark, 'message' | 'remedy'>;
  /** OLD called it deprecated in words, so an entry may have an older date. */
  readonly wasToldBefore: boolean;
  /** Whether it concerns anyone. It may have to read the last release, so it is asked last. */
  readonly isReleased: () => boolean;
}

const literal = (name: string): string => `'${name}'`;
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
  const topic = topicOfRoot(pair.new);
  const noun = subject === 'member' && direction === 'send' ? 'argument' : subject;
  return {
    list,
    change: `${noun} '${old.name}' ${list === 'removed' ? 'was removed' : 'is now deprecated'}`,
    sought: { topic, name: old.name, owners },
    // A value may be the name of a target.
    find: (entries) => entries.filter((entry) => subject === 'value' && isOnTarget(entry, old.name)),
    heading: isWhole ? literal(old.name) : `${literal(entities[0]!)} ${noun} ${literal(old.name)}`,
    place: {
      pair,
      name: old.name,
      entity: written?.definition.name ?? entities[0]!,
      path: written ? titleOf(written) : finding.uses[0]!.path,
      old: finding.old,
      new: finding.new,
      source: finding.source,
    },
    wasToldBefore: isDeprecated(old),
    isReleased: () => list === 'deprecated' || !written || patch.isReleased(written, pair) !== false,
  };
}

/** By the id of the rule. */
const TOPICS: Readonly<Record<string, Topic>> = {
  'option-removed': 'option',
  'hmp-removed': 'hmp',
  'machine-removed': 'machine',
  'cpu-model-removed': 'cpu',
  'device-removed': 'device',
  'property-removed': 'property',
};

function removalOutside(finding: Finding, compared: readonly Compared[], patch: Patch): Departure | [] {
  const { rule, uses, message, source, witness } = finding;
  if (!Object.hasOwn(TOPICS, rule) || isExcusedAs(finding, 'unstable', 'unreleased')) return [];
  const [topic, name, { entity, path }] = [TOPICS[rule]!, finding.name!, uses[0]!];
  const next = topic === 'machine' ? patch.cycle()?.coming.at(-1) : undefined;
  if (next !== undefined && isPastItsLife(name, next)) return [];
  // The key of an option is named with it, as `-rtc base`.
  const [, option, key] = (topic === 'option' && /^(\S+) (.+)$/.exec(name)) || [];
  const owners = option ? [option] : topic === 'property' ? uses.map((use) => use.entity) : [];
  return {
    list: 'removed',
    change: message,
    sought: { topic, name: key ?? name, owners },
    find: finderFor(finding, compared),
    heading:
      topic === 'property'
        ? `${literal(name)} property of ${literal(witness?.entity ?? entity)}`
        : literal(name),
    place: { pair: patch.pairs[0]!, name, entity, path, old: finding.old, new: finding.new, source },
    wasToldBefore: false,
    isReleased: () => true,
  };
}

function deprecationOutside(
  { sought, noun, title, at, find, removableFrom }: Mark,
  pair: Pair,
): Departure | [] {
  // Age alone needs no entry.
  if (removableFrom !== undefined) return [];
  const isWarning = noun === WARNING;
  return {
    list: 'deprecated',
    change: isWarning ? `a new warning calls '${title}' deprecated` : `${noun} '${title}' is now deprecated`,
    sought,
    find,
    heading: isWarning ? literal(title) : `${literal(title)} ${noun}`,
    place: { pair, name: title, entity: title, path: title, old: at, new: at },
    // A warning is often added for what the manual has had for long.
    wasToldBefore: isWarning,
    isReleased: () => true,
  };
}

/** One name in several types, as a setter and a getter have it, comes once. */
export function departuresIn(patch: Patch): Departure[] {
  const { changes, outside } = patch.given;
  const { findings = [], compared = [], files = [] } = outside ?? {};
  const [pair] = patch.pairs as [Pair];
  const marks = [...marksGained(compared), ...warningsGained(pair, files)];
  const all = [
    ...changes.flatMap((change) => inSchema(change, patch)),
    ...findings.flatMap((finding) => removalOutside(finding, compared, patch)),
    ...marks.flatMap((mark) => deprecationOutside(mark, pair)),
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
