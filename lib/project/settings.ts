// The values that a configuration and the flags can take.
import type { Location } from '../base/diagnostic.js';

/** From the worst down. */
export const LEVELS = ['breaking', 'warning', 'compatible'] as const;
export type Level = (typeof LEVELS)[number];

export const FAIL_ON = ['breaking', 'warning'] as const;
export type FailOn = (typeof FAIL_ON)[number];

export const CONDITIONAL = ['fail', 'warn'] as const;
export type Conditional = (typeof CONDITIONAL)[number];

/** It covers a use if all that it names fits. It names a fingerprint, or a rule and an entity. */
export interface Waiver {
  readonly fingerprint?: string | undefined;
  readonly rule?: string | undefined;
  readonly entity?: string | undefined;
  readonly name?: string | null | undefined;
  readonly reason: string;
  /** The first version in which it no longer holds. */
  readonly until?: string | undefined;
  readonly at: Location;
}
