import type { InputError } from '../base/diagnostic.js';
import type { Side } from '../project/side.js';
import type { WireElement } from '../wire/model.js';
import { adviceOn, isDeprecated } from './advice/advice.js';

/** Releases are told apart by their names alone. */
export interface Release {
  /** As a tag has it: `v9.1.0`. */
  readonly name: string;
}

export interface LoadedRelease extends Release {
  readonly side: Side;
}

/** What one release says of an element that it has. */
export interface Presence {
  readonly element: WireElement;
  /** By its mark, or by its description. */
  readonly isDeprecated: boolean;
  /** With names in backquotes. */
  readonly advice: string | null;
}

/** The releases of one schema, as seen from one version of it. All history is asked of this. Lists are oldest first. */
export interface ReleaseSource {
  /** Older releases may be missing. */
  readonly isShallow: boolean;
  all(): readonly Release[];
  /** Those that the version builds on, or the last `most` of them. */
  behind(most?: number): readonly Release[];
  isAt(side: Side, release: Release): boolean;
  /** Says which releases are about to be read, since many at once may be cheaper. */
  expect(releases: readonly Release[]): void;
  /** Null if the release has no such schema, and the error if that cannot be read. The side is not kept. */
  read(release: Release): Side | null | InputError;
}

export function presenceOf(element: WireElement | undefined): Presence | undefined {
  return (
    element && {
      element,
      get isDeprecated() {
        return isDeprecated(element);
      },
      get advice() {
        return adviceOn(element);
      },
    }
  );
}

/** `v9.1.0` is release 9.1. */
export function releaseName(tag: string): string {
  return /^\D*(\d+\.\d+)\.0$/.exec(tag)?.[1] ?? tag;
}
