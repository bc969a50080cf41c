// Damaged input gets a result or a located error, never a crash.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  check,
  generate,
  InputError,
  introspect,
  lint,
  manual,
  renderReport,
  rewrite,
  trafficImpact,
  validate,
} from '../index.js';
import { parseConfig } from '../project/config.js';
import { pick } from './random/model.js';
import { forAll } from './random/seeded.js';
import { PROJECT } from './support/sandbox.js';
import { schema, traffic } from './support/schemas.js';

const example = (side) =>
  ['disk', 'machine']
    .map((name) => readFileSync(join(PROJECT, `corpus/example/${side}/qapi/${name}.json`), 'utf8'))
    .join('') +
  "{ 'alternate': 'Ref', 'data': { 'name': 'str', 'inline': 'DiskOptions' } }\n" +
  "{ 'command': 'link', 'data': { 'to': [ 'Ref' ] }, 'features': [ 'deprecated' ] }\n";
const [OLD, NEW] = [example('old'), example('new')].map(schema);

const PIECES = [
  ...'{}[]:,\'"\\#@*-\n\0é\ud800',
  ...[
    '##\n',
    '->',
    '<-',
    '...',
    'null',
    'true',
    '1e999',
    '-0',
    '\\u',
    '__proto__',
    'constructor',
    '&&',
    '!',
    '(',
  ],
];

/** Half of the edits put one word in the place of another, which gets past the parser. */
function mutated(dice, original) {
  let text = original;
  for (let edits = 1 + dice(3); edits > 0; edits--) {
    const words = [...text.matchAll(/(?<=["'])[\w*-]+(?=["'])/g)];
    const isSwap = words.length > 0 && dice(2) === 0;
    const { index, 0: old } = isSwap
      ? pick(dice, words)
      : { index: dice(text.length + 1), 0: ' '.repeat(dice(3) ** 4) };
    const from = dice(text.length + 1);
    const piece = isSwap
      ? pick(dice, words)[0]
      : pick(dice, ['', pick(dice, PIECES), text.slice(from, from + dice(60))]);
    text = text.slice(0, index) + piece + text.slice(index + old.length);
  }
  return text;
}

function fuzz(name, cases, original, ...jobs) {
  test(name, () => {
    const outcomes = new Set();
    forAll(cases, (dice) => {
      const text = mutated(dice, original);
      for (const job of jobs) {
        try {
          job(text);
          outcomes.add('result');
        } catch (error) {
          if (!(error instanceof InputError)) throw new Error(`${error.stack}\n${text}`, { cause: error });
          assert.ok(error.diagnostics[0].at, error.message);
          outcomes.add('error');
        }
      }
    });
    assert.ok(outcomes.has('result'), 'no damaged input got past the parser');
  });
}

function checkBothWays(text) {
  const side = schema(text);
  for (const report of [check(OLD, side), check(side, NEW)]) {
    const faults = report.verification.problems.filter(
      ({ kind }) => kind === 'witness' || kind === 'introspection',
    );
    assert.equal(faults, [], faults[0]?.message);
    renderReport(report);
  }
}

fuzz(
  'a schema',
  300,
  example('old'),
  checkBothWays,
  (text) => lint({ 'root.json': text }, { examples: true }),
  (text) => generate({ 'root.json': text }),
  (text) => manual(schema(text)),
);

fuzz('a C condition', 300, 'defined(A) && (!defined B || C > 1) || !(defined(D))', (text) =>
  checkBothWays(`{ 'command': 'link', 'if': '${text}' }`),
);

fuzz('a dump', 300, JSON.stringify({ return: introspect(OLD, { others: 'on' }) }), checkBothWays);

fuzz(
  'traffic',
  300,
  `{"QMP": {}}
-> {"execute": "disk-add", "id": 1,
    "arguments": {"id": "a", "driver": "remote", "url": "u", "timeout": 18446744073709551615}}
<- {"return": {}, "id": 1}
{'execute': 'x-disk-trim', 'arguments': {'id': 'a'}}{"error": {"class": "GenericError", "desc": "no"}}
{"event": "PHASE_CHANGED", "data": {"phase": "paused"}, "timestamp": {"seconds": 1, "microseconds": 2}}
2024-05-01 10:00:00.1: QEMU_MONITOR_SEND_MSG: mon=0x1 msg={"execute":"link","arguments":{"to":["a"]}}
`,
  (text) => [...validate(OLD, traffic(text))],
  (text) => trafficImpact(OLD, NEW, traffic(text)),
  (text) => {
    let copy = '';
    rewrite(OLD, OLD, traffic(text), { write: (piece) => (copy += piece), onLeftOver: () => undefined });
    assert.is(copy, text);
  },
);

fuzz(
  'a configuration',
  300,
  `{"configVersion": 1, "schemas": ["a.json"], "rules": {"now-stable": "warning"}, "builds": [{"define": ["A"]}],
"waivers": [{"rule": "now-stable", "entity": "a", "name": null, "reason": "r", "until": "1.0"}]}`,
  (text) => parseConfig('config.json', text, ['now-stable']),
);

test.run();
