// What a build needs in order to have a name.
import { listed } from '../../../judge/digest/names.js';
import { HOST_CPU } from '../../../qemu/cpu-names.js';
import {
  BACKEND_MODULES,
  BACKEND_NOTES,
  HOSTS,
  isUsualBuild,
  OPTION_MODULES,
} from '../../../qemu/errors/builds.js';
import { packagesOf } from '../../../qemu/packages.js';
import type { Term } from '../../../qemu/retirements/retirement.js';
import { needsOf, type Needs } from '../../../qemu/timeline/needs.js';
import { entryOf, helpOn } from '../siblings.js';
import { likely, type Printer, type Weighed } from './diagnosis.js';

/** How often a QEMU whose release has a name lacks it all the same. */
const ODDS = { ofOptional: 0.3, ofHardware: 0.02 };

function isHardware(
  kind: Term['kind'],
): kind is 'device' | 'machine' | 'cpu-model' | 'object' | 'accelerator' {
  return ['device', 'machine', 'cpu-model', 'object', 'accelerator'].includes(kind);
}

function needsFor(term: Term, release: string, { target, isOfSchema }: Printer): Partial<Needs> {
  const { kind, owner, name, value = '' } = term;
  if (isHardware(kind)) return needsOf(kind, name, release, target) ?? {};
  const backend = BACKEND_MODULES.find(([options, values]) => options.test(owner) && values.test(value));
  const module = backend ? value.replace(backend[1], backend[2]) : OPTION_MODULES.get(name);
  return { condition: entryOf(term, release)?.condition ?? '', module: (!isOfSchema && module) || null };
}

function stepFor(term: Term, { module, libraries = [] }: Partial<Needs>, { version }: Printer): string {
  if (module) {
    const packages = packagesOf(module, version).map(
      ({ distribution, name }) => `\`${name}\` in ${distribution}`,
    );
    return `Install the package that has the module${packages.length > 0 ? `: ${packages.join(', ')}` : ''}.`;
  }
  if (term.kind === 'accelerator')
    return `Use another, such as \`-accel tcg\`, which needs nothing of the host. ${helpOn(term)}`;
  if (term.kind === 'machine') return `Give the guest another machine type. ${helpOn(term)}`;
  const library = libraries.length > 0 ? `, with ${listed(libraries)} installed` : '';
  return `Install a QEMU that has it, or build one${library}. ${helpOn(term)}`.trim();
}

/**
 * For a name that upstream's release has. Its weight is the odds that a build lacks it. Null if no build does, unless
 * `isSaid`: QEMU itself says that it is not built.
 */
export function notBuilt(
  term: Term,
  title: string,
  release: string,
  printer: Printer,
  isSaid = false,
): Weighed | null {
  const { kind, owner, name, value } = term;
  const needs = needsFor(term, release, printer);
  const { condition = '', libraries = [], module = null } = needs;
  const note = BACKEND_NOTES.find(([options, own]) => options.test(owner) && own === value)?.[2];
  const host = HOSTS.find(([pattern]) => pattern.test(kind === 'accelerator' ? name : condition))?.[1];
  if (kind === 'cpu-model' && name === HOST_CPU.model) {
    const text = `${title} is only in a QEMU that was built with an accelerator for this host's processor, such as KVM.`;
    return likely('not-built', text, 'Use `-cpu max`, which needs none.', ODDS.ofOptional);
  }
  const sentences = [
    host &&
      `Only a QEMU for ${host} has it${kind === 'accelerator' ? ", and only for the host's own architecture" : ''}.`,
    module && `Distributions ship it as the module \`${module}\`, often in a package of its own.`,
    libraries.length > 0 && `A build has it only with ${listed(libraries)}.`,
    libraries.length === 0 && condition && !host && `A build has it only with \`${condition}\`.`,
    note,
  ].filter(Boolean);
  if (sentences.length === 0 && !isSaid && !isHardware(kind)) return null;
  const isOptional = Boolean(host ?? module ?? note) || libraries.length > 0 || !isUsualBuild(condition);
  const vendors =
    kind === 'device' || kind === 'machine' ? ["A vendor's build, such as RHEL's, may leave it out."] : [];
  const text = [`Upstream has the ${title}, but not every build does.`, ...sentences, ...vendors].join(' ');
  const odds = isOptional || printer.isVendors ? ODDS.ofOptional : ODDS.ofHardware;
  return likely(
    'not-built',
    text,
    host && kind !== 'accelerator' ? `Take another. ${helpOn(term)}`.trim() : stepFor(term, needs, printer),
    odds,
  );
}
