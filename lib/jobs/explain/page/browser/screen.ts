// Draws one view: at once what the rows tell, and then what the worker does.
import { count } from '../../../../base/markup/markup.js';
import type { TermKind } from '../../../../qemu/retirements/retirement.js';
import { indexOf, isAskedFor, matching, ranked, upgradeOf, wordsOf, type Entry } from '../search.js';
import { FAMILIES, type Family, type Thing } from '../thing.js';
import { answerSection, partsSections } from './answers.js';
import type { Ask } from './asking.js';
import { element, link, paged } from './dom.js';
import { rowOf, type Setting } from './rows.js';
import type { Shelves } from './shelves.js';
import { addressOf, ANY_RELEASE, LINE_BREAK, type View } from './view.js';

const FIRST_ROWS = 30;
/** In milliseconds. Half a name is not worth the worker's time. */
const TYPING_PAUSE = 250;

const EXAMPLES = [
  '-no-hpet',
  'virtio-blk scsi',
  'migrate',
  'pc-q35',
  "'ide-drive' is not a valid device model name",
];

export interface Stage {
  readonly main: HTMLElement;
  readonly status: HTMLElement;
  readonly releases: readonly string[];
  readonly ask: Ask;
  readonly shelves: Shelves;
}

export class Screen {
  private readonly setting: Setting;

  /** `signal` ends when the next view takes its place. */
  constructor(
    private readonly stage: Stage,
    private readonly view: View,
    private readonly signal: AbortSignal,
  ) {
    this.setting = { releases: stage.releases, words: wordsOf(view.q), target: view.target };
  }

  async draw(): Promise<void> {
    const { q, to, kind, target } = this.view;
    const { shelves } = this.stage;
    for (const family of shelves.unread(target, kind)) {
      this.show(`Reading the ${FAMILIES[family]} for ${target}\u2026`);
      await shelves.read(target, family, this.signal);
      this.signal.throwIfAborted();
    }
    const found = matching(shelves.entries(target, kind), this.setting.words);
    if (to !== '') this.showUpgrade(found);
    else if (q.trim() === '' && kind === '' && target === '') this.showStart(found);
    else this.showNames(found);
    if (q.trim() === '') return;
    if (found.length === 0) await this.explain();
    else if (to === '' && target === '' && !found.some(({ thing }) => isAskedFor(thing, q)))
      await this.addUnlisted(found);
  }

  private show(status: string, ...content: Node[]): void {
    this.stage.status.textContent = status;
    this.stage.main.replaceChildren(...content);
  }

  private section(title: string, found: readonly Entry[]): HTMLElement {
    const things = ranked(found, this.setting.words);
    const heading = title === '' ? [] : [element('h2', '', `${title} (${things.length})`)];
    return element(
      'section',
      '',
      ...heading,
      paged(things, FIRST_ROWS, (thing) => this.row(thing)),
    );
  }

  private row(thing: Thing): HTMLElement {
    if (!isAskedFor(thing, this.view.q)) return rowOf(thing, this.setting);
    const row = rowOf(thing, this.setting, true);
    const parts = row.appendChild(element('div', 'parts'));
    parts.ariaBusy = 'true';
    void this.stage
      .ask(this.signal, 'parts', thing.kind as TermKind, thing.name, this.view.target || null)
      .then((all) => parts.append(...partsSections(all, this.setting)))
      .catch((error: Error) => parts.append(`Its parts cannot be shown: ${error.message}.`))
      .finally(() => (parts.ariaBusy = null));
    return row;
  }

  /** Such as ` among the devices of aarch64`. */
  private get scope(): string {
    const { kind, target } = this.view;
    const among = kind === '' ? '' : ` among the ${FAMILIES[kind as Family]}`;
    return target === '' ? among : `${among} for ${target}`;
  }

  private showStart(found: readonly Entry[]): void {
    const { releases } = this.stage;
    const newest = releases.length - 1;
    const { lost, deprecated } = upgradeOf(found, releases, newest - 1, newest);
    const examples = EXAMPLES.map((q) => link(addressOf({ q }), element('code', '', q)));
    this.show(
      `The newest release is ${releases[newest]}.`,
      element('p', 'examples', 'Try', ...examples),
      this.section(`Removed in ${releases[newest]}`, lost),
      this.section(`Deprecated in ${releases[newest]}`, deprecated),
    );
  }

  private showNames(found: readonly Entry[]): void {
    this.show(
      `${found.length === 0 ? 'No name' : count(found.length, 'name')}${this.scope}.`,
      this.section('', found),
    );
  }

  private showUpgrade(found: readonly Entry[]): void {
    const { releases } = this.stage;
    const { from, to } = this.view;
    const [start, end] = [from === ANY_RELEASE ? null : releases.indexOf(from), releases.indexOf(to)];
    const isBack = start !== null && start > end;
    const { lost, deprecated } = upgradeOf(found, releases, start, end);
    const which = `${this.setting.words.length > 0 ? ' that match' : ''}${this.scope}`;
    const counts = `${isBack ? 'lacks' : 'removes'} ${count(lost.length, 'name')}${which}, and deprecates ${deprecated.length}`;
    const hidden = lost.length + deprecated.length === 0 && found.length > 0 && this.setting.words.length > 0;
    const without = link(
      addressOf({ ...this.view, from: '', to: '' }),
      `Show the ${count(found.length, 'name')} that it leaves alone`,
    );
    this.show(
      `From ${start === null ? 'any earlier release' : from}, QEMU ${to} ${counts}.`,
      ...(hidden
        ? [element('p', '', without)]
        : [this.section(isBack ? 'Not yet there' : 'Removed', lost), this.section('Deprecated', deprecated)]),
    );
  }

  /** The command knows more than the rows have, such as a device that only a board can make. */
  private async addUnlisted(found: readonly Entry[]): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE));
    const [answer] = await this.stage.ask(this.signal, 'explain', [this.view.q]);
    this.signal.throwIfAborted();
    const isListed = ({ kind, name }: Thing): boolean =>
      found.some(({ thing }) => thing.kind === kind && thing.name === name);
    const more = answer!.things.filter(
      (thing) => [thing.family, ''].includes(this.view.kind) && !isListed(thing),
    );
    if (more.length > 0) this.showNames([...indexOf(more), ...found]);
  }

  /** What matches no row may be an error line, a piece of a command line or a typing mistake. */
  private async explain(): Promise<void> {
    const lines = this.view.q.split(LINE_BREAK.trim()).filter((line) => line.trim() !== '');
    this.show('Looking\u2026');
    const answers = await this.stage.ask(this.signal, 'explain', lines);
    this.signal.throwIfAborted();
    const sections = answers.map((answer) => answerSection(answer, this.setting, lines.length > 1));
    const { diagnoses = [], things = [] } = answers[0] ?? {};
    if (lines.length > 1)
      this.show(
        `${count(answers.length, 'distinct error or warning', 'distinct errors and warnings')} of QEMU's in ${lines.length} lines.`,
        ...sections,
      );
    else if (diagnoses.length > 0) this.show('What this line means:', ...sections);
    else if (things.length > 0)
      this.show(`${count(things.length, 'meaning')}${this.scope && `, but none${this.scope}`}.`, ...sections);
    else this.show('No QEMU is known to have that.', ...sections);
  }
}
