// Installs the dependencies if one is missing. Plain JavaScript, because it runs before tsx is there.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import process from 'node:process';

const { name, dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const {
  npm_config_global: isGlobal,
  npm_config_location: location,
  npm_config_global_prefix: prefix,
} = process.env;

// For `npm install -g GIT-URL`, npm prepares a scratch clone with an install that inherits `-g`. That installs no
// dependency, and leaves a link to the clone where the package is about to be unpacked.
if ((isGlobal === 'true' || location === 'global') && basename(process.cwd()).startsWith('git-clone')) {
  const target = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  const isLink = lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && existsSync(target) && realpathSync(target) === realpathSync('.')) {
    unlinkSync(target);
    mkdirSync(target);
  }
}

const names = Object.keys({ ...dependencies, ...devDependencies });
if (names.some((each) => !existsSync(`node_modules/${each}/package.json`))) {
  const flags = '--include=dev --ignore-scripts --global=false --location=project --no-audit --no-fund';
  const install = spawnSync(`npm ci ${flags}`, { shell: true, stdio: ['ignore', 2, 2] });
  process.exit(install.status ?? 1);
}
