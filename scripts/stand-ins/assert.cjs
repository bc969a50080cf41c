// Stands in for `assert` in the command's bundles. yargs uses two of its functions, and Node is slow to load the rest.
/* global module */
function insist(holds, text = 'an assertion of yargs failed') {
  if (!holds) throw new Error(text);
}

module.exports = {
  strictEqual: (one, other, text) => insist(Object.is(one, other), text),
  notStrictEqual: (one, other, text) => insist(!Object.is(one, other), text),
};
