import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { edited, randomModel, textOf } from '../../__tests__/random/model.js';
import { forAll } from '../../__tests__/random/seeded.js';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { compare, doc, linesOf, refusal, schema, traffic } from '../../__tests__/support/schemas.js';
import { tableOf } from '../../__tests__/support/timeline.js';
import { check, loadSchema, validate } from '../../index.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { builtInSide } from '../built-in.js';

const sidesOf = (releases) => {
  const table = tableOf(releases);
  return timelineReleases(table).map((release) => builtInSide(release, 'monitor', table));
};

test('built-in sides have the findings of their sources', () => {
  let findings = 0;
  forAll(150, (dice) => {
    const model = randomModel(dice);
    const [old, current] = [model, edited(dice, model)].map((each) => textOf(each));
    const sides = sidesOf({ '9.0': { monitor: old }, 9.1: { monitor: current } });
    const gist = (report) =>
      report.findings
        .flatMap(({ rule, level, fails, uses }) =>
          uses.map(({ entity, excuse }) => `${rule} ${level} ${fails} ${entity} ${excuse}`),
        )
        .sort();
    const expected = gist(compare(old, current, { verify: false }));
    assert.equal(gist(check(...sides, { devices: false })), expected, `\n${old}---\n${current}`);
    assert.equal(check(schema(old), sides[0], { verify: false }).findings, []);
    findings += expected.length;
  });
  assert.ok(findings > 100);
});

test('a removal has its dates, also where only a doc comment called it deprecated', () => {
  const keep = "{ 'command': 'keep' }";
  const marked = `${keep}\n${doc('@old:', '', 'This command is deprecated.')}{ 'command': 'old' }`;
  const [first, , , last] = sidesOf({
    '8.0': { monitor: `${keep}{ 'command': 'old' }` },
    8.1: { monitor: marked },
    8.2: { monitor: keep },
    '9.0': { monitor: keep },
  });
  const [{ history, fails }] = check(first, last).findings;
  assert.equal([history.text, fails], ['deprecated in 8.1, removed in 8.2', true]);
});

test('an entry type is found by its name', () => {
  const text = (values) => ({ monitor: `{ 'command': 'keep' }{ 'enum': 'Mode', 'data': [ ${values} ] }` });
  const sides = sidesOf({ '9.0': text("'a', 'b'"), 9.1: text("'a'") });
  assert.equal(linesOf(check(...sides, { entries: ['Mode'] })), ['send-value-removed b Mode']);
});

const COMMON = {
  monitor: "{ 'command': 'keep' }",
  options: ['-device|argument|listed||', '-machine|argument|listed||', '-beep||listed|i386|'],
  'machines x86_64': ['pc||default'],
  'machines aarch64': ['virt||'],
  'machines ppc64': ['pseries-9.0||'],
  'types ppc64': ['tape-ccw|device|device|creatable,unasked'],
};
const [BARE, OLD, NEW] = sidesOf({
  8.2: { monitor: COMMON.monitor, options: [...COMMON.options, '-gone||listed||'] },
  '9.0': {
    ...COMMON,
    'types x86_64': ['fan|device|device|creatable', 'rare|device|device|creatable,source,unasked'],
    'properties x86_64': ['fan|speed|uint8|1|', 'fan|slot|pci-address||'],
    'types aarch64': ['lamp|device|device|creatable'],
  },
  9.1: {
    ...COMMON,
    'types x86_64': ['fan|device|device|creatable', 'rare|device|device|creatable,source,unasked'],
    'properties x86_64': ['fan|slot|pci-address||'],
    'types aarch64': [],
  },
});

test('check compares the devices of one target, unless it is told not to', () => {
  assert.equal(linesOf(check(OLD, NEW)), ['property-removed speed fan.speed']);
  assert.equal(linesOf(check(OLD, NEW, { target: 'arm64' })), ['device-removed lamp lamp']);
  assert.equal(linesOf(check(OLD, NEW, { devices: false })), []);
  assert.match(
    refusal(() => check(OLD, NEW, { target: 'vax' })),
    /devices of aarch64, ppc64, x86_64, and not of 'vax'/,
  );
  assert.match(
    refusal(() => compare(COMMON.monitor, COMMON.monitor, { target: 'arm' })),
    /needs a built-in release/,
  );
});

test('a release with no devices has its options compared, and says what is not', () => {
  const report = check(BARE, OLD);
  assert.equal(linesOf(report), ['option-removed -gone -gone']);
  assert.equal(
    report.unchecked.map(({ why }) => why),
    ['the timeline has none for x86_64 in qemu@8.2'],
  );
});

test('a command line picks its target by its program, or else by its machine type', () => {
  const refused = (line) => [...validate(OLD, traffic(`${line}\n`))].map(({ code }) => code).join();
  const verdicts = {
    'qemu-system-x86_64 -device fan,speed=1,slot=1f.2 -device rare,any=1 -win2k-hack': '',
    'qemu-system-amd64 -device fan,sped=1': 'unknown-property',
    'qemu-system-x86_64 -device lamp': 'unknown-device',
    'qemu-system-aarch64 -device lamp -win2k-hack': 'unknown-option',
    'qemu-system-vax -machine any -device any': '',
    'qemu-kvm -device fan -device lamp -device tape-ccw,any=1': '',
    'qemu-kvm -device any': 'unknown-device',
    'qemu-kvm -machine pc -device lamp': 'unknown-device',
    'qemu-kvm -machine pseries-9.0 -device tape-ccw -device fan': 'unknown-device',
  };
  assert.equal(Object.fromEntries(Object.keys(verdicts).map((line) => [line, refused(line)])), verdicts);
});

test('a release is named in the usual ways, and a file or revision of that name wins', () => {
  const text = "{ 'command': 'own' }";
  const repository = Sandbox.repository({ 'qapi-schema.json': text, 'qemu@9.0': text }, 'qemu@9.1');
  const load = (argument) => repository.inside(() => loadSchema(argument));
  assert.equal(
    ['qemu@9.2', 'qemu@v9.2.0', 'qemu@9.2.3', 'qemu-ga@2.10', 'qemu@latest'].map(
      (argument) => load(argument).label,
    ),
    ['qemu@9.2', 'qemu@9.2', 'qemu@9.2', 'qemu-ga@2.10', `qemu@${timelineReleases().at(-1)}`],
  );
  for (const argument of ['qemu@9.0', 'qemu@9.1'])
    assert.equal([...load(argument).wire.commands.keys()], ['own']);
  assert.match(
    refusal(() => load('qemu@99.0')),
    /newer than .* 'qapi-compat capture'/,
  );
  for (const argument of ['qemu@2.4', 'qemu@9.3', 'qemu@9.2.50', 'qemu@next', 'qemu@'])
    assert.match(
      refusal(() => load(argument)),
      /names none of the built-in releases/,
    );
});

test('what needs a source says so', () => {
  const sandbox = new Sandbox({
    'a.patch': 'diff --git a/a.json b/a.json\n--- a/a.json\n+++ b/a.json\n@@ -1 +1 @@\n-a\n+b\n',
  });
  for (const args of [
    'gen qemu@9.2 -o out',
    'lint qemu@9.2',
    'doc qemu@9.2',
    'introspect qemu@9.2',
    'check qemu@9.2 a.patch',
  ]) {
    const { status, stderr } = sandbox.run(args);
    assert.equal(
      [args, status, /needs a schema's source, and .* is a built-in release/.test(stderr)],
      [args, 2, true],
    );
  }
});

test('--released takes a built-in release', () => {
  const text = (...names) => schema(names.map((name) => `{ 'command': '${name}' }`).join(''));
  const report = check(text('stop', 'cont', 'never-shipped'), text('cont'), { released: 'qemu@9.2' });
  assert.equal(linesOf(report), [
    'command-removed never-shipped never-shipped (unreleased)',
    'command-removed stop stop',
  ]);
});

test.run();
