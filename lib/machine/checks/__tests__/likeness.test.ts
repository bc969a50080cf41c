import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forAll } from '../../../__tests__/random/seeded.js';
import { table } from '../../../__tests__/support/tables.js';
import { lineOf } from '../../../__tests__/support/trials.js';
import { ANY_BUILD } from '../../../base/condition/build.js';
import { tryUsage } from '../../../client/trial.js';
import { builtInSide } from '../../../project/built-in.js';
import { knownOptions } from '../../../qemu/options.js';
import { allRetirements } from '../../../qemu/retirements/all.js';
import { likenessOfOption } from '../likeness.js';

function likenessOfLast(text) {
  const line = lineOf(text);
  return likenessOfOption(line.options.at(-1), line);
}

table(
  'an option has a likeness unless the rest of its line has a say',
  (text) => likenessOfLast(text) !== null,
  [
    ['-S -drive file=a,readonly', true],
    ['-drive file=a -drive file=b', true],
    ['-device e1000,id=a -device e1000,id=b', true],
    ['-device e1000,id=a -device e1000,id=a', false],
    ['-S -global e1000.mac=1', false],
    ['-S -cpu max', true],
    ['-cpu host -cpu max', false],
    ['-accel kvm -accel tcg', false],
    ['-S -machine q35', true],
    ['-M pc -machine q35', false],
    ['-rtc base=utc -rtc clock=vm', false],
    ['-S -smp 2', false],
    ['-S -drive if=scsi,id=a', false],
  ],
);

table(
  'it is the same where the verdicts are',
  (one, other) => likenessOfLast(one) === likenessOfLast(other),
  [
    ['-S -m 1', '-nographic -m 1', true],
    ['-m 1', '-m 2', false],
    ['-m 1', '-name 1', false],
    ['-m 1', 'arm: -m 1', false],
    ['-M pc -m 1', '-M pc -m 1 ...', false],
    ['-M pc -m 1', '-M q35 -m 1', false],
    ['agent: -v', 'any: -v', false],
  ],
);

const OPTIONS = [
  '-S',
  '-enable-kvm',
  '-nodefaults',
  '-m 4G',
  '-M pc',
  '-M q35,accel=kvm',
  '-machine hpet=off',
  '-cpu max',
  '-cpu qemu32,-pae',
  '-accel tcg',
  '-accel hax',
  '-smp 4,sockets=3',
  '-numa node',
  '-numa node,mem=1G',
  '-boot strict=1',
  '-boot strict=on',
  '-drive if=scsi,id=a',
  '-device scsi-hd,drive=a',
  '-device AC97',
  '-device e1000,id=a',
  '-global e1000.unheard=1',
];

/** The lines above, and the examples of all retirements and replacements. So a new fact is tried here unasked. */
const LINES = [
  ...OPTIONS,
  ...allRetirements()
    .flatMap(({ example, replacements }) => [example, ...replacements.map((each) => each.example)])
    .filter((text) => /^(?:-|qemu-system-)/.test(text ?? ''))
    .map((text) => text.replace(/^qemu-system-(\w+)/, '$1:').replaceAll("'", '')),
].map(lineOf);

const RELEASES = ['4.0', '7.2', '11.1'];
const at = { file: 'f', line: 1, column: 1 };
const trial = (release, line) =>
  tryUsage({ kind: 'command-line', at, entity: null, line }, builtInSide(release), {
    build: ANY_BUILD,
    terse: true,
  });

/** Each option gets a place of its own. */
const placed = (options) => options.map((option, index) => ({ ...option, at: { ...at, column: index + 2 } }));

test('options of one likeness get one verdict, whatever stands beside them', () => {
  const verdicts = new Map();
  const holds = (release, line) => {
    const { objections } = trial(release, line);
    const text = line.options.map(({ name, argument }) => `${name} ${argument ?? ''}`).join(' ');
    for (const option of line.options) {
      const likeness = likenessOfOption(option, line);
      if (likeness === null) continue;
      const verdict = objections
        .filter((each) => each.at === option.at)
        .map(({ code, message }) => `${code} ${message}`);
      if (!verdicts.has(release + likeness)) verdicts.set(release + likeness, verdict);
      assert.equal(verdict, verdicts.get(release + likeness), `${option.name} in ${text}, on ${release}`);
    }
  };
  /** Then each option is held against itself with nothing beside it but the machine. */
  const holdsWithParts = (release, given) => {
    const line = { ...given, options: placed(given.options) };
    const isMachine = ({ name }) => name === '-machine' || name === '-M';
    holds(release, line);
    for (const own of line.options)
      holds(release, { ...line, options: line.options.filter((each) => each === own || isMachine(each)) });
  };
  const pairs = OPTIONS.flatMap((one) => OPTIONS.map((other) => lineOf(`${one} ${other}`)));
  for (const release of RELEASES) for (const line of [...LINES, ...pairs]) holdsWithParts(release, line);
  forAll(300, (dice) => {
    const lines = Array.from({ length: 2 + dice(3) }, () => LINES[dice(LINES.length)]);
    const options = lines.flatMap((line) => line.options);
    holdsWithParts(RELEASES[dice(RELEASES.length)], { ...lines[0], isPartial: dice(2) === 1, options });
  });
  assert.ok([...verdicts.values()].filter(({ length }) => length > 0).length > 100);
});

/** Whether the judgement of an option looks at what else its line has, beyond what is worked out for any line. */
function looksAround(release, given) {
  const option = { ...given, isRepeat: true };
  let looks = 0;
  const counted = (value) => ({ enumerable: true, get: () => (looks++, value) });
  const line = Object.defineProperties(
    { target: 'x86_64', isPartial: false },
    { options: counted([option]), variables: counted([]) },
  );
  const looksInTrial = () => {
    looks = 0;
    trial(release, line);
    return looks;
  };
  if (likenessOfOption(option, line) === null) return false;
  looksInTrial();
  const asContext = looksInTrial();
  option.isRepeat = false;
  return looksInTrial() > asContext;
}

// This needs no luck with the neighbour that a new check looks for.
test('no check of an option that has a likeness looks at the rest of its line', () => {
  const bare = [...knownOptions()].map(([name, { takesArgument }]) =>
    lineOf(takesArgument ? `${name} a` : name),
  );
  const options = [...LINES, ...bare].flatMap((line) => line.options);
  const looking = RELEASES.flatMap((release) => options.filter((option) => looksAround(release, option)));
  // It looks only for a later `-cpu`, and beside one it has no likeness.
  assert.equal([...new Set(looking.map(({ name }) => name))], ['-cpu']);
});

test.run();
