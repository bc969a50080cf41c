import { buildWith, isAnyBuild, valueIn, type Build } from '../base/condition/build.js';
import { evaluate } from '../base/condition/formula.js';
import { exampleBuild } from '../base/condition/logic.js';
import { Decimal, integer, isObject, stringifyJson, type Json } from '../base/json/value.js';
import type { Difference } from '../wire/compare/difference.js';
import type { Reach, Way } from '../wire/compare/trace.js';
import { Constructor, type Leaf } from '../wire/construct.js';
import { validateMessage } from '../wire/messages.js';
import { alternativesOf, type Wire, type WireEntity, type WireEntry, type WireType } from '../wire/model.js';
import { fits, Inspection, printPointer, type Fault } from '../wire/validate.js';
import type { Witness } from './finding.js';
import type { Judgement } from './judge.js';

/** `failed`: messages were made, and the validator showed that none of them tells the sides apart. */
export type WitnessOutcome = Witness | 'none' | 'failed';

type Which = Witness['validIn'];

/** Of the commands that reach a change, this many with the shortest ways are tried. */
const MOST_TRIED = 8;
const UNLISTED = 'x-unlisted';

/** The side on which the witness is valid; null where no message can show the change. */
function validSide({ change, direction, subject }: Difference): Which | null {
  if (subject === 'entry' && change.kind !== 'type') return null;
  if (
    change.kind === 'mark' ||
    change.kind === 'feature' ||
    change.kind === 'unlisted' ||
    (change.kind === 'flag' && change.flag === 'preconfig')
  )
    return null;
  if (direction === 'send') return 'old';
  // What a client merely no longer gets is shown by a message that OLD could send.
  if (change.kind === 'removed') return subject === 'member' && !change.optional ? 'new' : 'old';
  return change.kind === 'flag' && !change.now ? 'old' : 'new';
}

/** Makes the witnesses for one pair of schemas, within a set of builds. */
export class Witnesses {
  private readonly constructors = new Map<string, Constructor>();
  private readonly fixedOn: readonly string[];

  constructor(
    private readonly wires: Readonly<Record<Which, Wire>>,
    private readonly build: Build,
  ) {
    this.fixedOn = isAnyBuild(build) ? [] : this.symbolsThatAre(true);
  }

  private symbolsThatAre(value: boolean | undefined): string[] {
    const { wires, build } = this;
    return [...new Set([...wires.old.symbols, ...wires.new.symbols])].filter(
      (name) => valueIn(build, name) === value,
    );
  }

  find({ rule, uses, difference }: Judgement): WitnessOutcome {
    if (rule.level === 'compatible' || validSide(difference) === null) return 'none';
    const unexcused = uses.filter(({ excuse }) => excuse === null);
    const ways = (unexcused.length > 0 ? unexcused : uses).map(({ reach }) => ({
      reach,
      way: reach.shortest(),
    }));
    const outcomes = ways
      .sort((a, b) => a.way.steps.length - b.way.steps.length)
      .slice(0, MOST_TRIED)
      .map(({ reach, way }) => this.inSomeBuild(reach, way));
    const held = outcomes.filter((outcome) => typeof outcome !== 'string');
    const lengthOf = ({ message, entity }: Witness): number => stringifyJson(message).length - entity.length;
    return (
      held.sort((a, b) => lengthOf(a) - lengthOf(b))[0] ?? (outcomes.includes('failed') ? 'failed' : 'none')
    );
  }

  /** The smallest build may lack every value of some enum, so a fuller one is tried next, and then pared down. */
  private inSomeBuild(reach: Reach, way: Way): WitnessOutcome {
    const needed = exampleBuild(way.condition);
    if (!needed) return 'none';
    const first = this.inBuild(reach, way, needed);
    if (typeof first !== 'string') return first;
    const on = new Set(needed);
    for (const name of this.symbolsThatAre(undefined))
      if (evaluate(way.condition, (each) => each === name || on.has(each))) on.add(name);
    let best = this.inBuild(reach, way, [...on]);
    if (typeof best === 'string') return first === 'failed' ? first : best;
    for (const name of [...on].filter((each) => !needed.includes(each))) {
      on.delete(name);
      const smaller = evaluate(way.condition, (each) => on.has(each))
        ? this.inBuild(reach, way, [...on])
        : 'none';
      if (typeof smaller === 'string') on.add(name);
      else best = smaller;
    }
    return best;
  }

  private inBuild({ entity }: Reach, way: Way, chosen: readonly string[]): WitnessOutcome {
    const defines = [...new Set([...this.fixedOn, ...chosen])].sort();
    const maker = this.constructors.get(defines.join()) ?? new Constructor(buildWith(defines));
    this.constructors.set(defines.join(), maker);
    const validIn = validSide(way.difference)!;
    const other = validIn === 'old' ? 'new' : 'old';
    if (entity.entry) return entryWitness(maker, entity.entry, way, validIn, defines);
    const message = entity[validIn] && compose(maker, entity[validIn], entity[other], way, validIn);
    if (message === undefined) return 'none';

    const { build } = maker;
    const own = validateMessage(this.wires[validIn], message, entity.name, { build });
    const { faults } = validateMessage(this.wires[other], message, entity.name, {
      build,
      lenient: other === 'old',
      terse: true,
    });
    const fault = tellingFault(faults, way.difference);
    if (own.faults.length > 0 || fault === undefined) return 'failed';
    return { entity: entity.name, defines, message, validIn, fault };
  }
}

/** The value of an entry stands alone, with no message around it. */
function entryWitness(
  maker: Constructor,
  entry: Readonly<Record<Which, WireEntry | undefined>>,
  { steps, difference }: Way,
  validIn: Which,
  defines: readonly string[],
): WitnessOutcome {
  const [own, other] = validIn === 'old' ? [entry.old!, entry.new!] : [entry.new!, entry.old!];
  const { build } = maker;

  const message = maker.along(own.type, other.type, steps, leafOf(maker, difference, validIn));
  if (message === undefined) return 'none';
  const inspection = new Inspection(own.direction, { build, lenient: validIn === 'new', terse: true });
  inspection.at(own.name, message, other.type);
  const fault = tellingFault(inspection.finish().faults, difference);
  if (fault === undefined || !fits(message, own.type, own.direction, { build })) return 'failed';
  return { entity: own.name, defines, message, validIn, fault };
}

/** Of the faults that the other side finds, the one that is about the difference. */
function tellingFault(faults: readonly Fault[], { name: subject, change }: Difference): string | undefined {
  const fault =
    faults.find(({ name, pointer }) => (change.kind === 'listed' ? pointer.at(-1) : name) === subject) ??
    faults[0];
  return fault && (fault.name === null ? `${printPointer(null, fault.pointer)}: ` : '') + fault.message;
}

function compose(
  maker: Constructor,
  own: WireEntity,
  other: WireEntity | undefined,
  { steps, difference }: Way,
  validIn: Which,
): Json | undefined {
  const { change, direction } = difference;
  const partOf = (entity: WireEntity): WireType =>
    entity.kind === 'event' ? entity.data : direction === 'send' ? entity.arguments : entity.returns;
  const isOpen = own.kind === 'command' && own.open && direction === 'send';
  let payload = maker.along(
    partOf(own),
    other && partOf(other),
    steps.slice(1),
    leafOf(maker, difference, validIn),
    isOpen,
  );
  if (payload === undefined) return undefined;
  if (change.kind === 'closed' && isObject(payload)) payload = { ...payload, [UNLISTED]: true };
  if (change.kind === 'listed' && isObject(payload)) {
    // Clients of such commands often send what they would write on a command line.
    const value = ['on', ...OF_EVERY_KIND].find((each) => !fits(each, change.type, 'send', maker));
    if (value === undefined) return undefined;
    payload = { ...payload, [difference.name!]: value };
  }
  if (own.kind === 'command' && direction === 'receive')
    return own.successResponse === false ? undefined : { return: payload };
  const isEmpty = isObject(payload) && Object.keys(payload).length === 0;
  if (own.kind === 'event') return { event: own.name, ...(isEmpty ? {} : { data: payload }) };
  return {
    [change.kind === 'flag' ? 'exec-oob' : 'execute']: own.name,
    ...(isEmpty ? {} : { arguments: payload }),
  };
}

function leafOf(maker: Constructor, { change, subject, name, direction }: Difference, validIn: Which): Leaf {
  if (change.kind === 'type') {
    const [own, other] =
      validIn === 'old' ? [change.oldType, change.newType] : [change.newType, change.oldType];
    const options = { build: maker.build, lenient: validIn === 'new' };
    return (type) => {
      return samplesOf(maker, own).find(
        (value) => fits(value, type, direction, options) && !fits(value, other, direction, options),
      );
    };
  }
  if (subject === 'value') return () => name;
  if (subject === 'member' && !(change.kind === 'removed' && validIn === 'old')) return 'absent';
  return (type, peer) => maker.smallest(type, peer);
}

const OF_EVERY_KIND: readonly Json[] = [
  0,
  'x',
  true,
  null,
  [],
  {},
  new Decimal('0.5'),
  UNLISTED,
  { [UNLISTED]: true },
];
/** What a narrower type of the same JSON kind may lack. The integers lie just outside each width, smallest first. */
const OUTLIERS: Partial<Record<WireType['kind'], readonly Json[]>> = {
  number: [new Decimal('0.5')],
  string: [UNLISTED],
  integer: [-1n, ...[7n, 8n, 15n, 16n, 31n, 32n, 63n].map((bits) => 2n ** bits)].map(integer),
};

/** Among these is a value of the type that a type with fewer values lacks. */
function samplesOf(maker: Constructor, type: WireType): Json[] {
  return alternativesOf(type).flatMap(({ type: inner }): readonly Json[] => {
    if (inner.kind === 'any') return OF_EVERY_KIND;
    const smallest = maker.smallest(inner);
    return smallest === undefined ? [] : [smallest, ...(OUTLIERS[inner.kind] ?? [])];
  });
}
