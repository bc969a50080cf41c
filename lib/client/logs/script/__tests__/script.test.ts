import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forAll } from '../../../../__tests__/random/seeded.js';
import { pick } from '../../../../__tests__/random/model.js';
import { dialectOf, readScript } from '../index.js';
import { QEMU, scriptOf } from './scripts.js';

/** What is judged, sorted: each option with its argument, and `? NAME` for words that are not known. */
function read(text, dialect = 'shell', show = () => '') {
  const { uses, gaps } = readScript('f', text.replaceAll('Q ', `${QEMU} `), dialect);
  const parts = uses.flatMap(({ usage: { line, text } }) => {
    if (!line) return `hmp ${text}`;
    const options = line.options.filter(({ isRepeat }) => !isRepeat);
    return [
      ...options.map((each) => show(each, line) + [each.name, each.argument ?? []].flat().join(' ')),
      ...line.variables.filter(({ isRepeat }) => !isRepeat).map(({ text }) => `? ${text}`),
      ...(line.isPartial ? ['? more'] : []),
    ];
  });
  return [...new Set([...parts, ...gaps.map(() => '? gap')])].sort().join('|').replaceAll('\uffff', '?');
}

const holds = (cases, dialect, show) => () => {
  for (const [text, expected] of cases) assert.is(read(text, dialect, show), expected, text);
};

test(
  'QEMU is found behind any wrapper, and in any string that a shell runs',
  holds([
    ['$SUDO ip netns exec vm Q $ACCEL -S', '-S|? $ACCEL'],
    ['docker run --name qemu-kvm -d image Q disk.img -S -snapshot', '-S|-snapshot'],
    ['gdb -q --args ./Q -S', '-S'],
    ['numactl -N 0 -- Q "$@"', '? "$@"'],
    ['su builder -c "cd /; Q -S"', '-S'],
    [`ssh -o 'A b' $HOST "sudo sh -c 'Q -name \\"a b\\"'"`, '-name a b'],
    ['$(which Q ) -S; "$(command -v Q )" -s', '-S|-s'],
    ["alias vm='Q -S'", '-S|? more'],
    [`sh -c 'exec "$0" "$@"' Q -S`, '-S'],
    ['tmux new -d "Q -S"', '-S'],
    ["O=-S; ssh box 'Q $O'; export O; sh -c 'Q $O -s'", '-S|-s|? $O'],
    ['cat > start.sh <<"END"\nQ -S $X\nEND', '-S|? $X'],
    ['QEMU=/opt/emu; $QEMU -S', '-S'],
    ['Q -m 1\n  -S\nls -l', '-S|-m 1'],
    ['Q -m 1 \\\r\n  -S\r\n', '-S|-m 1'],
    ['echo Q -S; cp Q "$TO"; command -v Q $X; apt install Q -y; [ "$a" = "Q -S" ] # Q -S', ''],
  ]),
);

test(
  'variables are followed, and what may change them is said',
  holds([
    ['M=${M:-1}; Q -m $M', '-m 1|-m ?'],
    ['O="$O -S"; Q $O', '-S|? $O'],
    ['O=-S; . ./settings; Q $O', '-S|? $O'],
    ['O=-S; O=-s; Q $O; O=-usb', '-s'],
    ['OLD=0; O=; [ $OLD = 1 ] && O=-S; Q -s $O', '-s'],
    ['O=; while getopts s o; do case $o in s) O=-S;; esac; done; Q -s $O', '-S|-s'],
    ['port=; [ -n "$1" ] && port=1; Q -spice port=$port', '-spice port=1|-spice port=?'],
    ['k=(a b=1); IFS=,; Q -device "${k[*]}"', '-device a,b=1'],
    ['CMD="Q -S"; CMD="$CMD -s"; echo $CMD', '-S|-s|? more'],
    ['start() { Q -S "$@"; }', '-S|? "$@"'],
    ['add_x() { a+=(-S); }; a=(); add_$1; Q -s "${a[@]}"', '-S|-s'],
    ['Q -S\nfi )\nQ -s', '-S|-s|? gap'],
  ]),
);

test(
  'branches are put together only as the script ties them',
  holds([
    ['if a; then D=x P=p; else D=y P=q; fi; Q -device $D,$P', '-device x,p|-device y,q'],
    [
      'if a; then D=x; else D=y; fi; if ! a; then P=q; else P=p; fi; Q -device $D,$P',
      '-device x,p|-device y,q',
    ],
    [
      'if a; then D=x; else D=y; fi; if [ $D = x ]; then P=p; else P=q; fi; Q -device $D,$P',
      '-device x,p|-device y,q',
    ],
    [
      'if a; then D=x; else D=y; fi; if b; then P=p; else P=q; fi; Q -device $D,$P',
      '-device x,?|-device y,?|-device ?,p|-device ?,q',
    ],
    ['D=x; if a; then D=y; exit; fi; Q -device $D', '-device x'],
    ['D=x; if a; then D=y; fi; a && exit; Q -device $D', '-device x'],
  ]),
);

test(
  'a machine type stays with its target',
  holds(
    [
      [
        'A=${1:-x86_64}; case $A in arm) M=virt;; x86_64) M=q35;; *) exit;; esac; qemu-system-$A -M $M',
        'arm -M virt|x86_64 -M q35',
      ],
      ['A=x86_64; case $A in arm) M=virt;; x86_64) M=q35;; esac; qemu-system-$A -M $M', 'x86_64 -M q35'],
      ['A=x86_64; if [ $A = arm ]; then qemu-system-$A -M virt; fi', 'arm -M virt'],
      ['case $A in arm|aarch64) qemu-system-$A -M virt;; esac', '? -M virt'],
      ['if a; then P=qemu-system-arm; else P=qemu-system-ppc; fi; M=; b && M="-M virt"; $P $M', '? -M virt'],
    ],
    'shell',
    (_, { target }) => `${target} `,
  ),
);

test(
  'each option has the line where it is written',
  holds(
    [['a=(\n-S\n)\nf() {\n Q "$@" \\\n -s\n}\nb="-m\n1 -usb"\nf "${a[@]}" $b', '2 -S|6 -s|8 -m 1|9 -usb']],
    'shell',
    ({ at }) => `${at.line} `,
  ),
);

test(
  'a makefile is read as make reads it',
  holds(
    [
      ['run:\n\t@Q $(O) \\\n\t  -m $$M\nO = -S # -usb\nO += \\\n  -s', '-S|-m ?|-s'],
      ['A = -S\nO := $(A)\nA = -s\nrun: ; -$(Q)Q $(O) $(REST)', '-S|? $(REST)'],
      [
        'ifeq ($(X),1)\nD = x\nP = p\nelse\nD = y\nP = q\nendif\nrun:\n\tQ -device $D,${P}',
        '-device x,p|-device y,q',
      ],
      ['run:\n  O = -S\nother:\n    Q $(O)\n  # Q -s', '-S'],
      ['O ?= -S\nrun:\n\tQ $(O)', '-S|? $(O)'],
      ['O =\ndebug: O += -s\ndebug: run\nrun:\n\tQ -S $(O) $(if $(U),-usb)', '-S|-s|-usb'],
      ['define go\n\t@Q $(1)\nendef\nrun:\n\t$(call go,-S)', '-S'],
      ['A = $(A) -S\nrun:\n\tQ $(A)', '-S|? $(A)'],
      ['run:\n\t$(foreach a,b,Q -S)', '? gap'],
    ],
    'make',
  ),
);

test(
  "a unit's commands are read with its environment",
  holds(
    [
      [
        '[Service]\nExecStart=-/bin/Q -name %i(1) \\\n# why\n $O\nEnvironment="O=-S -s" A=1',
        '-S|-name ?(1)|-s',
      ],
      ['ExecStart=@/bin/Q vm $O\nEnvironment=O=-S\nEnvironmentFile=/etc/vm', '-S|? $O'],
      ["ExecStartPre=/bin/sh -c 'Q -S'\n;ExecStart=Q -s", '-S'],
      ['ExecStart=/usr/bin/qemu-ga --method x -vb a --path=/p', '--method x|--path /p|-b a|-v'],
    ],
    'unit',
  ),
);

test(
  'a Dockerfile is read in both of its forms',
  holds(
    [
      [`FROM a\nENTRYPOINT ["${QEMU}", \\\n "-name", "$x"]\nCMD ["-S"]`, '-S|-name $x'],
      ['FROM a\nENV O="-S"\nENV M 1\nRUN apt install Q -y\nCMD Q $O \\\n# why\n  -m $M', '-S|-m 1'],
      ['FROM a\nARG O=-S\nRUN --mount=a <<END\nQ $O\nEND\nCMD ["sh", "-c", "Q -s"]', '-S|-s|? ${O:--S}'],
    ],
    'dockerfile',
  ),
);

test(
  'a template has holes and branches',
  holds([
    ['Q -m {{ a | default("1 2") }} {# -usb #} {{ rest }} ${#a[@]}', '-m ?|? ${#a[@]}|? {{ rest }}'],
    [
      'Q \\\n{% if a %}\n -S \\\n{% endif %}\n{%- for d in ds %}\n -drive {{ d }} \\\n{% endfor %}\n -s',
      '-S|-drive ?|-s',
    ],
    [
      'Q -device {% if a %}x{% else %}y{% endif %},{% if a %}p{% else %}q{% endif %}',
      '-device x,p|-device y,q',
    ],
    ['Q {{ if .Debug }}-s{{ end }} -m {{.Memory}}', '-m ?|-s'],
  ]),
);

test(
  'what is written to a human monitor is found',
  holds([
    ['echo "migrate_set_speed $S" | socat - UNIX:a', 'hmp migrate_set_speed ?'],
    ["printf 'stop\\ncont\\n' | sudo nc -U $MON", 'hmp cont|hmp stop'],
    ['{ echo info cpus; sleep 1; echo q; } | telnet localhost 4444', 'hmp info cpus|hmp q'],
    ['say() { socat - UNIX:mon <<< "$*"; }; say cpu-add 1', 'hmp cpu-add 1'],
    ['Q -monitor stdio <<END\ninfo cpus\nEND', '-monitor stdio|hmp info cpus'],
    ['echo quit | nc cache 11211; echo \'{"execute":"stop"}\' | nc -U mon', ''],
  ]),
);

test('a script is known by its name, its first line or its text', () => {
  for (const [name, text, dialect] of [
    ['a/run.sh.j2', '', 'shell'],
    ['run', '#!/usr/bin/env bash\n', 'shell'],
    ['run.sh', '#!/usr/bin/python\nx="a"', null],
    ['-', 'cmd=(\n a\n)', 'shell'],
    ['-', 'run: a\n\t$(QEMU) -S', 'make'],
    ['-', '[Service]\nExecStart=a', 'unit'],
    ['-', 'FROM a\nCMD b', 'dockerfile'],
    ['vm.log', '2024-01-01 10:00:00: starting\nA="b"', null],
  ])
    assert.is(dialectOf(name, text), dialect, `${name} ${text}`);
});

test('a script that grows without end is named as not followed', () => {
  const calls = Array.from({ length: 40 }, (_, n) => `f${n}() { f${n + 1}; f${n + 1}; }`).join('\n');
  for (const text of [`a=x\n${'a="$a$a"\n'.repeat(60)}Q $a`, `${calls}\nf0`, `${'( '.repeat(5000)}Q -S`])
    assert.match(read(text), '? gap');
});

test('no damage to a script makes the reader throw', () => {
  const pieces = [
    ...'\'"\\$`(){}<>#;&|\n\t',
    '$(',
    '${',
    '<<E\n',
    '{% if a %}',
    '{{',
    'fi',
    'ifeq (',
    'define a\n',
  ];
  forAll(100, (dice) => {
    let text = scriptOf(dice, true);
    for (let edits = 1 + dice(4); edits > 0; edits--) {
      const at = dice(text.length);
      text = text.slice(0, at) + pick(dice, pieces) + text.slice(at + dice(3));
    }
    const dialect = pick(dice, ['shell', 'shell', 'make']);
    for (const { start, end } of readScript('f', text, dialect).uses)
      assert.ok(start <= end && end <= text.length + 2, text);
  });
});

test.run();
