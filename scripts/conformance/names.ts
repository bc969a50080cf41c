// `scan` on every machine type, CPU model and device that real emulators of some releases list.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Scan } from '../../lib/index.js';
import { rankOf } from '../../lib/qemu/timeline/spans.js';
import { rowsIn, tool, type Trial } from './tool.js';

/** Of the names that are gone, this share must be refused; and of those that are there, this many may be. */
const [LEAST_REFUSED, MOST_WRONG] = [0.9, 5];

const OPTIONS: Readonly<Record<string, string>> = { machine: '-M', cpu: '-cpu', device: '-device' };

interface Name {
  readonly kind: string;
  readonly name: string;
  readonly releases: readonly string[];
  readonly line: string;
}

function namesIn(data: string): Name[] {
  return rowsIn(data, 'names.tsv').map(({ target, kind, name, releases }) => ({
    kind: kind!,
    name: name!,
    releases: releases!.split(' '),
    // In an option, a comma that belongs to a name is doubled.
    line: `qemu-system-${target} ${kind === 'target' ? '-m 64' : `${OPTIONS[kind!]} '${name!.replaceAll(',', ',,')}'`}`,
  }));
}

async function refusedBy(release: string, names: readonly Name[]): Promise<Set<Name>> {
  const folder = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
  try {
    writeFileSync(join(folder, 'names.sh'), names.map(({ line }) => `${line}\n`).join(''));
    const { status, stdout, stderr } = await tool(['scan', '--to', release, '--format', 'json'], folder);
    if (status !== 0 && status !== 1) throw new Error(`exit ${status}: ${stderr.trim()}`);
    return new Set(
      (JSON.parse(stdout) as Scan).uses.flatMap(({ line, fails }) => (fails ? names[line - 1]! : [])),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function differences(release: string, names: readonly Name[]): Promise<string[]> {
  const there = names.filter(({ releases }) => releases.includes(release));
  const devices = new Set(there.flatMap(({ kind, name }) => (kind === 'device' ? name : [])));
  // A build chooses whether it has Xen, and which targets have a device.
  const isChosen = ({ kind, name }: Name): boolean =>
    /xen/.test(name) || (kind === 'device' && devices.has(name));
  const gone = names.filter(
    (each) => each.releases.every((other) => rankOf(other) < rankOf(release)) && !isChosen(each),
  );
  const refused = await refusedBy(release, [...there, ...gone]);
  const [wrong, missed] = [
    there.filter((each) => refused.has(each)),
    gone.filter((each) => !refused.has(each)),
  ];
  console.log(
    `scan --to ${release} refuses ${gone.length - missed.length} of the ${gone.length} names that are gone, ` +
      `and ${wrong.length} of the ${there.length} that are there.`,
  );
  return [
    ...(missed.length > gone.length * (1 - LEAST_REFUSED) ? missed.map(({ line }) => `taken: ${line}`) : []),
    ...(wrong.length > MOST_WRONG ? wrong.map(({ line }) => `refused: ${line}`) : []),
  ];
}

export function nameTrials(data: string): Trial[] {
  const names = namesIn(data);
  return [...new Set(names.flatMap(({ releases }) => releases))].map((release) => ({
    group: "timeline: the names of every target's emulator",
    name: `names.tsv in ${release}`,
    run: () => differences(release, names),
  }));
}
