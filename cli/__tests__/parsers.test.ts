import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pick } from '../../lib/__tests__/random/model.js';
import { forAll } from '../../lib/__tests__/random/seeded.js';
import { COMMANDS } from '../commands/index.js';
import { parseInFull } from '../full-parser.js';
import { parseQuickly } from '../quick-parser.js';

const WORDS = [
  'a.json',
  'v1.0',
  '10.2',
  '007',
  '1e3',
  'HEAD~1:x',
  'a=b',
  'json',
  'on',
  'qemu',
  'true',
  'help',
  '-',
  '--',
  '',
  '"q"',
  'a b',
];

/** The flags of a command, as its help lists them. */
const flagsOf = (name) => parseInFull(COMMANDS, [name, '--help']).match(/(?<=^ +(?:-\w, )*)--?[\w-]+/gm);

test('what the quick parser takes, yargs reads in the same way', () => {
  const names = COMMANDS.map(({ usage }) => usage.split(' ')[0]);
  const flags = new Map(names.map((name) => [name, flagsOf(name)]));
  let taken = 0;
  forAll(1500, (dice) => {
    const name = pick(dice, names);
    const word = () => pick(dice, dice(4) ? WORDS.slice(0, 10) : WORDS);
    const flag = () => pick(dice, flags.get(name)).replace(/^--/, dice(5) === 4 ? '--no-' : '--');
    const args = [
      name,
      ...Array.from({ length: dice(5) }, () => pick(dice, [[word()], [flag()], [flag(), word()]])).flat(),
    ];
    const quick = parseQuickly(COMMANDS, args);
    if (!quick) return;
    taken++;
    const { command, values } = parseInFull(COMMANDS, args);
    // The commands use neither the short names nor those with dashes.
    const used = Object.entries(values).filter(
      ([key, value]) => /^[a-z][A-Za-z]+$/.test(key) && key !== 'unmaskNonAbiNames' && value !== undefined,
    );
    assert.is(command, quick.command);
    assert.equal(
      { ...quick.values, unmaskNonAbiNames: 0 },
      { ...Object.fromEntries(used), unmaskNonAbiNames: 0 },
      args.join(' '),
    );
  });
  assert.ok(taken > 200, `only ${taken} were taken`);
});

test.run();
