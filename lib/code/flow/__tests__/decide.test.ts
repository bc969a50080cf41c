// Whether a test holds, with an oracle for what the values do not tell.
import { test } from 'uvu';
import { decided, possibleArms } from '../tests.js';
import { UNKNOWN_TEST } from '../value.js';
import { times, usesOf, write } from './show.js';
import { table } from './table.js';

const ANSWERS = { '?yes': true, '?no': false };

/** It knows the variables `yes` and `no`, and each comparison that has one of them on its left. */
const oracle = {
  test: ({ kind, left }) => (kind === 'command' ? true : ANSWERS[left && write.text(left)]),
  hole: (hole) => ANSWERS[write.text([hole])],
};

const forkOf = (program) => usesOf(program)[0].path[0].fork;
const answer = (setUp, test) => String(decided(forkOf(`${setUp}\nif ${test}: use()`).tests[0], oracle));

test(
  'the oracle is asked about comparisons and holes',
  table(answer, [
    ['', 'yes', 'true'],
    ['', 'no < 1', 'false'],
    ['', 'a < 1', 'undefined'],
    ['', '"x" == "x"', 'undefined'],
    ['def f(): return yes < 1', 'f()', 'true'],
    ['a = "x" if no else ""', 'a', 'false'],
    ['if yes: a = "x"\nelif t: a = ""', 'a', 'true'],
    ['if t: a = "x"', 'a', 'true'],
    ['if no: a = ""\nelif t: a = "x"', 'a', 'true'],
  ]),
);

test(
  'the result of a test may be kept, and compared later',
  table(answer, [
    ['a = yes < 1', 'a == True', 'true'],
    ['a = yes < 1', 'a == False', 'false'],
    ['a = no < 1', 'a != True', 'true'],
    ['a = b < 1', 'a == True', 'undefined'],
    ['a = yes < 1', 'a == "x"', 'undefined'],
    ['a = "x" if yes else "y"', 'a == "x"', 'true'],
    ['a = "x" if no else "y"', 'a == "x"', 'false'],
    ['a = "x" if no else "y"', 'a == True', 'false'],
    ['a = "x" if t else "y"', 'a == "z"', 'undefined'],
    ['if t: a = "x"\nelif u: a = "y"', 'a == "z"', 'undefined'],
    ['if no: a = "x"\nelif u: a = "y"', 'a == "y"', 'true'],
  ]),
);

test(
  'a fork may take each arm up to the first whose test holds',
  table(
    (tests) => possibleArms(forkOf(`if ${tests.join(': use()\nelif ')}: use()`), oracle).join(),
    [
      [['no', 'a'], '1,2'],
      [['a', 'yes', 'b'], '0,1'],
    ],
  ),
);

const negated = (count, test) => (count === 0 ? test : { kind: 'not', test: negated(count - 1, test) });
const among = (count) => `def f(): return "-y" if a == "z" else "-n"
a = "0"\nif t: pass\n${times(count - 2, (n) => `elif t${n}: a = "${n}"\n`)}use(f())`;

test(
  'only so much is tried',
  table(
    (given) =>
      typeof given === 'string'
        ? write.given(usesOf(given)[0])
        : String(decided(given, { ...oracle, hole: () => true })),
    [
      [negated(399, { kind: 'command' }), 'false'],
      [negated(400, { kind: 'command' }), 'undefined'],
      [negated(398, forkOf('if a: use()').tests[0]), 'true'],
      [negated(399, forkOf('if a: use()').tests[0]), 'undefined'],
      [UNKNOWN_TEST, 'undefined'],
      [among(8), '-n'],
      [among(9), '(-y|-n)'],
    ],
  ),
);

test.run();
