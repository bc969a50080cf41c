/** What the releases say of an element. A release is named as people do: `9.1` for the tag `v9.1.0`. */
export interface Dates {
  /** The first release that had it deprecated, by its mark or in its description. */
  readonly deprecatedIn: string | null;
  /** The first release without it. */
  readonly removedIn: string | null;
  /** The first release with it, where the side that lacks it is the older one. */
  readonly addedIn: string | null;
  /** The side that lacks it is the older one: it was not removed, but is still to come. */
  readonly notYet: boolean;
  /** Such as `deprecated in 8.2, removed in 9.1`, or `not yet there; it came in 9.2`. */
  readonly text: string;
}
