// The old spellings that the random programs hold, and what `--fix` may make of each.

/** Each is the words that QEMU gets before a rewrite, and after it. */
const REWRITES = [
  ['-no-hpet', '-machine hpet=off'],
  ['-no-acpi', '-machine acpi=off'],
  ['-localtime', '-rtc base=localtime'],
  ['-nodefconfig', '-no-user-config'],
  ['-runas nobody', '-run-with user=nobody'],
  ['-chroot /var/empty', '-run-with chroot=/var/empty'],
  ['-realtime mlock=off', '-overcommit mem-lock=off'],
  ['-qmp unix:q.sock,server,nowait', '-qmp unix:q.sock,server=on,wait=off'],
  ['-drive file=a.img,readonly', '-drive file=a.img,readonly=on'],
  ['-chardev socket,id=c,path=s,reconnect=2', '-chardev socket,id=c,path=s,reconnect-ms=2000'],
].map((pair) => pair.map((words) => words.split(' ')));

export const QEMU = 'qemu-system-x86_64';

/** What a piece of a program is made from: an old option of one word, one of any length, and one with its argument. */
export function drawUses(dice) {
  const pick = (length) => {
    const fitting = REWRITES.map(([old]) => old).filter((old) => !length || old.length === length);
    return fitting[dice(fitting.length)];
  };
  const [[flag], words, [option, argument]] = [pick(1), pick(0), pick(2)];
  return { flag, words, option, argument, isOn: dice(2) === 1 };
}

const TAKES_ARGUMENT = new Set([
  ...['-m', '-append', '-name', '-hda'],
  ...REWRITES.flat().flatMap((words) => (words.length === 2 ? words[0] : [])),
]);

/** `server` and `nowait` are two uses, of which one may be left. */
const spelledOut = (word) => word.replace(/,server\b(?!=)/, ',server=on').replace(',nowait', ',wait=off');

/** The words of one run with every rewrite made, wherever QEMU would read an option. */
export function withAllRewrites(words) {
  const result = [];
  for (let at = 0; at < words.length;) {
    const option = words.slice(at, (at += TAKES_ARGUMENT.has(words[at]) ? 2 : 1));
    const key = (each) => (each[0] === '-qmp' ? each.map(spelledOut) : each).join('\n');
    result.push(...(REWRITES.find(([old]) => key(old) === key(option))?.[1] ?? option));
  }
  return result;
}
