// Pieces of JavaScript. Each adds to the array `args`, or starts something itself. `N` becomes a number of its own.
import { QEMU } from './uses.js';

const list = (words) => words.map((word) => `'${word}'`).join(', ');
const run = (words, program = QEMU) => `execFileSync('${program}', ${words}, { stdio: 'inherit' });`;
const inShell = (text) => `execSync(${text}, { stdio: 'inherit' });`;

const PIECES = [
  ({ words }) => `args.push(${list(words)});`,
  ({ words }) => `args.unshift(${list(words)});`,
  ({ words }) => `args = args.concat([${list(words)}]);`,
  ({ words }) => `args = [...args, ${list(words)}];`,
  ({ words }) => run(`['-m', '1G', ${list(words)}]`),
  ({ words }) => inShell(`\`${QEMU} -m 1G ${words.join(' ')}\``),
  ({ words }) => `args.push(...'${words.join(' ')}'.split(' '));`,
  ({ words, isOn }) => `args.push(...(${isOn} ? [${list(words)}] : []));`,
  ({ words }) => `const extraN = () => [${list(words)}];\nargs.push(...extraN());`,
  ({ flag, isOn }) => `args.push(${isOn} ? '${flag}' : '-no-reboot');`,
  ({ flag, isOn }) => `args.push(${isOn} ? '-no-reboot' : '${flag}', '-S');`,
  ({ flag, isOn }) => `args.push(...['-S', ${isOn} && '${flag}'].filter(Boolean));`,
  ({ flag }) => `args.push(process.env.UNSET ?? '${flag}');`,
  ({ flag }) => `args[args.length] = '${flag}';`,
  ({ flag }) => `const FLAGN = '${flag}';\nargs.push(FLAGN);`,
  ({ flag, isOn }) =>
    `const tableN = [['${flag}', ${isOn}], ['-S', true]];\nargs.push(...tableN.filter(([, on]) => on).map(([name]) => name));`,
  ({ flag }) => `args.push({ old: '${flag}', now: '-S' }.old);`,
  ({ flag }) => `args.push(...Object.keys({ '${flag}': 1, '-S': 1 }));`,
  ({ flag, isOn }) => `args.push(['${flag}', '-S'][${+isOn}]);`,
  ({ flag }) => `const [oneN, twoN] = ['${flag}', '-S'];\nargs.push(twoN, oneN);`,
  ({ flag }) => `for (const flag of ['${flag}', '-no-reboot']) ${run('[flag]')}`,
  ({ flag }) => `['${flag}', '-no-reboot'].forEach((flag) => { ${run('[flag]')} });`,
  ({ flag }) => `args.push(...['${flag}', '-no-reboot', '-usb'].sort());`,
  ({ flag }) => `const allN = ['${flag}', '-m', '1G'];\nallN[2] = '2G';\n${run('allN')}`,
  ({ flag }) => `const allN = ['${flag}', '-S'];\n${run('allN.slice(1)')}`,
  ({ flag }) => `const allN = ['${flag}', '-S'];\nallN.shift();\n${run('allN')}`,
  ({ flag }) => `const allN = ['${flag}', '-S'];\n${run('allN')}\nsay(allN.length);`,
  ({ flag }) => `const allN = ['${flag}', '-S'];\n${run(`allN.filter((word) => word !== '${flag}')`)}`,
  ({ flag }) => `const allN = ['${flag}', '-S'];\nsay(/${flag}/.test(allN.join(' ')));\n${run('allN')}`,
  ({ flag }) =>
    `function bootN(flag, disk) { ${run(`[flag, '-hda', disk]`)} }\nbootN('${flag}', 'disk.img');`,
  ({ flag }) =>
    `const lineN = { words: [], push(word) { this.words.push(word); } };\nlineN.push('${flag}');\n${run('lineN.words')}`,
  ({ flag, isOn }) => inShell(`\`${QEMU} -m 1G \${${isOn} ? '${flag}' : ''}\``),
  ({ flag }) => `args.push('-append', 'console=ttyS0 -- ${flag}');`,
  ({ flag }) => `args.push('-name', '${flag}');`,
  ({ words }) =>
    `const TIPN = 'Give QEMU ${words.join(' ')} for that, -m for memory and -drive for disks';\nsay(TIPN);`,
  ({ words }) => `const confineN = [${list(words)}];\n${run('confineN', 'fileserver')}`,
  ({ words }) => `const bothN = [${list(words)}];\nargs.push(...bothN);\n${run('bothN', 'fileserver')}`,
  ({ option, argument }) =>
    `const valueN = '${argument}';\nargs.push('${option}', valueN);\n${run('[valueN]', 'fileserver')}`,
  ({ option, argument }) => `args.push('${option}', process.env.UNSET || '${argument}');`,
  ({ option, argument }) => `args.push('${option}', ...['${argument}', '-S']);`,
  ({ option, argument }) =>
    `for (const pair of Object.entries({ '${option}': '${argument}' })) args.push(...pair);`,
];

const ENDS = [
  run('args'),
  run(`['-S', ...args]`),
  `const start = (more) => { ${run('more')} };\nstart(args);`,
];

const RUN_ALL = `for (const name of process.argv.slice(1)) {
  fs.writeSync(1, '== ' + name + '\\n');
  try { require('./' + name); } catch { fs.writeSync(1, 'failed\\n'); }
}`;

export const javascript = {
  ending: 'js',
  start: `const { execFileSync, execSync } = require('child_process');
const say = (text) => require('fs').writeSync(1, text + '\\n');
let args = ['-m', '1G'];`,
  pieces: PIECES,
  ends: ENDS,
  runner: [process.execPath, '-e', RUN_ALL],
};
