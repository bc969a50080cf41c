// The commands of the human monitor. No dump lists them, so they are held against upstream's release.
import type { Location } from '../../base/diagnostic.js';
import type { Json } from '../../base/json/value.js';
import {
  NUMBER_KINDS,
  OPEN_ENDED_KINDS,
  OPTION_ARGUMENTS,
  SCHEMA_ARGUMENTS,
} from '../../qemu/human-monitor.js';
import { hmpCommandIn, type HmpFact } from '../../qemu/timeline/interfaces.js';
import { releaseOf, statusOf } from '../../releases/life/status.js';
import { monitorCommandIn, type MonitorWord } from '../command-line/monitor.js';
import { isUnknown, UNKNOWN } from '../command-line/word.js';
import { alone, mentionsInOption, type Mention } from '../history/mentions.js';
import type { Objection } from '../objection.js';
import { Check, type Judgement } from './check.js';
import type { Emulator } from './emulator.js';
import { judgeOnItsOwn } from './option.js';
import { askUpstream, objectToUnlisted } from './upstream.js';

const NO_LINE = { line: null, option: null };

interface Arguments {
  readonly flags: readonly MonitorWord[];
  readonly positional: readonly MonitorWord[];
}

/** Only a command with flags has words that are taken for one. A flag may have a value after it. */
function argumentsOf(words: readonly MonitorWord[], fact: HmpFact | undefined): Arguments {
  const known = fact?.arguments.filter(({ flag }) => flag !== null);
  const flags: MonitorWord[] = [];
  const positional: MonitorWord[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    const own = known?.find(({ flag }) => flag === word.text);
    const isFlag =
      own ||
      (/^-[a-zA-Z]$/.test(word.text) &&
        positional.length === 0 &&
        (known?.length !== 0 || fact?.arguments.length === 0));
    (isFlag ? flags : positional).push(word);
    if (own?.kind) index++;
  }
  return { flags, positional };
}

function mentionsOf(owner: string, { flags, positional }: Arguments): Mention[] {
  const beside = (position: string): string | null => positional[Number(position) - 1]?.text ?? null;
  return [
    ...flags.map((word) => alone({ kind: 'hmp-argument', owner, name: word.text }, [], word)),
    ...positional.map((word, index): Mention => {
      const term = { kind: 'hmp-argument', owner, name: String(index + 1), value: word.text } as const;
      return { term, pointer: [], beside, span: word };
    }),
  ];
}

/** A fork's command may take more, so only what upstream took away counts against any but a release. */
function judgeShape(check: Check, fact: HmpFact, { flags, positional }: Arguments, isPartial: boolean): void {
  const isExact = check.emulator.origin === 'release';
  for (const { text: name } of flags.filter(
    ({ text }) => !fact.arguments.some(({ flag }) => flag === text),
  )) {
    const term = { kind: 'hmp-argument', owner: fact.name, name } as const;
    if (isExact || statusOf(term, check.emulator).state === 'gone')
      check.lack('unknown-member', term, [], () => [], `there is no flag '${name}'`);
    else check.miss(`the flag '${name}' of '${fact.name}'`, 'upstream lacks it, but this may be a fork');
  }
  const wanted = fact.arguments.filter(({ flag }) => flag === null);
  if (
    !isExact ||
    positional.some(({ text }) => isUnknown(text)) ||
    wanted.some(({ kind }) => OPEN_ENDED_KINDS.test(kind))
  )
    return;
  const missing = isPartial
    ? undefined
    : wanted.slice(positional.length).find(({ isOptional }) => !isOptional);
  // An expression may have blanks in it.
  const mayBeOne =
    wanted.some(({ kind }) => NUMBER_KINDS.test(kind)) &&
    positional.some(({ text }) => /^[-+*/%&|^()]|[-+*/%&|^(]$/.test(text));
  if (missing) check.object('missing-member', `the argument '${missing.name}' is missing`, missing.name);
  else if (positional.length > wanted.length && !mayBeOne) {
    const term = { kind: 'hmp-argument', owner: fact.name, name: String(wanted.length + 1) } as const;
    const extra = positional[wanted.length]!.text;
    check.object('malformed', `'${extra}' is one argument too many`, extra, [], { term });
  }
}

/** The name of a migration parameter or capability is that of QMP. */
function judgeSchemaName(check: Check, command: string, word: MonitorWord): Mention[] {
  const { command: owner, path } = SCHEMA_ARGUMENTS.get(command)!;
  const type = check.emulator.wire.commands.get(owner)?.arguments;
  const given: Json = path ? { [path[0]!]: [{ [path[1]!]: word.text }] } : { [word.text]: UNKNOWN };
  const inner = new Check(check.emulator, check.entity, check.at);
  if (type)
    inner.inspect(given, type, {
      isPartial: true,
      termOf: (name, value) => ({ kind: 'argument', owner, name, value }),
    });
  else check.miss(`the names given to '${command}'`, 'the schema does not list them');
  check.objections.push(
    ...inner.objections.map((finding) => ({ ...finding, path: `${check.path}.${word.text}` })),
  );
  if (type) check.vouch('argument');
  const term = path ? { name: path.join('.'), value: word.text } : { name: word.text };
  return [alone({ kind: 'argument', owner, ...term }, [word.text], word)];
}

function judgeAsOption(
  { emulator, entity, at }: Check,
  name: string,
  word: MonitorWord,
  isPartial: boolean,
): Judgement {
  const check = new Check(emulator, entity, at, entity, name);
  const mentions = mentionsInOption({ name, argument: word.text, variables: [], at }, isPartial, null).slice(
    1,
  );
  judgeOnItsOwn(check, word.text, isPartial);
  objectToUnlisted(check, mentions);
  const { objections, unchecked } = check.finish(mentions, NO_LINE);
  const moved = <T extends { start: number; end: number }>(span: T): T => ({
    ...span,
    start: span.start + word.start,
    end: span.end + word.start,
  });
  const placed = ({ span, fix, ...rest }: Objection): Objection => ({
    ...rest,
    ...(span && { span: moved(span) }),
    ...(fix && { fix: { ...fix, edits: fix.edits.map(moved) } }),
  });
  return { objections: objections.map(placed), unchecked };
}

export function judgeMonitorCommand(
  emulator: Emulator,
  text: string,
  at: Location,
  isPartial: boolean,
): Judgement {
  const command = monitorCommandIn(text);
  if (!command) return { objections: [], unchecked: [] };
  const { text: name } = command.name;
  if (isUnknown(name))
    return {
      objections: [],
      unchecked: [{ what: 'a monitor command in a variable', why: 'the script is not run', at }],
    };
  const check = new Check(emulator, name, at);
  const term = { kind: 'hmp', owner: '', name } as const;
  const fact = askUpstream(check, term) ? hmpCommandIn(releaseOf(emulator.version)!, name) : undefined;
  const mentions = [alone(term, [], command.name)];
  if (check.objections.length > 0) return check.finish(mentions, NO_LINE);

  const given = argumentsOf(command.words, fact);
  if (fact) judgeShape(check, fact, given, isPartial);
  mentions.push(...mentionsOf(name, given));
  const [first] = given.positional;
  if (first && SCHEMA_ARGUMENTS.has(name) && !isUnknown(first.text))
    mentions.push(...judgeSchemaName(check, name, first));
  if (isUnknown(text)) check.miss(`a variable in '${name}'`, 'the script is not run');
  const own = check.finish(mentions, NO_LINE);

  const syntax = OPTION_ARGUMENTS.get(name);
  const word = syntax && given.positional[syntax.position - 1];
  if (!word) return own;
  // With a flag, `drive_add` takes the keys of a block driver alone. JSON may have blanks.
  if (given.flags.length > 0)
    return {
      ...own,
      unchecked: [
        ...own.unchecked,
        { what: `the argument of '${name} ${given.flags[0]!.text}'`, why: 'QEMU does not describe it', at },
      ],
    };
  const inner = judgeAsOption(
    check,
    syntax.option,
    word.text.startsWith('{') ? { ...word, text: text.slice(word.start).trim() } : word,
    isPartial,
  );
  return {
    objections: [...own.objections, ...inner.objections],
    unchecked: [...own.unchecked, ...inner.unchecked],
  };
}
