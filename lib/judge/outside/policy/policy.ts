// What upstream QEMU lets pass outside the schema.
import { formatLocation } from '../../../base/diagnostic.js';
import { count } from '../../../base/markup/markup.js';
import { memoized } from '../../../base/memoized.js';
import type { Unchecked } from '../../../base/unchecked.js';
import type { Catalog } from '../../../machine/catalog/catalog.js';
import type { CompatEntry, SourceFacts } from '../../../machine/catalog/declaration.js';
import { ownerTypeOf } from '../../../machine/catalog/terms.js';
import type { Config } from '../../../project/config.js';
import type { Pair } from '../../../project/pairs.js';
import { COMMON_BUSES, isPastItsLife, LIFE_IN_YEARS } from '../../../qemu/machine-life.js';
import { adviceIn } from '../../../releases/manual/announcement.js';
import { manualOf } from '../../../releases/manual/manual.js';
import { inWords } from '../../../releases/life/wording.js';
import { exactly } from '../../../releases/life/life.js';
import type { Cycle } from '../../review/cycle.js';
import type { Compared, Judged } from '../findings.js';
import { entriesFor, isOnTarget, namesFor } from './announced.js';
import { Editions, type Announced } from './editions.js';
import { keptForOldMachines } from './old-machines.js';

export interface PolicySetting {
  /** `old` has the manual that must announce a removal. */
  readonly pair: Pick<Pair, 'old' | 'new'>;
  readonly config: Pick<Config, 'graceReleases' | 'releaseTags'>;
  readonly compared: readonly Compared[];
  /** Null where no version is known. */
  readonly cycle: Cycle | null;
  /** Whether its last release is that of the branch that NEW goes into, and not taken from `VERSION`. */
  readonly isLastKnown: boolean;
}

const compatByProperty = memoized<SourceFacts, Map<string, readonly CompatEntry[]>>(() => new Map());

/** One change asks for each type that it affects. */
function compatOf(source: SourceFacts, property: string): readonly CompatEntry[] {
  const known = compatByProperty(source);
  if (!known.has(property)) known.set(property, source.compat(property));
  return known.get(property)!;
}

export class QemuPolicy {
  private readonly editions: Editions;
  private readonly announcements = new Map<string, Announced | null>();
  private last: { readonly release: string | null } | undefined;

  constructor(private readonly setting: PolicySetting) {
    this.editions = new Editions(setting.pair, setting.config, setting.cycle);
  }

  /** A mark in the code alone excuses nothing here: it takes the manual, and time. */
  judge(change: Judged, compared: Compared): Judged {
    const { rule, term, excuse } = change;
    if (rule.endsWith('-added') || excuse === 'unstable') return change;
    if (rule === 'machine-removed' && this.isExpired(term.name, compared.new)) {
      const basis = `Versioned machine types live for ${LIFE_IN_YEARS} years.`;
      return { ...change, excuse: 'deprecated', basis };
    }
    const kept = rule === 'property-default-changed' && compared.new.source && this.kept(change, compared);
    if (kept && kept.excuse) return { ...change, ...kept };

    const announced = this.announced(change, compared);
    if (!announced) return { ...change, excuse: null, remedy: this.remedyFor(rule), ...kept };
    const { entry, objection } = announced;
    const advice = change.advice ?? adviceIn(entry);
    if (objection !== null) return { ...change, advice, ...(kept || { grace: objection }), excuse: null };
    const since = entry.release === null ? '' : `, ${inWords(exactly(entry.release), 'since')}`;
    const basis = `The manual announces it at ${formatLocation(entry.at)}${since}.`;
    return { ...change, excuse: 'deprecated', advice, basis };
  }

  /** Ask after all changes are judged. */
  get unchecked(): Unchecked[] {
    const why =
      'neither a date in the manual and a VERSION file, nor release tags, tell how long it has had an entry';
    return [
      ...(this.announcements.size > 0 ? manualOf(this.setting.pair.old).unchecked : []),
      ...(this.editions.isDoubtful ? [{ what: 'the grace period outside the schema', why }] : []),
    ];
  }

  private isExpired(name: string, { source }: Catalog): boolean {
    const next = this.setting.cycle?.coming.at(-1);
    return source?.expired.has(name) === true || (next !== undefined && isPastItsLife(name, next));
  }

  private kept(
    { term }: Judged,
    compared: Compared,
  ): Pick<Judged, 'excuse' | 'basis' | 'remedy' | 'isDoubtful'> {
    const { cycle, isLastKnown } = this.setting;
    const last = (this.last ??= { release: isLastKnown ? cycle!.last : this.editions.lastRelease }).release;
    const keptOn = ({ new: { source } }: Compared): ReturnType<typeof keptForOldMachines> | undefined =>
      source && keptForOldMachines(term, compared, compatOf(source, term.name), last);
    const own = keptOn(compared)!;
    const other = own.excuse ? undefined : this.setting.compared.find((each) => keptOn(each)?.excuse);
    if (!other) return own;
    // A target that has no versioned machine types promises nothing more than the others do.
    if (!compared.new.source!.hasVersionedMachines()) return keptOn(other)!;
    const remedy = `The entry for ${other.target} does not reach the machine types of ${compared.target}. ${own.remedy}`;
    // A target builds many devices that none of its versioned machine types can take.
    const bus = compared.new.types?.entries.get(ownerTypeOf(compared.new, term)!)?.bus;
    return { excuse: null, remedy, ...(!COMMON_BUSES.includes(bus ?? '') && { isDoubtful: true }) };
  }

  private announced({ term, name, excuse }: Judged, { old, target }: Compared): Announced | null {
    const wanted = { names: namesFor(term, old), isMarked: excuse === 'deprecated' };
    const remembered = (key: string, find: Parameters<Editions['announced']>[1]): Announced | null => {
      if (!this.announcements.has(key)) this.announcements.set(key, this.editions.announced(name, find));
      return this.announcements.get(key)!;
    };
    const own = remembered(JSON.stringify(wanted), (entries) => entriesFor(entries, wanted));
    if (own?.objection === null) return own;
    const whole = remembered(`${target} ${name}`, (entries) =>
      entries.filter((each) => isOnTarget(each, target)),
    );
    return whole?.objection === null ? whole : (own ?? whole);
  }

  private remedyFor(rule: string): string {
    const { pair, config } = this.setting;
    const page =
      manualOf(pair.old).pages.deprecated?.replace(/^.*(?=docs\/)/, '') ?? 'docs/about/deprecated.rst';
    const wait = config.graceReleases > 0 ? `, and wait ${count(config.graceReleases, 'release')}` : '';
    const fix = rule === 'property-type-changed' ? 'Keep taking the old values, or list it' : 'List it';
    return `The manual does not announce it. ${fix} in ${page}${wait}.`;
  }
}
