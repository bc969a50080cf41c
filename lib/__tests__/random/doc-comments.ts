// Schemas with one random doc comment, about half of them valid. They are written as people write, and then roughed up.
type Dice = (sides: number) => number;

interface Subject {
  /** Null for free-form text. */
  readonly name: string | null;
  readonly text: string;
  readonly members?: readonly string[];
  readonly features?: readonly string[];
}

const AB = { members: ['a', 'b'] };
const SUBJECTS: readonly Subject[] = [
  { name: null, text: '' },
  { name: 'set', text: "{ 'command': 'set' }" },
  { name: 'set', text: "{ 'command': 'set', 'returns': 'Fan' }" },
  { name: 'set', text: "{ 'command': 'set', 'data': { 'a': 'int', 'b': 'int' } }", ...AB },
  { name: 'set', text: "{ 'command': 'set', 'returns': 'Fan', 'features': [ 'f' ] }", features: ['f'] },
  { name: 'SET', text: "{ 'event': 'SET', 'data': { 'a': 'int' } }", members: ['a'] },
  { name: 'Set', text: "{ 'enum': 'Set', 'data': [ 'a', 'b' ] }", ...AB },
  { name: 'Set', text: "{ 'alternate': 'Set', 'data': { 'a': 'int', 'b': 'Fan' } }", ...AB },
  {
    name: 'Set',
    text: "{ 'struct': 'Set', 'data': { 'a': { 'type': 'int', 'features': [ 'g' ] }, 'b': 'int' }, 'features': [ 'f' ] }",
    features: ['f', 'g'],
    ...AB,
  },
];

const USUAL = [
  'some text',
  'More words.',
  'one.  Two',
  '- item',
  '* point',
  '1. first',
  '(since 2.0)',
  'see @a here',
];
const ODD = [
  ...['', '#', '\ttab', 'one. Two', 'why? Because', 'e.g. This', 'i.e. That', 'x'.repeat(56), 'é'.repeat(40)],
  ...[`${'long '.repeat(14)}end`, `${'wide '.repeat(13)}- 2. @b: on`, `http://${'x'.repeat(70)}`],
  ...[
    '::',
    'text::',
    '.. qmp-example::',
    '.. note:: mind',
    '.. note::',
    '.. code-block:: c',
    ':title: named',
  ],
  ...[
    '@a: again',
    '@b:',
    '@zz: unknown',
    '@a b: garbled',
    '@a',
    '@a : apart',
    '@: bare',
    '@a:close',
    '@f: mark',
  ],
  ...['Since: 1.0', 'Since:', 'Since:: twice', 'Since 1', 'Returns: value', 'Errors:', 'TODO: later'],
  ...[
    'Features:',
    'Features: many',
    'Note: mind',
    'Example:',
    'Notes:: twice',
    '= Title',
    '=====',
    '-> { "a": 1 }',
  ],
];

export function schemaWithComment(dice: Dice): string {
  const pick = <T>(list: readonly T[]): T => list[dice(list.length)]!;
  const chance = (percent: number): boolean => dice(100) < percent;
  const times = (counts: readonly number[], make: () => string[]): string[] =>
    Array.from({ length: pick(counts) }, make).flat();
  const { name, text: definition, members = [], features = [] } = pick(SUBJECTS);
  const oddness = pick([0, 3, 10, 20]);

  const words = (): string => pick(chance(oddness) ? ODD : USUAL);
  const gap = (): string[] => times([0, 1, 1, 1, 1, 1, 2], () => ['']);
  const at = (indent: number, text = words()): string => ' '.repeat(indent) + text;
  const paragraph = (): string[] => [
    ...gap(),
    at(chance(10) ? 2 : 0),
    ...times([0, 0, 1, 2], () => [at(pick([0, 0, 0, 2, 4]))]),
  ];
  const literal = (): string[] => [
    ...gap(),
    at(pick([0, 0, 0, 4]), pick(['.. qmp-example::', '::', '.. note::', 'text::'])),
    ...gap(),
    ...times([1, 2, 3], () => [at(pick([4, 4, 4, 2, 0]), pick([words(), 'a. B', `${'y '.repeat(40)}z`]))]),
  ];
  function section(label: string): string[] {
    const indent = pick([4, 4, 4, 2, 1, 6]);
    const line = (): string[] => [
      ...(chance(20) ? [''] : []),
      at(chance(20) ? pick([0, 0, 1, 2, 4, 6, 8]) : indent),
    ];
    return [...gap(), chance(12) ? label : `${label} ${words()}`, ...times([0, 0, 1, 1, 2, 3, 4], line)];
  }
  const maybe = (percent: number, lines: string[]): string[][] => (chance(percent) ? [lines] : []);

  const parts = [
    ...maybe(50, paragraph()),
    ...members.flatMap((member) => maybe(93, section(`@${member}:`))),
    ...maybe(10, paragraph()),
    ...maybe(features.length > 0 ? 100 : 0, [...gap(), 'Features:']),
    ...features.flatMap((feature) => maybe(95, section(`@${feature}:`))),
    ...maybe(definition.includes('returns') ? 60 : 3, section('Returns:')),
    ...maybe(name === 'set' ? 20 : 2, section('Errors:')),
    ...maybe(20, paragraph()),
    ...maybe(50, section('Since:')),
    ...maybe(10, section('TODO:')),
    ...maybe(20, literal()),
  ];
  if (parts.length > 1 && chance(15))
    parts.splice(dice(parts.length), 0, ...parts.splice(dice(parts.length), 1));
  const roughed = (line: string): string =>
    pick([` ${line}`, `${line}  `, `${line}\n`, line.replace('# ', '#'), `${line}\t`]);
  const lines = parts
    .flat()
    .map((line) => `# ${line}`.trimEnd())
    .map((line) => (chance(oddness / 4) ? roughed(line) : line));
  const comment = ['##', ...(name === null ? [] : [`# @${name}:`]), ...lines, '##'];
  return `{ 'struct': 'Fan', 'data': {} }\n${comment.join('\n')}\n${definition}\n`;
}
