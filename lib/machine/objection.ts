import type { Dates } from '../releases/life/wording.js';
import type { Location } from '../base/diagnostic.js';
import type { Unchecked } from '../base/unchecked.js';
import type { SpecialFeature } from '../language/ir/features.js';
import type { Retirement, Term } from '../qemu/retirements/retirement.js';
import type { WireElement } from '../wire/model.js';
import type { FaultCode, Pointer } from '../wire/validate.js';

type RefusalCode =
  | FaultCode
  | 'malformed'
  | 'retired'
  | `unknown-${'target' | 'option' | 'machine' | 'cpu-model' | 'device' | 'property'}`;

/** Something that one QEMU has against one usage. */
export interface Objection {
  /** A mark is no refusal. And QEMU only warns of an `idle-global`, or passes over it. */
  readonly code: RefusalCode | SpecialFeature | 'idle-global';
  /** The command, event or option. */
  readonly entity: string | null;
  /** Such as `-device.scsi` or `migrate.arguments.blk`. */
  readonly path: string;
  /** The same as data, where it is the schema that objects to a message. */
  readonly pointer?: Pointer;
  readonly message: string;
  /** The name that is unknown, missing or marked. */
  readonly name: string | null;
  /** The element of the schema that is marked. */
  readonly element?: WireElement;
  readonly at: Location;
  /** What it is about, where that has a name. */
  readonly term?: Term;
  /** Where that stands in the option's argument, or in the text of a monitor command. */
  readonly span?: Span;
  /** When upstream deprecated it, removed it or brought it. The message does not repeat this, nor the advice. */
  readonly history?: Dates;
  /** Whole sentences, with names in backquotes. */
  readonly advice?: string;
  readonly retirement?: Retirement;
  readonly fix?: Fix;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A retirement's rewrite, worked out for one option. */
export interface Fix {
  /** The first release that takes the result; null if all do. */
  readonly from: string | null;
  /** The words that take the place of the option's name; null if it stays. */
  readonly words: readonly string[] | null;
  /** The options beside which the new words mean something else. */
  readonly clashes: readonly string[];
  /** Stretches of the option's argument, in their order, each with the text that takes its place. None has a hole. */
  readonly edits: readonly (Span & { readonly text: string })[];
}

/** A part of a usage that could not be judged. */
export interface Doubt extends Unchecked {
  readonly at: Location;
}

export function isRefusal({ code }: Pick<Objection, 'code'>): boolean {
  return code !== 'deprecated' && code !== 'unstable' && code !== 'idle-global';
}

/** Whether two QEMUs have the same against one usage. */
export const isSame = (a: Objection, b: Objection): boolean =>
  a.at === b.at && a.path === b.path && a.code === b.code;
