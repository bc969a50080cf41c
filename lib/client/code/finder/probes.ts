// The tests of QEMU's own answer about one name.
import type { Answer } from '../../../code/flow/tests.js';
import { itemAt } from '../../../code/flow/lists.js';
import type { List } from '../../../code/flow/things.js';
import { isWrittenIn, type Call } from '../../../code/flow/trace.js';
import { literalOf, soleOf, type Hole, type Test, type Value } from '../../../code/flow/value.js';
import { evidenceOf, type Evidence } from './evidence.js';
import { GOES, type Finding } from './finding.js';
import { wordsOf } from './spelling.js';

/** What makes QEMU list what it has. */
const ASKS = /(?:^|[\s,])(?:-{0,2}help|-h|\?)(?:\s|$)|^(?:query|qom|device)-/;
/** The names of such a list, where it is not seen to be made. */
const LISTS = /help$|^(?:supported|caps|capabilities|available)$/;
const QEMU = /^(?:qemu|kvm|qmp|monitor|emulator)/;
const HAS = /^(?:has|have|supports?|supported|probe|knows|accepts)$/;
/** These hold what the user wants. */
const WISHES = /^(?:config|conf|cfg|settings|params|options|opts|args|env|features|cpu|host|guest)$/;

function isAbout(values: readonly Value[], name: string): boolean {
  const own = wordsOf(name).join(' ');
  const has = (words: readonly string[]): boolean => ` ${words.join(' ')} `.includes(` ${own} `);
  const whole = new RegExp(`(?<![a-z\\d]|[a-z\\d][-_])${own.replaceAll(' ', '[-_.]')}(?![-_]?[a-z\\d])`, 'i');
  return values
    .map(evidenceOf)
    .some(
      ({ texts, names }) =>
        texts.some((text) => whole.test(text.replace(/\\[a-z]/g, ' '))) ||
        names.some((words) => has(words) && words.some((word) => HAS.test(word) || LISTS.test(word))),
    );
}

export const mayBeAnswer = ({ names, texts }: Evidence): boolean =>
  names.flat().some((word) => LISTS.test(word) || HAS.test(word) || word === 'commands') ||
  texts.some((text) => ASKS.test(text));

function isAnswer(values: readonly Value[]): boolean {
  const evidence = values.map(evidenceOf);
  const words = evidence.flatMap(({ names }) => names.flat());
  if (evidence.some(({ texts }) => texts.some((text) => ASKS.test(text)))) return true;
  const isOfQemu = words.some((word) => QEMU.test(word));
  if (!isOfQemu && words.some((word) => WISHES.test(word))) return false;
  return words.some((word) => LISTS.test(word) || HAS.test(word) || (isOfQemu && word === 'commands'));
}

/** Whether a value is true where QEMU has the name. */
export function isProbe(hole: Hole, name: string): boolean {
  const value = [hole];
  return isAbout([value], name) && isAnswer([value]);
}

/** What a test says where QEMU lacks the name. */
export function answerOfProbe(test: Test, name: string): Answer {
  if (test.kind === 'command') {
    const values = test.input ? [test.words, test.input] : [test.words];
    const words = evidenceOf(test.words).texts.flatMap(wordsOf);
    const isTried = words.some((word) => HAS.test(word) || QEMU.test(word)) && !test.input;
    return isAbout([test.words], name) && (isTried || isAnswer(values)) ? false : undefined;
  }
  if (test.kind === 'match') {
    const isEmptiness = test.patterns.every((each) => literalOf(each) === '');
    if (isEmptiness) return isAbout([test.value], name) && isAnswer([test.value]) ? true : undefined;
    return isAbout(test.patterns, name) && isAnswer([test.value]) ? false : undefined;
  }
  if (test.kind !== 'compare') return undefined;
  const { operator, left, right } = test;
  if (operator === 'in') return isAbout([left], name) && isAnswer([right]) ? false : undefined;
  const [subject, other] = [soleOf(left), `${operator} ${literalOf(right)}`];
  if (operator === '==' && isAbout([right], name)) return isAnswer([left]) ? false : undefined;
  if (subject?.kind !== 'hole' || !isProbe(subject, name)) return undefined;
  if (/^(?:!= (?:-1|null|false)|>= [01]|> (?:0|-1)|== true)$/.test(other)) return false;
  return /^(?:== (?:-1|null|false)|< 0)$/.test(other) ? true : undefined;
}

/** To ask whether QEMU has a name is no use of it, even where that is done by trying it. */
export function markQuestion(finding: Finding, call: Call): void {
  const atom = soleOf(itemAt(call.items, -1));
  if (atom?.kind === 'run' && isWrittenIn(call, atom) && HAS.test(wordsOf(call.name)[0] ?? ''))
    finding.markRun(atom, GOES.intoQuestion);
}

/** Nor is it one to list it with the flag by which its presence is known. */
export function markTableOfCapabilities(finding: Finding, { items }: List): void {
  const [name, flag] = [0, 1].map((index) => (items.length === 2 ? soleOf(itemAt(items, index)) : undefined));
  const isFlag = flag?.kind === 'hole' && wordsOf(flag.origin?.name ?? '').includes('caps');
  if (name?.kind === 'run' && isFlag) finding.markRun(name, GOES.intoQuestion);
}
