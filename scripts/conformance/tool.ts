import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Report } from '../../lib/index.js';

export const BIN = fileURLToPath(new URL('../../dist/qapi-compat.cjs', import.meta.url));

/** One comparison with the data. It returns what differs. */
export interface Trial {
  readonly group: string;
  readonly name: string;
  readonly run: () => Promise<string[]>;
}

export interface Outcome {
  readonly status: number | string;
  readonly stdout: string;
  readonly stderr: string;
}

export function tool(args: readonly string[], cwd?: string): Promise<Outcome> {
  return new Promise((resolve) => {
    execFile(process.execPath, [BIN, ...args], { cwd, maxBuffer: Infinity }, (error, stdout, stderr) => {
      resolve({ status: error ? (error.code ?? String(error.signal)) : 0, stdout, stderr });
    });
  });
}

export async function reportOf(...args: string[]): Promise<Report> {
  const { status, stdout, stderr } = await tool(['check', '--format', 'json', ...args]);
  if (status !== 0 && status !== 1) throw new Error(`exit ${status}: ${stderr.trim()}`);
  return JSON.parse(stdout) as Report;
}

export function filesIn(data: string, folder: string): string[] {
  return readdirSync(join(data, folder)).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

/** The rows of a table whose first line names its columns. */
export function rowsIn(data: string, name: string): Record<string, string>[] {
  const [head, ...rows] = readFileSync(join(data, name), 'utf8').trimEnd().split('\n');
  const keys = head!.split('\t');
  return rows.map((row) => Object.fromEntries(row.split('\t').map((cell, index) => [keys[index], cell])));
}

export function findingsOf({ findings }: Report): string[] {
  return findings.map(({ rule, uses }) => `unexpected finding: ${rule} ${uses[0]?.path}`);
}

export function problemsOf({ verification }: Report): string[] {
  return (
    verification?.problems.filter(({ fails }) => fails).map(({ message }) => `verification: ${message}`) ?? []
  );
}
