import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { remarks } from './support.js';

const UNSTABLE = "'features': [ 'unstable' ]";
const BASE = `{ 'command': 'x-probe', ${UNSTABLE} }{ 'command': 'x-old' }`;
const names = (added, base = BASE) =>
  remarks(base, base + added).map((each) => /^new (.*) lacks/.exec(each)[1]);

test('each kind of new x- name needs the feature', () => {
  const added = `{ 'command': 'x-spin' }{ 'event': 'X_SPUN' }{ 'enum': 'Mode', 'data': [ 'x-fast' ] }
    { 'command': 'fan', 'data': { 'x-rpm': 'int', 'x-oil': { 'type': 'int', ${UNSTABLE} } } }`;
  assert.equal(names(added), ["command 'x-spin'", "event 'X_SPUN'", "value 'x-fast'", "argument 'x-rpm'"]);
});

test('a coordinate needs none, nor does an argument of an unstable command', () => {
  assert.equal(names("{ 'command': 'move', 'data': { 'x-size': 'int', 'y-size': 'int' } }"), []);
  assert.equal(names(`{ 'command': 'x-spin', 'data': { 'x-rpm': 'int' }, ${UNSTABLE} }`), []);
});

test('until a schema uses the feature, the name stands for it', () => {
  assert.equal(names("{ 'command': 'x-spin' }", "{ 'command': 'x-old' }"), []);
});

test.run();
