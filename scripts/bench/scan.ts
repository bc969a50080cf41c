// The jobs of those who use QEMU. `scan` runs beside ripgrep looking for the names that have gone.
import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { allRetirements } from '../../lib/qemu/retirements/all.js';
import { termsOf } from '../../lib/qemu/retirements/retirement.js';
import { ours, SCRATCH, type Job } from './measure.js';

const COPIES = 10;

/** For the project and for ten copies of it: `scan`, and then ripgrep if that is installed. */
export function scanJobs(project: string): { title: string; jobs: Job[] }[] {
  const names = allRetirements().flatMap((each) => termsOf(each).map(({ name, value }) => value || name));
  const list = join(SCRATCH, 'names');
  writeFileSync(
    list,
    [...new Set(names.filter((name) => name.length > 2 && !name.includes('*')))].join('\n'),
  );
  for (let copy = 0; copy < COPIES; copy++)
    cpSync(project, join(SCRATCH, 'copies', String(copy)), { recursive: true, verbatimSymlinks: true });
  const peer =
    spawnSync('rg', ['--version']).status === 0 ? [{ command: ['rg', '-nwF', '-f', list, '.'] }] : [];
  const jobsIn = (folder: string): Job[] => [ours('scan'), ...peer].map((job) => ({ ...job, folder }));
  return [
    { title: 'the project', jobs: jobsIn(join(SCRATCH, 'copies', '0')) },
    { title: `${COPIES} copies of it`, jobs: jobsIn(join(SCRATCH, 'copies')) },
  ];
}

/** For `supports`. It has the kinds of option that most scripts have. */
export const START_SCRIPT = `#!/bin/sh
exec qemu-system-x86_64 -name guest -machine pc-q35-6.2,accel=kvm -cpu host -smp 4,cores=4 -m 4G -no-hpet \\
  -drive file="$1",format=qcow2,if=none,id=disk,cache=none -device virtio-blk-pci,drive=disk,bootindex=1 \\
  -netdev user,id=net,hostfwd=tcp::2222-:22 -device virtio-net-pci,netdev=net \\
  -chardev socket,id=mon,path=mon.sock,server=on,wait=off -mon chardev=mon,mode=control \\
  -device qemu-xhci -device usb-tablet -vga std -vnc :1 -rtc base=utc
`;
