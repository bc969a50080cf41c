import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { table } from '../../../__tests__/support/tables.js';
import { lineOf, trialOf } from '../../../__tests__/support/trials.js';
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

test('options of one likeness get one verdict, whatever stands beside them', () => {
  const verdicts = new Map();
  for (const release of ['4.0', '10.0'])
    for (const own of OPTIONS)
      for (const other of OPTIONS)
        for (const [text, index] of [
          [`${own} ${other}`, 0],
          [`${other} ${own}`, 1],
        ]) {
          const line = lineOf(text);
          const likeness = likenessOfOption(line.options[index], line);
          if (likeness === null) continue;
          const verdict = trialOf(release, text, { terse: true })
            .objections.filter(({ at }) => at.column === line.options[index].at.column)
            .map(({ message }) => message);
          assert.equal(verdict, verdicts.get(release + likeness) ?? verdict, `${text} in ${release}`);
          verdicts.set(release + likeness, verdict);
        }
  assert.ok([...verdicts.values()].some(({ length }) => length > 0));
});

test.run();
