// The validator against a real QEMU.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pick } from '../../__tests__/random/model.js';
import { forAll } from '../../__tests__/random/seeded.js';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { schema, traffic } from '../../__tests__/support/schemas.js';
import { Decimal, stringifyJson, validate } from '../../index.js';

/** Each only reports, sets a value, or stops at looking up a device that the empty machine lacks. */
const HARMLESS =
  `query-status query-version query-chardev query-machines query-migrate-parameters query-iothreads
  query-stats query-stats-schemas query-block query-named-block-nodes query-command-line-options qom-list-types
  block_resize block_set_io_throttle block-latency-histogram-set blockdev-backup blockdev-mirror blockdev-reopen
  block-dirty-bitmap-merge block-export-add chardev-change job-pause migrate-set-parameters input-send-event`.split(
    /\s+/,
  );

/** How the server's dispatcher and argument visitor refuse a request, as against a command that fails. */
const REFUSED =
  /^Parameter '.*' (?:is missing|is unexpected|does not accept|expects u?int)|^Invalid parameter type/;

/** Returns all that was said, and the replies by id. */
function converse(requests) {
  const all = [
    { execute: 'qmp_capabilities' },
    ...requests.map((each, id) => ({ ...each, id })),
    { execute: 'quit' },
  ];
  const input = all.map((request) => `${stringifyJson(request)}\n`).join('');
  const args = '-M none -nodefaults -display none -qmp stdio'.split(' ');
  const { stdout, stderr } = new Sandbox().spawn('qemu-system-x86_64', args, { input, timeout: 120_000 });
  const replies = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter((each) => 'id' in each);
  assert.is(replies.length, requests.length, stderr);
  return { text: input + stdout, replies };
}

const { text: CONVERSATION, replies } = converse([{ execute: 'query-qmp-schema' }]);
const SERVER = schema(CONVERSATION);
const ENTRIES = new Map(replies[0].return.map((entry) => [entry.name, entry]));

/** A dump has no integer widths, so the integers are small. */
function sample(dice, name, depth = 0) {
  const type = ENTRIES.get(name);
  const kind = type['json-type'] ?? type['meta-type'];
  if (kind === 'enum') return pick(dice, type.values);
  if (kind === 'array') return depth < 3 ? [sample(dice, type['element-type'], depth + 1)] : [];
  if (kind === 'alternate')
    return sample(dice, (depth < 3 ? pick(dice, type.members) : type.members.at(-1)).type, depth);
  if (kind !== 'object')
    return {
      int: 1 + dice(9),
      number: new Decimal('1.5'),
      boolean: true,
      null: null,
      string: 'none',
      value: 1,
    }[kind];
  const members = type.members.filter((member) => !('default' in member) || dice(3 + 3 * depth) === 0);
  const value = Object.fromEntries(
    members.map((member) => [member.name, sample(dice, member.type, depth + 1)]),
  );
  if (!type.tag) return value;
  const variant = pick(dice, type.variants);
  return { ...value, [type.tag]: variant.case, ...sample(dice, variant.type, depth) };
}

function containersIn(value) {
  const isContainer = Array.isArray(value) || value?.constructor === Object;
  return isContainer ? [value, ...Object.values(value).flatMap(containersIn)] : [];
}

/** Drops, adds or replaces one thing. The result may happen to be valid still. */
function damage(dice, value) {
  const container = pick(dice, containersIn(value));
  const key = pick(dice, [...Object.keys(container), Array.isArray(container) ? 0 : 'no-such-member']);
  if (key in container && !Array.isArray(container) && dice(3) === 0) delete container[key];
  else container[key] = pick(dice, ['no-such-value', 1, new Decimal('2.0'), 2n ** 64n, false, null, [], {}]);
}

const errorsIn = (text) =>
  [...validate(SERVER, traffic(text))].filter(({ severity }) => severity === 'error');

test('the validator and the server refuse the same requests', () => {
  const requests = [];
  forAll(800, (dice) => {
    const command = ENTRIES.get(pick(dice, HARMLESS));
    const request = { execute: command.name, arguments: sample(dice, command['arg-type']) };
    if (dice(2)) damage(dice, request.arguments);
    // QEMU 7.2 aborts when it is asked to reopen nothing.
    if (request.arguments.options?.length !== 0) requests.push(request);
  });
  const answers = converse(requests).replies;
  const verdicts = requests.map((request, index) => {
    const [text, server] = [stringifyJson(request), answers[index].error?.desc ?? ''];
    return { text, server, ours: errorsIn(text)[0]?.message };
  });
  assert.equal(
    verdicts.filter(({ server, ours }) => REFUSED.test(server) !== (ours !== undefined)),
    [],
  );
  const refused = verdicts.filter(({ ours }) => ours).length;
  console.log(`\nagreed on ${verdicts.length} requests, ${refused} of them refused`);
  assert.ok(refused > 200 && verdicts.length - refused > 200);
});

test("the server's replies and events are valid", () => {
  const takesNothing = (entry) =>
    ENTRIES.get(entry['arg-type']).members.every((member) => 'default' in member);
  const names = HARMLESS.filter((name) => takesNothing(ENTRIES.get(name)));
  const { text } = converse([...names, 'stop', 'cont', 'query-qmp-schema'].map((execute) => ({ execute })));
  assert.match(text, '"event": "STOP"');
  assert.equal(errorsIn(text), []);
  assert.is(errorsIn(text.replace('"running": true', '"running": 1')).length, 1);
});

test.run();
