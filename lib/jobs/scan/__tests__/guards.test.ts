// Only a test of a version, or of QEMU's own answer about the name, keeps a use from the releases that refuse it.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectUses, scanOf } from './support.js';

const ASKED = 'text = subprocess.check_output(["qemu-kvm", "-help"])\n';

/** `-no-hpet` went in 9.0. */
const PYTHON = {
  '‹': [
    'qemu_version < (9, 0)',
    'version <= (8, 2)',
    '(9, 0) > version',
    'not version >= (9, 0)',
    'version == (8, 1)',
    'major < 9',
    'version[0] in (7, 8)',
    'self.qemu.version.major != 10',
    'major == 10 and minor < 2',
    'version < 90',
    'qemu_ver < 9000000',
    'version < 90000',
    'version < 900',
    'version < "9.0"',
    'Version(version) < Version("9.0.0")',
    'version.startswith("8.2")',
    'version < (9, 0) and wanted',
    'version < (8, 0) or version == (8, 2)',
    'not min_version(version, 9, 0)',
    'version.less_than(9, 0)',
    'not version.greater_than("8.2")',
    'version.eq(8, 2)',
    'not version.greater_or_equal(10, 2)',
    'compare(version, "9.0") < 0',
    'is_old(version)',
    'old',
    'kind == "old"',
    'found < (9, 0)',
    'qemu.has_option("no-hpet")',
    'supports("-no-hpet")',
    '"-no-hpet" in text',
    '"-no-hpet" in qemu_help',
    'text.find("-no-hpet") != -1',
    'not text.find("-no-hpet") < 0',
    'qemu_has_no_hpet',
  ],
  '«': [
    'version >= (2, 7)',
    'version < (11, 0)',
    'version <= (10, 2)',
    'version != (8, 0)',
    'major in (9, 10)',
    'minor < 3',
    'version < 103',
    'version < 10003000',
    'qemu_version < (9, 0) or old_guest',
    'min_version(version, 9, 0)',
    'version.at_most(10, 2)',
    'version.less_or_equal(10, 2)',
    'kernel_version < (5, 0)',
    'sys.version_info < (3, 9)',
    'guest.version < (9, 0)',
    'qemu_machine_version < (9, 0)',
    'memory < 9',
    'len(disks) < 2',
    'off',
    'cpu_supports_avx',
    'qemu.has_option("numa")',
    'not qemu.has_option("no-hpet")',
    '"-no-hpet" not in text',
    '"-no-hpet-at-all" in text',
    '"-no-hpet" in qemu_args',
    'config.has_option("no-hpet")',
    'settings["no-hpet"]',
    'text.find("-no-hpet") == -1',
  ],
};
const BEFORE = `${ASKED}off = False
old = version < (9, 0)
kind = "old" if version < (9, 0) else "new"
found = parse(subprocess.check_output(["qemu-kvm", "--version"]))
def is_old(version):
    if version >= (9, 0):
        return False
    return True
`;
for (const [mark, tests] of Object.entries(PYTHON))
  for (const condition of tests)
    test(`${condition} ${mark === '‹' ? 'guards' : 'does not guard'}`, () =>
      void expectUses('vm.py', `${BEFORE}if ${condition}:\n    run(["qemu-kvm", "${mark}-no-hpet"])\n`, {
        to: '10.2',
      }));

const SHELL = [
  'if [ "$major" -lt 9 ]; then qemu-kvm ‹-no-hpet; else qemu-kvm «-no-acpi; fi',
  'v=$(qemu-kvm --version)\ncase $v in *7.* | 8.*) qemu-kvm ‹-no-hpet ;; 10.*) qemu-kvm «-no-acpi ;; esac',
  'case $major in 8) qemu-kvm ‹-no-hpet ;; 10) qemu-kvm «-no-acpi ;; esac',
  'if dpkg --compare-versions "$version" lt 9.0; then qemu-kvm ‹-no-hpet; fi',
  'if dpkg --compare-versions 9.0 lt "$version"; then qemu-kvm «-no-hpet; fi',
  'version=$(uname -r)\nif [ "$version" -lt 5 ]; then qemu-kvm «-no-hpet; fi',
  'if qemu-kvm -help | grep -q -- -no-hpet; then qemu-kvm ‹-no-hpet «-no-acpi; fi',
  'if grep -q -- -no-hpet wishes; then qemu-kvm «-no-hpet; fi',
  'if [[ $(qemu-kvm -help) == *-no-hpet* ]]; then qemu-kvm ‹-no-hpet; fi',
  'if [ -n "$(qemu-kvm -help | grep -- -no-hpet)" ]; then qemu-kvm ‹-no-hpet; fi',
];
for (const script of SHELL) test(script, () => void expectUses('vm.sh', `${script}\n`, { to: '10.2' }));

test('a guard holds in the function that it calls, and over a constant where that is added', () => {
  const program =
    'OLD = "‹-no-acpi"\ndef old():\n    run(["qemu-kvm", "‹-no-hpet"])\ndef main():\n    words = ["qemu-kvm"]\n';
  expectUses(
    'vm.py',
    `${program}    if version < (9, 0):\n        old()\n        words.append(OLD)\n    run(words)\n`,
  );
});

test('one way with no guard is enough to fail', () =>
  void expectUses(
    'vm.py',
    'OLD = ["«-no-hpet"]\nif version < (9, 0):\n    run(["qemu-kvm"] + OLD)\nif slow:\n    run(["qemu-kvm"] + OLD)\n',
  ));

test('a guard that lets one release through stops that release alone', () => {
  const files = { 'vm.py': 'if version <= (9, 0):\n    run(["qemu-kvm", "-no-hpet"])\n' };
  const { verdict, fits } = scanOf(files, { to: '10.2' });
  assert.equal(
    [verdict, ['8.2', '9.0', '9.1'].map((each) => fits.includes(each))],
    ['pass', [true, false, true]],
  );
  assert.is(scanOf(files, { from: '8.2', to: '10.2' }).verdict, 'fail');
});

test('to ask for a name by trying it is no use of it', () =>
  void expectUses(
    'vm.py',
    'def has_option(name):\n    return run(["qemu-kvm", "-" + name]) == 0\nhas_option("no-hpet")\n',
  ));

test.run();
