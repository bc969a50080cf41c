// The values that a configuration and the flags can take.
import type { Location } from '../base/diagnostic.js';

/** From the worst down. */
export const LEVELS = ['breaking', 'warning', 'compatible'] as const;
export type Level = (typeof LEVELS)[number];

export const FAIL_ON = ['breaking', 'warning'] as const;
export type FailOn = (typeof FAIL_ON)[number];

export const CONDITIONAL = ['fail', 'warn'] as const;
export type Conditional = (typeof CONDITIONAL)[number];

export const UNRELEASED = ['fail', 'pass'] as const;
export type Unreleased = (typeof UNRELEASED)[number];

/** It covers a use if all that it names fits. It names a fingerprint, or a rule and an entity. */
export interface Waiver {
  readonly fingerprint?: string | undefined;
  readonly rule?: string | undefined;
  readonly entity?: string | undefined;
  readonly name?: string | null | undefined;
  /** The builds that it was written for, as a report gives them. */
  readonly when?: string | undefined;
  /** For a change of type: the new type that it was written for. */
  readonly to?: string | undefined;
  readonly reason: string;
  /** The first version in which it no longer holds. */
  readonly until?: string | undefined;
  readonly at: Location;
}
