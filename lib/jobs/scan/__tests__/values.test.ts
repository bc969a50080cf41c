// How a value is followed to the option or the command that it ends up in.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectUses, expectUsesIn, scanOf } from './support.js';

const START = 'def start(*words):\n    subprocess.run(["qemu-system-arm", *words])\n';

/** `onenand` and `tusb6010` are devices that nothing but the way to `-device` shows to be such. */
const PYTHON = {
  'a parameter': 'def plug(model):\n    start("-device", model)\nplug("«onenand")\nplug(model="«tusb6010")',
  'a default': 'def plug(model="«onenand"):\n    start("-device", model)\nplug("e1000")',
  'the parameter after a keyword':
    'def plug(bus, model):\n    start("-device", model)\nplug("onenand", "«tusb6010")',
  'the remaining keywords':
    'def plug(bus, **more):\n    start("-device", more["model"])\nplug(bus="onenand", model="«tusb6010")',
  'a record that is spread':
    'def plug(model, bus):\n    start("-device", model)\nplug(**{"bus": "onenand", "model": "«tusb6010"})',
  'each result':
    'def model(n):\n    if n == 1:\n        return "«onenand"\n    if n:\n        if other():\n            return "«tusb6010"\n    return "«lm8323"\nstart("-device", model(count()))',
  'only the result that the argument picks':
    'def model(kind):\n    if kind == "a":\n        return "«onenand"\n    return "tusb6010"\nstart("-device", model("a"))',
  'a test of a list':
    'def model(kind):\n    return "«onenand" if kind in ("a", "b") else "tusb6010"\nstart("-device", model("b"))',
  'a test of a list that fails':
    'def model(kind):\n    return "onenand" if kind in ("a", "b") else "«tusb6010"\nstart("-device", model("c"))',
  'a test for none':
    'def model(kind=None):\n    return "«onenand" if kind is None else "tusb6010"\nstart("-device", model())',
  'tests that are joined':
    'def model(a, b):\n    return "onenand" if a and not b else "«tusb6010" if a or b else "lm8323"\nstart("-device", model(True, "x"))',
  'an argument that is not none':
    'def model(kind):\n    return "«onenand" if kind != None else "tusb6010"\nstart("-device", model(["a"]))',
  'nothing after a return':
    'def model():\n    return "«onenand"\n    return "tusb6010"\nstart("-device", model())',
  'a setting that is off': 'fast = False\nstart("-device", "«onenand" if fast else "e1000")',
  'the last assignment': 'model = "onenand"\nmodel = "«tusb6010"\nstart("-device", model)',
  'each branch':
    'model = "onenand"\nif a:\n    model = "«tusb6010"\nelse:\n    model = "«lm8323"\nstart("-device", model)',
  'a fallback':
    'start("-device", wanted or "«onenand", "-device", None or "«tusb6010", "-device", a and "«lm8323")',
  'a list that a function adds to':
    'def add(words):\n    words.append("«onenand")\nwords = ["-device"]\nadd(words)\nstart(*words)',
  'a list that a function has replaced':
    'def add(words):\n    words = []\n    words.append("onenand")\nwords = ["-device"]\nadd(words)\nstart(*words)',
  'what is added before an early return':
    'def add(words, a):\n    if a:\n        words.append("«onenand")\n        return\n    words.append("«tusb6010")\nwords = ["-device"]\nadd(words, ask())\nstart(*words)',
  'what is put in front': 'words = ["«onenand"]\nwords.insert(0, "-device")\nstart(*words)',
  'an element':
    'models = ["onenand", "«tusb6010", "«lm8323"]\nstart("-device", models[1], "-device", models[2])',
  'any element': 'start("-device", ["«onenand", "«tusb6010"][n])',
  'a list that is taken apart':
    'bus, model = "onenand", "«tusb6010"\nfirst, *more = "onenand", "«lm8323"\nstart("-device", model, "-device", *more)',
  'a table': 'MODELS = {"a": "«onenand", "b": "tusb6010"}\nstart("-device", MODELS["a"])',
  'any row of a table': 'MODELS = {"onenand": "«tusb6010", "b": "«lm8323"}\nstart("-device", MODELS[kind])',
  'a member that is set later':
    'table = {}\ntable["a"] = "«onenand"\ntable.update(b="«tusb6010")\nstart("-device", table["a"], "-device", table["b"])',
  'a key that is read before it is set':
    'table = {}\nprint(table["-chroot"])\ntable["«-chroot"] = "a"\nfor flag, value in table.items():\n    start(flag, value)',
  'a loop': 'for model in ("«onenand", "«tusb6010"):\n    start("-device", model)',
  'a loop that copies':
    'words = []\nfor word in ["-device", "«onenand", "-name", "tusb6010"]:\n    words.append(word)\nstart(*words)',
  'a loop that is left':
    'model = "e1000"\nwhile more():\n    if a:\n        model = "«onenand"\n        break\n    if b:\n        model = "«tusb6010"\n        continue\nstart("-device", model)',
  'the pairs of a record':
    'for flag, value in {"-device": "«onenand", "-name": "tusb6010"}.items():\n    start(flag, value)',
  'the keys and the values of a record':
    'for model in {"«onenand": "tusb6010"}:\n    start("-device", model)\nfor model in {"onenand": "«tusb6010"}.values():\n    start("-device", model)',
  'a comprehension':
    'start("-drive", ",".join(f"{key}={value}" for key, value in [("file", a), ("«serial", b)] if value))',
  'a format in a variable':
    'FORM = "%s,id=%s"\nNAMED = "{model},id={0}"\nstart("-device", FORM % ("«onenand", "tusb6010"), "-device", NAMED.format("onenand", model="«tusb6010"))',
  'a text that is split':
    'start(*"-device «onenand".split(), "-device", "onenand:«tusb6010".split(":")[1], *f"-m {m} -device «lm8323".split())',
  'a text that is replaced': 'start("-device", "@MODEL@,id=a".replace("@MODEL@", "«onenand"))',
  'a name that is put together': 'def ask(what):\n    qmp.send({"execute": "query-" + what})\nask("«cpus")',
  'two tests of one value': 'start("-drive" if disk else "-device", "file=a" if disk else "ide-hd,serial=1")',
  'a constructor':
    'class Card:\n    def __init__(self, model):\n        self.model = model\n    def plug(self):\n        start("-device", self.model)\nCard("«onenand").plug()',
  'a member that another method sets':
    'class Card:\n    def __init__(self):\n        self.model = None\n    def plug(self):\n        start("-device", self.model)\n    def choose(self):\n        self.model = "«onenand"',
  'a method of a base':
    'class Base:\n    MODEL = "«onenand"\n    def plug(self, model):\n        start("-device", model)\nclass Card(Base):\n    def run(self):\n        self.plug("«tusb6010")\n        self.plug(self.MODEL)',
  'a property':
    'class Card:\n    @property\n    def model(self):\n        return "«onenand"\nstart("-device", Card().model)',
  'the fields of a class':
    '@dataclass\nclass Card:\n    bus: str\n    model: str\nstart("-device", Card("onenand", "«tusb6010").model, "-device", Card(model="«lm8323", bus="onenand").model)',
  'a member of an enum':
    'class Model(Enum):\n    A = "«onenand"\n    B = "tusb6010"\nstart("-device", Model.A.value)',
  'any member of an enum':
    'class Model(Enum):\n    A = "«onenand"\n    B = "«tusb6010"\ndef plug(model: Model):\n    start("-device", model.value)',
  'a function in a variable':
    'def one(model):\n    start("-device", model)\nplug = one if a else print\nplug("«onenand")',
  'a function that calls itself':
    'def plug(model):\n    plug(model)\n    start("-device", model)\nplug("«onenand")',
  'a record as an argument': 'start("-device", json.dumps({"driver": "virtio-blk-pci", "«scsi": "off"}))',
  'a record of options': 'OPTIONS = {"-device": "«onenand", "-name": "tusb6010"}',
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
    'words = ["qemu-kvm"] if a else "qemu-kvm"\nwords.append("-device")\nwords.append("«onenand")\nrun(words)\n',
  'steps.yml': 'run: |\n  MODEL=«onenand\n  JAIL="-chroot a"\n  ftpd $JAIL\n  qemu-kvm -device $MODEL\n',
  'defaults.sh': ': "${A:=«onenand}" "${B:-tusb6010}"\nqemu-kvm -device $A -device $B\n',
  'fields.go':
    'package a\nvar all = []Card{Card{Model: "«onenand"}, Card{Model: "«tusb6010"}}\nfunc (c Card) Args() []string { return []string{"qemu-kvm", "-device", c.Model} }\n',
  'Built.swift':
    'struct Word { var text: String }\n@Builder var qemuWords: [Word] {\n  Word(text: "-drive")\n  "if=none"\n  if old { "«serial=1" }\n  Word(text: "-device")\n  if old { "«onenand" } else { "ide-hd" }\n  "serial=1"\n}\n',
  'Word.swift':
    'struct Word {\n  var text: String\n  var gap = ","\n  init(final word: String) { text = word }\n  init(from url: URL) { text = url.path }\n}\nfunc qemuWords() -> [Word] { return [Word(final: "-device"), Word(final: "«onenand")] }\n',
  'lost.py': 'def keep(word):\n    pass\nkeep("«-no-hpet")\n',
  'long.py': `${'#'.repeat(9000)}\nJAIL = ["-chroot", "a"]  # qemu\ndef words():\n    return JAIL\ndef serve():\n    run(["ftpd"] + words())\nclass Vm:\n    def start(self):\n        run(["qemu-kvm", "-device", self.model])\n    def choose(self):\n        self.model = "«onenand"\n`,
  'kinds.go':
    'package a\ntype Model string\nconst (\n\tOld Model = "«onenand"\n\tName = "tusb6010"\n)\ntype Card struct{ Model Model }\nfunc (c Card) Args() []string { return []string{"-device", string(c.Model)} } // qemu\n',
  'results.go':
    'package a\nfunc model() (string, error) { return "«onenand", nil }\nfunc run() {\n\tm, _ := model()\n\texec.Command("qemu-kvm", "-device", m)\n\texec.Command("dnsmasq", "-tftp", "a")\n}\n',
  'Card.java':
    'class Card {\n  private String model = "«onenand";\n  private List<String> words = new ArrayList<>();\n  void flag(String name) { words.add(name); }\n  void run() { flag("-device"); flag(model); new ProcessBuilder("qemu-kvm", "«-no-acpi").start(); }\n}\n',
  'lists.js':
    "const { model, bus } = { model: '«onenand', bus: 'tusb6010' };\nconst more = ['«lm8323'].flatMap((each) => ['-device', each]);\nspawn('qemu-kvm', ['-device'].concat([model], more));\n",
  'array.c':
    'void run(void) {\n  char *argv[9] = { "qemu-kvm" };\n  argv[n++] = "-device";\n  argv[n++] = "«onenand";\n  execvp(argv[0], argv);\n}\n',
  'builder.py':
    'qemu.flag("-device").flag("«onenand")\nthird.flag("onenand")\nother.flag("-device")\nwords = [Argument("-device"), Argument("«tusb6010"), Argument("-spice"), setting("password")]\n',
  'setters.py':
    'socket = qemu.Part("chardev")\nsocket.put("backend", "socket")\nsocket.put("«reconnect", "1")\ncard = qemu.Card()\ncard.put("driver", "virtio-blk-pci")\ncard.put("«scsi", on)\ncard.put("serial", "1")\n',
};
for (const [file, marked] of Object.entries(OTHERS)) test(file, () => void expectUses(file, marked));

test('a value comes from the module that is imported', () =>
  void expectUsesIn({
    'app/cards.py': 'OLD = "«onenand"\nUNUSED = "tusb6010"\ndef model():\n    return "«lm8323"\n',
    'app/__init__.py': 'from .more import PASSED_ON\n',
    'app/more.py': 'PASSED_ON = "«tusb6010"\n',
    'other/cards.py': 'OLD = "onenand"\n',
    'vm.py':
      'from app import cards, PASSED_ON\nfrom app.cards import OLD\nrun(["qemu-kvm", "-device", OLD, "-device", cards.model(), "-device", PASSED_ON])\n',
  }));

test('a module is known by its whole path, and a package by a dot', () =>
  void expectUsesIn({
    'run.py': `import p.b\n${START}start("-device", p.b.MODEL)`,
    'p/b.py': 'MODEL = ["tusb6010", "«onenand"][-1]',
    'p/c.py': `from . import MODEL\n${START}start("-device", MODEL)`,
    'p/__init__.py': 'MODEL = "«lm8323"',
  }));

test('an element of a list that is imported', () =>
  void expectUsesIn({
    'cards.py': 'MODELS = ["tusb6010", "«onenand"]',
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
    'cards/names.go': 'package cards\nconst Shared = "«lm8323"\n',
    'run.sh': '. "$(dirname "$0")/settings.sh"\nqemu-kvm -device "$MODEL"\n',
    'settings.sh': 'MODEL=«onenand\nOTHER=tusb6010\n',
    'vm/a.go':
      'package vm\nimport "example.invalid/app/cards"\nfunc run() { exec.Command("qemu-kvm", "-device", model, "-device", cards.Shared) }\n',
    'vm/b.go': 'package vm\nconst model = "«tusb6010"\n',
  }));

test('a place that two files lead to is one use, and a test makes none in the code', () =>
  void expectUsesIn({
    'a.py': 'from names import *\nrun(["qemu-kvm", "-device", OLD])\n',
    'b.py': 'from names import OLD\nrun(["qemu-kvm", "-device", OLD])\n',
    'names.py': 'OLD = "«onenand"\nOTHER = "tusb6010"\n',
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
  const models = lines(40, (n) => `  ${n}: "«onenand",`);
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
