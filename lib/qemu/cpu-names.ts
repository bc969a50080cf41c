// How the targets read the name after `-cpu`, where their list of models does not tell it all.
// Seen in the `class_by_name` functions below target/ of 2.12 to 11.1, and tried on Debian's 5.2 to 11.1.
import { architectureOf } from './timeline/releases.js';
import { rankOf } from './timeline/spans.js';

/** These take any name for their one or their default model, up to the release that is given. */
const TAKING_ANY: ReadonlyMap<string, string | null> = new Map([
  ['alpha', '8.2'],
  ['hppa', '8.1'],
  ['microblaze', null],
  ['nios2', null],
  ['tilegx', null],
]);

export function takesAnyCpuName(target: string, release: string): boolean {
  const last = TAKING_ANY.get(architectureOf(target));
  return last === null || (last !== undefined && rankOf(release) <= rankOf(last));
}

/** The name under which a model is kept. PowerPC ignores case, and has its names in lower case from 2.11. */
export function plainCpuName(target: string, name: string): string {
  return architectureOf(target) === 'ppc' ? name.toLowerCase() : name;
}

/** With KVM, these have the model `host`. Some make its type only once KVM has started, so that no listing shows it. */
export const HOST_CPU = {
  model: 'host',
  accelerator: 'kvm',
  architectures: ['arm', 'i386', 'ppc', 'riscv', 's390x'],
};

/** The whole name of a model's type, a processor's number, or a name that QEMU mends first. */
const OTHER_SPELLINGS: ReadonlyMap<string, RegExp> = new Map([
  ['alpha', /-alpha-cpu$|^21\d64\w*$/],
  ['avr', /-avr-cpu$/],
  ['loongarch', /-loongarch-cpu$/],
  ['ppc', /^(?:0x)?[\da-f]{8}$/i],
  ['rx', /-rx-cpu$/],
  ['sh4', /^any$/i],
  ['sparc', /[ +]/],
]);

/** Whether a target may take a name that is in no list of its models. */
export function mayBeOtherSpelling(target: string | null, name: string): boolean {
  if (target === null) return [...OTHER_SPELLINGS.values()].some((pattern) => pattern.test(name));
  return OTHER_SPELLINGS.get(architectureOf(target))?.test(name) ?? false;
}
