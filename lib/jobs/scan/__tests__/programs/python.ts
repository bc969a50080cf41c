// Pieces of Python. Each adds to the list `args`, or starts something itself. `N` becomes a number of its own.
import { QEMU } from './uses.js';

const list = (words) => words.map((word) => `"${word}"`).join(', ');
const bool = (isOn) => (isOn ? 'True' : 'False');
const run = (words) => `subprocess.run(["${QEMU}", ${words}])`;

const PIECES = [
  ({ words }) => `args += [${list(words)}]`,
  ({ words }) => `args.extend((${list(words)},))`,
  ({ words }) => words.map((word) => `args.append("${word}")`).join('\n'),
  ({ words }) => run(`"-m", "1G", ${list(words)}`),
  ({ words }) => `subprocess.run("${QEMU} -m 1G ${words.join(' ')}", shell=True)`,
  ({ words }) => `args += "${words.join(' ')}".split()`,
  ({ words, isOn }) => `if ${bool(isOn)}:\n    args += [${list(words)}]`,
  ({ words }) => `def extraN():\n    return [${list(words)}]\nargs += extraN()`,
  ({ words }) => `def bootN(*more):\n    ${run('*more')}\nbootN(${list(words)})`,
  ({ flag, isOn }) => `args += ["${flag}" if ${bool(isOn)} else "-no-reboot", "-S"]`,
  ({ flag, isOn }) => `args += ["-S", "-no-reboot" if ${bool(isOn)} else "${flag}"]`,
  ({ flag, isOn }) => `args.append("${flag}" if ${bool(isOn)} else "-no-reboot")`,
  ({ flag }) => `args += [os.environ.get("UNSET") or "${flag}"]`,
  ({ flag }) => `args += [os.environ.get("UNSET", "${flag}")]`,
  ({ flag }) => `args.insert(0, "${flag}")`,
  ({ flag }) => `FLAGN = "${flag}"\nargs.append(FLAGN)`,
  ({ flag, isOn }) =>
    `tableN = [("${flag}", ${bool(isOn)}), ("-S", True)]\nargs += [name for name, on in tableN if on]`,
  ({ flag, isOn }) =>
    `tableN = {"${flag}": ${bool(isOn)}, "-S": True}\nargs += [name for name in tableN if tableN[name]]`,
  ({ flag }) => `args.append({"old": "${flag}", "new": "-S"}["old"])`,
  ({ flag, isOn }) => `args.append(["${flag}", "-S"][${+isOn}])`,
  ({ flag }) => `oneN, twoN = "${flag}", "-S"\nargs += [oneN, twoN]`,
  ({ flag }) => `oneN, twoN = ["${flag}", "-S"]\nargs += [twoN, oneN]`,
  ({ flag }) => `for flagN in ["${flag}", "-no-reboot"]:\n    ${run('flagN')}`,
  ({ flag }) => `args += sorted(["${flag}", "-no-reboot", "-usb"])`,
  ({ flag }) => `args += reversed(["${flag}", "-S"])`,
  ({ flag }) => `args += [name for name, on in zip(["${flag}", "-S"], [False, True]) if on]`,
  ({ flag }) => `allN = ["${QEMU}", "${flag}", "-m", "1G"]\nallN[3] = "2G"\nsubprocess.run(allN)`,
  ({ flag }) => `allN = ["${QEMU}", "${flag}", "-S"]\nsubprocess.run(allN[:2])`,
  ({ flag }) => `allN = ["${QEMU}", "-S", "${flag}"]\nallN.pop()\nsubprocess.run(allN)`,
  ({ flag }) => `allN = ["${QEMU}", "${flag}"]\nsubprocess.run(allN)\nsay(len(allN))`,
  ({ flag }) => `allN = ["${QEMU}", "${flag}"]\nallN.remove("${flag}")\nsubprocess.run(allN)`,
  ({ flag }) => `allN = ["${QEMU}", "${flag}"]\nsay("${flag}" in allN)\nsubprocess.run(allN)`,
  ({ flag }) => `def bootN(flag, disk):\n    ${run('flag, "-hda", disk')}\nbootN("${flag}", "disk.img")`,
  ({ flag }) => `def bootN(flag="${flag}"):\n    ${run('flag')}\nbootN()`,
  ({ flag }) =>
    `class LineN:\n    def __init__(self): self.words = ["${QEMU}"]\n    def append(self, word): self.words.append(word)\nlineN = LineN()\nlineN.append("${flag}")\nsubprocess.run(lineN.words)`,
  ({ flag }) => `args += ["%s" % "${flag}", "{}".format("${flag}")]`,
  ({ flag }) => `subprocess.run("${QEMU} %s -hda %s" % ("${flag}", "disk.img"), shell=True)`,
  ({ flag }) => `subprocess.run(f"${QEMU} -m 1G {'${flag}' if args else ''}", shell=True)`,
  () =>
    `keysN = ["if=virtio"]\nsubprocess.run(f"${QEMU} -drive file=b,{','.join(each for each in keysN)}", shell=True)`,
  ({ flag }) => `args += ["-append", "console=ttyS0 -- ${flag}"]`,
  ({ flag }) => `args += ["-name", "${flag}"]`,
  ({ words }) => `say("Give QEMU ${words.join(' ')} for that, -m for memory and -drive for disks")`,
  ({ words }) => `confineN = [${list(words)}]\nsubprocess.run(["fileserver"] + confineN)`,
  ({ words }) => `bothN = [${list(words)}]\nargs += bothN\nsubprocess.run(["fileserver", *bothN])`,
  ({ option, argument }) =>
    `valueN = "${argument}"\nargs += ["${option}", valueN]\nsubprocess.run(["fileserver", valueN])`,
  ({ option, argument }) => `args += ["${option}", "${argument}".strip()]`,
  ({ option, argument }) => `args += ["${option}", *["${argument}", "-S"]]`,
  ({ option, argument }) => `valueN = ("${argument}",)\nargs += ["${option}", valueN[0]]`,
  ({ option, argument }) =>
    `for nameN, valueN in {"${option}": "${argument}"}.items():\n    args += [nameN, valueN]`,
];

const ENDS = [
  run('*args'),
  `subprocess.run(["${QEMU}"] + args)`,
  `subprocess.run("${QEMU} " + shlex.join(args), shell=True)`,
  `def start(more):\n    subprocess.check_call(["${QEMU}"] + more)\nstart(args)`,
];

const RUN_ALL = `import sys
for name in sys.argv[1:]:
    print("==", name, flush=True)
    try: exec(open(name).read(), {})
    except Exception: print("failed", flush=True)`;

export const python = {
  ending: 'py',
  start: 'import os, shlex, subprocess\ndef say(text): print(text, flush=True)\nargs = ["-m", "1G"]',
  pieces: PIECES,
  ends: ENDS,
  runner: ['python3', '-c', RUN_ALL],
};
