import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RULES } from '../../rules/index.js';

const [BOTH, EXTENTS] = [
  [true, false],
  [null, 'kind', 'range', 'unlisted'],
];
const WAYS = ['send', 'receive'];

/** Every combination of the values of some keys. */
const combinations = (options) =>
  Object.entries(options).reduce(
    (all, [key, values]) =>
      all.flatMap((each) => [values].flat().map((value) => ({ ...each, [key]: value }))),
    [{}],
  );
const differences = (subject, direction, change) =>
  combinations({ subject, direction, change: combinations(change) });

const ALL = [
  ...differences('command', 'send', { kind: ['added', 'removed'], optional: false }),
  ...differences('event', 'receive', { kind: ['added', 'removed'], optional: false }),
  ...differences(['entry', 'value'], WAYS, { kind: ['added', 'removed'], optional: false }),
  ...differences('member', WAYS, { kind: ['added', 'removed'], optional: BOTH }),
  ...differences('member', WAYS, { kind: ['now-optional', 'now-mandatory'] }),
  ...differences('member', 'send', { kind: ['listed', 'unlisted', 'closed'] }),
  ...differences('member', WAYS, { kind: 'feature', now: BOTH }),
  ...differences('member', WAYS, { kind: 'mark', mark: ['deprecated', 'unstable'], now: BOTH }),
  ...differences('command', 'send', { kind: 'flag', flag: ['oob', 'preconfig'], now: BOTH }),
  ...differences('command', 'receive', { kind: 'flag', flag: 'success-response', now: BOTH }),
  ...differences('member', WAYS, { kind: 'type', lost: EXTENTS, gained: EXTENTS }).filter(
    ({ change }) => change.lost ?? change.gained,
  ),
];

test('each difference matches just one rule, so their order plays no part', () => {
  for (const difference of ALL)
    assert.is(RULES.filter(({ matches }) => matches?.(difference)).length, 1, JSON.stringify(difference));
});

test.run();
