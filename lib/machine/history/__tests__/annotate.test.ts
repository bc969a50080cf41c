// The dates, the advice and the rewrite that an objection gets.
import { test } from 'uvu';
import { captured } from '../../../__tests__/support/captures.js';
import { table } from '../../../__tests__/support/tables.js';
import { lineOf, trialOf, trialTable } from '../../../__tests__/support/trials.js';
import { fixOf } from '../fix.js';
import { mentionsInOption } from '../mentions.js';

trialTable('a retirement objects where no listing does', '7.2', [
  [
    '-chardev tty,id=c,path=a',
    "deprecated -chardev.backend: value 'tty' is deprecated [deprecated in 6.0, removed in 8.0] Use `",
  ],
  [
    '-chardev null,id=c,mux',
    "deprecated -chardev.mux: the short form 'mux' is deprecated [deprecated in 6.0] Write `mux=on`.|",
  ],
  ['-chardev socket,id=c,path=a,wait=off', 'retired -chardev.wait: QEMU no longer takes * removed in 6.0]'],
  ['-chardev socket,id=c,path=a,nowait', 'retired -chardev.wait'],
  [
    '-usbdevice audio',
    "retired -usbdevice: QEMU no longer takes option '-usbdevice audio'",
    '? the argument',
  ],
  ['-usbdevice tablet', '? the argument'],
  ['-object secret,id=a,loaded=on', 'retired -object.loaded: * removed in 7.1]'],
  ['-m 0x10M', 'deprecated -m.size: * removed in 8.0]'],
]);

trialTable('a retirement dates what a listing objects to', '10.0', [
  [
    '-chardev tty,id=c,path=a',
    "unknown-value -chardev.backend: there is no value 'tty' [deprecated in 6.0, removed in 8.0] Use `",
  ],
  ['-m 0x10M', 'wrong-type -m.size: * removed in 8.0]'],
  ['-m big', 'wrong-type -m.size: *"big"|'],
  [
    '-M pc-i440fx-2.0',
    "unknown-machine -M: there is no machine type 'pc-i440fx-2.0' [deprecated in 8.2, removed in 9.1] ",
  ],
  [
    '-M pc-i440fx-2.6',
    "deprecated -M: machine type 'pc-i440fx-2.6' is deprecated [deprecated in 9.1, removed in ",
  ],
  ['-M pc-i440fx-10.1', 'came in 10.1]|'],
  ['-chardev null,id=c,colour', "unknown-member -chardev.colour: there is no parameter 'colour'|"],
  ['-display sdl,window_close=off', 'unknown-member -display.window_close: * removed in 7.1] Use'],
  [
    '-netdev stream,id=a,addr.type=unix,addr.path=a,reconnect=1',
    'deprecated -netdev.reconnect: * removed in 10.2] Use',
  ],
  ['-device virtio-blk-ccw', "there is no device 'virtio-blk-ccw' for x86_64|"],
  ['any: -M virt,aia=aplic', "? the * 'aia': it is not known of 10.0"],
  ['aarch64: -M virt,aia=aplic', 'unknown-property -M.aia'],
  ['any: -M virt,colour=1', 'unknown-property -M.colour'],
]);

const FORK = { devices: { 'intel-iommu': { 'x-flts': 'bool' }, 'sd-card': { spec_version: 'uint8' } } };
trialTable('a listing has its say on names, and not on values', captured({ ...FORK, version: '11.1.0' }), [
  ['-device intel-iommu,x-flts=on', "unstable -device.x-flts: property 'x-flts' is unstable|"],
  ['-device sd-card,spec_version=1', "retired -device.spec_version: QEMU no longer takes value '1'"],
]);

trialTable(
  'a name that is missing settles a doubt about the version',
  captured({ ...FORK, version: '8.2.50' }),
  [['-no-hpet', 'unknown-option -no-hpet: * removed in 9.0] Use `-machine hpet=off`']],
);

function named(release, text) {
  const [{ name, term, span }] = trialOf(release, text).objections;
  return [name, term.value, span && lineOf(text).options[0].argument.slice(span.start, span.end)];
}

table('an objection has the name as it is written, and its place', named, [
  ['7.2', '-chardev tty,id=c', ['tty', 'tty', 'tty']],
  ['7.2', '-chardev null,id=c,nomux', ['nomux', undefined, 'nomux']],
  ['7.2', '-chardev socket,id=c,wait=off', ['wait', undefined, 'wait=off']],
  ['7.2', '-usbdevice audio', ['-usbdevice', 'audio', undefined]],
  ['7.2', '-mon c,pretty=on', ['pretty', 'on', 'pretty=on']],
  ['7.2', '-device e1000,colour=1', ['colour', undefined, 'colour=1']],
]);

/** The words and the argument that a rewrite gives. One of a setting is for the last. */
function rewritten(rewrite, text) {
  const [option] = lineOf(text).options;
  const mentions = mentionsInOption(option, false, null);
  const fix = fixOf({ rewrite, replacements: [] }, mentions.at(rewrite?.of === 'option' ? 0 : -1));
  const edit = (argument, { start, end, text: put }) => argument.slice(0, start) + put + argument.slice(end);
  return fix && [...(fix.words ?? []), fix.edits.reduceRight(edit, option.argument ?? '')].join(' ').trim();
}

const setting = (more) => ({ of: 'setting', ...more });
const option = (more) => ({ of: 'option', words: ['-new'], ...more });

table('a setting gets another key, value or unit', rewritten, [
  [undefined, '-name a=1', undefined],
  [setting(), '-name g,noa', 'g,a=off'],
  [setting(), '-S', undefined],
  [setting({ key: { a: 'bb' } }), '-name g,a=1,,$', 'g,bb=1,,\uffff'],
  [setting({ key: { a: 'b' } }), '-name g,constructor=1', undefined],
  [setting({ value: { x: 'y' } }), '-name x', 'y'],
  [setting({ value: { x: 'y' } }), '-name a=x', 'a=y'],
  [setting({ value: { x: 'y' } }), '-name a=z', undefined],
  [setting({ key: { a: 'b' }, times: 1000 }), '-name a=2', 'b=2000'],
  [setting({ key: { a: 'b' }, times: 1000 }), '-name a=0', 'b=0'],
  [setting({ times: 1000 }), '-name a=010', undefined],
  [setting({ times: 1000 }), '-name a=$', undefined],
]);

table('an option gets other words', rewritten, [
  [option(), '-S', '-new'],
  [option(), '-name a,b', '-new a,b'],
  [option({ prefix: 'p=' }), '-name a,b', '-new p=a,,b'],
  [option({ prefix: 'p=' }), '-name', undefined],
  [option({ keys: { a: 'b', c: 'd' } }), '-name a=1,c=2', '-new b=1,d=2'],
  [option({ keys: { a: 'b' }, values: { yes: 'on' } }), '-name a=yes', '-new b=on'],
  [option({ keys: { a: 'b' } }), '-name a=1,c=2', undefined],
  [option({ keys: { a: 'b' } }), '-name', undefined],
]);

const LACKING = captured({
  version: '11.1.0',
  devices: { 'sd-card': {} },
  groups: { memory: { slots: 'number' }, chardev: { backend: 'string' } },
});
trialTable('what became of a value does not tell why its key is missing', LACKING, [
  [
    '-device sd-card,spec_version=1',
    "unknown-property * 'spec_version' in this build, though upstream's 11.1 has it|",
  ],
  ['-m size=0x10M', "unknown-member -m.size: there is no parameter 'size'|"],
]);

trialTable(
  'a name that a dump lacks is gone, if its version may be past that',
  captured({ version: '10.0.50' }),
  [
    ['-machine pc-q35-2.4', 'unknown-machine * removed in 10.1]'],
    ['-machine pc-q35-10.1', 'unknown-machine * came in 10.1]'],
  ],
);

trialTable('a value that is out of range has no dates', '10.0', [
  ['-numa node,nodeid=70000,memdev=m', 'out-of-range -numa.nodeid: *70000*|'],
  ['-netdev user', "missing-member -netdev.id: *'id' is missing|"],
]);

trialTable('of two retirements, the graver is told', '7.2', [
  ['-M q35,usb', 'malformed * removed in 6.1]'],
  ['-mon c,pretty', 'retired -mon.pretty'],
]);

test.run();
