// Gives one usage to one real emulator, which is never let run its guest.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';

export interface Answer {
  readonly isTaken: boolean;
  /** What it printed or replied. */
  readonly said: string;
}

const PATIENCE = 120_000;
const PROMPT = '(qemu) ';

/** An error over a name or a type. One over the state of the guest, or over an argument that was left out, is none. */
const REFUSAL =
  /CommandNotFound|is unexpected|[Ii]nvalid parameter|does not accept value|is not a valid|not found.*[Pp]roperty|Property .* not found|unknown command|unsupported option|extraneous characters|Expected 'password'/;

/** A folder has one for each release, named as `9.2`, with its `qemu-system-TARGET` and `qemu-ga`. */
export function releasesIn(folder: string, program: string): string[] {
  const names = readdirSync(folder).filter(
    (name) => /^\d+\.\d+$/.test(name) && existsSync(join(folder, name, program)),
  );
  return names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

/** Whatever is no command line is for x86_64. */
export function programOf(usage: string): string {
  return /^qemu-\S+/.exec(usage)?.[0] ?? 'qemu-system-x86_64';
}

/** An empty qcow2 image of 1 MiB: a header, a table and a block of reference counts, and a table of clusters. */
function emptyQcow2(): Buffer {
  const cluster = 0x10000;
  const image = Buffer.alloc(4 * cluster);
  image.write('QFI\xfb', 'latin1');
  const fields = {
    4: 2,
    20: 16,
    28: 1 << 20,
    36: 1,
    44: 3 * cluster,
    52: cluster,
    56: 1,
    [cluster + 4]: 2 * cluster,
  };
  for (const [offset, value] of Object.entries(fields)) image.writeUInt32BE(value, Number(offset));
  for (let index = 0; index < 4; index++) image.writeUInt16BE(1, 2 * cluster + 2 * index);
  return image;
}

async function converse(
  program: string,
  args: readonly string[],
  request: string | null,
  cwd: string,
): Promise<Answer> {
  const child = spawn(program, args, { cwd, timeout: PATIENCE, killSignal: 'SIGKILL' });
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  child.stdin.on('error', () => undefined);
  const ended = new Promise<number | null>((settle) => child.on('close', settle));
  const requests = ['{"execute":"qmp_capabilities"}', request ?? '{"execute":"query-status"}'];
  let reply: string | undefined;
  for await (const line of createInterface(child.stdout)) {
    if (!/^\{"(?:QMP|return|error)"/.test(line)) continue;
    if (requests.length === 0) {
      reply = line;
      child.kill('SIGKILL');
    } else child.stdin.write(`${requests.shift()}\n`);
  }
  const status = await ended;
  if (reply === undefined) return { isTaken: status === 0, said: said.trim() };
  return request === null
    ? { isTaken: true, said: said.trim() }
    : { isTaken: !REFUSAL.test(reply), said: `${said}${reply}` };
}

/** It runs in a scratch folder with the images `d.img` (qcow2), `b.img` and `f.img` (a floppy). */
export async function start(
  program: string,
  words: readonly string[],
  request: string | null = null,
): Promise<Answer> {
  const cwd = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
  try {
    writeFileSync(join(cwd, 'd.img'), emptyQcow2());
    writeFileSync(join(cwd, 'b.img'), Buffer.alloc(1 << 20));
    writeFileSync(join(cwd, 'f.img'), Buffer.alloc(1440 << 10));
    const args = program.endsWith('qemu-ga')
      ? [...words, '--dump-conf']
      : ['-S', '-display', 'none', '-qmp', 'stdio', ...words];
    return await converse(resolve(program), args, request, cwd);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** A command line, a request, or a line after the monitor's prompt. */
export function give(folder: string, release: string, usage: string): Promise<Answer> {
  const program = join(folder, release, programOf(usage));
  if (usage.startsWith('{')) return start(program, [], usage);
  if (usage.startsWith(PROMPT)) {
    const request = {
      execute: 'human-monitor-command',
      arguments: { 'command-line': usage.slice(PROMPT.length) },
    };
    return start(program, [], JSON.stringify(request));
  }
  const words = usage.split(' ').slice(1);
  return start(
    program,
    words.map((word) => word.replace(/^'(.*)'$/, '$1')),
  );
}
