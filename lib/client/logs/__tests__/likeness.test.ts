import { test } from 'uvu';
import { table } from '../../../__tests__/support/tables.js';
import { isHumanCommand } from '../human-monitor.js';
import { isMessage, isRecord, objectIn, startsAsMessage } from '../likeness.js';
import { announcementIn, channelIn } from '../shapes/prefix.js';
import { unicodeFault } from '../unicode.js';

table('an object is a message by its keys', isMessage, [
  [null, false],
  [{}, false],
  [{ execute: 'a', level: 'info' }, true],
  [{ 'exec-oob': 'a', other: 1 }, true],
  [{ return: 1 }, true],
  [{ return: 1, level: 'info' }, false],
  [{ QMP: {} }, true],
  [{ QMP: 1 }, false],
  [{ error: { class: 'a' } }, true],
  [{ error: { desc: 'a' } }, true],
  [{ error: { code: 1 } }, false],
  [{ error: null }, false],
  [{ event: 'stop', timestamp: {}, other: 1 }, true],
  [{ event: 'STOP', data: {} }, true],
  [{ event: 'STOP', other: 1 }, false],
  [{ event: 'stop' }, false],
  [{ timestamp: {} }, false],
  [{ arguments: {}, id: 1 }, true],
  [{ arguments: 1 }, false],
  [{ Exectue: 'a', arguments: {}, id: 1 }, true],
  [{ execute__: 'a' }, true],
  [{ exectue: 'a', other: 1 }, false],
  [{ executed: 'a' }, false],
  [{ exec: 'a' }, false],
]);

table("an object is a logger's record by its text, level or time", isRecord, [
  [null, false],
  [{ a: 1 }, false],
  [{ a: 1, __CURSOR: 'c' }, true],
  [{ timestamp: '10:00' }, true],
  [{ timestamp: '10:00', event: 'STOP' }, false],
  [{ timestamp: {} }, false],
]);

table('a broken object may start as a message', startsAsMessage, [
  ['{"execute": oops', true],
  ['{"id": 1, "ret', true],
  ["OrderedDict([('execute', ", true],
  ["{'a': OrderedDict([('execute', ", false],
  ['{"driver": oops', false],
  ['{"timestam', true],
  ['{"return', true],
]);

table('the first object with a key is found', objectIn, [
  ['no {braces} here', -1],
  ['{"a"', 0],
  ["OrderedDict([('id', {'a'", 0],
  ["a OrderedDict([('id', 1", 2],
  ["{'a': OrderedDict([('id', 1", 0],
  ["OrderedDict([('a', {'b'", 19],
]);

table('some words announce a message', announcementIn, [
  ['-> {', { end: 3, sender: 'client', isArrow: true }],
  ['<= {', { end: 3, sender: 'server', isArrow: true }],
  ['a QEMU_MONITOR_SEND_MSG: msg=', { end: 29, sender: 'client', isArrow: false }],
  ['-> next', null],
]);

table('a monitor is named by its address', channelIn, [
  ['mon=0xa msg=', '0xa'],
  ['handle mon 0xb req: ', '0xb'],
  ['the monitor', ''],
]);

table('a line starts with a command of the human monitor', isHumanCommand, [
  ['cpu-add 1', true],
  ['hello', false],
  ['Stop', false],
]);

table("QEMU's parser refuses some characters", (value) => unicodeFault(value, '\\u'), [
  [{ a: ['é😀', 1, null] }, null],
  [{ a: '\udcc0\udc80' }, null],
  [{ a: 'b', c: ['d', '\ufdd0'] }, 'a string has U+FDD0, which is not a character'],
  [{ '\ud800': 1 }, 'a string has U+D800, which is not a character'],
  [{ a: '\udcff' }, 'a string has the byte 0xFF, which is not valid UTF-8 there'],
]);

test.run();
