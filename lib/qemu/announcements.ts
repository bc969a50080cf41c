/**
 * Where the manual announces deprecations and removals, from the top of the source tree. A version has the files of
 * one row: the first from 6.1 on, the second in 5.0 to 6.0, the third in 3.0 to 4.2, and the last from 2.10.
 */
export const ANNOUNCEMENT_FILES: readonly (readonly string[])[] = [
  ['docs/about/removed-features.rst', 'docs/about/deprecated.rst'],
  ['docs/system/removed-features.rst', 'docs/system/deprecated.rst'],
  ['qemu-deprecated.texi'],
  ['qemu-doc.texi'],
];

/** The chapter says what its entries announce, since from 4.2 to 5.2 one file has both. */
export const ANNOUNCING_CHAPTERS = { removed: /\bremoved\b/i, deprecated: /\bdeprecated\b/i } as const;

/** The date that ends a title: `(since 2.12.0)`, `(x86, since 6.0)`, `(removed in 4.0 up to 8.2)`. */
export const TITLE_DATE = /\s*\((?:\w+, )?(?:since|removed|deprecated)\b[^()]*?(\d+\.\d+)(?:\.\d+)?\)\s*$/i;

/** The sections, in 2.10 to 10.2, in which a name is not QMP's even if QMP has it too, as HMP's `migrate` is not. */
export const SECTIONS_BESIDE_QMP =
  /\bHMP\b|command.line|\buser.mode\b|linux-user|binaries|guest agent|\bhost/i;

/** What an entry is about. `agent` is the guest agent's protocol, and `backend` a driver or its settings. */
export type Topic =
  | 'option'
  | 'qmp'
  | 'agent'
  | 'hmp'
  | 'machine'
  | 'cpu'
  | 'device'
  | 'property'
  | 'backend'
  | 'host'
  | 'other';

/** The sections, in 2.10 to 11.1, on the platforms that QEMU runs on, and on its user-mode emulators. */
export const HOST_SECTIONS = /^host\b/i;
export const USER_MODE_SECTIONS = /\buser.mode\b|linux-user/i;

/** The topics of the sections of 2.10 to 11.1. The first that fits is taken; a title may say better. */
export const SECTION_TOPICS: readonly (readonly [RegExp, Topic])[] = [
  [HOST_SECTIONS, 'host'],
  [/^build\b/i, 'host'],
  [USER_MODE_SECTIONS, 'other'],
  [/binaries|^tools|^qemu-img/i, 'other'],
  [/guest agent/i, 'agent'],
  [/\bHMP\b|human monitor/i, 'hmp'],
  [/\bQMP\b|\bQAPI\b|^migration/i, 'qmp'],
  [/command.line|accelerators/i, 'option'],
  [/^backend|^(?:block|character|net) device/i, 'backend'],
  [/properties/i, 'property'],
  [/\bCPUs?$/i, 'cpu'],
  [/machines$/i, 'machine'],
  [/\bdevices?\b(?! tree)/i, 'device'],
];

/** With these words, the titles of 2.10 to 11.1 give up one way to use a name, and not the name. */
export const ONLY_ONE_USE =
  /\b(?:invalid|incorrect(?:ly)?|unsupported|bogus|empty|without|variants?|default|fallback|when|use of|non-\w+|file-based|encoded|adjust|passing|configuring)\b/i;

/** Where an option of the system emulator belongs. 9.1 and 9.2 have `-runas` under user mode. */
export const OPTIONS_SECTION = 'System emulator command line arguments';

/** The functions with which C, in 6.0 to 11.1, tells a user that something is deprecated. */
export const WARNING_CALLS: readonly string[] = ['warn_report', 'warn_report_once'];
