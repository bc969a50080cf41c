// What only a run of the script would tell: holes, and the choices that branches leave.
import { test } from 'uvu';
import { table } from '../../__tests__/table.js';
import { write } from '../../__tests__/show.js';
import { commands, started, startedWith, startsOf, written } from './show.js';

test(
  'what comes from outside is a hole, of any number of words unless it is in quotes',
  table(started, [
    ['vm $a "$a" x"${a}"y "$1" $1', '... ? x?y ? ...'],
    ['vm "$@" "${a[@]}" "$*" "${a[1]}" "${#a}" "${!a}"', '... ... ... ? ? ?'],
    ['vm "$(date)" $(date) "$((1 + 2))" <(date) {a,b}', '? ... ? ? ...'],
    ['a=1; vm "${#a}" "${!a}" "${a^^}" "${a[i]}" "$#"', '? ? ? ? ?'],
    ['a=(1 2); vm "${a[@]^^}" "${a[i]}" "${#a[@]}"', '... ? ?'],
    ['a+=1; vm "$a"', '?1'],
    ['a=x; a[1]=y; b=([1]=z); vm "${a[@]}" "${b[@]}"', '... ...'],
    ['a[1]=x; a=y; vm "${a[@]}"', 'y ...'],
    ['vm "$(date; echo 1)" "$(date; date)"', '?~1 ?'],
    ['vm "$(printf %x 1)" "$(printf)" "$(printf %s $a)" "$(printf %s, "$a" 1)"', '? ? ? ?,1,'],
    ['vm "$(cat f)" "$(cat)" "$(cat f <<< 1)" "$(tac <<< 1)" "$(echo 1 | cat < f)"', '? ? ? ? ?'],
    ['vm "$(echo 1 | cat - f)"', '?'],
    ['vm "$(printf %s, "$a" x$b)"', '?'],
    ['a=(1); vm "x${#a}" "x${a[i]}"', 'x? x?'],
    [`vm "$(printf %s "$a" 1)"`, '?1'],
  ]),
);

test(
  'a hole is spelt as it is written',
  table(written, [
    ['vm $a ${b} $(c 1) $((d)) "$@"', '<$a> <${b}> <$(c 1)> <$((d))> <$@>'],
    ['read a; mapfile b; vm $a "${b[@]}"', '<$a> <"${b[@]}">'],
    ['shift; vm "$@"', '<"$@">'],
    ['f() { vm "$@"; }', '<"$@">'],
    ['. x; a+=(1); vm "${a[@]}"', '<"${a[@]}"> 1'],
    ['a=1; b=(2); . x; vm $a; vm "${b[@]}"', '1 | <$a>; 2 | <"${b[@]}">'],
    ['vm "$(a; echo 1)"', '<$(a)>~1'],
    ['vm {{ a }}x $(b {{ c }})', '<{{ a }}>x <$(b {{ c }})>'],
  ]),
);

test(
  'an element is known only if no hole before it may be several words',
  table(started, [
    ['a=(1 $b 2); vm "${a[0]}" "${a[1]}" "${a[2]}" "${a[-1]}"', '1 ? ? ?'],
    ['a=(1 "$b" 2); vm "${a[2]}" "${a[-1]}"', '2 2'],
    ['a=(1 2 $b); vm "${a[@]:1}" x "${a[@]:0:2}" x "${a[@]:1:2}"', '2 ... x 1 2 x ...'],
    ['set -- 1 $a 2; shift; vm "$@"; shift; vm "$@"', '... 2; ...'],
    ['set -- 1 2; shift $a; vm "$@"', '...'],
    ['shift; vm "$1"', '?'],
  ]),
);

test(
  'an edit that cannot be worked out is a hole',
  table(started, [
    ['a=abc; vm "${a:b}" "${a:0:b}" "${a:0:-1}"', '? ? ?'],
    ['set -- 1 2; vm "${@:0}"', '...'],
    ['a=x$b; vm "${a:1}" "${a#x}" "${a/x/y}"', '? ? ?'],
    ['a=abc; vm "${a#$b}" "${a%[c]}" "${a/$b/x}" "${a//[a]/x}" "${a//}"', '? ? ? ? ?'],
    ['a=abc; vm "${a#*a*b*}" "${a#*a*b*c*}"', 'c ?'],
    ['a=(x.c "$b"); vm "${a[@]%.c}"', 'x ?'],
    [`a=${'x'.repeat(1000)}; b=\${a}y; vm "\${a##*x}" "\${a//x}" "\${b##*x}" "\${b//x}"`, "'' '' ? ?"],
  ]),
);

test(
  'a default gives a choice where the variable is not known',
  table(started, [
    ['vm "${a:-1}"', '1 | ?'],
    ['vm "${a-1}"', '1 | ?'],
    ['vm 0 ${a:+1 2}', '0 | 0 1 2'],
    [': ${a:=1}; vm "$a"', '1 | ?'],
    ['vm "${a:?}"', '?'],
    ['vm "${a:-1}" "${a:-2}"', '1 2 | ? ?'],
    ['vm "${a:-1}" "${b:+2}"', "1 (2) | ? (2) | (1,?) '' | (1,?) 2"],
    ['a=(); : "${a[@]:=1}"; vm 0 "${a[@]}"', '0'],
  ]),
);

test(
  'a command that sets a variable from outside makes it unknown',
  table(started, [
    ['a=1; b=2; read -r a; vm "$a" $b', '? 2'],
    ['read -ra a; mapfile -t b; readarray c; vm "${a[@]}" "${b[@]}" "${c[@]}"', '... ... ...'],
    ['read -r a b; vm "${a[@]}"', '?'],
    ['a=1; b=1; let a++; getopts x b; vm "$a" "$b"', '? ?'],
    [
      'a=1; b=1; c=1; d=1; e=1; (( a += 1, ++b, c--, d == 1, e = 2 )); vm "$a" "$b" "$c" $d "$e"',
      '? ? ? 1 ?',
    ],
    ['a=1; b=1; c=1; : $((a++)) $((b += c)) $((c == 1)); vm "$a" "$b" $c', '? ? 1'],
    ['a=1; : $((++a)); vm "$a"', '?'],
    ['a=1; for ((a = 0; a < 2; a++)); do :; done; vm "$a"', '?'],
    ['declare -i a=1+1; declare -l b=X; vm "$a" "${b[@]}"', '? ?'],
    ['declare -i a=1; (( b++ )); : $((c++)); vm "${a[@]}" "${b[@]}" "${c[@]}"', '? ? ?'],
    ['declare -i a=1; (( b++ )); : $((c++)); vm "x$a" "x$b" "x$c"', 'x? x? x?'],
  ]),
);

test(
  'what may change any variable leaves each a choice',
  table(started, [
    ['a=1; declare "$b"; vm "$a"', '1 | ?'],
    ['a=1; printf -v "$b" x; vm "$a"', '1 | ?'],
    ['a=1; eval "$b"; vm "$a"', '1 | ?'],
    ['a=1; declare -n b=a; vm "$a"; b=2; vm "$a"', '1; 1 | ?'],
    ['a=1; export -n b=a; b=2; declare c=a; c=2; vm "$a"', '1'],
    ['a=(1 2); b=3; unset "a[0]"; vm "${a[@]}" $b', '1 2 3 | ... 3'],
    ['a=1; unset "$b" "c[0]"; c+=(2); vm $a "${c[@]}"', '1 2'],
    ['a=1; $b; vm $a', '1'],
    ['IFS=,; set -- 1; . x; a=2,3; vm $a "$@"', '2 3 1'],
    ['vm "$(echo 1; . x)"', '1'],
    ['a=1; .; vm "$a"', '1 | ?'],
    ['a=1; eval :; $b; vm $a', '1'],
    ['f() { $b; }; a=1; eval f; vm $a; eval "f; $b"; vm "$a"', '1; 1 | ?'],
    [`a=1; eval 'sh -c "$b"; vm $a'; eval "sh -c :; $b"; vm "$a"`, '1; 1 | ?'],
    [`eval 'sh -c "a=1; $b; vm \\$a"'`, '1'],
  ]),
);

test(
  'a branch leaves a choice',
  table(started, [
    ['a=1; if b; then a=2; fi; vm $a', '2 | 1'],
    ['if b; then a=1; elif c; then a=2; else a=3; fi; vm $a', '1 | 2 | 3'],
    ['b && a=1; vm "$a"', '1 | ?'],
    ['a=1; b || a=2; vm $a', '1 | 2'],
    ['b && a=(1 2); vm 0 "${a[@]}"', '0 1 2 | 0'],
    ['b && set -- 1; vm "$@"', '1 | ...'],
    ['a=1; b && a=(2 3); vm "${a[@]}"', '2 3 | 1'],
    ['a=0; case $b in x) a=1;; y) a=2;; esac; vm $a', '1 | 2 | 0'],
    ['a=0; case $b in x) a=1;; y|*) a=2;; esac; vm $a', '1 | 2'],
    ['a=0; case $b in esac; vm $a', '0'],
    ['a=1; if b; then a=2; exit; fi; vm $a', '1'],
    ['a=1; if b; then a=2; exec c; fi; vm $a', '1'],
    ['a=1; if b; then a=2; exec 3>f; fi; vm $a', '2 | 1'],
    ['a=1; if b; then a=2; c d; fi; vm $a', '2 | 1'],
    ['f() { a=1; b && return; a=2; }; f; vm $a', '1 | 2'],
    ['f() { if b; then a=1; return; else c && { a=2; return; }; fi; a=3; }; f; vm $a', '1 | 2 | 3'],
    ['f() { a=1; b && return; a=2; c && return; a=3; }; f; vm $a', '1 | 2 | 3'],
    ['vm "$([ "$b" ] && { echo 1; exit; }; echo 2)"', '1 | 2'],
    ['a=1; vm "$(:; [ -f b ] && exit; (exit); echo 2)"', "'' | 2"],
    ['if b; then f() { a=1; }; else f() { a=2; }; fi; f; vm $a', '1 | 2'],
    ['f() { a=1; }; if b; then f() { a=2; }; fi; f; vm $a', '1 | 2'],
    ['if b; then f() { a=1; }; fi; f() { a=2; }; f; vm $a', '2'],
    ['if b; then if c; then f() { a=1; }; fi; f() { a=2; }; f; vm $a; fi', '2'],
    ['if b; then if c; then f() { a=1; }; fi; fi; if b; then f() { a=2; }; fi; f; vm $a', '1 | 2'],
    ['for b in 1 2; do c && f() { vm 1; }; done; f', '1'],
    ['if b; then a="c=1"; else a="c=2"; fi; eval $a; vm $c', '1 | 2'],
    ['if b; then a=1 c=x; else a=2 c=y; fi; eval "vm $a \\$c"', '1 x; 2 y'],
    ['a=1; if b; then a=2; exit; (:); fi; vm $a', '1'],
  ]),
);

test(
  'one test has one answer',
  table(started, [
    ['a=0 c=0; b && a=1; b && c=1; vm $a$c', '11 | 00'],
    ['a=0 c=0; b 1 && a=1; b 2 && c=1; vm $a$c', '1(1,0)... | 0(1,0)... | (1,0)...1 | (1,0)...0'],
    ['a=0 c=0; [ "$b" = x ] && a=1; [ "$b" != x ] && c=1; vm $a$c', '10 | 01'],
    ['a=0 c=0; [ $b -lt 2 ] && a=1; [ $b -lt 2 ] && c=1; vm $a$c', '11 | 00'],
    ['a=0; [ $b -lt 2 ] && a=1; [ $b -gt 2 ] && vm $a', '1 | 0'],
    ['a=0; [ "$b" = y ] && a=1; [ "$b" = x ] && vm $a', '0'],
    ['a=0; [ "$b" = y ] && a=1; [ "$b" != x ] && vm $a', '1 | 0'],
    ['a=0; [ "$b" = y ] && a=1; [[ $b == y* ]] && vm $a', '1 | 0'],
    ['a=0; [ "$b" = y ] && a=1; case $b in x|y) vm $a;; esac', '1 | 0'],
    ['a=0; [ "$b" = y ] && a=1; [ "z$b" = x ] && vm $a', '1 | 0'],
    ['a=0; [ "$b" = x ] && a=1; [ "$b" = x ] && [[ $b != y ]] && [[ $b == ? ]] && vm "$a"', '1'],
    ['a=0; [ "$b" = y ] && a=1; [ -z "$b" ] && vm $a', '0'],
    ['a=0; [ -z "x$b" ] && a=1; vm $a', '0'],
    ['a=0; b && a=1; if b && c; then vm $a; else vm $a; fi', '1; 1 | 0'],
    ['a=0; b && a=1; if b || c; then vm $a; else vm $a; fi', '1 | 0; 0'],
    ['a=0; b && a=1; if c; then :; elif b; then vm $a; else vm $a; fi', '1; 0'],
    ['a=0; b && a=1; b || exit; vm $a', '1'],
    ['a=0; [ "$?" = 0 ] && a=1; [ "$?" = 0 ] && vm $a', '1 | 0'],
    ['a=0; [ "${b[1]}" = 0 ] && a=1; [ "${b[2]}" = 0 ] && vm $a', '1 | 0'],
    ['b=(x y); a=0; [ "${b[i]}" = 0 ] && a=1; [ "${b[j]}" = 0 ] && vm $a', '1 | 0'],
    ['a=0; b | c && a=1; b | c && vm $a; d | c && vm $a', '1; 1 | 0'],
    ['a=0; c && a=1; if [ $a = 1 ]; then d=x; else d=y; fi; vm $a$d', '1x | 0y'],
    ['a=0; c && a=1; d=y; case $a in 1) d=x;; 2) d=z;; esac; vm $a$d', '1x | 0y'],
  ]),
);

test(
  'an arm that the values rule out is still followed, with the value that would lead there',
  table(started, [
    ['a=1; if [ $a = 2 ]; then vm "$a"; else vm "$a"; fi', '2; 1'],
    ['a=1; if [ $a = 1 ]; then vm "$a"; else vm "$a"; fi', '1; ?'],
    ['a=1; case ${a} in 2) vm "$a";; 3*) vm "$a";; esac', '2; ?'],
    ['a=1; case $a in 1) ;; x"$b") vm "$a";; esac', '?'],
    ['a=1 b=1; [ $a$b = 2 ] && vm "$a" "$b"', '? ?'],
    ['a=1; [ -z $a ] && vm "$a"', "''"],
    ['a=1; [ $a != 1 ] && vm "$a"', '?'],
    ['a=2; [ $a = 1 ] && vm "${a[@]}" "$a"', '1 1'],
    ['f() { [ $1 = 2 ] && vm "$1" "$2"; }; f 1 x', '? ?'],
  ]),
);

test(
  'a loop of unknown length may go round never, once or again',
  table(started, [
    ['a=1; while b; do a=2; done; vm $a', '2 | 1'],
    ['while vm 1; do :; done', '1; 1'],
    ['a=1; while b; do vm "$a"; a=2; done', '1 | ?; 2 | 1 | ?'],
    ['a=1; while b; do a=2; vm $a; done', '2; 2'],
    ['a=1; while b; do a=2; c $a; done; vm $a', '2 | 1'],
    ['a=1; while b; do a+=2; done; vm $a', '12 | 1'],
    ['set -- 1 2; while b; do shift; done; vm "$@"', '...'],
    ['set -- 1 2; while b; do :; done; vm "$@"', '1 2'],
    ['a=1; while b; do a=2; break; a=3; done; vm $a', '2 | 1'],
    ['a=1; while b; do a=2; continue; a=3; done; vm $a', '2 | 1'],
    ['for a in $b; do vm "$a"; done', '?; ?'],
    ['for a; do vm "${a[@]}"; done', '?; ?'],
    ['for a in 1 "$b"; do vm "$a"; done', '1; ?'],
    ['for a in 1 "$b" $c; do vm "$a"; done', '?; ?'],
    ['b=1; c && b=2; for a in "$b"; do vm "$a"; done', '?; ?'],
    ['select a in 1 2; do vm "$a"; done', '?; ?'],
    [`for a in ${'1 '.repeat(31)}2; do :; done; vm "$a"`, '2'],
    [`for a in ${'1 '.repeat(32)}2; do :; done; vm "$a"`, '?'],
    ['for a in; do vm 1; done', '1'],
    ['for ((;;)); do vm 1; done', '1; 1'],
    ['a=0; while b; do n=0; [ $n = 1 ] && a=1; done; vm $a', '0 | 1'],
    ['a=0; while b; do n=0; [[ $n == 1 ]] && a=1; done; vm $a', '0 | 1'],
    ['a=0; while b; do n=0; case $n in 1) a=1;; esac; done; vm $a', '0 | 1'],
    ['a=0 n=0; while b; do [ $n = 1 ] && a=1; done; vm $a', '0'],
    ['a=0; while b; do n=0; for c in 1; do (( n == 1 )) && a=1; done; done; vm $a', '0 | 1'],
  ]),
);

test(
  'a setting that is left empty stands for a value where an option needs one',
  table(started, [
    ['a=; b && a=1; vm -m "$a"', '-m 1 | -m ?'],
    ['a=; b && a=1; vm -x "$a"', "-x 1 | -x ''"],
    ['a=; b && a=1; vm -x k=$a', '-x k=1 | -x k=...'],
    ['a=; b && a=1; vm j,k="$a"', 'j,k=1 | j,k=?'],
    ['a=; b && a=1; vm k=$a', 'k=1 | k='],
    ['a=; vm -m "$a"', "-m ''"],
    [`a=; b && a=1; : ${'x'.repeat(70)}; vm -m "$a"`, '-m 1 | -m ?'],
    [`a=""; b && a=1; a="$a"; vm -m "$a"`, '-m 1 | -m ?'],
    [`a=""; b && a+=1; vm -m "$a"`, '-m 1 | -m ?'],
    ['a=(); b && a=(1); vm -m "${a[@]}"', '-m 1 | -m'],
    ['a=; c=; b && c=1; a="$a$d"; vm -m "$a"', '-m ?'],
  ]),
);

test(
  'a function that is not seen to be called, or that calls itself, may get any arguments',
  table(started, [
    ['f() { vm "$1"; }', '?'],
    ['f() { vm "$1"; }; g() { f 1; }', '1'],
    ['f() { a=1; }; g() { vm "$a"; }; h() { a=2; }', '?'],
    ['f() { vm "$1"; f 2; }; f 1', '1; ?'],
    ['f() { a=1; f; vm "$a" $b; }; b=2', '1 2 | ? 2'],
    ['a=0; b && a=1; if b; then f() { vm $a; }; fi', '1'],
  ]),
);

test(
  'a command whose name is not known may be a function that fits',
  table(started, [
    ['a_x() { v=1; }; a_y() { v=2; }; b_x() { v=3; }; v=0; "a_$1"; vm $v', '1 | 2 | 0'],
    ['a_x() { v=1; }; a_y() { v=2; }; v=0; "${1}_y"; vm $v', '2 | 0'],
    ['f() { v=1; }; g() { v=2; }; h() { v=3; }; v=0; c=f; b && c=g; $c; vm $v', '1 | 2 | 0'],
    ['f() { v=1; }; v=0; w=0; "$1"; vm "$v" $w', '0 0 | ? 0'],
    ['f() { v=1; }; f; v=0; "$1"; vm $v', '0'],
    ['f() { v=1; }; v=0; c=x; b && c=$1; $c; vm "$v"', '0 | ?'],
    ['f() { v=1; }; v=0; other; vm $v', '0'],
    ['"$1"; a+=(1); vm "${a[@]}"', '1'],
    ['vm_a() { v=1; }; v=0; "vm$a"; vm $v', '?; 0'],
  ]),
);

test(
  'a choice that is left open keeps the separators that all its arms have',
  table(commands, [
    ['a=; b && a=",x"; c=; d && c=",y"; e "1$a$c"', 'b; d; e 1,x,(,y) | e 1,(,y) | e 1,(,x),y | e 1,(,x)'],
    ['a=; b && a="x "; c=; d && c="y "; e "$a${c}1"', 'b; d; e x_(y_)_1 | e (y_)_1 | e (x_)_y_1 | e (x_)_1'],
    ['a=" z"; b && a=",x"; c=1; d && c=2; e "$c$a"', 'b; d; e 2(,x,_z) | e 1(,x,_z) | e (2,1),x | e (2,1)_z'],
    [
      'a=(); b && a=(x); c=1; d && c=2; e "$c" "${a[@]}"',
      'b; d; e 2 (_x)... | e 1 (_x)... | e (2,1) x | e (2,1)',
    ],
  ]),
);

const origins = startedWith((piece) => (piece.kind === 'run' ? piece.text : `<${piece.origin?.name ?? ''}>`));

test(
  'a hole knows the variable that it comes from',
  table(origins, [
    ['vm $a $1 $(b)', '<a> <1> <>'],
    ['read a; for b in $c; do :; done; vm $a $b', '<a> <b>'],
  ]),
);

const choices = [...'abcde'].map((name) => `${name}=0; t ${name} && ${name}=1;`).join(' ');

test(
  'a choice stays open, with the arms that come back',
  table(
    (script) => write.text(startsOf(script)[0].words).replace('^vm^', ''),
    [
      ['a=0; case $b in x) a=1;; y|*) a=2;; esac; vm $a', '(1|2)'],
      [`${choices} f() { vm "$@"; }; f "$a$b$c$d$e" x`, `^${'(1|0)'.repeat(5)}^x`],
    ],
  ),
);

test.run();
