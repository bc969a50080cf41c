// What an entry of the manual is about.
import { groupBy } from '../../base/group.js';
import { memoized } from '../../base/memoized.js';
import { ONLY_ONE_USE, SECTION_TOPICS, type Topic } from '../../qemu/announcements.js';
import { sentencesOf } from '../advice/prose.js';
import type { List, ManualEntry } from './manual.js';
import { parseTitle, type Title } from './title.js';

/** A name that an entry gives up. */
export interface Subject {
  readonly topic: Topic;
  readonly name: string;
  /** The options, commands or devices that have it, as far as the entry says. One may end in `*`. */
  readonly owners: readonly string[];
  /** Only one way to use the name is given up; or the title lacks it, and it was taken from the text. */
  readonly isPartial: boolean;
  /** The last name of a range of versions that starts with this one. */
  readonly through?: string;
}

type Reading = Omit<Subject, 'topic'> & { readonly topic?: Topic };

/** The options whose first word names a thing of its own, and what their keys then are. */
const NAMING_OPTIONS: Readonly<Record<string, Topic>> = {
  '-device': 'device',
  '-object': 'device',
  '-cpu': 'cpu',
  '-machine': 'machine',
  '-M': 'machine',
};

/** Such as `on|off`, `xxx`, `n` or `<string>`. Any other value is the only one that is given up. */
const isPlaceholder = (value: string, key: string): boolean =>
  value === key || /^(?:|[a-z]|x+|size|string|on)$|[|<]|\.\.\./.test(value);

/** Reads `device,key=value` or `key=value,key=value`. */
function readSettings(text: string): { head: string | null; keys: Pick<Subject, 'name' | 'isPartial'>[] } {
  const parts = text.replace(/=json:.*/, '=json').split(',');
  const head = parts[0]!.includes('=') || !/\w/.test(parts[0]!) ? null : parts[0]!;
  const settings = parts
    .filter((part) => part.includes('='))
    .map((part) => part.split('=') as [string, string]);
  const isOneUse = settings.some(([key, value]) => !isPlaceholder(value, key));
  return { head, keys: settings.map(([name]) => ({ name, isPartial: isOneUse })) };
}

function readOption(option: string, argument: string): Reading[] {
  if (argument === '') return [{ name: option, owners: [], isPartial: false }];
  const [, driver, property] = (option === '-global' && /^([\w-]+)\.([\w-]+)/.exec(argument)) || [];
  if (driver && property) return [{ topic: 'property', name: property, owners: [driver], isPartial: false }];
  const { head, keys } = readSettings(argument);
  const topic = NAMING_OPTIONS[option];
  if (keys.length === 0)
    return [{ topic, name: argument.split(',').at(-1)!, owners: topic ? [] : [option], isPartial: false }];
  if (!topic) return keys.map((key) => ({ ...key, owners: [option] }));
  return keys.map((key) => ({ ...key, topic: 'property', owners: [head ?? option] }));
}

/** What a title, or a message, means by a piece of code. */
export function readSpan(code: string, topic: Topic): Reading[] {
  const plain = (name: string, isPartial = false): Reading[] => [{ name, owners: [], isPartial }];
  const [, option, argument = ''] = /^(--?\w[\w-]*)(?: (.*))?$/.exec(code) ?? [];
  if (option) return readOption(option, argument.trim());
  const member = /^"([\w-]+)": /.exec(code)?.[1];
  if (member) return plain(member, true);
  if (topic === 'qmp' && /^[\w[\]-]+\.[\w.-]+$/.test(code)) return plain(code.split('.').at(-1)!);
  // `info cpustats` is one command, and `change vnc TARGET` one use of a command.
  if (code.includes(' ')) return plain(code, topic !== 'hmp' || !code.startsWith('info '));
  const { head, keys } = readSettings(code);
  return keys.length > 0 ? keys.map((key) => ({ ...key, owners: head ? [head] : [] })) : plain(code);
}

/** By its section, unless its title says better. */
export const topicOf = (entry: ManualEntry): Topic => filingOf(entry).topic;
const filingOf = memoized((entry: ManualEntry) => ({ topic: topicIn(entry) }));

function topicIn({ section, title }: ManualEntry): Topic {
  const filed = SECTION_TOPICS.find(([pattern]) => pattern.test(section))?.[1];
  if (filed === 'agent') return /`-/.test(title) ? 'option' : /\bconfig/.test(title) ? 'other' : filed;
  if (filed === 'host' || filed === 'other' || filed === 'qmp' || filed === 'hmp') return filed;
  if (/ hosts?\b/.test(title)) return 'host';
  if (/(?<!\bDT) propert(?:y|ies)\b/.test(title)) return 'property';
  if (filed === 'device' && /`-(?!device|cpu|object)/.test(title)) return 'backend';
  if (filed) return filed;
  if (/\bDT\b/.test(title)) return 'other';
  return title.startsWith('`-') ? 'option' : /\b(?:board|machine)\b/.test(title) ? 'machine' : 'other';
}

/** One entry, with no date, stands for all versioned machine types of a certain age. */
export function isOnAllVersions(entry: ManualEntry): boolean {
  return entry.release === null && topicOf(entry) === 'machine' && /\bversioned\b/i.test(entry.title);
}

const QUOTED_NAME = /[`"'](-{0,2}[A-Za-z][\w.+-]+)(?:=[^`"'\s]*)?[`"']/g;
const GIVES_UP: Readonly<Record<List, RegExp>> = {
  deprecated: /\b(?:deprecated|will be removed|should be replaced)\b/,
  removed: /\b(?:removed|dropped)\b/,
};
/** What follows these words is the successor. */
export const POINTS_AWAY =
  /\b(?:[Uu]se|replace[ds]? (?:by|with)|superseded by|in favou?r of|renamed to|switch to)\s/;
/** A name that an entry repeats this often is what it is about. */
const OFTEN = 4;

/** The names in the sentences that give something up, or in those to which they point back with "This". */
function namesInText({ kind, text }: ManualEntry): string[] {
  const namesIn = (part: string): string[] => [...part.matchAll(QUOTED_NAME)].map(([, name]) => name!);
  const sentences = sentencesOf(text());
  const givenUp = sentences.flatMap((sentence, index) => {
    if (!GIVES_UP[kind].test(sentence)) return [];
    const about = /^This is\b/.test(sentence) ? (sentences[index - 1] ?? '') : sentence;
    return namesIn(about.split(POINTS_AWAY)[0]!);
  });
  const counts = groupBy(namesIn(text()), (name) => name);
  const repeated = [...counts].flatMap(([name, { length }]) => (length >= OFTEN ? name : []));
  return [...new Set(givenUp.length > 0 ? givenUp : repeated)];
}

function readingsOf(entry: ManualEntry, title: Title, topic: Topic): Reading[] {
  const readings = title.named.flatMap((code) => readSpan(code, topic));
  if (readings.length === 0)
    return topic === 'host' ? [] : namesInText(entry).map((name) => ({ name, owners: [], isPartial: true }));
  if (title.isRange) return [{ ...readings[0]!, through: readings.at(-1)!.name }];
  // A key with no option before it has that of the entry's first example.
  const isKey = topic === 'option' && title.named.every((code) => /^\w[\w-]*=/.test(code));
  const example = isKey ? /`(-\w[\w-]*) /.exec(entry.text())?.[1] : undefined;
  const owners = example ? [example] : title.owners;
  return readings.map((reading) => {
    if (reading.owners.length > 0 || owners.length === 0) return reading;
    const isTopic = topic === 'hmp' && owners[0] === 'info';
    return isTopic ? { ...reading, name: `info ${reading.name}` } : { ...reading, owners };
  });
}

/** A remark in brackets after a name, a name with an empty value, or one that counts only with something else. */
const QUALIFIED = /` \w*\s*\((?!\w+\))|: ""| with [`']/;

/** None for an entry that names nothing, such as one on a whole architecture. */
export const subjectsOf = memoized((entry: ManualEntry): readonly Subject[] => {
  const [title, topic] = [parseTitle(entry.title), topicOf(entry)];
  const isOneUse = ONLY_ONE_USE.test(title.words) || QUALIFIED.test(title.text);
  const isFiledApart = topic === 'host' || topic === 'other';
  return readingsOf(entry, title, topic).map((reading) => ({
    ...reading,
    topic: isFiledApart ? topic : (reading.topic ?? topic),
    isPartial: reading.isPartial || isOneUse,
  }));
});
