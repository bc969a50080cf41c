// Stands in for semver's `coerce` in the command's bundles. Few runs need it, and it builds dozens of patterns as it loads.
/* global module, require */
// eslint-disable-next-line @typescript-eslint/no-require-imports
module.exports = (text) => require('../../node_modules/semver/functions/coerce.js')(text);
