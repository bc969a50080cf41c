// Makes scripts that give a stub of QEMU numbered options, by many of the shell's means.
import { pick } from '../../../../__tests__/random/model.js';

export const QEMU = 'qemu-system-x86_64';

const TESTS = [
  '[ "$A" = 1 ]',
  '[ "$A" != 1 ]',
  '[[ $B == 1 ]]',
  'test -n "$B"',
  '[ -z "$A" ]',
  '! (exit 0$B)',
];

/** With `isObscure`, it also uses means that the reader may only doubt. */
export function scriptOf(dice, isObscure) {
  let count = 0;
  const option = () => `-name o${++count}`;
  const some = (make) => Array.from({ length: 1 + dice(2) }, make).join('\n');
  const definitions = [];

  const changes = [
    () => `text="$text ${option()}"`,
    () => `text="${option()} \${text}"`,
    () => `text+=' ${option()}'`,
    () => `text=${option().replace(' ', '\\ ')}`,
    () => `list+=(${option()})`,
    () => `list+=(\n  # why (not)\n  ${option()}\n\n  "-name" 'o${++count}' # more\n)`,
    () => `list=("\${list[@]}" ${option()})`,
    () => `list=(${option()} "\${list[@]}" $text)`,
    () => `text="$text \${list[*]}"`,
    () => `text="$text \${A:-${option()}}"`,
    () => `text="$text \${B:+${option()}}"`,
    () => `text="$text $(echo ${option()})"`,
    () => `text="$text \`printf '%s ' ${option()}\`"`,
    () => `text=$(cat <<END\n$text\n${option()}\nEND\n)`,
    () => `set -- "$@" ${option()}`,
    () => `( text="${option()}" )`,
    () => `true | list+=(${option()})`,
    () => `for each in o${++count} o${++count}; do list+=(-name "$each"); done`,
    () => `eval 'text="$text ${option()}"'`,
    () => `other="x${option()}y"; other=\${other#x}; text="$text \${other%y}"`,
    () => `other="-name X"; text="$text \${other/X/o${++count}}"`,
    () => call(`list+=("$1" "$2")`, option()),
    () => call(`local text="$*"; shift; list+=(-name "$1")`, option()),
    () => call(`if ${pick(dice, TESTS)}; then text="$text $*"; return; fi\nlist+=(${option()})`, option()),
    () => `text="$text $(${call(`${pick(dice, TESTS)} && echo "$@"`, option())})"`,
  ];
  const obscure = [
    () => `read -r text <<< "${option()}"`,
    () => `mapfile -t list < <(printf '%s\\n' ${option()})`,
    () => `. <(echo 'text="${option()}"; list+=(${option()})')`,
    () => `eval "$(echo 'text="${option()}"' | tr a a)"`,
    () => `name=text; declare "$(echo $name | tr a a)=${option()}"`,
    () => `other="${option()}"; name=other; text="$text \${!name}"`,
    () => `list[0]=-name; list[1]=o${++count}`,
    () => `i=0; while [ $i != 2 ]; do [ $i = 1 ] && text="$text ${option()}"; i=$((i + 1)); done`,
    () =>
      `first= second=; for i in $(seq 2); do first=$second; second="${option()}"; done; text="$text $first"`,
    () => `list+=(-name o${++count}{,})`,
    () => call(`local -n into=$1; into+=(${option()})`, 'list'),
    () => call(`while [ $# -gt 0 ]; do list+=("$1"); shift; done`, option()),
    () => `$(echo ${call(`text="$text ${option()}"`, '')} | tr a a)`,
    () => `declare -n alias=text; alias="${option()}"`,
  ];
  function call(body, args) {
    return `f${definitions.push(`f${definitions.length + 1}() {\n${body}\n}`)} ${args}`;
  }
  const args = () => `${option()} $text "\${list[@]}" "$@" \\\n  ${option()}`;
  const starts = [
    () => `${QEMU} ${args()}`,
    () => `out=$(${QEMU} ${args()})`,
    () => `true | env X=1 nice -n 1 ${QEMU} ${args()} 2>&1 | cat`,
    () => `wrap 7 $program ${args()}`,
    () => `command=(${QEMU} ${args()}); "\${command[@]}"`,
    () => `command="$program ${option()} $text"; $command`,
    () => `sh -c "${QEMU} $text ${option()}"`,
    () => `text=$text bash -ec '${QEMU} $text "$@" ${option()}' bash "\${list[@]}"`,
    () => `ssh -p 1 box ${QEMU} "$text" '${option()};' true`,
    () => `eval "$program \\$text" ${option()}`,
    () => `sh <<END\n${QEMU} $text \\\n ${option()}\nEND`,
    () => `echo "${QEMU} $text ${option()}" | sh`,
    () => call(`${QEMU} "\${@:3}" $text`, `a b ${option()} "\${list[@]}"`),
  ];
  function statement(depth) {
    const body = () => some(() => statement(depth + 1));
    const test = () => pick(dice, TESTS);
    const branches = [
      () => `if ${test()}; then\n${body()}\nfi`,
      () => `if ${test()}; then\n${body()}\nelif ${test()}; then\n${body()}\nelse\n${body()}\nfi`,
      () => `case "$A$B" in\n1) ${body()}\n;;\n11|x) ${body()}\n;;\n*) ${body()}\n;;\nesac`,
      () => `${test()} ${pick(dice, ['&&', '||'])} {\n${body()}\n}`,
      () => `if ${test()}; then\n${body()}\n${pick(dice, starts)()}\nexit\nfi`,
    ];
    const kind = dice(8);
    if (kind < 2 && depth < 2) return pick(dice, branches)();
    return pick(dice, kind === 2 ? starts : kind === 3 && isObscure ? obscure : changes)();
  }
  const body = Array.from({ length: 1 + dice(5) }, () => statement(0));
  const last = pick(dice, starts)();
  return [`program=${QEMU} text= list=()`, 'set --', ...definitions, ...body, last, ''].join('\n');
}
