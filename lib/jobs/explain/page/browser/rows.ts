// A name with its bar across the releases.
import { someOf } from '../../../../base/markup/markup.js';
import { plain } from '../search.js';
import { isThere, type Thing } from '../thing.js';
import { element, link, prose } from './dom.js';
import { addressOf } from './view.js';

export interface Setting {
  readonly releases: readonly string[];
  /** What was searched for. */
  readonly words: readonly string[];
  readonly target: string;
}

const [MOST_OWNERS, MOST_TARGETS] = [3, 6];
/** How many releases a stretch of a bar needs, to have room for one label and for two. */
const [ROOM_FOR_ONE, ROOM_FOR_TWO] = [3, 8];

function barOf({ presence }: Thing, releases: readonly string[]): HTMLElement {
  const bar = element('div', 'bar');
  bar.setAttribute('aria-hidden', 'true');
  for (const { 0: run, index } of presence.matchAll(/(.)\1*/g)) {
    const span = releases[index] + (run.length > 1 ? ` to ${releases[index + run.length - 1]}` : '');
    const words = run.length < ROOM_FOR_TWO ? `${releases[index]}\u2013` : span;
    const label = isThere(run[0]) && run.length >= ROOM_FOR_ONE ? words : '';
    const part = bar.appendChild(element('i', run[0]!, label));
    part.style.flexGrow = String(run.length);
    part.title = span;
  }
  return bar;
}

/** A whole thing leads to the view that has its parts. */
function linkTo(name: string, { family }: Thing, { target }: Setting): HTMLElement {
  return link(addressOf({ q: name, kind: family, target }), element('code', '', name));
}

/** Those that were searched for come first. */
function ownersOf(thing: Thing, setting: Setting): (Node | string)[] {
  if (thing.owners === '') return [];
  const all = thing.owners.split(' ');
  const words = setting.words.filter((word) => word !== plain(thing.name));
  const asked = all.filter((owner) => words.some((word) => plain(`${owner}.${thing.name}`).includes(word)));
  const shown = [...new Set([...asked.slice(0, MOST_OWNERS), ...all.slice(0, MOST_OWNERS)])].slice(
    0,
    MOST_OWNERS,
  );
  const links = shown.flatMap((owner, index) => [index === 0 ? ' of ' : ', ', linkTo(owner, thing, setting)]);
  return [...links, all.length > shown.length ? ` and ${all.length - shown.length} more` : ''];
}

function titleOf(thing: Thing, setting: Setting): (Node | string)[] {
  const { role, name, noun, aliasOf } = thing;
  if (role === 'usage') return [element('b', '', name)];
  const alias = aliasOf === '' ? [] : [', stands for ', linkTo(aliasOf, thing, setting)];
  const own = role === 'whole' ? linkTo(name, thing, setting) : element('code', '', name);
  return [own, ' ', element('span', 'soft', noun, ...ownersOf(thing, setting), ...alias)];
}

/** They are those of the last release that has the name, which the chosen target may have lost before. */
function targetsOf({ targets }: Thing, { target }: Setting, isFull: boolean): HTMLElement[] {
  const all = targets.split(' ');
  const most = isFull || all.length <= MOST_TARGETS + 1 ? Infinity : MOST_TARGETS;
  const lead = target === '' || all.includes(target) ? 'for' : 'later only for';
  return targets === '' ? [] : [element('p', 'targets', `${lead} ${someOf(all, most)}`)];
}

function datesOf(thing: Thing, releases: readonly string[]): HTMLElement {
  return element(
    'div',
    '',
    barOf(thing, releases),
    element('p', 'life', [thing.came, thing.went].filter(Boolean).join(', ')),
  );
}

const adviceOf = ({ advice }: Thing): HTMLElement[] =>
  advice === '' ? [] : [element('p', 'advice', ...prose(advice))];

/** With `isFull`, no list is cut short. */
export function rowOf(thing: Thing, setting: Setting, isFull = false): HTMLElement {
  const title = element(
    'div',
    '',
    element('h3', '', ...titleOf(thing, setting)),
    ...targetsOf(thing, setting, isFull),
  );
  return element('article', '', title, datesOf(thing, setting.releases), ...adviceOf(thing));
}

/** Below its owner, a part needs only its name. */
export function partRowOf(thing: Thing, { releases }: Setting): HTMLElement {
  const title = element('div', '', element('code', '', thing.name), ...adviceOf(thing));
  return element('article', '', title, datesOf(thing, releases));
}
