// What the worker found, as parts of the page.
import { count } from '../../../../base/markup/markup.js';
import type { Answer, Parts } from '../questions.js';
import type { Thing } from '../thing.js';
import { element, link, paged, prose } from './dom.js';
import { partRowOf, rowOf, type Setting } from './rows.js';
import { addressOf } from './view.js';

const [FIRST_PARTS, FIRST_MEANINGS] = [12, 8];

export function partsSections(all: readonly Parts[], setting: Setting): HTMLElement[] {
  return all.map(({ noun, things }) =>
    element(
      'div',
      '',
      element('h4', '', count(things.length, noun, noun.replace(/y$/, 'ie') + 's')),
      paged(things, FIRST_PARTS, (thing) => partRowOf(thing, setting)),
    ),
  );
}

function diagnosesOf({ diagnoses }: Answer): HTMLElement[] {
  return diagnoses.map(({ heading, text, step }) =>
    element(
      'div',
      'diagnosis',
      element('h2', '', heading),
      element('p', '', ...prose(text)),
      element('p', '', element('b', '', 'Next step: '), ...prose(step)),
    ),
  );
}

function nearOf({ near }: Answer): HTMLElement[] {
  const links = near.flatMap((name, index) => [
    index === 0 ? '' : ', ',
    link(addressOf({ q: name }), element('code', '', name)),
  ]);
  return near.length === 0 ? [] : [element('p', '', 'Near names: ', ...links)];
}

/** With `isQuoted`, it starts with the line that it is about. */
export function answerSection(answer: Answer, setting: Setting, isQuoted: boolean): HTMLElement {
  const isAdvised = ({ advice }: Thing): boolean =>
    answer.diagnoses.some(({ step }) => step.includes(advice));
  return element(
    'section',
    'answer',
    ...(isQuoted ? [element('pre', 'quote', answer.term)] : []),
    ...diagnosesOf(answer),
    ...nearOf(answer),
    paged(answer.things, FIRST_MEANINGS, (thing) =>
      rowOf(isAdvised(thing) ? { ...thing, advice: '' } : thing, setting),
    ),
  );
}
