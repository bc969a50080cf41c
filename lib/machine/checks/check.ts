import type { Location } from '../../base/diagnostic.js';
import type { Json } from '../../base/json/value.js';
import { didYouMean } from '../../base/spelling.js';
import type { Term, TermKind } from '../../qemu/retirements/retirement.js';
import type { WireType } from '../../wire/model.js';
import { Inspection, printPointer, type Pointer } from '../../wire/validate.js';
import { annotate, type Finding } from '../history/annotate.js';
import type { Scene } from '../history/circumstances.js';
import type { Mention } from '../history/mentions.js';
import { findingsOf } from '../history/schema.js';
import { describeTerm, type Verdict } from '../history/verdicts.js';
import { withHoles } from '../holes.js';
import type { Doubt, Objection } from '../objection.js';
import type { Emulator } from './emulator.js';

/** What was made of an option or a command, with dates and advice. */
export interface Judgement {
  readonly objections: readonly Objection[];
  readonly unchecked: readonly Doubt[];
}

interface Inspected {
  /** The key under which the value stands, if it is not the whole argument. */
  readonly key?: string;
  /** It may have further members. */
  readonly isPartial?: boolean;
  /** The term for a member's path, or for a value there. By default it is a parameter of the option. */
  readonly termOf?: (name: string, value: string | undefined) => Term;
}

/** Gathers what is found of one option or request. */
export class Check {
  readonly objections: Finding[] = [];
  readonly unchecked: Doubt[] = [];
  private readonly listed = new Set<string>();

  /** `path` leads to what is being judged, and `option` is the option whose syntax it has. */
  constructor(
    readonly emulator: Emulator,
    readonly entity: string,
    readonly at: Location,
    readonly path = entity,
    readonly option = entity,
  ) {}

  object(
    code: Objection['code'],
    message: string,
    name: string | null = null,
    pointer: Pointer = [],
    more: Partial<Finding> = {},
  ): void {
    const { entity, at } = this;
    this.objections.push({
      code,
      entity,
      path: this.path + printPointer('', pointer),
      message,
      name,
      at,
      ...more,
    });
  }

  /** Objects to a name that is not there. One of `known` may have been meant. */
  lack(
    code: Objection['code'],
    term: Term,
    pointer: Pointer,
    known: () => Iterable<string>,
    message = `there is no ${describeTerm(term)}`,
  ): void {
    const name = term.value ?? term.name;
    const undated = this.emulator.isTerse ? undefined : (): string => message + didYouMean(name, known());
    this.object(code, message, name, pointer, { term, undated });
  }

  /** Notes that a listing has a name; with none, that one has had its say on all of a kind. */
  vouch(kind: TermKind, name = ''): void {
    this.listed.add(`${kind} ${name}`);
  }

  lists({ kind, name }: Term): boolean {
    return this.listed.has(`${kind} ${name}`) || this.listed.has(`${kind} `);
  }

  miss(what: string, why = this.emulator.lack): void {
    this.unchecked.push({ what, why, at: this.at });
  }

  /** Holds a value against a type. */
  inspect(value: Json, type: WireType, { key, isPartial = false, termOf }: Inspected = {}): void {
    const { build, isTerse } = this.emulator;
    const { known, elided } = withHoles(value, isPartial);
    const inspection = new Inspection('send', { build, elided, terse: isTerse });
    inspection.at(key ?? '', known, type);
    const validation = inspection.finish();
    const skipped = key === undefined ? 1 : 0;
    const pathOf = (pointer: Pointer): string => this.path + printPointer('', pointer.slice(skipped));
    const termAt =
      termOf ?? ((name, text): Term => ({ kind: 'parameter', owner: this.option, name, value: text }));
    const { entity, at } = this;
    for (const { pointer, ...finding } of findingsOf(validation, skipped, termAt))
      this.objections.push({ ...finding, entity, path: pathOf(pointer), at });
    for (const { pointer } of validation.untyped ?? [])
      this.miss(`the value of ${pathOf(pointer)}`, 'the schema takes anything there');
  }

  /** Adds the dates, the advice and the retirements. */
  finish(mentions: readonly Mention[], { line, option }: Pick<Scene, 'line' | 'option'>): Judgement {
    const { entity, path, at, objections, unchecked, emulator } = this;
    // No listing of a binary shows which values a name takes.
    const lists = (term: Term, { matcher }: Verdict): boolean => !matcher.values && this.lists(term);
    const scene = { vantage: emulator, line, option };
    const miss = this.miss.bind(this);
    return {
      objections: annotate({ entity, path, at, objections, lists, miss }, mentions, scene),
      unchecked,
    };
  }
}
