// Messages for QMP: how one is known, and what it is given.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ELSEWHERE, finds, read } from '../../__tests__/support.js';

const sending = (command, given) => `send({"execute": "${command}", "arguments": ${given}})`;
const importing = (program, value) => ({
  'a.py': `from b import NAME\n${program}`,
  'b.py': `NAME = ${value}`,
});

finds('a.py', {
  'a record with a command to execute is a request': [
    'A = {"execute": "stop", "id": "cont"}',
    'request stop',
  ],
  'a name that QEMU never had makes none': ['A = {"execute": "other", "a": "stop"}'],
  'each command that it may have makes one': [
    'A = {"exec-oob": "stop" if a else "cont"}',
    'request stop',
    'request cont',
  ],
  'another file is asked for the command': [importing('A = {"execute": NAME}', '"stop"'), 'request stop'],
  'but not for its end': [importing('A = {"execute": "query-" + NAME}', '"cpus"')],
  'only names that the command has had are its arguments': [
    sending('eject', '{"device": "a", "other": 1, b: 1}'),
    "request eject {device:'a'}",
  ],
  'a boolean is known, and a number is not': [
    sending('migrate', '{"blk": True, "inc": False, "uri": 1}'),
    'request migrate {blk:true,inc:false,uri:?}',
  ],
  'each value of an argument is in one request': [
    sending('eject', '{"id": "a", "device": "b" if a else "c"}'),
    "request eject {id:'a',device:'b'}",
    "request eject {id:'a',device:'c'}",
  ],
  'arguments may come from several records': [
    sending('eject', '{"id": "a"} if a else {"force": True} if b else None'),
    "request eject {id:'a',force:true}",
  ],
  'a struct has members': [
    sending('blockdev-add', '{"cache": {"direct": True, "other": 1}}'),
    'request blockdev-add {cache:{direct:true}}',
  ],
  'a string has none': [sending('eject', '{"device": {"id": "a"}}'), 'request eject {device:?}'],
  'a list has elements': [
    sending('migrate-set-capabilities', '{"capabilities": [{"state": True}, a]}'),
    'request migrate-set-capabilities {capabilities:[{state:true},?]}',
  ],
  'a record where a list belongs is an element': [
    sending('migrate-set-capabilities', '{"capabilities": {"state": True}}'),
    'request migrate-set-capabilities {capabilities:[{state:true}]}',
  ],
  'a text there is none': [
    sending('qmp_capabilities', '{"enable": "oob"}'),
    'request qmp_capabilities {enable:[]}',
  ],
  "a device's properties are arguments of device_add": [
    sending('device_add', '{"driver": "e1000", "mac": {"a": 1}, "other": 1}'),
    "request device_add {driver:'e1000',mac:?}",
  ],
  'they are no arguments of another command': [sending('eject', '{"mac": "a"}'), 'request eject'],
  'any key may be a property of an object': [
    sending('object-add', '{"other": {"more": "a"}, a: 1}'),
    "request object-add {other:{more:'a'}}",
  ],
  "but not a keyword, which may be the function's own": [
    'qmp("object-add", other=1, qom_type="a")',
    "likely request object-add {qom-type:'a'}",
  ],
  'members are followed to a depth of six': [
    sending('object-add', `${'{"a": '.repeat(7)}"b"${'}'.repeat(7)}`),
    'request object-add {a:{a:{a:{a:{a:{a:?}}}}}}',
  ],
  'a keyword may be spelt as the language must': [
    'qmp("blockdev-add", nodeName="a", read_only=True)',
    "likely request blockdev-add {node-name:'a',read-only:true}",
  ],
  'a quoted key may not': [sending('blockdev-add', '{"node_name": "a"}'), 'request blockdev-add'],
  'another file is asked for the arguments': [
    importing(sending('eject', 'NAME'), '{"id": "a"}'),
    "request eject {id:'a'}",
  ],
  'and for a key': [importing(sending('eject', '{NAME: "a"}'), '"id"'), "request eject {id:'a'}"],
  "and for an enumeration's value": [
    importing(sending('watchdog-set-action', '{"action": NAME}'), '"none"'),
    "request watchdog-set-action {action:'none'}",
  ],
  'and for a driver': [
    importing(sending('device_add', '{"driver": NAME}'), '"e1000"'),
    "request device_add {driver:'e1000'}",
  ],
  'and for the elements of a list': [
    importing(sending('qmp_capabilities', '{"enable": NAME}'), '["oob", "a"]'),
    "request qmp_capabilities {enable:['oob','a']}",
  ],
  'but not for any string': [importing(sending('eject', '{"id": NAME}'), '"a"'), 'request eject {id:?}'],
  'each place of an argument has a request, up to four': [
    sending('eject', `${'{"id": "a"} if f() else '.repeat(5)}None`),
    ...Array(20).fill("request eject {id:'a'}"),
  ],
  'one place has one': [
    `A = {"id": "a"}\nqmp("eject", A, arguments=A)`,
    "likely request eject {id:'a'}",
    "likely request eject {id:'a'}",
  ],
  'what is set after a call comes too late for it': [
    'A = {}\nA["id"] = "a"\nqmp("eject", A)\nA["force"] = True',
    "likely request eject {id:'a'}",
  ],

  'a value of an enumeration that went into an argument is likely to be sent': [
    sending('watchdog-set-action', '{"action": pick("none", "other")}'),
    'request watchdog-set-action {action:?}',
    "likely request watchdog-set-action {action:'none'}",
  ],
  'so is one of an enumeration in the elements of a list': [
    sending('migrate-set-capabilities', '{"capabilities": listed("xbzrle", "state")}'),
    'request migrate-set-capabilities {capabilities:[?]}',
    "likely request migrate-set-capabilities {capabilities:[{capability:'xbzrle'}]}",
  ],
  'but not one of a large union': [
    sending('blockdev-add', '{"file": pick("raw")}'),
    'request blockdev-add {file:?}',
  ],
  'nor one beside a value that is known': [
    sending('set-action', '{"panic": "none", "id": pick("pause")}'),
    "request set-action {panic:'none'}",
  ],
  'one that is seen to be sent is not guessed at too': [
    sending('watchdog-set-action', '{"action": "none" if a else pick("pause")}'),
    "request watchdog-set-action {action:'none'}",
    'request watchdog-set-action {action:?}',
    "likely request watchdog-set-action {action:'pause'}",
  ],

  'a text may hold requests as JSON': [
    `A = 'a {"execute": "stop"} } {"execute": "eject", "arguments": {"id": "}"}}'`,
    'request stop',
    "request eject {id:'}'}",
  ],
  'its end may be missing': [
    `A = '{"execute": "stop"} {"execute": "eject", "arguments": {"force": true'`,
    'request stop',
    'request eject {force:true}',
  ],
  'its quotes may have backslashes': [String.raw`A = r'{\"execute\": \"stop\"}'`, 'request stop'],
  'in other JSON, those are part of a string': [
    String.raw`A = r'{"execute": "eject", "arguments": {"other": "a\"b", "force": true}}'`,
    'request eject {force:true}',
  ],
  'a request that is only printed is none': [`A = '{"execute": "stop"}'\nprint(A)`],

  'a record with an event is one': ['A = {"event": "STOP"}\nB = {"event": "OTHER"}', 'likely event STOP'],
  'the name of an event counts once': ['A = {"event": "BLOCK_IO_ERROR"}', 'likely event BLOCK_IO_ERROR'],
  'a name of several words counts by itself': [
    'wait("BLOCK_IO_ERROR", "STOP", "OTHER_NAME")',
    'likely event BLOCK_IO_ERROR',
  ],
  'so it does in a list that is looked in': [
    'if a in ["BLOCK_IO_ERROR"]:\n    pass',
    'likely event BLOCK_IO_ERROR',
  ],
  'but not as an identifier': ['A = dict(BLOCK_IO_ERROR=1)'],
  'a request may follow other braces in a text': [`A = '{ ) } {"execute": "stop"}'`, 'request stop'],
  'the elements of a list of any length may come from another file': [
    importing(sending('qmp_capabilities', '{"enable": NAME + ["b"]}'), '["oob"]'),
    "request qmp_capabilities {enable:['oob','b']}",
  ],
  'a list in a value that is not known may give an enumeration its value': [
    sending('watchdog-set-action', '{"action": pick(["none"])}'),
    'request watchdog-set-action {action:?}',
    "likely request watchdog-set-action {action:'none'}",
  ],
  'a test that chooses the value may too': [
    sending('watchdog-set-action', '{"action": a if b == "pause" else c}'),
    'request watchdog-set-action {action:?}',
    "likely request watchdog-set-action {action:'pause'}",
  ],
  'what went into a string is no value of an enumeration': [
    sending('blockdev-snapshot-sync', '{"mode": "a", "device": pick("existing")}'),
    "request blockdev-snapshot-sync {mode:'a',device:?}",
  ],
  'an empty text is not known': [
    sending('watchdog-set-action', '{"action": ""}'),
    'request watchdog-set-action {action:?}',
  ],
  'an event is not asked for in other files': [importing('A = {"event": NAME}', '"STOP"')],
  'a word is no value of each member of a large union': [
    sending('transaction', '{"actions": [{"data": pick("existing")}]}'),
    'request transaction {actions:[{data:?}]}',
  ],
  'an empty list is no value of an enumeration': [
    sending('watchdog-set-action', '{"action": []}'),
    'request watchdog-set-action {action:?}',
  ],
  'a long text that starts with a command may hold a request': [
    `A = 'stop it with {"execute": "stop"} or in some other way'`,
    'request stop',
  ],
  'another file is asked for a list of structs': [
    importing(sending('migrate-set-capabilities', '{"capabilities": NAME}'), '[{"state": True}]'),
    'request migrate-set-capabilities {capabilities:[{state:true}]}',
  ],
  'a quote before a request does not hide it': [`A = 'a " {"execute": "stop"}'`, 'request stop'],
  'a request that is only printed is none, beside a text that is not': [
    `A = '{"execute": "stop"}'\nprint(A)\nB = [A, "-S"]`,
    'likely -S',
  ],
  'a constant is no value of an enumeration': [
    sending('chardev-add', '{"backend": {"type": pick(None)}}'),
    'request chardev-add {backend:{type:?}}',
  ],
  'nor is one letter': [
    sending('send-key', '{"keys": [{"data": pick("a")}]}'),
    'request send-key {keys:[{data:?}]}',
  ],
});

finds(
  'a.py',
  { 'outside a file about QEMU, the name of an event is nothing': ['wait("BLOCK_IO_ERROR")'] },
  ELSEWHERE,
);

const go = (fields, body) =>
  `package a\ntype Request struct {\n\tVerb string \`json:"execute"\`\n\tGiven any \`json:"arguments"\`\n}\ntype Args struct {\n${fields.join('\n')}\n}\n${body}`;
const FIELDS = [
  'To string `json:"uri"`',
  'Disks bool `json:"blk"`',
  'More bool `json:"inc,omitempty"`',
  'Detach bool',
];

finds('a.go', {
  'a struct sends what is set, and each tagged field that may not be left out': [
    go(FIELDS, 'func f() { send(Request{Verb: "migrate", Given: Args{To: "a"}}) }'),
    "request migrate {uri:'a',blk:?}",
  ],
  'a value of its type may have every field': [
    go(FIELDS, 'func f(a Args) { send(Request{Verb: "migrate", Given: a}) }'),
    'request migrate {uri:?,blk:?,inc:?,detach:?}',
  ],
  "a field's type tells the members of a value that is not known": [
    go(
      ['C Cache `json:"cache"`'],
      'type Cache struct { D bool `json:"direct"` }\nfunc f() { send(Request{Verb: "blockdev-add", Given: Args{C: other}}) }',
    ),
    'request blockdev-add {cache:{direct:?}}',
  ],
  'a value that is known has its own': [
    go(
      ['C Cache `json:"cache"`'],
      'type Cache struct { D bool `json:"direct,omitempty"`\nN bool `json:"no-flush,omitempty"` }\nfunc f() { send(Request{Verb: "blockdev-add", Given: Args{C: Cache{N: true}}}) }',
    ),
    'request blockdev-add {cache:{no-flush:true}}',
  ],
  'a struct may get one of several commands': [
    go(
      [],
      'func f() {\n\tr := Request{Verb: "stop", Given: nil}\n\tif a {\n\t\tr.Verb = other\n\t}\n\tsend(r)\n}',
    ),
    'request stop',
  ],
  "a call's result is not taken for any value of a field's type": [
    go(
      ['C Cache `json:"cache"`'],
      'type Cache struct { D bool `json:"direct"` }\nfunc f() { send(Request{Verb: "blockdev-add", Given: Args{C: other()}}) }',
    ),
    'request blockdev-add {cache:?}',
  ],
  "a method's own struct may have every field": [
    go(FIELDS, 'func (a Args) f() { send(Request{Verb: "migrate", Given: a}) }'),
    'request migrate {uri:?,blk:?,inc:?,detach:?}',
  ],
  'a struct whose text is no command is no request': [
    go([], 'func f() { send(Request{Verb: "other", Given: "a"}) }'),
  ],
});

test('the members of a request know where their keys and values stand', () => {
  const program = 'send({"execute": "eject", "arguments": {"id": "a"}})';
  const [{ usage, members }] = read('a.py', program).sightings;
  const placed = members.map(({ path, key, value }) => [path.join('.'), key?.start, value?.start]);
  assert.equal(placed.at(0), ['execute', undefined, program.indexOf('eject')]);
  assert.equal(placed.at(-1), ['arguments.id', program.indexOf('id'), program.indexOf('a"}')]);
  assert.equal([usage.at.column, usage.isPartial], [program.indexOf('eject') + 1, true]);
});

test('an event that is waited for lacks no member', () =>
  assert.ok(read('a.py', 'wait("BLOCK_IO_ERROR")').sightings[0].usage.isPartial));

test.run();
