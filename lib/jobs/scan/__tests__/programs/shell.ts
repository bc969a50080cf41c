// Pieces of bash. Each adds to the array `args`, or starts something itself. `N` becomes a number of its own.
import { QEMU } from './uses.js';

const line = (words) => words.join(' ');

const PIECES = [
  ({ words }) => `args+=(${line(words)})`,
  ({ words }) => `args+=(${line(words.map((word) => `"${word}"`))})`,
  ({ words }) => `${QEMU} -m 1G ${line(words)}`,
  ({ words }) => `${QEMU} -m 1G \\\n  ${line(words.map((word) => `'${word}'`))}`,
  ({ words }) => `optsN="${line(words)}"\n${QEMU} $optsN`,
  ({ words }) => `optsN="-m 1G"\noptsN="$optsN ${line(words)}"\nsh -c "${QEMU} $optsN"`,
  ({ words }) => `cmdN="${QEMU} ${line(words)}"\neval "$cmdN"`,
  ({ words, isOn }) => `if ${isOn}; then args+=(${line(words)}); else args+=(-S); fi`,
  ({ words }) => `bootN() { ${QEMU} -m 1G "$@"; }\nbootN ${line(words)}`,
  ({ flag }) => `flagN=${flag}\n${QEMU} $flagN`,
  ({ flag }) => `flagN=${flag}\nargs+=("$flagN")`,
  ({ flag }) => `flagN=${flag}\n${QEMU} $flagN\n${QEMU} -m 1G "$flagN"`,
  ({ flag }) => `flagN=${flag}\n${QEMU} $flagN\nfileserver $flagN`,
  ({ flag }) => `flagN=${flag}\n${QEMU} $flagN\necho "\${flagN#-}"`,
  ({ flag, isOn }) => `oldN=${isOn ? 1 : ''}\n${QEMU} -m 1G "\${oldN:+${flag}}"`,
  ({ flag }) => `${QEMU} -m 1G "\${unsetN:-${flag}}"`,
  ({ flag }) => `${QEMU} -m 1G \${unsetN:-${flag}}`,
  ({ flag }) => `${QEMU} -m 1G "$(echo ${flag})"`,
  ({ flag }) => `for flagN in ${flag} -no-reboot; do\n  ${QEMU} -m 1G $flagN\ndone`,
  ({ flag }) => `allN=(${flag} -no-reboot)\nfor each in "\${allN[@]}"; do ${QEMU} "$each"; done`,
  ({ flag }) => `allN="${flag} -no-reboot"\nfor each in $allN; do ${QEMU} $each; done`,
  ({ flag, isOn }) => `allN=(${flag} -no-reboot)\n${QEMU} -m 1G "\${allN[${+isOn}]}"`,
  ({ flag }) => `allN=(${QEMU} ${flag} -m 1G)\nallN[3]=2G\n"\${allN[@]}"`,
  ({ flag }) => `allN=(${QEMU} ${flag} -S)\n"\${allN[@]:0:2}"`,
  ({ flag }) => `allN=(${QEMU} ${flag})\n"\${allN[@]}"\necho \${#allN[@]}`,
  ({ flag }) => `declare -A byN=([old]=${flag} [new]=-S)\n${QEMU} "\${byN[old]}"`,
  ({ flag }) => `bootN() { ${QEMU} -m 1G "$1" -hda "$2"; }\nbootN ${flag} disk.img`,
  ({ flag }) => `bootN() { local first=$1; shift; ${QEMU} $first -name "$@"; }\nbootN ${flag} guest`,
  ({ flag }) => `set -- ${flag} disk.img\n${QEMU} $1 -hda $2`,
  ({ flag }) => `read -r oneN twoN <<< "${flag} disk.img"\n${QEMU} $oneN -hda "$twoN"`,
  ({ flag }) => `optsN="-m 1G ${flag}"\n${QEMU} \${optsN/${flag}/}`,
  ({ flag }) => `optsN="-m 1G ${flag}"\ncase $optsN in *${flag}*) echo old ;; esac\n${QEMU} $optsN`,
  ({ flag }) => `optsN="-m 1G ${flag}"\n${QEMU} $optsN\necho "$optsN" | grep -c -e ${flag}`,
  ({ flag }) => `optsN=-S,${flag}\n(IFS=,; ${QEMU} $optsN)`,
  ({ flag }) => `args+=(-append "console=ttyS0 -- ${flag}")`,
  ({ flag }) => `args+=(-name ${flag})`,
  ({ words }) => `echo "Give QEMU ${line(words)} for that, -m for memory and -drive for disks"`,
  ({ words }) => `cat << END\nOnce, QEMU took ${line(words)}, and -m too.\nEND`,
  ({ words }) => `fileserver ${line(words)}`,
  ({ words }) => `confineN=(${line(words)})\nfileserver "\${confineN[@]}"`,
  ({ option, argument }) => `valueN=${argument}\nargs+=(${option} "$valueN")\nfileserver "$valueN"`,
  ({ option, argument }) => `nameN=${option}\nargs+=("$nameN" ${argument})\nfileserver "$nameN"`,
  ({ option, argument }) => `for valueN in ${argument}; do ${QEMU} ${option} $valueN; done`,
  ({ option, argument }) => `pairN=(${argument} -S)\n${QEMU} ${option} "\${pairN[@]}"`,
];

const ENDS = [
  `${QEMU} "\${args[@]}"`,
  `exec ${QEMU} \${args[@]}`,
  `all=(${QEMU} "\${args[@]}")\n"\${all[@]}"`,
];

export const shell = {
  ending: 'sh',
  start: '#!/bin/bash\nargs=(-m 1G)',
  pieces: PIECES,
  ends: ENDS,
  runner: [
    'bash',
    '-c',
    'for name; do echo "== $name"; (. "./$name") 2> /dev/null || echo failed; done',
    '-',
  ],
};
