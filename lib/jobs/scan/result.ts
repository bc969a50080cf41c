import type { Dates } from '../../releases/life/wording.js';
import type { Location } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Role } from '../../client/code/files/role.js';
import type { Certainty } from '../../client/code/sighting.js';
import type { ScanWaiver } from '../../project/scan-waivers.js';
import type { Quote } from './quote.js';

/** A place where the project uses something that a release in the range refuses or deprecates. It is that of the name. */
export interface ScanUse extends Location {
  /** As QEMU gets it: `-no-hpet`, `nowait` or `query-cpus`. */
  readonly name: string;
  /** Such as `option '-no-hpet'`. */
  readonly title: string;
  /** Such as `option`, `parameter` or `command`. */
  readonly kind: string;
  /** The option, device or command that has it; else null. */
  readonly owner: string | null;
  readonly state: ScanWaiver['state'];
  /** Null where only a capture or a binary refuses it. */
  readonly history: Dates | null;
  /** Whole sentences, with names in backquotes. */
  readonly advice: string | null;
  /** A test of QEMU's version, or of this very name, keeps it from the releases that refuse it. */
  readonly guarded: boolean;
  readonly certainty: Certainty;
  readonly role: Role;
  /** Those that refuse it among the releases asked for, then the capture and the binaries as they were given. */
  readonly refusedBy: readonly string[];
  /** A key with no value, such as `server` for `server=on`. */
  readonly isShortForm: boolean;
  /** `--fix` rewrites it. */
  readonly fixable: boolean;
  /** Why `--fix` leaves it, though a rewrite is known; else null. */
  readonly whyLeft: string | null;
  readonly quote: Quote;
  /** Of its name and the text of its line, so it stays the same when the line moves. */
  readonly fingerprint: string;
  /** In a log: how many later uses are like it, and are not listed. */
  readonly repeats: number;
  /** The reason of the waiver that accepts it; else null. */
  readonly waiver: string | null;
  /** It makes the verdict `fail`. */
  readonly fails: boolean;
}

/** A name that the project's code gives QEMU. */
export interface ScanName {
  /** As for a use. */
  readonly kind: string;
  readonly name: string;
  readonly owner: string | null;
  readonly places: readonly Location[];
  /** The built-in releases that are known to have it; null if they do not tell. */
  readonly releases: readonly string[] | null;
}

export interface Scan {
  readonly reportVersion: 1;
  readonly verdict: 'pass' | 'fail';
  /** The releases that must work, named as `9.2`. */
  readonly from: string;
  readonly to: string;
  readonly capture: string | null;
  /** Left out if none was asked. */
  readonly binaries?: readonly string[];
  /** The current folder, from the top of its repository; empty if it is that, or there is none. */
  readonly folder: string;
  /** By file and place. */
  readonly uses: readonly ScanUse[];
  /** The built-in releases that refuse nothing that was found unguarded in code. Null if no usage was found there. */
  readonly fits: readonly string[] | null;
  /** The uses that a comment `qapi-compat: ignore` accepts. They are not listed. */
  readonly ignored: number;
  /** The text files that were looked at, and those of them that give QEMU something. */
  readonly files: number;
  readonly filesWithUsages: number;
  /** How many different names the code gives QEMU. A pass rests on these. */
  readonly names: number;
  /** Those names, where they were asked for. */
  readonly inventory?: readonly ScanName[];
  readonly unchecked: readonly Unchecked[];
  readonly notes: readonly string[];
}
