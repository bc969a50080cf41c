// From which release a listing or the schema tells all that QEMU takes. Seen in the option parsers of vl.c, net/net.c
// and numa.c, and in the schemas, of 2.5 to 10.2.
import { SINCE } from './option-syntax.js';
import type { TermKind } from './retirements/retirement.js';

interface OptionType {
  /** The type of the option's argument. It may be older than any command that has it. */
  readonly type: string;
  /** From this release, QEMU reads the keys by the type as it stands. Left out if the option came with its type. */
  readonly keysFrom?: string;
  /** The same for the values of the implied key, where that is earlier. */
  readonly valuesFrom?: string;
  /** Until `keysFrom`, the type had a `type` and its `data` under this path. */
  readonly wrapper?: string;
}

const NETWORK: OptionType = { type: 'Netdev', keysFrom: '2.7', wrapper: 'opts.' };

/** The other typed options take just the arguments of their commands. */
export const OPTION_TYPES: ReadonlyMap<string, OptionType> = new Map([
  ['-audio', { type: 'Audiodev' }],
  ['-audiodev', { type: 'Audiodev' }],
  ['-compat', { type: 'CompatPolicy' }],
  ['-display', { type: 'DisplayOptions', keysFrom: SINCE.typedDisplay, valuesFrom: '2.12' }],
  ['-net', NETWORK],
  ['-netdev', NETWORK],
  ['-nic', NETWORK],
  ['-numa', { type: 'NumaOptions', keysFrom: '2.9', wrapper: '' }],
]);

/** Up to 2.7, `blockdev-add` has all its arguments inside this one. */
export const OLD_DRIVE_MEMBER = 'options';

/** The releases whose `query-machines` and `query-cpu-definitions` first have the member `deprecated`. */
export const MARKS_LISTED_FROM: Readonly<Partial<Record<TermKind, string>>> = {
  machine: '4.1',
  'cpu-model': '5.2',
};

/** `-cpu` on x86 takes these for other properties. Seen in target/i386/cpu.c of 10.2. */
export const CPU_PROPERTY_ALIASES: ReadonlyMap<string, string> = new Map([['tsc-freq', 'tsc-frequency']]);

/** Their `-cpu` ignores case. Their models are listed in lower case only from 2.11. */
export const CASELESS_TARGETS: readonly string[] = ['ppc64', 'ppc', 'ppcemb'];
