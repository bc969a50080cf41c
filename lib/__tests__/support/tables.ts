// Tests as tables. Each row is a test of its own, so one failure hides no other.
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const titleOf = (name, given) =>
  `${name}: ${given.map((each) => JSON.stringify(each)?.slice(0, 120)).join(' ')}`;

/** A row has the arguments of `job`, and then its result. */
export function table(name, job, rows) {
  for (const row of rows)
    test(titleOf(name, row.slice(0, -1)), () => assert.equal(job(...row.slice(0, -1)), row.at(-1)));
}

/** `job` gives lines. A row has its argument, and then a part of each line, in which `*` stands for any text. */
export function linesTable(name, job, rows) {
  const fits = (line, part) =>
    part !== undefined && new RegExp(part.replace(/[^\w\s*]/g, '\\$&').replaceAll('*', '.*')).test(line);
  for (const [given, ...parts] of rows)
    test(titleOf(name, [given]), () =>
      assert.equal(
        job(given).map((line, index) => (fits(line, parts[index]) ? parts[index] : line)),
        parts,
      ),
    );
}
