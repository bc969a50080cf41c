// Why a QEMU lacks a name that no release of upstream's has in that place.
import { listed } from '../../../judge/digest/names.js';
import { familyOf, FULLEST_CPU_MODEL, isVendorMachine } from '../../../qemu/devices.js';
import { VENDORS } from '../../../qemu/errors/speakers.js';
import type { Term } from '../../../qemu/retirements/retirement.js';
import { rankOf } from '../../../qemu/timeline/spans.js';
import { ANY_OWNER } from '../../../releases/life/any-owner.js';
import { biographyOf, builtInReleases } from '../../../releases/life/biography.js';
import { isThere } from '../../../releases/life/life.js';
import { availabilityIn } from '../../../releases/life/listings.js';
import { isKnownToLack } from '../../../releases/life/status.js';
import { holdersOf } from '../holders.js';
import { targetsOf, titleOf } from '../meaning.js';
import { spellingsLike } from '../near.js';
import { helpOn } from '../siblings.js';
import { ownerOf, PROPERTY_KINDS } from '../terms.js';
import { notBuilt } from './build.js';
import { certain, likely, type Printer, type Weighed } from './diagnosis.js';

const newest = (): string => builtInReleases().at(-1)!;

export function ofOtherTarget(term: Term, { target }: Pick<Printer, 'target'>): Weighed | null {
  const isShared = term.kind === 'machine-property' || term.kind === 'cpu-property';
  const wide = isShared ? { ...term, owner: ANY_OWNER } : term;
  if (target === null || biographyOf(wide, target) || !isKnownToLack(newest(), wide, target)) return null;
  const targets = targetsOf(wide).having;
  if (targets.length === 0) return null;
  const step = `Leave it out, or run \`qemu-system-${targets[0]}\`. ${helpOn(term)}`;
  return likely(
    'other-target',
    `${titleOf(wide)} is not for ${target}, but for ${listed(targets)}.`,
    step.trim(),
  );
}

/** The name is QEMU's, and its life is no reason to refuse it. */
export function ofOtherOwner(term: Term, printer: Printer): Weighed {
  const isProperty = PROPERTY_KINDS.includes(term.kind);
  if (term.owner === '') return notBuilt(term, titleOf(term), newest(), printer, true)!;
  if (isProperty && term.owner !== ANY_OWNER) {
    const text = `Upstream's releases that word the error so have the ${titleOf(term)}. This QEMU may be a vendor's build, or a very old one.`;
    return likely('not-built', text, `Ask it with \`qapi-compat explain --binary\`. ${helpOn(term)}`.trim());
  }
  const hasItNow = (owner: string): boolean =>
    isThere(availabilityIn({ release: newest(), target: null }, { ...term, owner }));
  const candidates = term.kind === 'cpu-property' ? [FULLEST_CPU_MODEL] : holdersOf(term.kind, term.name);
  const holders = isProperty ? candidates.filter(hasItNow) : [];
  const targets = isProperty && printer.target === null ? targetsOf(term).having : [];
  const where =
    holders.length > 0
      ? `only for ${term.kind === 'cpu-property' ? 'some models, such as ' : ''}${listed(holders, 6)}`
      : isProperty
        ? 'only for some types'
        : 'only beside some values of the other keys';
  const text = `QEMU takes the ${titleOf(term)} ${where}${targets.length > 0 ? `, on ${listed(targets)}` : ''}.`;
  return likely('other-owner', text, `Leave it out here. ${helpOn(term)}`.trim());
}

export function ofVendor(term: Term): Weighed | null {
  const { kind, name } = term;
  const vendor = VENDORS.find(([pattern]) => pattern.test(term.value ?? name))?.[1];
  if (!vendor && !(kind === 'machine' && isVendorMachine(name))) return null;
  const text = `${titleOf(term)} is a name of ${vendor ?? "a distribution's QEMU"}. Upstream never had it, and a vendor drops its old ones in time.`;
  const family = /q35|i440fx|^virt|^pseries|^s390-ccw-virtio/.exec(name)?.[0].replace('i440fx', 'pc') ?? 'pc';
  const step =
    kind === 'machine'
      ? `Give the guest a machine type that \`-machine help\` lists, such as \`${family}\`. It then needs a fresh boot.`
      : "Run that vendor's QEMU, or do without it.";
  return likely('vendor', text, step);
}

/** A version of a machine type is named for the release that brings it. */
function ofUnknownVersion(term: Term, siblings: readonly string[]): Weighed | null {
  const family = familyOf(term.name);
  const version = term.name.slice(family.length + 1);
  const known = siblings.flatMap((each) =>
    familyOf(each) === family ? each.slice(family.length + 1) || [] : [],
  );
  if (term.kind !== 'machine' || version === '' || known.length === 0) return null;
  if (rankOf(version) > rankOf(newest())) {
    const text = `${titleOf(term)} needs QEMU ${version} or later, which is newer than the built-in releases.`;
    return likely('too-old', text, `Upgrade QEMU. ${helpOn(term)}`);
  }
  const isOlder = known.every((each) => rankOf(each) > rankOf(version));
  const text = `${titleOf(term)} is older than any version of it that the built-in releases have.`;
  return isOlder ? likely('removed', text, `Use a newer version of \`${family}\`. ${helpOn(term)}`) : null;
}

/** So few values are all named. */
const MOST_CHOICES = 24;

/** `siblings` are the names, or the values, that do stand in that place. */
export function whyUnheardOf(term: Term, printer: Printer, siblings: readonly string[]): Weighed[] {
  const [title, help] = [titleOf(term), helpOn(term)];
  const known = ofVendor(term) ?? ofUnknownVersion(term, siblings);
  if (known) return [known];
  const near = spellingsLike(term.value ?? term.name, siblings);
  const owner = ownerOf(term);
  const isListed =
    isKnownToLack(newest(), term, printer.target) ||
    printer.binaries.some((each) => each.has(term) === false);
  const isOwnerKnown = !owner || biographyOf(owner, printer.target) !== null;
  const lacks = `The built-in releases have no ${title}.`;
  if (near.length > 0) {
    const typo = {
      ...likely('typo', lacks, `Use ${listed(near).replace(' and ', ' or ')}, the nearest in spelling.`),
      near,
    };
    return [near[0]!.toLowerCase() === (term.value ?? term.name).toLowerCase() ? certain(typo) : typo];
  }
  const wide = { ...term, owner: ANY_OWNER };
  if (PROPERTY_KINDS.includes(term.kind) && isOwnerKnown && biographyOf(wide, printer.target))
    return [ofOtherOwner(wide, printer)];
  if (!isOwnerKnown || (!isListed && siblings.length === 0))
    return [
      likely(
        'none',
        `The built-in releases do not tell of the ${title}.`,
        help || "Look it up in QEMU's manual.",
      ),
    ];
  if (term.value !== undefined && siblings.length > 0 && siblings.length <= MOST_CHOICES)
    return [likely('typo', lacks, `Use one of ${listed(siblings, Infinity).replace(' and ', ' or ')}.`)];
  const text = `${lacks} It may be a fork's or a vendor's, or newer than ${newest()}, or misspelt.`;
  return [likely('vendor', text, help || 'Find out which QEMU the command line was written for.')];
}
