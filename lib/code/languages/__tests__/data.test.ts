import { test } from 'uvu';
import { lowers } from './show.js';

test(
  'JSON, with the placeholders of templates',
  lowers('a.json', [
    [
      '{"a": [1, true, null, "b\\n{{user `c`}}${d}"], "e": {}} // "f"',
      String.raw`{'a': [1, true, null, <'b\n' ? d>], 'e': {}}`,
    ],
  ]),
);

test(
  'YAML',
  lowers('a.yml', [
    [
      "a: [1.10, true, ~, \"b\\n\n  c\", 'd''e']\nf: g\n  h\ni: |\n  j\n   k\nl: >\n  m\n  n\n---\no",
      String.raw`{'a': [1.10, true, null, 'b\n c', 'd'e'], 'f': 'g h', 'i': 'j\n k', 'l': 'm n'}; 'o'`,
    ],
    ['a: &b {c: d}\ne: {<<: *b}', `{'a': *b := {'c': 'd'}, 'e': {...*b}}`],
    [
      'a: "{{ b }}-{{ c | default(\'d\') }}-${E:-f}-$g-{% if h %}i"',
      `{'a': <b '-' (or ? 'd') '-' (or ? 'f') '-$g-' ' ' 'i'>}`,
    ],
    [
      "a:\n{% if b < 9 %}\n  - c\n{% elif d is version('8.2', '>=') %}\n  - e\n{% else %}\n  - f\n{% endif %}\n  - g",
      `{'a': [...(if (< b 9) then ['c'] elif (>= d 8.2) then ['e'] else ['f']), 'g']}`,
    ],
    [
      '- a: b\n  when: c | float < 9\n- a: d\n  when: e',
      `[(if (< c 9) then {'a': 'b', 'when': 'c | float < 9'}), {'a': 'd', 'when': 'e'}]`,
    ],
    [
      'a: [b\nc: d',
      "{'a': ['b'], 'c': 'd'}\nGAP 2: it is not valid YAML: Flow sequence in block collection must be sufficiently indented and end with a ]",
    ],
  ]),
);

test(
  'TOML',
  lowers('a.toml', [
    [
      'a-b = \'c\\d\' # e\n[f."g"]\n"h" = ["i", { j = 1 }]\n[[k]]',
      String.raw`{'a-b': 'c\\d', 'f.g': {'h': ['i', {'j': 1}]}, 'k': {}}`,
    ],
  ]),
);

test(
  'HCL, whose variables come first',
  lowers('a.pkr.hcl', [
    [
      'source "a" "b" {\n c = "${var.d}-{{ .E }}"\n f { g = concat(local.h, ["i"]) }\n j = <<K\nl\nK\n}\nvariable "d" {\n type = string\n default = 1\n}\nlocals { h = [] }\nvariables { m = 2 }',
      String.raw`var := {}; local := {}; var['d'] = 1; var['m'] = 2; local['h'] = []; source := source.a{'c': <var.d '-' E>, 'f': f{'g': [...local.h, ...['i']]}, 'j': 'l\n'}`,
    ],
  ]),
);

test(
  'XML',
  lowers('a.xml', [
    [
      '<?xml version="1.0"?>\n<a b="c&amp;&#x41;&#66;" d=\'\'><e> f{{ g }} </e><h/><i><![CDATA[<j>]]></i><k><!-- l --></k></a>',
      `a{'b': 'c&AB', 'd': ''}[e{}[<'f' g>], h{}[], i{}['<j>'], k{}[]]`,
    ],
    ['<a>\n<b c="d">\n</a>', "a{}[b{'c': 'd'}[]]\nGAP 3: it is not well-formed XML: unexpected close tag"],
  ]),
);

test(
  'settings',
  lowers('a.ini', [
    [
      'a = b # c\n; d\n[e]\nf: "g h"\nexport I=j \\\n k\nL:append = " m"\nN += \'o\' \'p\'\n-q r',
      `a := 'b'; f := 'g h'; I := 'j   k'; L := <? ' ' ' m'>; N := <? ' ' ''o' 'p''>; '-q r'`,
    ],
  ]),
);

test(
  'the rarer forms of YAML',
  lowers('a.yml', [
    [
      "a: |\n\n  b\nc:\n? d\ne: &f [1]\ng: 'h\n  i'\nj: ''\nk: \"%(l)s@M@<%= n %>{{ o.p }}{{ q() }}{{ 'r' }}\"",
      `{'a': 'b', 'c': null, 'd': ?, 'e': *f := [1], 'g': 'h i', 'j': '', 'k': <l M n o.p ? '{{ 'r' }}'>}`,
    ],
    [
      'a:\n{% if b %}\n  - c\n{% endif %}\nd:\n  - e\n{% if f == "9" %}\n  - [g]\n{% endif %}\n  - h',
      `{'a': [...(if ? then ['c'] else [])], 'd': ['e', ...(if (== f 9) then [['g']] else []), 'h']}`,
    ],
  ]),
);

test(
  'the rarer forms of HCL',
  lowers('a.hcl', [
    [
      'a = 1\nb c "d" { e = [for f in g : f] }\nh\nvariable "i" {}\nj { }\nk = l ? "m" : null',
      `var := {}; local := {}; a := 1; b := b.c{'e': (collect f of g do f)}; j := j{}; k := (if l then 'm' else null)`,
    ],
  ]),
);

test(
  'only `for NAME in` in square brackets is a comprehension',
  lowers('a.hcl', [
    ['a = [b, c, d]', 'var := {}; local := {}; a := [b, c, d]'],
    ['a = [for]', 'var := {}; local := {}; a := [(loop do ?)]'],
    ['a = [for b, c in d : c]', 'var := {}; local := {}; a := (collect [b, c] of (entries d) do c)'],
    ['a = [for b in c : b if d]', 'var := {}; local := {}; a := (collect b of c do (if d then b))'],
    ['a = (b in c)', 'var := {}; local := {}; a := (in b c)'],
  ]),
);

test(
  'the keys of TOML',
  lowers('a.toml', [
    ['a = 1\nb.c = 2\n"d e" = 3\nf\ng = 4', "{'a': 1, 'c': 2, 'd e': 3, 'g': 4}"],
    ['a [b]\nc = 1', "{'c': 1}"],
  ]),
);

test('a line of settings with no key keeps its quotes', lowers('a.ini', [['"a b"', `'"a b"'`]]));

test(
  'a test of a template is followed only if it compares with a number',
  lowers('a.yml', [
    ['- when: a = 1', "[{'when': 'a = 1'}]"],
    ['- when: a != 1', "[(if (!= a 1) then {'when': 'a != 1'})]"],
    ['a:\n{% if %}\n  - b\n{% endif %}\n  - c', "{'a': [...(if ? then ['b'] else []), 'c']}"],
  ]),
);

test(
  'the tags of a template belong to the innermost list',
  lowers('a.yml', [
    [
      '- a\n- - b\n{% if c < 1 %}\n  - d\n{% endif %}\n  - e\n- f',
      "['a', ['b', ...(if (< c 1) then ['d'] else []), 'e'], 'f']",
    ],
    ['- "a{% if b %}c"\n- d', "[<'a' ' ' 'c'>, 'd']"],
    [
      '{% if a < 1 %}\n- when: b < 2\n{% endif %}\n- c',
      "[...(if (< a 1) then [(if (< b 2) then {'when': 'b < 2'})] else []), 'c']",
    ],
    ['[{% if a < 1 %}b,{% endif %}c]', "[...(if (< a 1) then ['b'] else []), 'c']"],
    ['{% if a < 1 %}- b\n{% endif %}', "[...(if (< a 1) then ['b'] else [])]"],
  ]),
);

test(
  'YAML that is odd, but valid',
  lowers('a.yml', [
    ['a: 1\na: 2', "{'a': 1, 'a': 2}"],
    ['a: |\nb: ""', "{'a': '', 'b': ''}"],
    ['[1]: a', "{[1]: 'a'}"],
    ['--- |\na\n b', String.raw`'a\n b'`],
  ]),
);

test(
  'the text of XML is that of elements with no others inside',
  lowers('a.xml', [
    ['<a><b/>c</a>', 'a{}[b{}[]]'],
    ['<a> </a>', 'a{}[]'],
    ['<a></a>', 'a{}[]'],
    ['<a b=c d="e"/>', "a{'d': 'e'}[]\nGAP 1: it is not well-formed XML: unquoted attribute value"],
    ['</a>\n<b>&c;</b>', "b{}['&c;']\nGAP 1: it is not well-formed XML: unmatched closing tag: a"],
    ['<a b="b" c="d"/>', "a{'b': 'b', 'c': 'd'}[]"],
  ]),
);

test(
  'a list with `in` is no comprehension',
  lowers('a.hcl', [['a = [b in c]', 'var := {}; local := {}; a := [(in b c)]']]),
);

test.run();
