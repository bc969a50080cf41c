// What QEMU prints when it refuses a name, or warns of one. Each was provoked from emulators of 2.12 to 10.2.
import type { TermKind } from './retirements/retirement.js';

export interface ErrorLine {
  /** Its groups are `name`, and perhaps the `owner` and the `value`. */
  readonly pattern: RegExp;
  /** What the name may be. Without them it is any key, property, member or value. */
  readonly kinds?: readonly TermKind[];
  /** For a line that names nothing: the retirements that it is about, by the option or device that they concern. */
  readonly concerns?: string;
  /** The name was written with no value. */
  readonly isBare?: true;
}

const COMMANDS: readonly TermKind[] = ['command', 'agent-command'];

/** The first that fits is taken. */
export const ERROR_LINES: readonly ErrorLine[] = [
  {
    pattern: /(?<name>--?[\w-]+)(?: [^:]*)?: (?:invalid option|Option not supported for this target)/,
    kinds: ['option'],
  },
  { pattern: /(?:unrecognized|unknown) option ['‘`](?<name>--[\w-]+)/, kinds: ['agent-option'] },
  { pattern: /'(?<name>[^']+)' is not a valid device model name/, kinds: ['device'] },
  { pattern: /Device '(?<name>[^']+)' is deprecated/, kinds: ['device'] },
  { pattern: /unsupported machine type:? ["'](?<name>[^"']+)/, kinds: ['machine'] },
  { pattern: /-(?:M|machine) (?:type=)?(?<name>[^,:\s=]+)\S*: unsupported machine type/, kinds: ['machine'] },
  { pattern: /Machine type '(?<name>[^']+)' is deprecated/, kinds: ['machine'] },
  { pattern: /unable to find CPU model '(?<name>[^']+)'/, kinds: ['cpu-model'] },
  { pattern: /CPU model (?<name>\S+?)(?:-\w+-cpu)? is deprecated/, kinds: ['cpu-model'] },
  { pattern: /invalid object type: (?<name>[\w.-]+)/, kinds: ['object'] },
  { pattern: /invalid accelerator (?<name>\w+)/, kinds: ['accelerator'] },
  { pattern: /global (?<owner>\S+)\.(?<name>[\w-]+)=\S*: Property '/ },
  { pattern: /Property '(?<owner>[^']*)\.(?<name>[^'.]+)' not found/ },
  {
    pattern: /[Cc]ommand (?<name>[\w-]+) (?:has not been found|has been disabled|disabled by policy)/,
    kinds: COMMANDS,
  },
  { pattern: /unknown command: '(?<name>[^']+)'/, kinds: ['hmp'] },
  { pattern: /(?<owner>\w+): unsupported option (?<name>-\w)/, kinds: ['hmp-argument'] },
  { pattern: /short-form boolean option '(?<name>[^']+)'/, isBare: true },
  { pattern: /Expected '=' after parameter '(?<name>[^']+)'/, isBare: true },
  { pattern: /Parameter '(?:[^']*\.)?(?<name>[^'.]+)' does not accept value '(?<value>[^']+)'/ },
  { pattern: /Parameter (?<owner>-numa) node,(?<name>mem) is not supported/ },
  {
    pattern: /[Pp]arameter '(?:[^']*\.)?(?<name>[^'.]+)' (?:is unexpected|is deprecated|disabled by policy)/,
  },
  { pattern: /[Ii]nvalid parameter(?: value:)? '?(?!type\b)(?<name>[\w.-]+)/ },
  { pattern: /does(?: not|n't) support the option '(?<name>[^']+)'/ },
  { pattern: /'(?<name>[^']+)' is not a valid char driver/ },
  { pattern: /fsdriver (?<name>\w+) not found/ },
  { pattern: /Unknown (?:driver|protocol) '(?<name>[^']+)'/ },
  { pattern: /warning: (?:The )?'?(?<name>-[\w-]+)'?(?: option)? is deprecated/, kinds: ['option'] },
  { pattern: /Invalid CPU topology|cpu topology:/i, concerns: '-smp' },
  { pattern: /total memory for NUMA nodes/, concerns: '-numa' },
  { pattern: /no default audio driver available/, concerns: 'AC97' },
  { pattern: /Invalid parameter type for '/, concerns: 'device_add' },
];

/** Before its message, QEMU names itself and then the option that it was reading. */
export const OPTION_IN_ERROR = /(?:^|: )(?<option>--?[A-Za-z][\w-]*) (?<argument>.+?): /m;

/** The type of a machine or a CPU model, as an error names it. */
export const TYPE_SUFFIX = /-machine$|-(?:x86_64|i386|arm|riscv)-cpu$/;
