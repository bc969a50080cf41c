import { test } from 'uvu';
import { table } from '../../../__tests__/support/tables.js';
import { lineOf } from '../../../__tests__/support/trials.js';
import { versionOfRelease } from '../../../qemu/version.js';
import { holdsIn } from '../circumstances.js';
import { mentionsInOption } from '../mentions.js';
import { absurdityIn, countsIn, missesCpus } from '../topology.js';

/** Whether a matcher holds of the last mention in the first option of a line. */
function holds(matcher, text, change = {}) {
  const line = lineOf(text);
  const [option] = line.options;
  const vantage = { origin: 'release', version: versionOfRelease('7.2'), target: line.target };
  const mention = mentionsInOption(option, line.isPartial, null).at(-1);
  return holdsIn(matcher, mention, { vantage, line, option, ...change });
}

function circumstance(name, matcher, holding, others) {
  const rows = [...holding.map((text) => [text, true]), ...others.map((text) => [text, false])];
  table(name, (text) => holds(matcher, text), rows);
}

circumstance('an architecture', { architectures: ['riscv'] }, ['riscv32: -S'], ['arm: -S', 'any: -S']);
circumstance('a target', { targets: ['riscv32'] }, ['riscv32: -S'], ['riscv64: -S', 'any: -S']);
circumstance('a machine type', { machines: /^(?!q35)/ }, ['-S', '-M pc'], ['-M q35', '-M $', '-S ...']);
circumstance('a key with no value', { when: 'no-value' }, ['-chardev null,mux'], ['-chardev null,mux=on']);
circumstance('a mistyped property is for the check of the device', { when: 'mistyped-property' }, [], ['-S']);
circumstance(
  'a topology that misses its CPUs',
  { when: 'wrong-topology' },
  ['-smp 3,cores=2 -S'],
  ['-smp 4,cores=2', '-smp 3,cores=$', '-smp 3 -smp cores=2'],
);
circumstance(
  'nodes with no memory',
  { when: 'no-node-memory' },
  ['-numa node -numa node -m 1,mem=1'],
  [
    '-numa node ...',
    '-numa node -numa node,mem=1',
    '-numa node,memdev=m',
    '-numa node,$',
    '-numa node -numa',
  ],
);
circumstance(
  'no default backend for sound',
  { when: 'no-default-audio' },
  [
    '-S -nodefaults',
    '-S -audiodev none',
    '-audio none,model=hda',
    '-nodefaults -global a.b=1 -name a.audiodev=1',
  ],
  [
    '-S',
    '-nodefaults ...',
    '-nodefaults -global AC97.audiodev=a',
    '-audio none,model=hda -audio none',
    '-nodefaults -audio $',
  ],
);
circumstance(
  'a drive that a device takes',
  { when: 'drive-of-device' },
  ['-drive id=a -device d -device d,drive=a'],
  ['-drive id=a -device d,drive=b', '-drive if=sd -device d', '-drive id=$ -device d,drive=$'],
);
circumstance(
  'a drive that is left to the board',
  { when: 'drive-of-board' },
  ['-drive if=sd -device d,$', '-drive id=a', '-drive id=a -device d -device d,drive=b'],
  [
    '-drive $,if=sd',
    '-drive id=a ...',
    '-drive id=a -device d -device d,drive=a',
    '-drive id=a -device d,drive=$',
    '-drive id=a -device d,$',
  ],
);
circumstance(
  'more memory than fits below 4 GiB',
  { when: 'more-memory-than-fits' },
  ['-m 3073', '-m size=4G'],
  ['-m 3072', '-m 3G', '-m $', '-S'],
);
circumstance(
  'KVM',
  { when: 'with-kvm' },
  ['-S -enable-kvm', '-accel kvm', '-M accel=kvm:tcg'],
  ['-S', '-accel tcg', '-M accel=tcg:kvm'],
);
circumstance(
  "the first '-accel' beside the machine's own",
  { when: 'accelerator-of-machine' },
  ['-accel tcg -enable-kvm', '-accel tcg -M accel=tcg'],
  ['-accel tcg -M q35', '-S -accel tcg -enable-kvm'],
);
circumstance(
  'the first image for a default machine',
  { when: 'default-machine' },
  ['-kernel a -bios b', '-bios b'],
  ['-kernel a -M virt', '-kernel a ...', '-S -kernel a'],
);

table(
  'what needs a line does not hold in a monitor',
  (matcher) => holds(matcher, '-accel kvm', { line: null }),
  [
    [{}, true],
    [{ when: 'with-kvm' }, false],
    [{ machines: /^/ }, false],
  ],
);

const countsOf = (argument) => countsIn(lineOf(`-smp ${argument}`));

table(
  "all '-smp' add up, and a zero is no count",
  (text) => countsOf(text) && Object.fromEntries(countsOf(text)),
  [
    ['2,cores=2,dies=0 -m 5 -smp cores=1', { cpus: 2, cores: 1 }],
    ['2,cores=two', null],
    ['2,$=1', null],
  ],
);

table('no release takes some counts', (text) => absurdityIn(countsOf(text)), [
  ['4,maxcpus=4', null],
  ['4,maxcpus=3', "'maxcpus' is below the 4 CPUs"],
  ['sockets=2,cores=2,threads=2,maxcpus=1', null],
  ['4,sockets=1,cores=2', null],
  ['4,sockets=1,cores=2,threads=2', null],
  ['4,sockets=1,dies=2,cores=2,threads=2,maxcpus=8', null],
  ['4,sockets=1,cores=2,threads=1,maxcpus=8', 'the topology has room for 2, and there are 4 CPUs'],
  ['4,sockets=2,cores=2,threads=2', 'the topology has room for 8, and there are at most 4 CPUs'],
  ['4,sockets=2,cores=2,threads=2,maxcpus=6', 'the topology has room for 8, and there are at most 6 CPUs'],
]);

table(
  'a topology misses its CPUs in 5.2, and in 7.2',
  (text) => ['5.2', '7.2'].map((release) => missesCpus(countsOf(text), versionOfRelease(release))),
  [
    ['cores=2', [false, false]],
    ['4,sockets=2,cores=2,threads=2', [false, false]],
    ['2,sockets=2,cores=2,threads=1,maxcpus=4', [false, false]],
    ['2,sockets=1,cores=2,threads=1,maxcpus=4', [true, true]],
    ['4,cores=2', [false, false]],
    ['3,cores=2', [true, true]],
    ['2,cores=2,maxcpus=4', [false, false]],
    ['cores=2,maxcpus=4', [true, false]],
    ['cores=2,maxcpus=2', [false, false]],
    ['4,sockets=2', [false, false]],
    ['2,sockets=2,maxcpus=4', [true, false]],
    ['1,sockets=2,maxcpus=2', [false, false]],
  ],
);

test.run();
