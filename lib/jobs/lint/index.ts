export { lint, type LintOptions } from './lint.js';
export { lintAll, renderKinds, type LintKind, type LintReport } from './report.js';
export { renderLeftovers, type Leftover } from './leftovers.js';
export { renderUpgrade, upgrade, upgradedFiles, type Upgrade } from './upgrade.js';
