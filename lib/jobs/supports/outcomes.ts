import type { Build } from '../../base/condition/build.js';
import type { Location } from '../../base/diagnostic.js';
import type { Json } from '../../base/json/value.js';
import { adviceOn } from '../../judge/advice/advice.js';
import { addressIn, elementAt } from '../../judge/history/address.js';
import { arrival, departure, type Dates, type Lookup } from '../../judge/history/dates.js';
import { subjectOf } from '../../judge/history/unknown-names.js';
import { COMMANDS_BEFORE_SCHEMA, EARLY_COMMAND } from '../../qemu/late-commands.js';
import type { CommandLine } from '../../traffic/command-line/options.js';
import type { Coverage } from '../../traffic/coverage.js';
import { inspect, type Message } from '../../traffic/traffic.js';
import { printPointer, type Fault, type Validation } from '../../wire/validate.js';
import { tryCommandLine } from './option-outcomes.js';
import { namesIn, outlineOf } from './outline.js';
import type { Release } from './releases.js';

/** What a release has against a message. */
export interface Objection {
  readonly entity: string | null;
  readonly path: string;
  readonly message: string;
  /** For a name that other releases have. */
  readonly history: Dates | null;
  readonly advice: string | null;
}

/** How the releases take the messages that fare alike in all of them. */
export interface Outcome {
  readonly entity: string | null;
  readonly kind: Message['kind'];
  /** By release. */
  readonly objections: readonly (readonly Objection[])[];
  readonly deprecated: readonly boolean[];
  /** The names that some release does not know. */
  readonly names: readonly (string | null)[];
  /** The releases that have the command, but not in their schema. */
  readonly unseenIn: readonly Release[];
  count: number;
  first: Location | null;
}

/** The outlines are forgotten when their text adds up to this. */
const MOST_REMEMBERED = 16 * 1024 * 1024;
/** Junk may differ in every message. Past this many outcomes, a new one gets no words of its own. */
const MOST_OUTCOMES = 2000;
const FURTHER: Objection = {
  entity: null,
  path: '',
  message: 'further invalid messages',
  history: null,
  advice: null,
};

/** Tries messages on every release. */
export class Outcomes {
  private readonly names: ReadonlySet<string>;
  private readonly byOutline = new Map<string, { outcome: Outcome; validation: Validation }>();
  private readonly byFaults = new Map<string, Outcome>();
  private remembered = 0;

  constructor(
    private readonly releases: readonly Release[],
    private readonly build: Build,
  ) {
    this.names = namesIn(releases.map(({ wire }) => wire));
  }

  /** Those that were counted, in the order of their first messages. */
  get all(): (Outcome & { first: Location })[] {
    return [...this.byFaults.values()]
      .filter((outcome): outcome is Outcome & { first: Location } => outcome.first !== null)
      .sort((a, b) => a.first.line - b.first.line || a.first.column - b.first.column);
  }

  /** With what the newest release that takes it made of the message. */
  of(message: Message, value: Json): { outcome: Outcome; validation: Validation } {
    const outline = `${message.frame.sender} ${message.entity} ${outlineOf(value, this.names)}`;
    let known = this.byOutline.get(outline);
    if (known) return known;
    if ((this.remembered += outline.length) > MOST_REMEMBERED) {
      this.byOutline.clear();
      this.remembered = 0;
    }
    this.byOutline.set(outline, (known = this.attempt(message, value)));
    return known;
  }

  /** Gives each option an outcome, and tells `coverage` what could not be tried. */
  ofOptions(line: CommandLine, start: Location, coverage: Coverage): { outcome: Outcome; at: Location }[] {
    return tryCommandLine(line, start, this.releases, this.build, coverage).map(({ outcome, at }) => {
      const isRest = this.byFaults.size >= MOST_OUTCOMES;
      const objections = isRest
        ? outcome.objections.map((each) => each.slice(0, 1).map(() => FURTHER))
        : outcome.objections;
      const kept = { ...outcome, entity: isRest ? null : outcome.entity, objections };
      const key = JSON.stringify(kept);
      if (!this.byFaults.has(key)) this.byFaults.set(key, kept);
      return { outcome: this.byFaults.get(key)!, at };
    });
  }

  private attempt(message: Message, value: Json): { outcome: Outcome; validation: Validation } {
    const { kind } = message;
    const validations = this.releases.map(({ wire }) =>
      inspect(message, wire, { build: this.build, terse: true }),
    );
    const unseenIn =
      kind === 'request' ? this.releases.filter((each) => predatesSchema(message.entity, each)) : [];
    // That a release sends more than the traffic shows hurts nobody.
    const faults = validations.map(({ faults }, index) =>
      unseenIn.includes(this.releases[index]!)
        ? []
        : faults.filter(({ code }) => code !== 'missing-member' || kind === 'request'),
    );
    const deprecated = validations.map(({ usages }) =>
      usages.some(({ marks }) => marks.includes('deprecated')),
    );
    const keyOf = ({ code, pointer, name }: Fault): string =>
      `${code} ${printPointer(null, pointer, true)} ${name}`;
    const exact = JSON.stringify([kind, message.entity, faults.map((each) => each.map(keyOf)), deprecated]);
    const isRest = !this.byFaults.has(exact) && this.byFaults.size >= MOST_OUTCOMES;
    const key = isRest ? JSON.stringify([kind, faults.map(({ length }) => length > 0)]) : exact;
    let outcome = this.byFaults.get(key);
    if (!outcome) {
      const entity = isRest ? null : message.entity;
      const objections = faults.map((each, index) =>
        isRest
          ? each.slice(0, 1).map(() => FURTHER)
          : each.map((fault) => this.objection(value, entity, fault, index)),
      );
      const names = isRest ? [] : [...new Set(faults.flat().map(({ name }) => name))];
      outcome = { entity, kind, objections, deprecated, names, unseenIn, count: 0, first: null };
      this.byFaults.set(key, outcome);
    }
    return {
      outcome,
      validation: validations.findLast(({ faults }) => faults.length === 0) ?? validations.at(-1)!,
    };
  }

  private objection(value: Json, entity: string | null, fault: Fault, index: number): Objection {
    const { code, pointer, name, message } = fault;
    const plain = { entity, path: printPointer(entity, pointer, true), message, history: null, advice: null };
    if (!code.startsWith('unknown-') || name === null || entity === null) return plain;
    const { releases } = this;
    const address = addressIn(value, pointer, { subject: subjectOf(code), name, entity });
    const elements = releases.map(({ wire }) => elementAt(wire, address));
    if (elements[index]) return plain;
    const lookup: Lookup = (tag) => elements[releases.findIndex((each) => each === tag)];
    const last = elements.slice(0, index).findLastIndex(Boolean);
    if (last >= 0)
      return { ...plain, history: departure(releases, last, lookup)!, advice: adviceOn(elements[last]!) };
    const first = elements.findIndex(Boolean);
    return first < 0 ? plain : { ...plain, history: arrival(releases, first) };
  }
}

function predatesSchema(command: string | null, { wire: { commands } }: Release): boolean {
  return (
    COMMANDS_BEFORE_SCHEMA.includes(command ?? '') && !commands.has(command!) && commands.has(EARLY_COMMAND)
  );
}
