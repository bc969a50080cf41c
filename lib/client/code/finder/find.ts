// From the trace of a file to its usages. What is sure goes first, and takes its texts from what is only likely.
import { followScript } from '../../../code/flow/shell/index.js';
import type { RecordValue } from '../../../code/flow/things.js';
import { emptyTrace, type Command as Started, type Kept, type Trace } from '../../../code/flow/trace.js';
import { inSomePiece, partsOf, soleOf, type Atom, type Path, type Value } from '../../../code/flow/value.js';
import { TooMuch } from '../../../code/flow/world.js';
import type { Guest } from '../../guests/index.js';
import { QEMU_INTEREST } from '../../logs/script/launch.js';
import { isCommand, isDistinctive, isNamed } from '../find/names.js';
import { Text } from '../text.js';
import { addBindings } from './bindings.js';
import { addSetters, dashlessNames, wordsOfCall, wordsOfSeries } from './builders.js';
import { commandsIn } from './commands.js';
import { messagesIn } from './embedded.js';
import { GOES, TO_QEMU, type Finding } from './finding.js';
import { addFragment, type Fragment } from './fragments.js';
import { guestsBeside } from './guests.js';
import { hasMatter, hasOption, isHardware, MESSAGE, MESSAGE_PIECE } from './interest.js';
import { addMonitorLines, humanCommandIn, isTellingLine } from './monitor.js';
import { addCommand, markIfForeign, ownerOf, type Setting } from './options.js';
import { markQuestion } from './probes.js';
import { atomsIn } from './reach.js';
import { addEvent, addRecordAsMessage, addRequest } from './requests.js';
import { addSentCommands } from './senders.js';
import { flatOf, textOfWord, textsIn } from './written.js';

/** A script in a string of a script in a string, and no further. */
const DEEPEST = 2;
const ANYWHERE = TO_QEMU | GOES.elsewhere;
const SOCKET_CLIENT = /(?:^|\/)(?:socat|nc|ncat|netcat|telnet)(?:\.\w+)?$/;
/** What such a key has is a label, or part of what QEMU once answered. */
const LABELS = /^(?:name|id|label|type)$/;
const FOR_PEOPLE = /^(?:help|usage|description|doc|title|summary|comment|examples?|verbose_description)$/i;

const hasMessage = inSomePiece((text, isRun) => isRun && MESSAGE_PIECE.test(text));
const hasScript = inSomePiece(
  (text, isRun) =>
    isRun && /\$[\w({]|\n[^]*\n/.test(text) && (hasOption(text) || /socat|--hmp|\bnc\b/.test(text)),
);

const outsideRecords = (atom: Atom): readonly Value[] => (atom.kind === 'record' ? [] : partsOf(atom));

class Search {
  private readonly fragments: (Fragment & { readonly judged: number })[] = [];
  /** The records whose members have been read as values of their own. */
  private readonly opened = new Set<RecordValue>();
  private readonly seen = new Set<Atom>();
  private readonly inMembers = new Set<Atom>();
  /** The atoms of the values that have been read, and the places of their literals. */
  private readonly done = new Set<Atom>();
  private readonly places = new Set<number>();

  constructor(
    private readonly finding: Finding,
    private readonly trace: Trace,
    private readonly outer: Path,
    private readonly depth: number,
  ) {}

  run(): void {
    const { finding, trace } = this;
    const dashless = finding.isAboutQemu ? dashlessNames(trace.calls) : new Set<string>();
    for (const call of trace.calls) markQuestion(finding, call);
    this.guarded([], () => this.guest(guestsBeside(finding, trace, this.depth === 0)));
    for (const command of trace.commands) this.started(command);
    for (const series of trace.series) {
      const words = wordsOfSeries(series, dashless);
      this.read(words, '', { path: [], judged: 0 }, false);
    }
    for (const call of trace.calls)
      if (call.isFollowed && dashless.has(call.name))
        this.read(wordsOfCall(call, dashless), '', { path: call.path, judged: TO_QEMU }, false);
    this.messages();
    this.dismiss();
    addSentCommands(finding, trace.calls);
    for (const series of trace.series) addSetters(finding, series);
    for (const kept of trace.kept.toReversed()) this.left(kept);
    for (const fragment of this.fragments) this.lone(fragment);
    this.events();
  }

  guest({ lines, settled, gaps }: Guest): void {
    for (const { words, key } of lines) this.read(words, key, { path: [], judged: TO_QEMU });
    for (const atom of atomsIn(settled)) if (atom.kind === 'run') this.finding.markRun(atom, GOES.toOption);
    for (const gap of gaps) this.trace.gaps.push(gap);
  }

  /** What is too much to read costs only itself. */
  private guarded(value: Value, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof TooMuch || error instanceof RangeError)) throw error;
      const start = atomsIn([value], partsOf, new Set(), 1000).find((atom) => atom.kind === 'run')?.at ?? 0;
      this.trace.gaps.push({ start, end: start, why: 'this value has too many branches to follow' });
    }
  }

  /** Reads a value that goes somewhere, or may. `key` is what it is the value of. */
  private read(value: Value, key: string, setting: Setting, isAtStart = true): void {
    const { finding } = this;
    if (!hasMatter(value)) return;
    const path = [...this.outer, ...setting.path];
    this.guarded(value, () => {
      const isDone = this.embedded(value, path, setting.judged);
      const { commands, records } = commandsIn(value, path, isAtStart);
      const judged = isDone ? ANYWHERE : setting.judged;
      for (const command of commands) {
        const others = [...command.others.values()];
        // A word by itself is no program.
        const isLone =
          command.options.size === 0 &&
          !command.isInText &&
          !setting.isWhole &&
          ![...command.words.values()].some((word) => word.value.startsWith('-'));
        const isTable =
          others.length >= 2 &&
          [...command.words.values()].filter(
            (word) => isHardware(word.value) && !isNamed('machine', word.value),
          ).length >= 3;
        markIfForeign(finding, command);
        if (!isLone) addCommand(finding, command, { ...setting, path, judged });
        const texts = isLone ? [...command.words.values()] : ownerOf(command) === 'other' ? [] : others;
        for (const text of isTable && isAtStart ? [] : texts)
          this.fragments.push({ text, path, key, judged });
      }
      if (!setting.isWhole)
        for (const text of this.linesIn(value, path))
          this.fragments.push({ text, path, key, judged: setting.judged });
      for (const record of records) this.members(record, setting);
      for (const atom of atomsIn([value], outsideRecords, this.done))
        if (atom.kind === 'run') this.places.add(atom.at);
    });
  }

  private readonly mayBeLine = inSomePiece(
    (text, isRun) => isRun && /^\s*[a-z]+(?:[_-]\S* |nfo )/.test(text) && humanCommandIn(text) !== null,
  );

  private linesIn(value: Value, path: Path): Text[] {
    return this.mayBeLine(value)
      ? textsIn(value, path).filter((text) => isTellingLine(text.value.trim().split('\n')[0]!))
      : [];
  }

  private members(record: RecordValue, { path, judged }: Setting): void {
    if (this.opened.size === this.opened.add(record).size) return;
    // An object is made to be used, whatever its constructor compares.
    const own = record.type && !this.finding.sources.first.language.isData ? judged & TO_QEMU : judged;
    for (const [name, { settings }] of record.members)
      for (const each of FOR_PEOPLE.test(name) ? [] : settings)
        if (this.isFresh(each.value, own | TO_QEMU, this.inMembers))
          this.read(each.value, name, { path: [...path, ...each.path], judged: own });
  }

  /** Reads the messages and the scripts that the texts of a value hold. True if it held a script. */
  private embedded(value: Value, path: Path, judged: number): boolean {
    const { finding, depth } = this;
    const [isMessage, isScript] = [hasMessage(value), depth < DEEPEST && hasScript(value)];
    let isDone = false;
    for (const text of isMessage || isScript ? textsIn(value, path) : []) {
      if (!finding.isFree(text, judged)) continue;
      if (isScript && !/^\s*[{<[]/.test(text.value) && hasScript(flatOf(text)))
        isDone = this.script(text, path) || isDone;
      for (const record of MESSAGE.test(text.value) ? messagesIn(text) : [])
        addRecordAsMessage(finding, record, path);
    }
    return isDone;
  }

  private script(text: Text, path: Path): boolean {
    const [{ sources }, trace] = [this.finding, emptyTrace()];
    followScript(flatOf(text), 'shell', { trace, sources, file: sources.first, interest: QEMU_INTEREST });
    if (trace.gaps.length > 0) return false;
    // More words may be added to a string.
    new Search(
      this.finding,
      { ...trace, commands: trace.commands.map((each) => ({ ...each, isDraft: true })) },
      path,
      this.depth + 1,
    ).run();
    return true;
  }

  private started(command: Started & { readonly isDraft?: boolean }): void {
    const { words, input, path } = command;
    this.read(words, '', { path, judged: 0, isWhole: !command.isDraft });
    if (!(input && hasMatter(input)) && !this.mayBeMonitor(words)) return;
    this.guarded(words, () => {
      const [all, whole] = [textsIn(words, path), [...this.outer, ...path]];
      const texts = all.map(({ value }) => value);
      const after = texts.indexOf('--hmp');
      const line = all.slice(after + 1).findIndex(({ value }) => humanCommandIn(value));
      if (after >= 0 && line >= 0)
        addMonitorLines(this.finding, joinedWords(all.slice(after + 1 + line)), whole, 'proven');
      const isClient =
        texts.some((text) => SOCKET_CLIENT.test(text)) && !texts.some((text) => /qmp|qga/i.test(text));
      const isMonitor = texts.some((text, index) =>
        /^(?:-monitor stdio|qm monitor)$/.test(`${text} ${texts[index + 1]}`),
      );
      const isNamedSo = all.some(({ runs }) =>
        runs.some(({ text, piece }) =>
          /mon|hmp|qemu|kvm/i.test(piece?.kind === 'hole' ? piece.written : text),
        ),
      );
      for (const text of input && (isClient || isMonitor) ? textsIn(input, path) : []) {
        // Other services take plain words too, so the socket's name or one of the lines has to say that this is QEMU.
        const isTelling = text.value
          .split('\n')
          .some((each) => isDistinctive(humanCommandIn(each)?.name ?? ''));
        if (isMonitor || isNamedSo || isTelling) addMonitorLines(this.finding, text, whole, 'proven');
      }
      if (input && this.isFresh(input, TO_QEMU, this.seen)) this.read(input, '', { path, judged: TO_QEMU });
    });
  }

  private readonly mayBeMonitor = inSomePiece((text) => text === '--hmp');

  /** The records that are messages, wherever they go, and the calls and records of bindings. */
  private messages(): void {
    const { finding, trace } = this;
    const values = [
      ...trace.calls.flatMap(({ items, keywords }) => [items, ...keywords.map(({ value }) => value)]),
      ...trace.kept.map(({ value }) => value),
    ];
    const records = atomsIn(values).filter((atom) => atom.kind === 'record');
    for (const record of records)
      this.guarded([record], () => addRecordAsMessage(finding, record, this.outer));
    addBindings(finding, trace.calls, records);
  }

  private dismiss(): void {
    // To look something up in a record says nothing of its values.
    const inside = (atom: Atom): readonly Value[] =>
      atom.kind === 'record' ? [...atom.members.values()].map(({ key }) => key) : partsOf(atom);
    for (const atom of atomsIn([...this.trace.looked, ...this.trace.shown], inside))
      if (atom.kind === 'run') this.finding.markRun(atom, GOES.elsewhere);
  }

  /** Whether a value has a text that matters, and that has been neither judged nor met in another. */
  private isFresh(value: Value, judged: number, seen: Set<Atom>): boolean {
    return atomsIn([value], outsideRecords, seen).some((atom) =>
      atom.kind === 'record'
        ? hasMatter([atom])
        : atom.kind === 'run' &&
          !(seen === this.seen && this.places.has(atom.at)) &&
          hasMatter([atom]) &&
          this.finding.isFreeRun(atom, judged),
    );
  }

  /** A value that was not seen to go anywhere. */
  private left({ value, name, path, escapes }: Kept): void {
    const judged = escapes ? TO_QEMU : ANYWHERE;
    const fresh = this.isFresh(value, judged, this.seen);
    const isData = this.finding.sources.first.language.isData === true;
    if (fresh && !(isData && FOR_PEOPLE.test(name)))
      this.read(value, isData || soleOf(value)?.kind !== 'list' ? name : '', { path, judged });
  }

  private lone(fragment: Search['fragments'][number]): void {
    const { finding } = this;
    const { text, path, key, judged } = fragment;
    const { value } = text;
    if (/\s/.test(value)) {
      if (finding.isAboutQemu && finding.isFree(text, TO_QEMU))
        addMonitorLines(finding, text, path, 'likely');
    } else if (!finding.isFree(text, judged | TO_QEMU)) return;
    else if (!isCommand(value)) addFragment(finding, fragment);
    else if (isDistinctive(value) && (finding.isAboutQemu || value.startsWith('query-')) && !LABELS.test(key))
      addRequest(finding, { name: text, entity: value, path, certainty: 'likely' });
  }

  /** To wait for an event is to compare its name. */
  private events(): void {
    const { finding, trace } = this;
    const values = [
      ...trace.looked,
      ...trace.calls.map(({ items }) => items),
      ...trace.kept.map(({ value }) => value),
    ];
    for (const piece of finding.isAboutQemu ? atomsIn(values) : [])
      if (
        piece.kind === 'run' &&
        /^[A-Z]+_/.test(piece.text) &&
        isNamed('event', piece.text) &&
        piece.quoting?.style !== 'name' &&
        finding.isFreeRun(piece, TO_QEMU)
      )
        addEvent(finding, textOfWord({ pieces: [{ piece, under: [] }] }), this.outer, 'likely');
  }
}

function joinedWords(words: readonly Text[]): Text {
  return Text.join(words.flatMap((word, index) => (index === 0 ? [word] : [Text.made(' '), word])));
}

export function findInGuest(finding: Finding, trace: Trace, guest: Guest): void {
  new Search(finding, trace, [], 0).guest(guest);
}

export function findUsages(finding: Finding, trace: Trace): void {
  new Search(finding, trace, [], 0).run();
}
