/** A test of rows, each with the arguments for `show` and then what it must give. It names all rows that fail. */
export const table = (show, rows) => () => {
  const faults = rows.flatMap((row) => {
    const [given, expected] = [row.slice(0, -1), row.at(-1)];
    const found = show(...given);
    const input = JSON.stringify(given.length === 1 ? given[0] : given).slice(0, 400);
    return found === expected ? [] : `\n${input}\n  expected ${expected}\n     found ${found}`;
  });
  if (faults.length > 0) throw new Error(faults.join(''));
};
