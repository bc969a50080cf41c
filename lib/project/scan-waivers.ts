import type { Location } from '../base/diagnostic.js';
import type { Setting } from '../base/json/document.js';

/** The worst comes first. */
export const USE_STATES = ['removed', 'too-new', 'deprecated'] as const;

/** Accepts a use that `scan` lists. */
export interface ScanWaiver {
  /** From the configuration's folder, with `/` between the names. */
  readonly file: string;
  readonly name: string;
  /** One for a deprecated use does not cover it once it is refused. */
  readonly state: (typeof USE_STATES)[number];
  /** Of the name and the text of its line. */
  readonly fingerprint: string;
  /** How many uses of the file, on lines that are alike, it accepts. */
  readonly count: number;
  readonly reason: string;
  readonly at: Location;
}

export function readFingerprint(fingerprint: Setting): string {
  if (!/^[\da-f]{12}$/.test(fingerprint.text()))
    throw fingerprint.refusal('must be 12 hexadecimal digits, as a report gives them');
  return fingerprint.text();
}

export function readScanWaiver(waiver: Setting): ScanWaiver {
  const settings = waiver.entries(['file', 'name', 'state', 'fingerprint', 'count', 'reason']);
  function needed(key: string): Setting {
    const setting = settings.get(key);
    if (!setting) throw waiver.refusal(`needs a '${key}'`);
    return setting;
  }
  return {
    file: needed('file').text(),
    name: needed('name').text(),
    state: needed('state').choice(USE_STATES),
    fingerprint: readFingerprint(needed('fingerprint')),
    count: settings.get('count')?.count() ?? 1,
    reason: needed('reason').text(),
    at: waiver.at,
  };
}
