// How the choices in a value are made.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { listOf } from '../lists.js';
import { commands, spelt, started, startsOf } from '../shell/__tests__/show.js';
import { BREAK, choice, derived, hole, holesIn, oneOf, run, textOf, UNKNOWN_TEST } from '../value.js';
import { MOST_PIECES, outcomesOf, TooMuch, World } from '../world.js';
import { table } from './table.js';

const told = (condition) => {
  const [{ words, world }] = startsOf(`if ${condition}; then vm "$a"; fi`);
  return String(world.toldOf(holesIn(world.flatten(words))[0]));
};

test(
  'the tests that lead to a place may tell the text of a hole, or only narrow it',
  table(told, [
    ['[ "$a" = x ]', 'x'],
    ['! [ "$a" != x ]', 'x'],
    ['[ -z "$a" ]', ''],
    ['[ "$a" != x ]', 'null'],
    ['[[ $a == x* ]]', 'null'],
    ['[ "$a" = x ] && [ "$a" != y ]', 'x'],
    ['[ -n "$a" ]', 'undefined'],
    ['[ "x$a" = xy ]', 'undefined'],
  ]),
);

test(
  'a test is settled only where the values leave no doubt',
  table(started, [
    ['a=0; true && b && a=1; vm $a', '1 | 0'],
    ['a=0; [[ $b == * ]] && a=1; vm $a', '1'],
    ['a=0; [[ x == [x] ]] && a=1; vm $a', '1 | 0'],
    ['a=0; [[ x == "[x]" ]] && a=1; vm $a', '0'],
    ['a=0; b x y && a=1; b xy && vm $a', '1 | 0'],
    ['a=0; b && a=1; ! b && vm $a', '0'],
    ['a=0; b && a=1; c=x; d && c=y; case $c in x) vm $a;; esac', '1 | 0'],
  ]),
);

const [one, other] = [[run('1', 0)], [run('2', 0)]];
const is = (text, pattern) => ({ kind: 'match', value: [run(text, 0)], patterns: [[run(pattern, 0)]] });
const [HOLDS, FAILS] = [is('x', 'x'), is('x', 'y')];

test('what is derived is worked out once for all worlds, unless it rests on a choice', () => {
  const either = oneOf([one, other], 0);
  const inBoth = (from) => {
    let times = 0;
    const value = derived([one, derived([from], (flat) => flat)], (_, flat) => (times++, flat));
    const texts = [0, 1].map((arm) => textOf(new World([{ fork: either[0].fork, arm }]).flatten(value)));
    return [...texts, times];
  };
  assert.equal(inBoth(other), ['2', '2', 1]);
  assert.equal(inBoth([{ kind: 'group', value: other }]), ['2', '2', 1]);
  assert.equal(inBoth([...either, { kind: 'group', value: [] }]), ['1', '2', 2]);
  assert.equal(inBoth(either), ['1', '2', 2]);
  assert.equal(inBoth([{ kind: 'group', value: either }]), ['1', '2', 2]);
});

test('in one world, what rests on a choice is worked out once too', () => {
  let times = 0;
  const value = derived([oneOf([one, other], 0)], (flat) => (times++, flat));
  new World([]).flatten([...value, ...value]);
  assert.is(times, 1);
});

test(
  'what a test has told holds in the branches inside it',
  table(started, [
    ['a=0; b && a=1; if b; then if c; then vm $a; fi; fi', '1'],
    ['a=0; [ "$b" = y ] && a=1; if [ "$b" = x ]; then if c; then vm $a; fi; fi', '0'],
    ['a=0; b && a=1; c=0; [ $a = 1 ] && c=2; if [ $a != 3 ] && b; then vm $a $c; fi', '1 2'],
    ['a=0; [ "$b" = "$c$d" ] && a=1; [ "$b$c" = "$d" ] && vm $a', '1 | 0'],
    ['a=0; [ -e x ] && a=1; [ -ex ] && vm $a', '1 | 0'],
  ]),
);

test('a choice that is left open may be many words if a hole in it may', () => {
  const isMany = (atom) => holesIn(new World([]).flatten(oneOf([one, [atom]], 0)))[0].isMany;
  assert.equal([{ ...hole('', 0), isMany: true }, hole('', 0), BREAK].map(isMany), [true, false, true]);
});

test('a value of too many pieces is not flattened', () => {
  assert.is(new World([]).flatten(Array(MOST_PIECES).fill(BREAK)).length, MOST_PIECES);
  assert.throws(
    () => new World([]).flatten(Array(MOST_PIECES + 1).fill(BREAK)),
    (error) => error instanceof TooMuch,
  );
});

test('an arm that never gets here gives no outcome', () => {
  const value = choice({ tests: [UNKNOWN_TEST, UNKNOWN_TEST] }, [one, null, other], '', 0);
  assert.equal(
    outcomesOf(value, new World([])).map(({ flat }) => textOf(flat)),
    ['1', '2'],
  );
});

test(
  'a path contradicts the values where a test before its arm holds, or that of its arm fails',
  table(
    (tests, arm) => String(new World([{ fork: { tests }, arm }]).contradictions),
    [
      [[HOLDS, FAILS], 0, '0'],
      [[FAILS, HOLDS], 1, '0'],
      [[FAILS, FAILS], 1, '1'],
      [[HOLDS, HOLDS], 1, '1'],
      [[FAILS, FAILS], 2, '0'],
    ],
  ),
);

test(
  'an arm is not taken if the values rule it out, nor if it never comes back',
  table(
    (tests, arms, path) => spelt(choice({ tests }, arms, '', 0), new World(path)),
    [
      [[UNKNOWN_TEST, FAILS], [one, other, []], [], '1 | '],
      [[UNKNOWN_TEST, FAILS], [one, other, []], [{ fork: { tests: [FAILS] }, arm: 0 }], '1 | '],
      [[UNKNOWN_TEST, UNKNOWN_TEST], [one, null, other], [], '1 | 2'],
    ],
  ),
);

test('a choice whose arm on this path never comes back is left open', () => {
  const fork = { tests: [UNKNOWN_TEST, UNKNOWN_TEST] };
  assert.is(spelt(choice(fork, [one, null, other], '', 0), new World([{ fork, arm: 1 }])), '(1,2)');
});

test('what is no text is a hole', () => {
  assert.is(spelt([...one, ...listOf([])]), '1?');
});

const leftOpen = (...arms) =>
  new World([])
    .flatten(
      oneOf(
        arms.map((arm) => arm.map((each) => (each === '^' ? BREAK : run(each, 0)))),
        0,
      ),
    )
    .map(({ kind, text }) => (kind === 'run' ? text : kind === 'break' ? '^' : '?'))
    .join('');

test(
  'a choice that is left open keeps a separator only if each arm has one of that kind',
  table(leftOpen, [
    [['', ',a'], [',b', ''], [], ',?'],
    [[' a,'], ['\nb,'], ' ?,'],
    [[',a'], [' b'], '?'],
    [['a '], ['b'], '?'],
    [[' a'], ['b'], '?'],
    [['^', 'a'], [' b'], '^?'],
    [['^', 'a'], ['b'], '?'],
  ]),
);

test(
  'it may be several words if an arm may',
  table(commands, [
    ['a=$x; b && a=$y; c=1; d && c=2; e "$c" "$a"', 'b; d; e 2 (?) | e 1 (?) | e (2,1) ?'],
    [
      'a=1; b && a=$(f $y); c=1; d && c=2; e "$c" "$a"',
      'b; f ...; d; e 2 (?,1) | e 1 (?,1) | e (2,1) ? | e (2,1) 1',
    ],
  ]),
);

test('a value may come out in only so many ways', () => {
  const ways = (count) =>
    oneOf(
      Array.from({ length: count }, (_, at) => [run('x', at)]),
      0,
    );
  assert.throws(
    () => outcomesOf(ways(1001), new World([])),
    (error) => error instanceof TooMuch,
  );
});

test.run();
