import type { Condition } from '../../base/condition/formula.js';
import type { Location } from '../../base/diagnostic.js';
import type { SpecialFeature } from '../../language/ir/features.js';
import type { Direction, Subject, WireElement, WireEntity, WireEntry, WireType } from '../model.js';
import type { Step } from '../path.js';

/**
 * How one type has values that another lacks. `kind`: of a whole JSON kind, or fractions. `range`: some
 * integers. `unlisted`: it is `str` or `any` where the other spells its values out.
 */
export type Extent = 'kind' | 'range' | 'unlisted';

export type Change =
  /** `optional` and `wasOpen` are for members; `wasOpen`: the old command took arguments beyond those listed. */
  | {
      readonly kind: 'added' | 'removed';
      readonly optional: boolean;
      readonly wasOpen: boolean;
      /** A removed member is not gone: NEW has it in other cases of a union. `absenceOf` names those that lack it. */
      readonly inSomeCases?: boolean;
    }
  | { readonly kind: 'now-optional' | 'now-mandatory' }
  | {
      readonly kind: 'type';
      readonly lost: Extent | null;
      readonly gained: Extent | null;
      readonly oldType: WireType;
      readonly newType: WireType;
      /** These are the types of the elements of an array. */
      readonly inArray: boolean;
    }
  | { readonly kind: 'flag'; readonly flag: 'oob' | 'preconfig' | 'success-response'; readonly now: boolean }
  | { readonly kind: 'mark'; readonly mark: SpecialFeature; readonly now: boolean }
  /** `of` is the element that has it; null for a type. */
  | { readonly kind: 'feature'; readonly of: string | null; readonly now: boolean }
  /** An optional argument that OLD took unlisted, with any value, now has a type. */
  | { readonly kind: 'listed'; readonly type: WireType }
  /** An argument is no longer listed, but the command takes unlisted ones. */
  | { readonly kind: 'unlisted' }
  /** The command no longer takes arguments beyond those listed. */
  | { readonly kind: 'closed' };

/** A way from one place in the messages to a deeper one, on both sides at once. */
export interface Edge {
  readonly from: Place;
  /** Null for a way that a path does not show. */
  readonly step: Step | null;
  readonly condition: Condition;
  /** The element of OLD that is passed, whose marks excuse what lies beyond. */
  readonly passes: WireElement | null;
}

/** An old and a new type that stand at the same spot in some message. */
export interface Place {
  readonly incoming: Edge[];
  /** Set at the top, where a command or event starts. */
  readonly entity: {
    readonly old: WireEntity | undefined;
    readonly new: WireEntity | undefined;
    readonly name: string;
    /** Set for a type that travels outside any command, in place of `old` and `new`. */
    readonly entry?: { readonly old: WireEntry | undefined; readonly new: WireEntry | undefined };
  } | null;
}

/** What differs, with no judgement. It hangs on a place as an edge does, and holds where `condition` does. */
export interface Difference extends Edge {
  readonly change: Change;
  readonly direction: Direction;
  readonly subject: Subject;
  /** Null for a change of a return type itself. */
  readonly name: string | null;
  /** The element on each side, if it has it. */
  readonly old: WireElement | null;
  readonly new: WireElement | null;
  /** The element, or the nearest thing around it. */
  readonly oldAt: Location;
  readonly newAt: Location;
  /** Equal for differences that come from the same edit. */
  readonly cause: string;
  /** For a removal: the elements that NEW has in the same spot and OLD has not. */
  readonly newcomers: readonly WireElement[];
}

/** NEW has the element in no build, and in no case of a union. */
export function isRemoval({ change, new: current }: Difference): boolean {
  return change.kind === 'removed' && !current && !change.inSomeCases;
}

export function isDeprecation({ change }: Difference): boolean {
  return change.kind === 'mark' && change.mark === 'deprecated' && change.now;
}
