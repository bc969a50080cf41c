import { test } from 'uvu';
import { lowers } from './show.js';

test(
  'a batch file',
  lowers('a.bat', [
    [
      '@echo off\nrem -a\n:b\nset "c=-d %e%"\nset f=%1\ncall "C:\\g h\\i.exe" %c% "%c%" ^\n j="k l",!m!',
      String.raw`message echo('echo', 'off'); C = <'-d ' E>; F = <?>; run(['C:\\g h\\i.exe', ...(split C), <C>, <'j=' 'k l' ',' M>])`,
    ],
    [
      'if %v% LSS 9 (\n a\n) else (\n b\n)\nif not "%1"=="c" set d=1\nif exist e (f)\nfor %%g in (h) do (\n i\n)',
      `(if (< V '9') then run(['a']) else run(['b'])); (if (not ?(message echo(<? '==' 'c'>))) then D = '1'); (if ?(message echo('exist', 'e')) then run(['f'])); run(['for', ...(split ?), 'in', '(h)', 'do', '(']); (if ? then run(['i']))`,
    ],
  ]),
);

test(
  'Tcl',
  lowers('a.tcl', [
    [
      '# a\nset b [list -c $d]\nset e "f [g]"\nappend e h $::i\nlappend b {j}\neval spawn k {*}$b \\\n $l(m)\nsend -- "n\\r"\nputs o ;# p',
      String.raw`b = ['-c', ...(split d)]; e = <'f ' ?>; e += <'h' i>; b << 'j'; run(['k', ...(split b), ...(split ?)]); send('n\n'); message echo('puts', 'o')`,
    ],
    [
      'if {$a < 9} {\n b\n} elseif {[c]} {\n d\n} else {\n e\n}\nproc f {} {\n g\n}',
      `(if (< a '9') then run(['b']) elif ?(message echo(...(split ?))) then run(['d']) else run(['e'])); (if ? then run(['g']))`,
    ],
  ]),
);

test(
  'CMake',
  lowers('a.cmake', [
    [
      '# a(b)\nset(C -d # e\n "f ${G}";h CACHE STRING "i")\nlist(APPEND C $ENV{J})\nstring(APPEND K l)\nfind_program(M NAMES n)\nfind_program(O p)\nmessage("q")',
      `C = ['-d', <'f ' G>, 'h']; C << ...(split ?); K += 'l'; M = 'n'; O = 'p'; message echo('q')`,
    ],
    [
      'if(A VERSION_LESS 9.0)\n b(c COMMAND ${D} e DEPENDS f)\nelseif(NOT G STREQUAL "h")\n i(j)\nelse()\n k(l)\nendif()',
      `(if (< A '9.0') then {run(['c']); run([...(split D), 'e']); run(['f'])} elif (not (== G 'h')) then run(['j']) else run(['l']))`,
    ],
  ]),
);

test(
  'PowerShell',
  lowers('a.ps1', [
    [
      '$A = @("b$C$(d)", \'e$f\')\n$G = "h", [string]$I\n$G += "j", "k"\n$L = @{ m = 1 }\nif ($n -lt 9 -and $o) { $script:A += "p" }',
      `a = [<'b' c d>, 'e$f']; g = ['h', i]; g << 'j', 'k'; l = {'m': 1}; (if (and (< n 9) o) then a += 'p')`,
    ],
    [
      '& "C:\\a b.exe" @C d=$E,f `\n \'g$h\' | Out-Null\nStart-Process -FilePath $i -ArgumentList "-j k", $l -Wait\nWrite-Host "m"\n$n = o.exe -p; q r',
      String.raw`?(run(['C:\\a b.exe', ...(split c), <'d=' e ',f'>, 'g$h']), run(['Out-Null'])); run([...(split i), ...(split '-j k'), ...(split l)]); message Write-Host('Write-Host', 'm'); n = run(['o.exe', '-p']); run(['q', 'r'])`,
    ],
    ['. .\\a.ps1 "b" d`\ne', String.raw`run(['.', '.\\a.ps1', 'b', 'd', 'e'])`],
  ]),
);

test(
  'a test of a batch file is followed only if it compares two words',
  lowers('a.bat', [
    ['if a GEQ 1 b (c)', "(if (>= a '1') then run(['b', '(c)']))"],
    ['if a abc 1 b', "(if ?(message echo('a', 'abc', '1')) then run(['b']))"],
    ['if exist a (b) else (c)', "(if ?(message echo('exist', 'a')) then run(['b']) else run(['c']))"],
    [
      'if exist a (\nb\n) else if exist c (\nd\n)\ne',
      "(if ?(message echo('exist', 'a')) then run(['b']) elif ?(message echo('exist', 'c')) then run(['d'])); run(['e'])",
    ],
  ]),
);

test(
  'the quotes of `set` stand around the name too, or are part of the value',
  lowers('a.bat', [
    ['set a="b"', `A = '"b"'`],
    ['set "a=b', "A = 'b'"],
    ['a "b', `run(['a', '"b'])`],
    ['a "', `run(['a', '"'])`],
  ]),
);

test(
  "Tcl's escapes, and commands whose variable has no fixed name",
  lowers('a.tcl', [
    ['send "a\\\nb\\\r\nc\\nd"', String.raw`send('a b c\nd')`],
    [
      'set $a b\nappend $a b\nlappend $a b',
      "run(['set', ...(split a), 'b']); run(['append', ...(split a), 'b']); run(['lappend', ...(split a), 'b'])",
    ],
    ['set a $b', 'a = [...(split b)]'],
    [
      'if {$a < 9 && $b} {\nc\n}',
      "(if ?(message echo(...(split a), '<', '9', '&&', ...(split b))) then run(['c']))",
    ],
  ]),
);

test(
  "CMake's branches end, and only APPEND appends",
  lowers('a.cmake', [
    ['if(A LESS 1)\nb(c)\nendif()\nd(e)', "(if (< A '1') then run(['c'])); run(['e'])"],
    ['set(${A} b)\nfind_program(${A} b)', "run([...(split A), 'b']); run([...(split A), 'b'])"],
    ['file(APPEND a b)', "run(['a', 'b'])"],
    ['list(REMOVE_ITEM A b)', "run(['A', 'b'])"],
    ['list(APPEND ${A} b)', "run([...(split A), 'b'])"],
    ['a()', ''],
  ]),
);

test(
  'PowerShell tells a command from a value',
  lowers('a.ps1', [
    ['a "b`"c" \'d`"\'', "run(['a', 'b\"c', 'd`\"'])"],
    ['Start-Process "a b" "c d"', "run(['a b', ...(split 'c d')])"],
    ['$a = @(\n "b"\n "c", "d"; )\n$e = @()', "a = ['b', 'c', 'd']; e = []"],
    ['$a = @("b")\n$c = @{}\n$d = @{ e = "f"; g = 1 }', "a = ['b']; c = {}; d = {'e': 'f', 'g': 1}"],
    ['$a = @("b" | c)', "a = [?('b', c)]"],
    ['$a = 1 + 2\n$b = "c" + $d', "a = (+ 1 2); b = <'c' d>"],
    ['$a = [T]::B\n$c = [T]\n$d = 1', 'a = [T].B; c = [T]; d = 1'],
    ['$a, $b', '?(a, b)'],
    ['function F { return "a" }', "fn F() return 'a'"],
    ['foreach ($a in $b) { c $a }', "(loop a of b do run(['c', ...(split a)]))"],
    ['$a = $b.C + 1', 'a = (+ b.C 1)'],
    ['$a = $true', 'a = true'],
    ['$a = "b`"c`$d"', `a = 'b"c$d'`],
    ['If ($a) { b c } Else { d e }', "(if a then run(['b', 'c']) else run(['d', 'e']))"],
  ]),
);

test(
  'a word of Tcl or CMake goes on after an escaped quote',
  lowers('a.tcl', [[String.raw`send "{\"a\": \"b c\"}\\"`, String.raw`send('{"a": "b c"}\\')`]]),
);

test(
  "CMake's `set` takes all its words",
  lowers('a.cmake', [[String.raw`set(A b "c \") d")`, `A = ['b', 'c ") d']`]]),
);

test(
  "PowerShell's strings in single quotes have no escapes",
  lowers('a.ps1', [
    ['$a = \'b`n\', "c`n"', "a = ['b`n', 'c\\n']"],
    ['$a = @(1), @{ b = c }', "a = [[1], {'b': c}]"],
  ]),
);

test('single quotes hold a word together in PowerShell', lowers('a.ps1', [["a 'b c'", "run(['a', 'b c'])"]]));

test('single quotes are letters in a batch file', lowers('a.bat', [["a 'b c'", "run(['a', ''b', 'c''])"]]));

test.run();
