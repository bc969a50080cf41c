// What the page asks of the command's own code. That takes too long for a keystroke, so a worker runs it.
import { groupBy } from '../../../base/group.js';
import type { TermKind } from '../../../qemu/retirements/retirement.js';
import { explainText, type Explanation } from '../answer.js';
import { explainLines, type LogProblem } from '../log.js';
import { meaningsOf } from '../meaning.js';
import { headingOf } from '../render.js';
import { partsOf, whole } from '../terms.js';
import type { Thing } from './thing.js';
import { byName, onTarget, thingOf } from './things.js';

export interface Answer {
  readonly term: string;
  /** The likeliest first. */
  readonly diagnoses: readonly { readonly heading: string; readonly text: string; readonly step: string }[];
  readonly things: readonly Thing[];
  readonly near: readonly string[];
}

/** The parts of one kind, such as the arguments. */
export interface Parts {
  readonly noun: string;
  readonly things: readonly Thing[];
}

function answerOf({ term, diagnoses, meanings }: LogProblem | Explanation, near: readonly string[]): Answer {
  const headed = diagnoses.map((each, index) => ({ ...each, heading: headingOf(each, index) }));
  return { term, diagnoses: headed, things: meanings.map(thingOf), near };
}

const depthOf = ({ name }: Thing): number => name.split(/[.=]/).length;

export const QUESTIONS = {
  /** Several lines are a log. */
  explain(lines: readonly string[]): Answer[] {
    if (lines.length > 1) return explainLines(lines).problems.map((problem) => answerOf(problem, []));
    const explanation = explainText(lines[0] ?? '');
    return [answerOf(explanation, explanation.near)];
  },

  parts(kind: TermKind, name: string, target: string | null): Parts[] {
    const owner = whole(kind, name);
    const changes = meaningsOf([owner], true, target)[0]?.changes ?? [];
    const things = meaningsOf(partsOf(owner), false, target).map((meaning): Thing => {
      const thing = thingOf(meaning);
      const own = changes.filter(
        (each) => each.what === 'changed' && each.kind === meaning.kind && each.name === meaning.name,
      );
      const dates = [...own.map(({ release, detail }) => `${detail} in ${release}`), thing.went];
      return { ...thing, went: dates.filter(Boolean).join(', ') };
    });
    things.sort((a, b) => depthOf(a) - depthOf(b) || byName(a.name, b.name));
    const groups = [...groupBy(things, ({ noun }) => noun)].map(([noun, alike]) => ({ noun, things: alike }));
    return groups.sort((a, b) => byName(a.noun, b.noun));
  },

  onTarget,
};
export type Questions = typeof QUESTIONS;
