import type { Edit } from '../../judge/digest/edits.js';
import { distinct } from '../../judge/digest/names.js';
import { adviceOnAll, itemsOf, sentenceOn } from '../../judge/digest/wording.js';
import type { Witness } from '../../judge/finding.js';
import { isDeprecation } from '../../wire/compare/difference.js';
import { compareText } from '../../wire/compare/trace.js';
import { actionOn } from './guide-actions.js';

const SECTIONS = ['breaks', 'some-builds', 'may-matter', 'new-values', 'deprecated', 'unstable'] as const;
export type GuideSection = (typeof SECTIONS)[number];

/** One change, however many names, commands and directions it has. Its texts have names in backquotes. */
export interface GuideItem {
  readonly section: GuideSection;
  readonly entities: readonly string[];
  readonly names: readonly string[];
  /** What changed. Where something breaks, it leaves the commands to a heading. */
  readonly text: string;
  /** What a client has to do; null where that is the same for all of the section. */
  readonly action: string | null;
  /** What to use instead. */
  readonly advice: string | null;
  /** For a break that is not plain from its text. */
  readonly witness: Witness | null;
}

export const isHeaded = (section: GuideSection): boolean => section === 'breaks' || section === 'unstable';

/** A deprecation excuses the author of a removal. It still breaks the client. */
function sectionOf({ changes, isUnstable }: Edit): GuideSection {
  const breaks = changes.filter(({ finding }) => finding.level === 'breaking');
  const { difference } = changes[0]!.judgement;
  if (isUnstable) return 'unstable';
  if (breaks.length > 0) return breaks.every(({ finding }) => finding.conditional) ? 'some-builds' : 'breaks';
  if (isDeprecation(difference)) return 'deprecated';
  return difference.change.kind === 'added' && difference.subject === 'value' ? 'new-values' : 'may-matter';
}

export function guideItemsOf(edits: readonly Edit[]): GuideItem[] {
  const placed = edits.map((edit) => {
    const section = sectionOf(edit);
    // A client that is ready for a new value need not know what it is for, or which builds send it.
    return { ...edit, section, description: null, when: section === 'new-values' ? null : edit.when };
  });
  return itemsOf(placed, ({ section }) => section)
    .map((item) => {
      const section = SECTIONS.find((each) => item.some((edit) => edit.section === each))!;
      return itemOn(item, section);
    })
    .sort(
      (a, b) =>
        SECTIONS.indexOf(a.section) - SECTIONS.indexOf(b.section) ||
        compareText(a.entities.join(' '), b.entities.join(' ')) ||
        compareText(a.text, b.text),
    );
}

function itemOn(item: readonly Edit[], section: GuideSection): GuideItem {
  const changes = item.flatMap((edit) => edit.changes);
  const names = distinct(item.map(({ name }) => name));
  const it = names.length > 1 ? 'them' : 'it';
  const { finding, judgement } = changes[0]!;
  const { subject, change, new: current } = judgement.difference;
  const isPlain = change.kind === 'removed' && subject !== 'member' && subject !== 'value';
  const actions = distinct(changes.map((each) => actionOn(each.judgement, it)));
  const isOneStop = actions.length > 1 && actions.every((action) => action.startsWith('Stop '));
  const action = isOneStop ? `Stop using ${it}.` : actions.join(' ');
  const goesWithoutSaying =
    section === 'new-values' ||
    section === 'deprecated' ||
    (section === 'some-builds' && change.kind === 'removed' && current !== null);
  return {
    section,
    entities: distinct(item.flatMap(({ entities }) => entities)).sort(),
    names,
    text: sentenceOn(item, isHeaded(section)),
    action: goesWithoutSaying ? null : action,
    advice: adviceOnAll(item) || null,
    witness: section === 'breaks' && !isPlain ? finding.witness : null,
  };
}
