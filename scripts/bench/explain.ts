// What people ask `explain`: a name, an error line, and a long log.
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { ours, SCRATCH, type Job } from './measure.js';

const ERROR = "qemu-system-x86_64: -device virtio-vga,virgl=on: Property 'virtio-vga.virgl' not found";
const LOG_BYTES = 60e6;

export const explainJobs = (): [title: string, job: Job][] => [
  ['explain, an option', ours('explain', '-no-hpet')],
  ['explain, a command', ours('explain', 'migrate')],
  ['explain, an error line', ours('explain', '--', ERROR)],
];

/** Debugging output as libvirt's daemon writes it, with an error in every hundredth line. */
export function explainLogJob(): Job {
  const path = join(SCRATCH, 'libvirtd.log');
  const file = openSync(path, 'w');
  for (let [size, index] = [0, 0]; size < LOG_BYTES; index++) {
    const time = new Date(index * 1000).toISOString();
    const line =
      index % 100 === 0
        ? ERROR
        : `812: debug : qemuMonitorJSONIOProcessLine:189 : Line [{"return": {}, "id": "libvirt-${index}"}]`;
    size += writeSync(file, `${time} ${line}\n`);
  }
  closeSync(file);
  return ours('explain', '--file', path);
}
