// Scripts that read nothing from outside. bash runs each of them too, and must hand `vm` the same words.
import { execFileSync } from 'node:child_process';
import { test } from 'uvu';
import { table } from '../../__tests__/table.js';
import { started, visible } from './show.js';

const r = String.raw;

const EXACT = {
  'quotes and backslashes make words': [
    [r`vm a\ b "c d" 'e f' g"h"'i'`, 'a_b c_d e_f ghi'],
    [`vm "" '' a"" $''`, "'' '' a ''"],
    [r`vm "\a\"\$\\" '\"' \a`, r`\a"$\ \" a`],
    ['vm a\\\nb "c\\\nd"', 'ab cd'],
    [r`vm $'a\tb\x41' $"c d"`, 'a_bA c_d'],
    [r`a=b\ c\d; e={1,2}; vm "$a" "$e"`, 'b_cd {1,2}'],
    ['vm a=b c[1]=d', 'a=b c[1]=d'],
  ],
  'a variable is split where it has no quotes': [
    ['a="1  2"; vm $a "$a" x$a"y"', '1 2 1__2 x1 2y'],
    ['a=; vm $a "$a" "${a}" x$a', "'' '' x"],
    ['a=" 1 "; vm x${a}y', 'x 1 y'],
    ['a="1 2"; b=$a; vm "$b"', '1_2'],
    ['a="1,2 3"; IFS=,; vm $a', '1 2_3'],
    ['a="1 2"; IFS=; vm $a', '1_2'],
    ['a="1-2]3^4b5"; IFS="^a-c]"; vm $a', '1 2 3 4b5'],
    ['a="1 2,3"; IFS=,; unset IFS; vm $a', '1 2,3'],
    ['a=1; a+=2; unset b; b+=3; vm $a $b', '12 3'],
    ['a=" 1 2 "; vm $a', '1 2'],
  ],
  'an array gives its elements': [
    ['a=(1 "2 3"); vm "${a[@]}"', '1 2_3'],
    ['a=(1 "2 3"); vm ${a[@]} ${a[*]} "${a[*]}"', '1 2 3 1 2 3 1_2_3'],
    ['a=(1 2); IFS=,:; vm "${a[*]}"; b=${a[*]}; c=${a[@]}; vm "$b" "$c"', '1,2; 1,2 1_2'],
    ['a=(1 2); vm x"${a[@]}"y "x${a[@]}y" x${a[@]}y', 'x1 2y x1 2y x1 2y'],
    ['a=(1 2); b="${a[@]}"; c="x ${a[@]}"; vm "$b" "$c"', '1_2 x_1_2'],
    ['a=(1 2); vm "${a[@]}x" "x ${a[@]}" x${a[*]} "x${a[*]}" x${a[@]:+ y}', '1 2x x_1 2 x1 2 x1_2 x y'],
    ['a=(); vm "${a[@]}" "${a[*]}" "x${a[@]}"', "'' x"],
    ['a=(1 2 3); vm $a ${a[0]} ${a[1]} "${a[-1]}" "${a[5]}"', "1 1 2 3 ''"],
    ['a=1; vm "${a[@]}" ${a[0]} "${a[1]}"', "1 1 ''"],
    ['a=(1); a+=(2 3); b+=(4); c=5; c+=(6); vm "${a[@]}" "${b[@]}" "${c[@]}"', '1 2 3 4 5 6'],
    ['a=(1 2); a=(3); vm "${a[@]}"', '3'],
    ['a=(1 2); a=3; vm "${a[@]}"; a+=4; vm "${a[@]}"', '3 2; 34 2'],
    ['a=(1); a[${#a[@]}]="2 3"; b[${#b[@]}]=4; vm "${a[@]}" "${b[@]}"', '1 2_3 4'],
    ['a=(1); a[${#a[@]}]=2; vm ${a[1]} $a', '2 1'],
    ['a=(1 2); unset a; a+=(3); vm "${a[@]}"', '3'],
    ['a=; a+=(1); vm "${a[@]}"', "'' 1"],
    ['a=(1 2); b=("${a[@]}" 3); vm "${b[@]}"', '1 2 3'],
    ['a=(1 2); a="3 4"; vm "${a[@]}"', '3_4 2'],
    ['a=(1 2); vm "x$(echo 3)" "x${a[1]}" "x${a[1]:0}" "${a[1]}y"', 'x3 x2 x2 2y'],
  ],
  'the arguments are a list': [
    ['set -- 1 "2 3"; vm "$@" $* "$*" "${@}" $2', '1 2_3 1 2 3 1_2_3 1 2_3 2 3'],
    ['set -- 1 2; IFS=,; vm "$*" "${*}"', '1,2 1,2'],
    ['set -- 1 2; a="$@"; vm "$a" "x$@"', '1_2 x1 2'],
    ['set --; vm "$@" "$1"', "''"],
    ['set 1 2; set -e; set -o pipefail; set +x; vm "$@"', '1 2'],
    ['set -eo pipefail 1 -x; vm "$@"', '1 -x'],
    ['set -e -- -a 2; vm "$@"', '-a 2'],
    ['set -- 1 2 3 4; shift; vm "$@"; shift 2; vm "$@"; shift 0; vm $1', '2 3 4; 4; 4'],
    ['set -- 1 2 3 4 5 6 7 8 9 a; vm ${10} $10', 'a 10'],
  ],
  'a default is used where the variable is empty or not set': [
    ['a=1; b=; vm ${a:-x} ${b:-y} ${a:+z} ${b:+w}', '1 y z'],
    ['a=; vm "${a-x}" ${a+y}', "'' y"],
    ['unset a; vm ${a-x} ${a+y}', 'x'],
    ['a=1; vm ${a-x} ${a=y} ${a?no} ${a:?no}', '1 1 1 1'],
    ['a=; vm ${a:=1 2}; vm "$a"', '1 2; 1_2'],
    ['a=1; : ${a:=2}; vm $a', '1'],
    ['a=; : ${a:-2} ${a:+3}; vm "$a"', "''"],
    [`a=; vm \${a:-1 2} \${a:-"3 4"} "\${a:-5 6}" \${a:-'7 8'} \${a:-""}`, "1 2 3_4 5_6 7_8 ''"],
    ['a=; b=${a:-1 2}; vm "$b"', '1_2'],
    ['a=(1 2); b=(); vm ${a[@]+"${a[@]}"} ${b[@]+"${b[@]}"} ${b[@]-x}', '1 2 x'],
    ['a=(); vm ${a[@]+x} y', 'y'],
    ['a=; b="1 2"; vm ${a:-$b}', '1 2'],
  ],
  'a text is cut by position': [
    ['a=abcde; vm ${a:1} ${a:1:2} ${a: -2} ${a: -3:1} ${a:0:1} ${a: -5}', 'bcde bc de c a abcde'],
    ['a=abc; vm "${a: -4}" "${a:5}" "${a:1:0}"', "'' '' ''"],
    ['a=ab; b=$a"cd"$a; vm ${b:1:4} ${b:2:2}', 'bcda cd'],
    ['a=(1 2 3 4); vm "${a[@]:1}" x "${a[@]:0:2}" x "${a[@]: -1}"', '2 3 4 x 1 2 x 4'],
    ['set -- 1 2 3; vm "${@:2}" x "${@:1:1}" x "${@: -1}" x "${*:2}"', '2 3 x 1 x 3 x 2_3'],
  ],
  'a text is cut by a pattern': [
    ['a=x.y.z; vm ${a#*.} ${a##*.} ${a%.*} ${a%%.*}', 'y.z z x.y x'],
    ['a=xyz; vm ${a#y} ${a%y} ${a#?} "${a#xyz}" "${a%xyz}" "${a##*}"', "xyz xyz yz '' '' ''"],
    [`a="*x*"; vm "\${a#"*"}" "\${a%'*'}"`, 'x* *x'],
    [r`a="*x?"; vm "${'$'}{a#\*}" "${'$'}{a##\*}" "${'$'}{a%%\?\?}"`, 'x? x? *x?'],
    ['a=(1.x 2.x .x); vm "${a[@]%.x}"', "1 2 ''"],
    ['a=x,; b=,; vm ${a%$b}', 'x'],
  ],
  'a part of a text is replaced': [
    [
      'a=xyxy; vm ${a/x/1} ${a//x/1} ${a/#x/1} ${a/%y/1} ${a/#y/1} ${a/%x/1}',
      '1yxy 1y1y 1yxy xyx1 xyxy xyxy',
    ],
    ['a=x,y; vm ${a/,} ${a//,/ } ${a/,*/z} ${a/#/1} ${a/%/2}', 'xy x y xz 1x,y x,y2'],
    ['a=(x y); vm "${a[@]/#/-}"', '-x -y'],
  ],
  'a substitution gives what is printed': [
    ['vm $(echo 1 2) "$(echo 3; echo 4; echo)" `echo 5`', '1 2 3~4 5'],
    ['vm "$(echo -n 1; echo -e "2\\n3\\t4"; echo "5\\n" -n)"', r`12~3_4~5\n_-n`],
    ['vm "$(echo -n -E; echo -ne "1\\n"; echo x)" "$(:)" "$(echo " ")"', "1~x '' _"],
    ['a=$(printf "%s=%d,%%\\n" x 1 y 2); vm "$a"', 'x=1,%~y=2,%'],
    ['vm "$(printf -- "-%s " x y)" "$(printf a b)" "$(printf "%s|")" "$(printf "%%x")"', '-x_-y_ a | %x'],
    ['printf -v a "%s,%s" 1 2; vm $a "$(printf -v b x)"', "1,2 ''"],
    ['eval "vm $(printf "%q " "1 2" 3)"', '1_2 3'],
    ['a=1; b=$(a=2; echo $a); vm $a $b', '1 2'],
    ['vm "$(echo 1; exit; echo 2)"; vm 3', '1; 3'],
    ['vm "$( (echo 1); echo 2 >&2; echo 3 >/dev/null; echo 4 2>/dev/null)"', '1~4'],
    ['vm "$(echo 1 | cat)" "$(cat - <<< 2)" "$(builtin echo 3)" "$(command echo 4)"', '1 2 3 4'],
    ['a=1; vm "$(cat <<E\n$a \\$a "\\"\nE\n)"', r`1_$a_"\"`],
    ['a=1; vm "$(cat <<\'E\'\n$a\nE\n)"', '$a'],
    ['vm `echo \\`echo 1\\``', '1'],
    ['f() { echo -a $1; }; vm $(f 1)', '-a 1'],
    ['vm "$(echo 1 1>&2; echo 2 1>/dev/null; echo 3)"', '3'],
    ['f() { echo 1; { echo 2; return; } >&2; }; vm "$(f; echo 3)"', '1~3'],
    ['vm "$(echo 1; { echo 2; exit; } > /dev/null)"', '1'],
    ['vm "$(for a in 1 2; do echo $a; { echo 3; continue; } >&2; done)"', '1~2'],
    ['printf -v a 1; vm "x$a" "${a[@]}"', 'x1 1'],
    ['vm "$( (:); [ a ] && exit; echo 1)"', "''"],
    [r`vm ${'`'}a=1; echo \$a \z \$a${'`'}`, '1 z 1'],
    [r`vm ${'`'}a=1; echo \$a\$a\z\$a\y${'`'}`, '11z1y'],
  ],
  'a function has its own arguments and local variables': [
    ['set -- 0; f() { vm "$@"; shift; }; f 1 "2 3"; vm $1', '1 2_3; 0'],
    ['a=1; b=1; f() { local a=2; b=2; vm $a; }; f; vm $a $b', '2; 1 2'],
    ['a=1; f() { local a; vm "$a"; local a=2; local a; vm $a; }; f; vm $a', "''; 2; 1"],
    ['a=1; b=1; c=1; f() { declare a=2; declare -g b=2; export c=2; }; f; vm $a $b $c', '1 2 2'],
    ['f() { local -a a; a+=(1); local b; b+=2; vm "${a[@]}" $b; }; f', '1 2'],
    ['a=1; f() { local a=2; g; }; g() { vm $a; a=3; }; f; vm $a', '2; 1'],
    ['f() { a=1; return; a=2; }; f; vm $a', '1'],
    ['f() { vm 1; }; f; f() { vm 2; }; f', '1; 2'],
    ['f() { vm $a; }; a=1; a=2 f; vm $a', '2; 1'],
    ['f() { vm "$@"; }; a="f 1"; $a 2; b=(f 3); "${b[@]}" 4', '1 2; 3 4'],
    ['a=1; f() { local a=2 b=$a; vm $b; }; f', '1'],
    ['f() { for a; do vm $a; done; }; f 1 2', '1; 2'],
    ['f() { shift; vm "$@"; }; a="f 1"; $a 2', '2'],
    ['a=1; f() { local f a; vm "$a"; }; f', "''"],
  ],
  'a declaration assigns': [
    ['declare a=1 b; readonly c=(2 3); typeset -r d=4; vm $a "${c[@]}" $d', '1 2 3 4'],
    ['a=1; export a; declare -p a; export -n a; declare +x a; vm $a', '1'],
    ['a="b=1"; export "$a"; declare "c=2 3"; vm $b "$c"', '1 2_3'],
    ['a=1; b=2; unset -f a; unset -v b; vm $a "$b"', "1 ''"],
    ['a=1; f() { declare -f a; declare -F a; vm $a; }; f', '1'],
    ['a="export b=1"; builtin $a; command export c=2; vm $b $c', '1 2'],
    ['declare "a=1"; vm "${a[@]}"; >/dev/null a=2; vm $a', '1; 2'],
    ['a="builtin export"; $a b=1; vm $b', '1'],
  ],
  'a subshell changes nothing outside': [
    ['a=1; (a=2; vm $a); vm $a', '2; 1'],
    ['a=1; a=2 & wait; vm $a', '1'],
    ['a=1; a=2 | a=3; vm $a', '1'],
    ['a=1; { a=2; }; vm $a; { a=3; } 2>/dev/null; vm $a; ! a=4; vm $a', '2; 3; 4'],
    ['a=1; (exit); a=2; vm $a', '2'],
    ['vm 1 & wait', '1'],
  ],
  'a loop goes through its words': [
    ['a=; for b in 1 "2 3"; do a+="<$b>"; done; vm "$a" "$b"', '<1><2_3> 2_3'],
    ['a=; for b in 1 2 3; do [ $b = 2 ] && continue; a+=$b; done; vm $a', '13'],
    ['a=; for b in 1 2 3; do [ $b = 2 ] && break; a+=$b; done; vm $a', '1'],
    ['a=; for b in 1 2; do for c in x y; do a+=$b$c; break; done; done; vm $a', '1x2x'],
    ['a=; for b in 1 2; do for c in x y; do a+=$b$c; break 2; done; done; vm $a', '1x'],
    ['a=; for b in 1 2; do for c in x y; do a+=$b$c; continue 2; done; a+=z; done; vm $a', '1x2x'],
    ['a=; for b in 1 2; do a+=$b; break 5; done; vm $a', '1'],
    ['a=1; for b in; do a=2; done; vm $a', '1'],
    ['a=; for b in 1 2; do a+=$b; done; break; a+=3; vm $a', '123'],
    ['f() { break; }; a=; for b in 1 2; do f; a+=$b; done; vm $a', '12'],
    ['f() { :; }; a=; for b in 1 2; do f; a+=$b; break; done; vm $a', '1'],
    ['a=; for b in 1 2; do for c in x; do :; done; a+=$b; break; done; vm $a', '1'],
    ['for a in 1; do vm "${a[@]}"; done', '1'],
  ],
  'the values of a script settle its tests': [
    ['a=1; if [ $a = 1 ]; then b=x; else b=y; fi; vm $b', 'x'],
    ['a=2; if [ $a = 1 ]; then b=x; elif [ $a -eq 2 ]; then b=y; else b=z; fi; vm $b', 'y'],
    ['a=3; if test $a == 1; then b=x; elif [ $a -ne 3 ]; then b=y; else b=z; fi; vm $b', 'z'],
    ['a=; b=; [ -z "$a" ] && b+=1; [ -n "$a" ] && b+=2; [ "$a" ] || b+=3; [ ! "$a" ] && b+=4; vm $b', '134'],
    ['b=; [[ ab == a* ]] && b+=1; [[ ab == "a*" ]] && b+=2; [[ ab != ?b ]] && b+=3; vm $b', '1'],
    ['b=; [ ab = "a*" ] && b+=1; [ a = a -a a = b ] && b+=2; [ a = b -o a = a ] && b+=3; vm $b', '3'],
    ['b=; [[ a == a && ! ( a == b || -z a ) ]] && b+=1; ! [[ a == a ]] && b+=2; vm $b', '1'],
    ['b=; true && b+=1; false && b+=2; : || b+=3; false || b+=4; vm $b', '14'],
    ['b=; true && false || b+=1; false || true && b+=2; vm $b', '12'],
    [
      'a=true; b=; if $a; then b=1; fi; if false; true; then b+=2; fi; if { false; }; then b+=3; fi; vm $b',
      '12',
    ],
    ['a=1; b=; (( a == 1 )) && b+=1; (( $a != 1 )) && b+=2; (( 2 == a )) && b+=3; vm $b', '1'],
    ['a=y; case $a in x) b=1;; w|y) b=2;; *) b=3;; esac; vm $b', '2'],
    ['a=z; b=0; case $a in x) b=1;; esac; case $a in x) c=1;; *) c=2;; esac; vm $b $c', '0 2'],
    ['b=; case x in x) b+=1;& y) b+=2;; z) b+=3;; esac; vm $b', '12'],
    ['b=; case x in w) b+=0;; x) b+=1;;& y) b+=2;; x) b+=3;; *) b+=4;; esac; vm $b', '13'],
    ['b=; case x in x) b+=1;;& x) b+=2;; esac; case x in x) b+=3;& esac; vm $b', '123'],
    ['b=; case x in x) b+=1;;& y) b+=2;; esac; vm $b', '1'],
    ['f() { [ $1 = 1 ] && return; b=$1; }; b=0; f 1; vm $b; f 2; vm $b', '0; 2'],
    ['b=; case x in x) b+=1;;& y) b+=2;; z) b+=3;; x) b+=4;; esac; vm $b', '14'],
    ['b=; [[ a == a && a == b ]] && b+=1; vm "$b"', "''"],
  ],
  '`eval` runs its words': [
    [`a=1; eval 'b=$a' "c='2 3'"; eval vm '$b' '"$c"'`, '1 2_3'],
    ['a=b; eval "$a=1"; vm $b', '1'],
  ],
};

for (const [name, rows] of Object.entries(EXACT)) test(name, table(started, rows));

test('bash agrees with each of these', () => {
  const rows = Object.values(EXACT).flat();
  const runner = r`vm() { printf '%s\37' "$@" >&3; printf '\36' >&3; }
    for script; do (set -f; eval "$script") 3>&1 >/dev/null 2>&1 </dev/null; printf '\35'; done`;
  const outputs = execFileSync('bash', ['--norc', '-c', runner, 'bash', ...rows.map(([script]) => script)], {
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
  }).split('\x1d');
  const parts = (text, end) => text.split(end).slice(0, -1);
  const wordsOf = (call) => parts(call, '\x1f').map((word) => visible(word) || "''");
  const inBash = (script) =>
    parts(outputs[rows.findIndex(([each]) => each === script)], '\x1e')
      .map((call) => wordsOf(call).join(' '))
      .join('; ');
  table(inBash, rows)();
});

test.run();
