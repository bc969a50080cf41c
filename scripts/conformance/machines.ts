import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Report } from '../../lib/index.js';
import { filesIn, reportOf, tool, type Trial } from './tool.js';

const FOLDER = 'machines';
const TWO_SCREENS = 100;

function rowsIn(data: string, name: string): string[][] {
  const lines = readFileSync(join(data, FOLDER, name), 'utf8').split('\n');
  return lines.filter(Boolean).map((line) => line.split('\t'));
}

/** The rows come from comparing labels, so a changed type need not be a finding, but a finding needs its row. */
function differences({ findings }: Report, rows: readonly string[][]): string[] {
  const expected = new Set(
    rows.map(([kind, entity, property, detail]) =>
      [kind, entity, property, kind === 'machine-removed' && detail === 'deprecated' ? detail : '-'].join(
        ' ',
      ),
    ),
  );
  const actual = new Set(
    findings
      .filter(
        ({ rule, level }) => level !== 'compatible' && /^(?:device|machine|cpu-model|property)-/.test(rule),
      )
      .flatMap(({ rule, name, uses }) =>
        uses.map(({ entity, excuse }) =>
          [
            rule.replace('-changed', ''),
            entity,
            name === entity ? '-' : name,
            excuse === 'deprecated' ? excuse : '-',
          ].join(' '),
        ),
      ),
  );
  return [
    ...[...expected]
      .filter((row) => !actual.has(row) && !row.startsWith('property-type '))
      .map((row) => `missing: ${row}`),
    ...[...actual].filter((row) => !expected.has(row)).map((row) => `extra: ${row}`),
  ];
}

async function verdictsOn(dumps: readonly string[], input: string): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
  try {
    writeFileSync(join(folder, 'traffic'), `${input}\n`);
    const verdicts = [];
    for (const dump of dumps) {
      const { status, stderr } = await tool(['validate', dump, join(folder, 'traffic')]);
      verdicts.push(status === 0 ? 'ok' : status === 1 ? 'refused' : `exit ${status}: ${stderr.trim()}`);
    }
    return verdicts;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What two real QEMUs say of their devices, and what they did with some command lines and requests. */
export function machineTrials(data: string): Trial[] {
  const dumps = filesIn(data, FOLDER)
    .filter((name) => name.endsWith('.qmp'))
    .map((name) => join(data, FOLDER, name));
  const changes: Trial = {
    group: 'devices and machine types that changed',
    name: `${FOLDER}/changes.tsv`,
    async run() {
      const lines = (await tool(['check', '--devices', ...dumps])).stdout.trimEnd().split('\n').length;
      const tooLong = lines > TWO_SCREENS ? [`the report has ${lines} lines`] : [];
      return [...differences(await reportOf('--devices', ...dumps), rowsIn(data, 'changes.tsv')), ...tooLong];
    },
  };
  const verdicts = rowsIn(data, 'verdicts.tsv').map((row, index): Trial => ({
    group: 'verdicts on command lines and device_add',
    name: `${FOLDER}/verdicts.tsv:${index + 1}`,
    async run() {
      const [expected, actual] = [row.slice(0, -1), await verdictsOn(dumps, row.at(-1)!)].map((each) =>
        each.join(', '),
      );
      return expected === actual ? [] : [`expected ${expected}, found ${actual}`];
    },
  }));
  return [changes, ...verdicts];
}
