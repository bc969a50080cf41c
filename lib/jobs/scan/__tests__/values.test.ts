// How a value is followed to the option or the command that it ends up in.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectUses, expectUsesIn, scanOf } from './support.js';

const START = 'def start(*words):\n    subprocess.run(["qemu-system-x86_64", *words])\n';

/** `sga` and `pvrdma` are devices that nothing but the way to `-device` shows to be such. */
const PYTHON = {
  'a parameter': 'def plug(model):\n    start("-device", model)\nplug("«sga")\nplug(model="«pvrdma")',
  'a default': 'def plug(model="«sga"):\n    start("-device", model)\nplug("e1000")',
  'the parameter after a keyword':
    'def plug(bus, model):\n    start("-device", model)\nplug("sga", "«pvrdma")',
  'the remaining keywords':
    'def plug(bus, **more):\n    start("-device", more["model"])\nplug(bus="sga", model="«pvrdma")',
  'a record that is spread':
    'def plug(model, bus):\n    start("-device", model)\nplug(**{"bus": "sga", "model": "«pvrdma"})',
  'each result':
    'def model(n):\n    if n == 1:\n        return "«sga"\n    if n:\n        if other():\n            return "«pvrdma"\n    return "«ivshmem"\nstart("-device", model(count()))',
  'only the result that the argument picks':
    'def model(kind):\n    if kind == "a":\n        return "«sga"\n    return "pvrdma"\nstart("-device", model("a"))',
  'a test of a list':
    'def model(kind):\n    return "«sga" if kind in ("a", "b") else "pvrdma"\nstart("-device", model("b"))',
  'a test of a list that fails':
    'def model(kind):\n    return "sga" if kind in ("a", "b") else "«pvrdma"\nstart("-device", model("c"))',
  'a test for none':
    'def model(kind=None):\n    return "«sga" if kind is None else "pvrdma"\nstart("-device", model())',
  'tests that are joined':
    'def model(a, b):\n    return "sga" if a and not b else "«pvrdma" if a or b else "ivshmem"\nstart("-device", model(True, "x"))',
  'an argument that is not none':
    'def model(kind):\n    return "«sga" if kind != None else "pvrdma"\nstart("-device", model(["a"]))',
  'nothing after a return': 'def model():\n    return "«sga"\n    return "pvrdma"\nstart("-device", model())',
  'a setting that is off': 'fast = False\nstart("-device", "«sga" if fast else "e1000")',
  'the last assignment': 'model = "sga"\nmodel = "«pvrdma"\nstart("-device", model)',
  'each branch':
    'model = "sga"\nif a:\n    model = "«pvrdma"\nelse:\n    model = "«ivshmem"\nstart("-device", model)',
  'a fallback':
    'start("-device", wanted or "«sga", "-device", None or "«pvrdma", "-device", a and "«ivshmem")',
  'a list that a function adds to':
    'def add(words):\n    words.append("«sga")\nwords = ["-device"]\nadd(words)\nstart(*words)',
  'a list that a function has replaced':
    'def add(words):\n    words = []\n    words.append("sga")\nwords = ["-device"]\nadd(words)\nstart(*words)',
  'what is added before an early return':
    'def add(words, a):\n    if a:\n        words.append("«sga")\n        return\n    words.append("«pvrdma")\nwords = ["-device"]\nadd(words, ask())\nstart(*words)',
  'what is put in front': 'words = ["«sga"]\nwords.insert(0, "-device")\nstart(*words)',
  'an element': 'models = ["sga", "«pvrdma", "«ivshmem"]\nstart("-device", models[1], "-device", models[2])',
  'any element': 'start("-device", ["«sga", "«pvrdma"][n])',
  'a list that is taken apart':
    'bus, model = "sga", "«pvrdma"\nfirst, *more = "sga", "«ivshmem"\nstart("-device", model, "-device", *more)',
  'a table': 'MODELS = {"a": "«sga", "b": "pvrdma"}\nstart("-device", MODELS["a"])',
  'any row of a table': 'MODELS = {"sga": "«pvrdma", "b": "«ivshmem"}\nstart("-device", MODELS[kind])',
  'a member that is set later':
    'table = {}\ntable["a"] = "«sga"\ntable.update(b="«pvrdma")\nstart("-device", table["a"], "-device", table["b"])',
  'a key that is read before it is set':
    'table = {}\nprint(table["-chroot"])\ntable["«-chroot"] = "a"\nfor flag, value in table.items():\n    start(flag, value)',
  'a loop': 'for model in ("«sga", "«pvrdma"):\n    start("-device", model)',
  'a loop that copies':
    'words = []\nfor word in ["-device", "«sga", "-name", "pvrdma"]:\n    words.append(word)\nstart(*words)',
  'a loop that is left':
    'model = "e1000"\nwhile more():\n    if a:\n        model = "«sga"\n        break\n    if b:\n        model = "«pvrdma"\n        continue\nstart("-device", model)',
  'the pairs of a record':
    'for flag, value in {"-device": "«sga", "-name": "pvrdma"}.items():\n    start(flag, value)',
  'the keys and the values of a record':
    'for model in {"«sga": "pvrdma"}:\n    start("-device", model)\nfor model in {"sga": "«pvrdma"}.values():\n    start("-device", model)',
  'a comprehension':
    'start("-drive", ",".join(f"{key}={value}" for key, value in [("file", a), ("«serial", b)] if value))',
  'a format in a variable':
    'FORM = "%s,id=%s"\nNAMED = "{model},id={0}"\nstart("-device", FORM % ("«sga", "pvrdma"), "-device", NAMED.format("sga", model="«pvrdma"))',
  'a text that is split':
    'start(*"-device «sga".split(), "-device", "sga:«pvrdma".split(":")[1], *f"-m {m} -device «ivshmem".split())',
  'a text that is replaced': 'start("-device", "@MODEL@,id=a".replace("@MODEL@", "«sga"))',
  'a name that is put together': 'def ask(what):\n    qmp.send({"execute": "query-" + what})\nask("«cpus")',
  'two tests of one value': 'start("-drive" if disk else "-device", "file=a" if disk else "ide-hd,serial=1")',
  'a constructor':
    'class Card:\n    def __init__(self, model):\n        self.model = model\n    def plug(self):\n        start("-device", self.model)\nCard("«sga").plug()',
  'a member that another method sets':
    'class Card:\n    def __init__(self):\n        self.model = None\n    def plug(self):\n        start("-device", self.model)\n    def choose(self):\n        self.model = "«sga"',
  'a method of a base':
    'class Base:\n    MODEL = "«sga"\n    def plug(self, model):\n        start("-device", model)\nclass Card(Base):\n    def run(self):\n        self.plug("«pvrdma")\n        self.plug(self.MODEL)',
  'a property':
    'class Card:\n    @property\n    def model(self):\n        return "«sga"\nstart("-device", Card().model)',
  'the fields of a class':
    '@dataclass\nclass Card:\n    bus: str\n    model: str\nstart("-device", Card("sga", "«pvrdma").model, "-device", Card(model="«ivshmem", bus="sga").model)',
  'a member of an enum':
    'class Model(Enum):\n    A = "«sga"\n    B = "pvrdma"\nstart("-device", Model.A.value)',
  'any member of an enum':
    'class Model(Enum):\n    A = "«sga"\n    B = "«pvrdma"\ndef plug(model: Model):\n    start("-device", model.value)',
  'a function in a variable':
    'def one(model):\n    start("-device", model)\nplug = one if a else print\nplug("«sga")',
  'a function that calls itself':
    'def plug(model):\n    plug(model)\n    start("-device", model)\nplug("«sga")',
  'a record as an argument': 'start("-device", json.dumps({"driver": "virtio-blk-pci", "«scsi": "off"}))',
  'a record of options': 'OPTIONS = {"-device": "«sga", "-name": "pvrdma"}',
  'a number that is only a default': 'def boot(dies=0):\n    start("-smp", f"2,dies={dies}")\nboot()',
  'a key with a value or without':
    'def key(name, value):\n    return f",{name}" if type(value) == bool else f",{name}={value}"\nstart("-chardev", "socket" + key("path", p))',
  'the quotes of a joined command':
    'os.system(shlex.join(["qemu-kvm", "-append", "a -localtime", "«-no-hpet"]))',
  'quotes in a text':
    "os.system(\"qemu-kvm -append 'a -localtime' '«-no-hpet'; ls -localtime && qemu-kvm «-no-acpi\")",
};
for (const [what, program] of Object.entries(PYTHON))
  test(what, () => void expectUses('vm.py', `${START}${program}\n`));

const OTHERS = {
  'either.py':
    'words = ["qemu-kvm"] if a else "qemu-kvm"\nwords.append("-device")\nwords.append("«sga")\nrun(words)\n',
  'steps.yml': 'run: |\n  MODEL=«sga\n  JAIL="-chroot a"\n  ftpd $JAIL\n  qemu-kvm -device $MODEL\n',
  'defaults.sh': ': "${A:=«sga}" "${B:-pvrdma}"\nqemu-kvm -device $A -device $B\n',
  'fields.go':
    'package a\nvar all = []Card{Card{Model: "«sga"}, Card{Model: "«pvrdma"}}\nfunc (c Card) Args() []string { return []string{"qemu-kvm", "-device", c.Model} }\n',
  'Built.swift':
    'struct Word { var text: String }\n@Builder var qemuWords: [Word] {\n  Word(text: "-drive")\n  "if=none"\n  if old { "«serial=1" }\n  Word(text: "-device")\n  if old { "«sga" } else { "ide-hd" }\n  "serial=1"\n}\n',
  'Word.swift':
    'struct Word {\n  var text: String\n  var gap = ","\n  init(final word: String) { text = word }\n  init(from url: URL) { text = url.path }\n}\nfunc qemuWords() -> [Word] { return [Word(final: "-device"), Word(final: "«sga")] }\n',
  'lost.py': 'def keep(word):\n    pass\nkeep("«-no-hpet")\n',
  'long.py': `${'#'.repeat(9000)}\nJAIL = ["-chroot", "a"]  # qemu\ndef words():\n    return JAIL\ndef serve():\n    run(["ftpd"] + words())\nclass Vm:\n    def start(self):\n        run(["qemu-kvm", "-device", self.model])\n    def choose(self):\n        self.model = "«sga"\n`,
  'kinds.go':
    'package a\ntype Model string\nconst (\n\tOld Model = "«sga"\n\tName = "pvrdma"\n)\ntype Card struct{ Model Model }\nfunc (c Card) Args() []string { return []string{"-device", string(c.Model)} } // qemu\n',
  'results.go':
    'package a\nfunc model() (string, error) { return "«sga", nil }\nfunc run() {\n\tm, _ := model()\n\texec.Command("qemu-kvm", "-device", m)\n\texec.Command("dnsmasq", "-tftp", "a")\n}\n',
  'Card.java':
    'class Card {\n  private String model = "«sga";\n  private List<String> words = new ArrayList<>();\n  void flag(String name) { words.add(name); }\n  void run() { flag("-device"); flag(model); new ProcessBuilder("qemu-kvm", "«-no-acpi").start(); }\n}\n',
  'lists.js':
    "const { model, bus } = { model: '«sga', bus: 'pvrdma' };\nconst more = ['«ivshmem'].flatMap((each) => ['-device', each]);\nspawn('qemu-kvm', ['-device'].concat([model], more));\n",
  'array.c':
    'void run(void) {\n  char *argv[9] = { "qemu-kvm" };\n  argv[n++] = "-device";\n  argv[n++] = "«sga";\n  execvp(argv[0], argv);\n}\n',
  'builder.py':
    'qemu.flag("-device").flag("«sga")\nthird.flag("sga")\nother.flag("-device")\nwords = [Argument("-device"), Argument("«pvrdma"), Argument("-spice"), setting("password")]\n',
  'setters.py':
    'socket = qemu.Part("chardev")\nsocket.put("backend", "socket")\nsocket.put("«reconnect", "1")\ncard = qemu.Card()\ncard.put("driver", "virtio-blk-pci")\ncard.put("«scsi", on)\ncard.put("serial", "1")\n',
};
for (const [file, marked] of Object.entries(OTHERS)) test(file, () => void expectUses(file, marked));

test('a value comes from the module that is imported', () =>
  void expectUsesIn({
    'app/cards.py': 'OLD = "«sga"\nUNUSED = "pvrdma"\ndef model():\n    return "«ivshmem"\n',
    'app/__init__.py': 'from .more import PASSED_ON\n',
    'app/more.py': 'PASSED_ON = "«pvrdma"\n',
    'other/cards.py': 'OLD = "sga"\n',
    'vm.py':
      'from app import cards, PASSED_ON\nfrom app.cards import OLD\nrun(["qemu-kvm", "-device", OLD, "-device", cards.model(), "-device", PASSED_ON])\n',
  }));

test('a module is known by its whole path, and a package by a dot', () =>
  void expectUsesIn({
    'run.py': `import p.b\n${START}start("-device", p.b.MODEL)`,
    'p/b.py': 'MODEL = ["pvrdma", "«sga"][-1]',
    'p/c.py': `from . import MODEL\n${START}start("-device", MODEL)`,
    'p/__init__.py': 'MODEL = "«ivshmem"',
  }));

test('an element of a list that is imported', () =>
  void expectUsesIn({
    'cards.py': 'MODELS = ["pvrdma", "«sga"]',
    'run.py': `from cards import MODELS\n${START}start("-device", MODELS[1])`,
  }));

test('a function of another file shows where a value goes', () => {
  const [use, ...more] = expectUsesIn({
    'tools.js':
      "export const boot = (words) => spawn('qemu-kvm', words);\nexport const serve = (words) => spawn('dnsmasq', words);\n",
    'qemu.js':
      "import { boot, serve } from './tools.js';\nboot(['«-chroot', 'a']);\nserve(['-tftp', 'a']);\n",
  });
  assert.equal([use.certainty, more], ['proven', []]);
});

test('the files of a package share their names, and a script those that it reads', () =>
  void expectUsesIn({
    'cards/names.go': 'package cards\nconst Shared = "«ivshmem"\n',
    'run.sh': '. "$(dirname "$0")/settings.sh"\nqemu-kvm -device "$MODEL"\n',
    'settings.sh': 'MODEL=«sga\nOTHER=pvrdma\n',
    'vm/a.go':
      'package vm\nimport "example.invalid/app/cards"\nfunc run() { exec.Command("qemu-kvm", "-device", model, "-device", cards.Shared) }\n',
    'vm/b.go': 'package vm\nconst model = "«pvrdma"\n',
  }));

test('a place that two files lead to is one use, and a test makes none in the code', () =>
  void expectUsesIn({
    'a.py': 'from names import *\nrun(["qemu-kvm", "-device", OLD])\n',
    'b.py': 'from names import OLD\nrun(["qemu-kvm", "-device", OLD])\n',
    'names.py': 'OLD = "«sga"\nOTHER = "pvrdma"\n',
    'test_a.py': 'from names import OTHER\nrun(["qemu-kvm", "-device", OTHER])\n',
  }));

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test('each of many branches is read, in a list and in a text', () => {
  const disks = lines(150, (n) => `if wants(${n}):\n    words += ["-drive", "file=${n},«readonly"]`);
  expectUses('vm.py', `words = ["qemu-kvm"]\n${disks}\nrun(words)\n`);
  expectUses('vm.sh', `${lines(90, (n) => `[ -e ${n} ] && A+=" «-runas u${n}"`)}\nqemu-kvm $A\n`);
});

test('each of many settings and first values of one option is read', () => {
  const keys = lines(
    30,
    (n) => `if wants(${n}):\n    drive += ",${['«serial', '«cyls', '«heads'][n / 10] ?? `k${n}`}=1"`,
  );
  expectUses('vm.py', `drive = "file=a"\n${keys}\nrun(["qemu-kvm", "-drive", drive])\n`);
  const models = lines(40, (n) => `  ${n}: "«sga",`);
  expectUses(
    'vm.py',
    `MODELS = {\n${models}\n}\nrun(["qemu-kvm", "-device", MODELS[n] + (",id=a" if a else "")])\n`,
  );
});

test('a value that doubles itself comes to an end', () => {
  const doubled = lines(60, () => 'if more():\n    words = words + words\n    table = table[key] or table');
  expectUses('vm.py', `words = ["qemu-kvm", "«-no-hpet"]\ntable = {"a": {}}\n${doubled}\n`);
});

test('where calls are too deep to follow, the place is named and the use is only likely', () => {
  const calls = lines(14, (n) => `def f${n}(words):\n    f${n + 1}(words)`);
  const { uses, unchecked } = scanOf({ 'qemu.py': `${calls}\nf0(["-no-hpet"])\n` });
  assert.equal(
    uses.map(({ certainty }) => certainty),
    ['likely'],
  );
  assert.equal(unchecked, [
    { what: 'qemu.py:20', why: 'the calls from here on are too many or too deep to follow' },
  ]);
});

test.run();
