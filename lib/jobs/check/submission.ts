import type { DeviceExamination } from '../../judge/devices.js';
import type { Examination } from '../../judge/examine.js';
import type { Submission } from '../../judge/review/patch.js';
import type { Baseline } from './baseline.js';
import type { Settled } from './options.js';

/** What a review needs of a run. It goes by the last release even where the excuse `unreleased` is off. */
export function submissionOf(
  { claims, changes }: Examination,
  outside: DeviceExamination | null,
  { config, oldVersion, newVersion }: Settled,
  { release, last }: Baseline,
): Submission {
  return {
    pairs: [...claims.keys()],
    changes,
    outside,
    lastRelease: () => release ?? last(),
    hasPreset: config.preset !== undefined,
    oldVersion,
    newVersion,
  };
}
