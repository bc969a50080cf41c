// The causes of an error line, the likeliest first.
import { listed } from '../../../judge/digest/names.js';
import { CAUSE_LINES, HOST_ERROR, type CauseLine } from '../../../qemu/errors/causes.js';
import type { Term } from '../../../qemu/retirements/retirement.js';
import { ANY_OWNER } from '../../../releases/life/any-owner.js';
import { biographyOf, builtInReleases } from '../../../releases/life/biography.js';
import { exactly, isThere } from '../../../releases/life/life.js';
import { inWords } from '../../../releases/life/wording.js';
import { find } from '../lookup.js';
import { meaningsOf, termOfMeaning, titleOf } from '../meaning.js';
import { spellingsLike } from '../near.js';
import { everyPartName } from '../siblings.js';
import { PROPERTY_KINDS } from '../terms.js';
import { notBuilt } from './build.js';
import { whyNoBus } from './bus.js';
import { certain, likely, type Printer, type Weighed } from './diagnosis.js';
import { reasonsOfLife, whyLacking } from './lacking.js';
import type { ErrorLine } from './line.js';
import { retiredInOption, whyDeprecated, whyRetired, whyShortForm, type Findings } from './retired.js';
import { ofOtherOwner, ofOtherTarget } from './stranger.js';
import { suspectIn, type Suspect } from './suspect.js';

const MOST_CAUSES = 3;
/** These causes are not mentioned beside one that is so many times likelier. */
const NEGLIGIBLE: Partial<Record<Weighed['cause'], number>> = { 'not-built': 10, 'too-old': 25 };

function written({ text, printer: { target } }: ErrorLine, isUnnamed: boolean): Findings | null {
  const fits = ({ pattern, targets, cause }: CauseLine): boolean =>
    (cause === 'unnamed') === isUnnamed &&
    pattern.test(text) &&
    (target === null || (targets?.test(target) ?? true));
  const known = CAUSE_LINES.find(fits);
  if (!known) return null;
  const since = known.since && inWords(exactly(known.since), 'since');
  const groups: Readonly<Record<string, string | null | undefined>> = {
    ...known.pattern.exec(text)!.groups,
    since,
  };
  const filled = (sentence: string): string =>
    sentence.replace(/\{(\w+)\}/g, (_, name: string) => groups[name] ?? '');
  const diagnosis = likely(known.cause, filled(known.text), filled(known.step));
  return { diagnoses: [known.isCertain ? certain(diagnosis) : diagnosis] };
}

/** For a key whose owner the line does not show. */
function ofAnyOwner({ question }: Suspect, printer: Printer, isReply: boolean): Findings {
  const { name, value } = question;
  const found = find([[question], [{ ...question, name: name.split('.').at(-1)! }]], isReply);
  const meanings = meaningsOf(found.terms, false);
  const reasons = meanings.flatMap((each) => reasonsOfLife(termOfMeaning(each), printer, each.title) ?? []);
  const isAnnounced = meanings.some(({ advice }) => advice !== null);
  if (reasons.length > 0 && (reasons.length <= MOST_CAUSES || isAnnounced))
    return { ...found, diagnoses: reasons };
  const [first] = found.terms;
  if (first && PROPERTY_KINDS.includes(first.kind) && reasons.length === 0) {
    const term = { ...first, owner: ANY_OWNER };
    return { ...found, diagnoses: [ofOtherTarget(term, printer) ?? ofOtherOwner(term, printer)] };
  }
  const word = value ?? name;
  const near = first ? [] : spellingsLike(word, everyPartName());
  if (near.length > 0)
    return {
      diagnoses: [
        likely(
          'typo',
          `The built-in releases have no '${word}'.`,
          `Use ${listed(near.slice(0, 1))}, the nearest in spelling.`,
        ),
      ],
    };
  const text = `The line does not show what '${word}' was given to, and ${first ? 'QEMU takes it only in some places' : 'the built-in releases have no such name'}.`;
  return {
    ...found,
    diagnoses: [
      likely('unnamed', text, 'Give the whole command line, or the request, to `qapi-compat supports`.'),
    ],
  };
}

/** QEMU has said which cause it is. */
function asSaid(term: Term, { wording: { says } }: Suspect, printer: Printer): Weighed | null {
  if (says === 'other-target') {
    const text = `${titleOf(term)} is only for other targets.`;
    return certain(ofOtherTarget(term, printer) ?? likely('other-target', text, 'Leave it out.'));
  }
  const release = builtInReleases()[biographyOf(term)?.presence.findLastIndex(isThere) ?? -1];
  return says && release ? certain(notBuilt(term, titleOf(term), release, printer, true)!) : null;
}

function ofSuspect(suspect: Suspect, line: ErrorLine): Findings {
  const { wording, term } = suspect;
  const { from, until, isOfSchema, instead } = wording;
  const printer = {
    ...line.printer,
    from,
    until,
    isOfSchema,
    target: line.printer.target ?? suspect.target ?? null,
  };
  if (!term) return ofAnyOwner(suspect, printer, line.isReply);
  const said = asSaid(term, suspect, printer);
  const retired = said || biographyOf(term) ? null : retiredInOption(line, term);
  if (retired) return retired;
  const withOther = (diagnosis: Weighed): Weighed =>
    instead && ['not-built', 'other-target'].includes(diagnosis.cause)
      ? { ...diagnosis, step: `${diagnosis.step} Or ${instead}.` }
      : diagnosis;
  const diagnoses = (said ? [said] : whyLacking(term, printer)).map(withOther);
  const isTold =
    biographyOf(term) || !diagnoses.some(({ cause }) => cause === 'removed' || cause === 'too-old');
  return { diagnoses, terms: [isTold ? term : { ...term, owner: ANY_OWNER }] };
}

function causesOf(line: ErrorLine): Findings | null {
  const bus = whyNoBus(line);
  const first =
    whyRetired(line) ?? written(line, false) ?? whyShortForm(line) ?? (bus && { diagnoses: [bus] });
  if (first) return first;
  const suspect = suspectIn(line);
  if (suspect) return ofSuspect(suspect, line);
  return (
    whyDeprecated(line) ??
    written(line, true) ??
    (HOST_ERROR.test(line.message) ? null : retiredInOption(line))
  );
}

export const NOT_OURS = likely(
  'none',
  'The line shows no name that QEMU lacks, and nothing that differs from one QEMU to another.',
  'Read the message as it stands: the cause may lie in the host, in a file or in the guest.',
);

/** Null if the line is none that is known. */
export function diagnose(line: ErrorLine): Findings | null {
  const findings = causesOf(line);
  if (!findings) return null;
  const sorted = findings.diagnoses.toSorted((a, b) => b.weight - a.weight);
  const counts = ({ cause, weight }: Weighed): boolean =>
    weight * (NEGLIGIBLE[cause] ?? Infinity) >= sorted[0]!.weight;
  return { ...findings, diagnoses: sorted.filter(counts).slice(0, MOST_CAUSES) };
}
