import fc from 'fast-check';

/** `RUNS` multiplies the number of cases, and `SEED` gives other ones. */
const { RUNS = '1', SEED = '1' } = process.env;

/** Tries a property on seeded cases. It is given `dice`, where `dice(n)` is a number below n. */
export function forAll(cases, property) {
  const run = (draw) => void property((sides) => draw(fc.nat, sides - 1));
  fc.assert(fc.property(fc.gen(), run), {
    seed: Number(SEED),
    numRuns: cases * Number(RUNS),
    unbiased: true,
    includeErrorInReport: true,
  });
}

/** Seeded cases, for a property that is too slow to try on one at a time. `make` is given `dice` and a serial number. */
export function drawAll(cases, make) {
  const generators = fc.sample(fc.gen(), {
    seed: Number(SEED),
    numRuns: cases * Number(RUNS),
    unbiased: true,
  });
  return generators.map((draw, serial) => make((sides) => draw(fc.nat, sides - 1), serial));
}
