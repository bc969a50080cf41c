// What QEMU makes of an option depends on the others. Each verdict is that of Debian's emulator of the release.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { traffic } from '../../../__tests__/support/schemas.js';
import { validate } from '../../../index.js';

const RELEASES = ['5.2', '7.2', '10.0'];
const DISK = '-drive if=none,driver=null-co';

/** The releases that take each command line. */
const TAKEN_BY = {
  '-accel hax -accel tcg': RELEASES,
  '-accel nosuch -accel tcg': RELEASES,
  '-accel tcg -accel tcg,nosuch=1': RELEASES,
  '-accel tcg,nosuch=1 -accel tcg': [],
  '-accel nosuch -accel neither': [],
  '-machine accel=hax -machine accel=tcg': RELEASES,
  '-machine accel=tcg -M accel=nosuch': [],
  '-enable-kvm -accel tcg': [],
  '-accel tcg -M q35,accel=tcg': [],
  '-enable-kvm -machine accel=tcg': RELEASES,
  '-smp bad -smp 2': ['7.2', '10.0'],
  '-smp cpus=bad,cpus=2': ['7.2', '10.0'],
  '-smp 0 -smp 2': RELEASES,
  '-smp 2 -smp bad': [],
  '-smp nosuch=1 -smp 2': [],
  '-m bad -m 128': [],
  '-boot menu=bad -boot menu=on': ['7.2', '10.0'],
  '-machine pc,usb=bad -M usb=off': ['7.2', '10.0'],
  '-rtc base=bad -rtc base=2006-06-17': RELEASES,
  '-rtc base=utc -rtc base=bad': [],
  '-rtc clock=bad': [],
  [`${DISK},index=bad,index=1`]: RELEASES,
  [`${DISK},index=bad ${DISK},index=1`]: [],
  [`${DISK},cache=bad,cache=writeback`]: [],
  [`${DISK},discard=unmap,werror=enospc`]: RELEASES,
  [`${DISK},rerror=enospc`]: [],
  [`${DISK},id=a_b.c-1 -device e1000,id=a_b.c-1`]: RELEASES,
  '-device e1000,id=1a': [],
  '-device e1000,id=a,id=1b': RELEASES,
  '-device e1000,id=a -device e1000,id=a': [],
  '-chardev null': [],
  '-chardev help': RELEASES,
  '-overcommit mem-lock=no': ['5.2', '7.2'],
};

const takes = (release, args) =>
  [...validate(`qemu@${release}`, traffic(`qemu-system-x86_64 ${args}`))].every(
    ({ severity }) => severity !== 'error',
  );

for (const [args, expected] of Object.entries(TAKEN_BY))
  test(args, () =>
    assert.equal(
      RELEASES.filter((release) => takes(release, args)),
      expected,
    ),
  );

test("up to 4.2, '-accel' goes with '-enable-kvm'", () => assert.ok(takes('4.2', '-enable-kvm -accel kvm')));

test('ids that variables fill in are not held against each other', () =>
  assert.ok(takes('10.0', '-device e1000,id=n$A -device e1000,id=n$B')));

test.run();
