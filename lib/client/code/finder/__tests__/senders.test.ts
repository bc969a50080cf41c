// The calls and the commands of a script that hand a monitor something.
import { test } from 'uvu';
import { ELSEWHERE, finds } from '../../__tests__/support.js';

finds('a.py', {
  'a function named for the monitor sends a plain word': [
    'qmp("stop")\nmonitor.session.send("cont")\nsend("quit")',
    'likely request stop',
    'likely request cont',
  ],
  'so does one that sends a telling command': [
    'send("query-cpus")\nsend("stop")\nother.send("cont")',
    'likely request query-cpus',
    'likely request stop',
  ],
  'a command that the human monitor has too does not show that': [
    'send("device_del")\nsend("stop")',
    'likely request device_del',
  ],
  'nor does one with other dashes': ['send("query_cpus")\nsend("stop")'],
  'nor does a function with no name': [
    'senders[a]("query-cpus")\nsenders[b]("stop")',
    'likely request query-cpus',
  ],
  'a plain word counts beside arguments that are all its own': [
    'a("eject", id="a")\nb("eject", {"force": True})\nc("eject", id="a", other=1)',
    "likely request eject {id:'a'}",
    'likely request eject {force:true}',
  ],
  'a word that is sent elsewhere counts with the arguments that it gets here': [
    'A = "eject"\nB = {"execute": A}\nsend(A, id="a", other=1)',
    'request eject',
    "likely request eject {id:'a'}",
  ],
  'a command may be the third argument, but not the fourth': [
    'qmp(a, b, "stop")\nqmp(a, b, c, "cont")',
    'likely request stop',
  ],
  'it may have a keyword that says so': [
    'qmp(cmd="stop")\nqmp(execute="cont")\nqmp(other="quit")',
    'likely request stop',
    'likely request cont',
  ],
  'it may follow a text that is the first argument': ['qmp("vm", "stop")', 'likely request stop'],
  'but no later text': ['qmp(a, "vm", "stop")'],
  'a constant, a mark or the word execute is no such text': [
    'qmp(a, True, "stop")\nqmp(a, "%", "cont")\nqmp(a, "execute", "quit")',
    'likely request stop',
    'likely request cont',
    'likely request quit',
  ],
  'it may be put together': ['qmp("query-" + "kvm")', 'likely request query-kvm'],
  'an element of a list is not sent': ['qmp(["stop"])\nqmp(["cont"] if a else "quit")'],
  'a record before the command is no argument of it': [
    'qmp({"id": "a"}, "eject", {"force": True})',
    'likely request eject {force:true}',
  ],
  'a key with a type stands before its value': [
    'qmp("eject", "s:id", "a", "device", "b", "b:force")',
    "likely request eject {id:'a'}",
  ],
  'a word that a known function only compares is not sent': ['def qmp(a):\n    return a == b\nqmp("stop")'],
  'unless it comes with its arguments': [
    'def qmp(a, **more):\n    return a == b\nqmp("eject", id="a")',
    "likely request eject {id:'a'}",
  ],
  'one that it keeps may be': ['def qmp(a):\n    pass\nqmp("stop")', 'likely request stop'],
  'so may one that is compared, and given to a function that is not known': [
    'A = "stop"\nif a == A:\n    qmp(A)',
    'likely request stop',
  ],
  "an option's argument is not sent": [
    'A = "stop"\nrun(["qemu-kvm", "-name", A])\nqmp(A)',
    'qemu-kvm -name stop',
  ],

  'a function named for the human monitor sends a line': [
    'hmp("stop")\nvm.human("migrate a")',
    'likely hmp stop',
    'likely hmp migrate a',
  ],
  'so does one that sends a telling line': [
    'send("device_del a")\nsend("stop")',
    'likely hmp device_del a',
    'likely hmp stop',
  ],
  'and one that sends a name that only the human monitor has': [
    'send("drive_del")\nsend("stop")',
    'likely hmp drive_del',
    'likely hmp stop',
  ],
  'a plain name of its own does not show that': ['send("savevm")\nsend("stop")'],
  'one that sends a request too takes a shared name for a request': [
    'send("device_del a")\nsend("query-kvm")\nsend("stop")',
    'likely hmp device_del a',
    'likely request query-kvm',
    'likely request stop',
  ],
  'a name that only QMP has is a request there too': ['hmp("query-kvm")', 'likely request query-kvm'],
  'so is one that is seen to be executed': [
    'A = "stop"\nB = {"execute": A}\nhmp(A)',
    'request stop',
    'likely request stop',
  ],
  'a line in a request for the human monitor is judged there': [
    'A = "device_del a"\nqmp("human-monitor-command", command_line=A)\nhmp(A)',
    "likely request human-monitor-command {command-line:'device_del a'}",
  ],
  'a text in another request may be a line too': [
    'A = "migrate a"\nqmp("eject", id=A)\nhmp(A)',
    "likely request eject {id:'migrate a'}",
    'likely hmp migrate a',
  ],
  'a line that was sent once is not judged again': ['A = "stop"\nhmp(A)\nhmp(A)', 'likely hmp stop'],
  'each line of a text is a command, if it is known': [
    'hmp("info status\\n12\\n  stop  ")',
    'likely hmp info status',
    'likely hmp stop',
  ],
  'a line with a plain name needs a monitor': ['send("migrate a")'],
  'a command with keys and values is a request': [
    'qmp("eject id=a force=true")',
    "likely request eject {id:'a',force:'true'}",
  ],
  'it needs no monitor if its name is telling': [
    'a("block-stream device=a")\nb("eject id=a")',
    "likely request block-stream {device:'a'}",
  ],
  'with a word that has no value it is a line': ['qmp("eject id=a b")', 'likely hmp eject id=a b'],
  'a command that only the human monitor has is a line, whatever its words': [
    'qmp("savevm a=b")',
    'likely hmp savevm a=b',
  ],
  'a telling command counts whatever function gets it': [
    'a("blockdev-add", b="c")',
    'likely request blockdev-add',
  ],
  'a command may start with a piece that is none': ['qmp("guest-" + "ping")', 'likely request guest-ping'],
  'its keyword may be any word for execute': ['qmp(exec_oob="stop")', 'likely request stop'],
  'a value that may be a record is not sent': ['qmp({"a": 1} if a else "stop")'],
  'a text that only starts like a command is passed over': ['qmp("stop-it", "cont")', 'likely request cont'],
  'a telling line needs no monitor, though its function has no name': [
    'senders[a]("device_del a")\nsenders[b]("stop")',
    'likely hmp device_del a',
  ],
  'a telling name before a sentence is no line': ['a("device_del is not possible")'],
  'a command may have two words': [
    'hmp("info kvm")\nhmp("info other")',
    'likely hmp info kvm',
    'likely hmp info other',
  ],
  'a word that a known function compares and executes has the arguments of its call': [
    'def f(a, *more):\n    if a == b:\n        send({"execute": a})\nf("eject", {"id": "a", "other": 1})',
    'request eject',
    "likely request eject {id:'a'}",
  ],
  'a line with settings between commas is for the human monitor': [
    'hmp("device_add driver=e1000,id=a")',
    'likely hmp device_add driver=e1000,id=a',
  ],
  "a telling command has its arguments, beside the function's own": [
    'a("block-stream", device="a", other=1)',
    "likely request block-stream {device:'a'}",
  ],
  'its keyword may be one of several': ['qmp(a=1, cmd="stop")', 'likely request stop'],
  'a request has its arguments, though its function is for lines': [
    'hmp("block-stream", device="a")',
    "likely request block-stream {device:'a'}",
  ],
  'a telling command that the human monitor has too has its arguments': [
    'a("device_del", id="a", other=1)',
    "likely request device_del {id:'a'}",
  ],
  'a function for the monitor may log its command': [
    'def monitor_send(a):\n    print(a)\nmonitor_send("stop")',
    'likely request stop',
  ],
  'another function only prints it': ['def show(a):\n    print(a)\nshow("query-kvm")'],
});

finds('Qemu.pm', {
  'in Perl, a bare key stands before its value': [
    'mon_cmd($vm, "eject", id => "a");',
    "likely request eject {id:'a'}",
  ],
  'a quoted word does not': ['mon_cmd($vm, "eject", "id", "a");', 'likely request eject'],
  'a list may bring such keys': [
    'my @a = (id => "a");\nmon_cmd($vm, "eject", @a);',
    "likely request eject {id:'a'}",
  ],
});

finds(
  'a.py',
  {
    'outside a file about QEMU, only a query is sent': [
      'a("query-kvm")\nb("blockdev-add")\nqmp("stop")\nc("eject", id="a")\nhmp("device_del a")',
      'likely request query-kvm',
    ],
  },
  ELSEWHERE,
);

finds('a.sh', {
  'the words after --hmp are one line': [
    'virsh qemu-monitor-command stop --hmp vm migrate -d a',
    'hmp migrate< >-d< >a END',
  ],
  'a line with a hole may go on': ['virsh a --hmp "migrate $A"', 'hmp migrate ?'],
  'with no command after it, there is no line': ['virsh --hmp other; virsh stop --hmp'],
  "what is piped to a monitor's socket is a line": [
    'echo stop | socat - unix:monitor\necho cont | nc $QEMU_PORT',
    'hmp stop END',
    'hmp cont END',
  ],
  'a plain word for any other socket is none': ['echo stop | nc localhost 1'],
  'one telling line shows that all are': [
    'nc localhost 1 <<END\nstop\ndevice_del a\nEND',
    'hmp stop END',
    'hmp device_del a END',
  ],
  'a socket of QMP takes none': ['echo stop | socat - unix:qmp-monitor'],
  'the words of a client are no line': ['echo other | nc monitor stop'],
  'a client with no known input sends nothing': ['nc monitor --hmp'],
  "an emulator's own monitor takes lines": [
    'echo stop | kvm -monitor stdio',
    'kvm -monitor stdio END',
    'hmp stop END',
  ],
  'unless it is elsewhere': ['echo stop | kvm -monitor pty', 'kvm -monitor pty END'],
  "so does Proxmox's": ['echo stop | qm monitor 1', 'hmp stop END'],
  'JSON that is piped anywhere is a request': [`echo '{"execute": "stop"}' | other`, 'request stop'],
  "a telling line among another program's words is none": ['other "device_del a"'],
  'the flag may be the first word of a wrapper': ['$A --hmp stop', 'hmp stop END'],
});

finds(
  'a.py',
  {
    'there, a query has its arguments': [
      'a("query-blockstats", query_nodes=True)',
      'likely request query-blockstats {query-nodes:true}',
    ],
  },
  ELSEWHERE,
);

test.run();
