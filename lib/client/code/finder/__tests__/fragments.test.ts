// Names and settings that no value leads from to an option.
import { test } from 'uvu';
import { ELSEWHERE, finds } from '../../__tests__/support.js';

finds('a.py', {
  'a name of several words is a machine type, a device or a model': [
    'A = "xlnx-zcu102"\nB = "ide-hd"\nC = "Icelake-Client"\nD = "other-name,a=b"',
    'likely <-machine> xlnx-zcu102',
    'likely <-device> ide-hd',
    'likely <-cpu> Icelake-Client',
  ],
  'a name of one word is none by itself': ['A = "q35"\nB = "e1000"\nC = "Haswell"'],
  'it is one where its variable says so': [
    'machine = "q35"\ndriver = "e1000"\nguestCpu = "Haswell"',
    'likely <-machine> q35',
    'likely <-device> e1000',
    'likely <-cpu> Haswell',
  ],
  'a driver of something else is no device': ['net_driver = "e1000"'],
  'a label is no name': ['disk_id = "ide-hd"'],
  'a variable says nothing of the elements of its list': ['machine = ["q35"]'],
  'each name of a list to choose from counts': [
    'A = ["pc-1.0", "pc-1.1", "pc-1.2"]',
    'likely <-machine> pc-1.0',
    'likely <-machine> pc-1.1',
    'likely <-machine> pc-1.2',
  ],
  'so do devices beside an option': [
    'A = ["-S", "ide-hd", "ide-cd", "scsi-hd"]',
    'likely -S',
    'likely <-device> ide-hd',
    'likely <-device> ide-cd',
    'likely <-device> scsi-hd',
  ],
  "a name among another program's words is none": ['run(["ftpd", "-x", "ide-hd"])'],
  'a name that is only compared is none': ['A = "ide-hd"\nif a == A:\n    pass'],
  'one that is compared and handed out is': [
    'def f():\n    A = "ide-hd"\n    if a == A:\n        pass\n    return A',
    'likely <-device> ide-hd',
  ],
  'to look something up in a record says nothing of its values': [
    'A = {"ide-cd": "ide-hd"}\nif a in A:\n    pass',
    'likely <-device> ide-hd',
  ],
  'a member for people is none': ['A = {"help": "ide-hd", "a": "ide-cd"}', 'likely <-device> ide-cd'],
  'a variable of such a name in code may be': ['help = "ide-hd"', 'likely <-device> ide-hd'],
  'a record in a record is read': ['A = {"a": {"b": "ide-hd"}}', 'likely <-device> ide-hd'],
  'a record that holds itself is read once': [
    'A = {"a": "ide-hd"}\nA["b"] = A\nrun(A)',
    'likely <-device> ide-hd',
  ],
  'an object is used, whatever its constructor compares': [
    'class D:\n    def __init__(self, a):\n        if a == b:\n            pass\n        self.a = a\n        self.b = "b"\nA = D("ide-hd")',
    'likely <-device> ide-hd',
  ],
  'a plain record is not': ['B = "ide-hd"\nif b == B:\n    pass\nA = {"a": B}'],

  'a device with settings is one, whatever its name': [
    'A = "e1000,mac=" + a',
    'likely <-device> e1000,mac=?',
  ],
  'but not before a plain word': ['A = "e1000,mac=a,other"'],
  'a name that is sure has its settings': ['A = "pc-1.0,usb=on"', 'likely <-machine> pc-1.0,usb=on'],
  'a variable named for an option has its settings': ['rtc = "base=utc"', 'likely <-rtc> ?,base=utc'],
  "unless one of them is not the option's": ['rtc = "base=utc,other=1"'],
  'a key that every option has lost counts': ['A = ",trans=lba"', 'likely <-drive> ?,trans=lba'],
  'beside one that is still there too': [
    'A = "if=ide,secs=1,trans=lba"',
    'likely <-drive> ?,if=ide,secs=1,trans=lba',
  ],
  'a key that is not known is passed over': ['A = f",trans=lba,{a}=1"', 'likely <-drive> ?,trans=lba,?=1'],
  'but a key needs a comma': ['A = "trans=lba"'],
  'a key that some option still has does not count': ['A = ",serial=1"'],
  'several keys count if one has no value': ['A = "a,port=1,server"', 'likely <-chardev> a,port=1,server'],
  'one such key does not': ['A = ",server"'],
  'nor do several with values': ['A = ",port=1,server=on"'],
  "nor do a device's": ['A = ",romfile=a,multifunction"'],
  'a name before settings that are not known is nothing': ['A = f"e1000,{a}"'],
  "an image's protocol is a driver": ['A = "gluster+tcp://" + a', 'likely <-drive> <file=>gluster+tcp://?'],
  "a common protocol is not, nor one that is no driver's": ['A = "ssh://a"\nB = "other://a"'],
  'a word that starts with a mark is nothing': ['A = "$a,trans=lba"'],
  'a text may start with a hole': ['A = a + ",trans=lba"', 'likely <-drive> ?,trans=lba'],

  'a key that no one device has beside the others is of another option': [
    'A = "if=none,serial=a"',
    'likely <-drive> ?,if=none,serial=a',
  ],
  'keys that one device has together may be its own': ['A = "drive=a,serial=a"'],
  'a back end that is gone counts before keys of its option': [
    'A = "tty,id=a,mux=on"',
    'likely <-chardev> tty',
  ],
  'but not before other keys': ['A = "tty,id=a,other=on"'],

  'a plain word in a list of devices is one': [
    'A = ["pcnet", "ide-hd"]',
    'likely <-device> pcnet',
    'likely <-device> ide-hd',
  ],
  'so is one under the same key': [
    'A = [{"card": "pcnet"}, {"card": "ide-hd"}]',
    'likely <-device> pcnet',
    'likely <-device> ide-hd',
  ],
  'and one for the same parameter': [
    'vm.plug("pcnet")\nvm.plug("ide-hd")\nother.set("rtl8139")',
    'likely <-device> pcnet',
    'likely <-device> ide-hd',
  ],
  'plain words alone are no company': ['A = ["pcnet", "e1000"]'],
  'nor is one name among other words': ['A = ["pcnet", "ide-hd", "a", "b", "c"]', 'likely <-device> ide-hd'],

  'a name right after an option that stands alone is its argument': [
    'begin("-device")\nword("pcnet")',
    'likely -device ?',
    'likely <-device> pcnet',
  ],
  'so is a setting': ['begin("-drive")\nword("serial=a")', 'likely -drive ?', 'likely <-drive> ?,serial=a'],
  'but not after a device': [
    'begin("-drive")\nname("ide-hd")\nword("serial=a")',
    'likely -drive ?',
    'likely <-device> ide-hd',
  ],
  'nor far from the option': [`begin("-drive")\n${'\n'.repeat(1200)}word("serial=a")`, 'likely -drive ?'],
  'nor after an option that has its argument': [
    'A = ["-drive", "if=none"]\nB = ",serial=a"',
    '-drive if=none',
  ],

  'a command of several words is likely to be sent': ['A = "blockdev-add"', 'likely request blockdev-add'],
  'one of one word is not': ['A = "migrate"'],
  'nor is one that is a label': ['name = "blockdev-add"'],
  'a line that can be nothing else is for the human monitor': [
    'A = "device_del a"',
    'likely hmp device_del a',
  ],
  'a sentence that starts with a command is not': [
    'A = "device_del takes a name here"\nB = "device_del failed"\nC = "device_del a:"\nD = "migrate a"',
  ],
  'one bad word makes a sentence': ['A = "drive_add is a"'],
  'a line may have as many words as its command takes': [
    'A = "drive_mirror a b c d e"',
    'likely hmp drive_mirror a b c d e',
  ],
  'one word too many makes a sentence': ['A = "device_del a b"'],
  'a line that was sent is not guessed at too': ['A = "device_del a"\nhmp(A)', 'likely hmp device_del a'],
  'settings after a comma have no first value': ['A = ",server,nowait"', 'likely <-chardev> ?,server,nowait'],
  'devices that are given to a function one by one are no table': [
    'add("ide-hd")\nadd("ide-cd")\nadd("scsi-hd")',
    'likely <-device> ide-hd',
    'likely <-device> ide-cd',
    'likely <-device> scsi-hd',
  ],
  'a machine type of several words needs no company': [
    'A = ["xlnx-zcu102", "a", "b", "c"]',
    'likely <-machine> xlnx-zcu102',
  ],
  'one parameter of two objects is company': [
    'a.plug(["pcnet"])\nb.plug("ide-hd")\nc.plug(1, "rtl8139")',
    'likely <-device> pcnet',
    'likely <-device> ide-hd',
  ],
  'that of functions with no name is not': ['a[b]("pcnet")\nc[d]("ide-hd")', 'likely <-device> ide-hd'],
  'a list of 60 words is given to its parameter': [
    `a.plug([${'"pcnet", '.repeat(60)}])\nb.plug("ide-hd")`,
    ...Array(60).fill('likely <-device> pcnet'),
    'likely <-device> ide-hd',
  ],
  'a longer one is not': [`a.plug([${'"pcnet", '.repeat(61)}])\nb.plug("ide-hd")`, 'likely <-device> ide-hd'],
  'half of the words are company enough, for the names among them': [
    'A = ["pcnet", "ide-hd", "a", "b"]',
    'likely <-device> pcnet',
    'likely <-device> ide-hd',
  ],
  'another first value before the keys of an option is nothing': ['A = "other,id=a,mux=on"'],
  'settings with a comma belong to an option whose argument is not known': [
    'A = ["-drive", f()]\nB = ",serial=a"\nC = "serial=b"',
    'likely -drive ?',
    'likely <-drive> ?,serial=a',
  ],
  'a name that is a piece of a longer word is none': ['A = "ide-hd"\nB = A + "x"'],
  'unless it is a member too': ['A = "ide-hd"\nB = {"a": A}\nC = A + "x"', 'likely <-device> ide-hd'],
  'a command of two words is telling': ['A = "info kvm"', 'likely hmp info kvm'],
  'a type that is gone counts under its key': [
    'backend = "tty"\nother = "parport"\nA = {"driver": "sheepdog"}',
    'likely <-chardev> <backend=>tty',
    'likely <-drive> <driver=>sheepdog',
  ],
  'keys that only different devices have are of another option': [
    'A = "file=a,serial=a"',
    'likely <-drive> ?,file=a,serial=a',
  ],
  'a piece of a longer word is none in any call of its function': [
    'def f():\n    A = "ide-hd"\n    return A + "x"\ndef g():\n    A = "ide-cd"\nB = f()\nf()',
    'likely <-device> ide-cd',
  ],
  'settings with a first value of their own do not follow an option': [
    'A = ["-drive", f()]\nB = "other,serial=a"',
    'likely -drive ?',
  ],
});

finds('a.yml', {
  'in data, a key says what the elements of its list are': ['machine: [q35]', 'likely <-machine> q35'],
  'in data, a text for people is not read': ['description: ide-hd\na: ide-cd', 'likely <-device> ide-cd'],
  'in data, a text for people is not read inside a record either': ['a:\n  summary: "-no-hpet"'],
});

finds(
  'a.py',
  {
    'outside a file about QEMU, only a machine type with a version counts': [
      'A = "pc-1.0"\nB = "ide-hd"\nmachine = "q35"',
      'likely <-machine> pc-1.0',
    ],
    'there, settings are nothing': ['A = "e1000,mac=a"'],
    'there, a command counts only if it is a query': [
      'A = "blockdev-add"\nB = "query-cpus"',
      'likely request query-cpus',
    ],
    'there, a line for the human monitor is nothing': ['A = "device_del a"'],
  },
  ELSEWHERE,
);

finds('a.tf', {
  'in data, a variable for people is not read': [
    'description = "ide-hd"\na = "ide-cd"\ncpu = ["Haswell"]',
    'likely <-device> ide-cd',
    'likely <-cpu> Haswell',
  ],
});

finds('a.go', {
  'a struct is used, though its member is compared': [
    'package a\nfunc f() {\n\ta := "ide-hd"\n\tif b == a {\n\t}\n\tc := Card{A: a, B: "b"}\n}',
    'likely <-device> ide-hd',
  ],
});

test.run();
