import { test } from 'uvu';
import { lowers } from './show.js';

test(
  'strings',
  lowers('a.pl', [
    [
      "$a = \"b$c->{d}[0]${e}\\$f @g @{[ h(1) ]} i\\@j k@l\"; $m = 'n\\'$o\\n'; $p = q{$r}; $s = qq($t);",
      String.raw`a = <'b' c['d'][0] e '$f ' ...g ' ' h(1) ' i@j k@l'>; m = 'n'$o\\n'; p = '$r'; s = <t>`,
    ],
    ["f(<<A, <<'B'); g();\n$a\nA\n$b\nB\nh(1 << C);", String.raw`f(<a '\n'>, '$b\n'); g(); h(1 << C)`],
    [
      '$h{y} = $q . $a{s}; $b =~ /"/; $c !~ $d; # "e"\n__END__\nf("g");',
      `h['y'] = (+ q a['s']); (in ? b); (not (in d c))`,
    ],
  ]),
);

test(
  'lists flatten',
  lowers('a.pl', [
    [
      String.raw`my @a = (qw(b c), @d, ($e, 1), $f ? ('g') : ()); my @h = 'i'; my @j; my $k; my $l = [m => 1, -n => 2]; my $o = \@a;`,
      `a := ['b', 'c', ...d, e, 1, ...(if f then 'g' else ...[])]; h := ['i']; j := []; k := ?; l := ['m', 1, '-n', 2]; o := a`,
    ],
    [`$a = { 'b', 'c', 'd', $e, f => 1, 'g', 2 };`, `a = {'b': 'c', 'd': e, 'f': 1, 'g': 2}`],
    [`$a = { b => 1, c(), 'd', 2, 'e', @f };`, `a = {'b': 1, ?: c(), 'd': 2, ?: 'e', ...f}`],
    [`$a = { 'b', c => 1 };`, `a = {?: 'b', 'c': 1}`],
    [
      `my %a = (b => 1, 'c', 2, %d); my $e = { f => 1, %$g }; my $h = {}; my ($i, $j) = f();`,
      `a := {'b': 1, 'c': 2, ...d}; e := {'f': 1, ...g}; h := {}; [i, j] := f()`,
    ],
    [
      `push @$a, b => 1; push(@{$c->{d}}, @e); unshift @f, 'g'; $h .= join ',', @i; $j ||= 1; $k //= $l // 2; $$m{n} = $o{$p};`,
      `a << 'b', 1; c['d'] << ...e; f >> 'g'; h += (join [...i] ','); j = (or j 1); k = (or k (or l 2)); m['n'] = o[p]`,
    ],
    [
      `@a = map { ('-b', $_) } grep { $_ } sort keys %c; @d = map { '-e', $_ } @f; @g = map(h($_), @i); @j = split /,/, $k; @l = split ',', $m;`,
      `a = (collect _ of [...{?(_); [...{[...(keys c)]}]}] do ...['-b', _]); d = (collect _ of [...f] do ...['-e', _]); g = (collect _ of [...i] do h(_)); j = (split k); l = (split m ',')`,
    ],
  ]),
);

test(
  'pairs at the end of a call are keywords',
  lowers('a.pl', [
    [
      'f($a, b => 1, %c); f(d => 1); $o->m(e => 1); f($a, -g => 1); f($a, b => 1, $c); A::B::f 1; A::B->new; &g(1); $c->(2);',
      `f(a, b=1, ...c); f('d', 1); o.m(e=1); f(a, '-g', 1); f(a, 'b', 1, c); A::B.f(1); A::B.new; g(1); c(2)`,
    ],
  ]),
);

test(
  'statements',
  lowers('a.pl', [
    [
      `if ($a eq 'b' and not $c) { d() } elsif ($e lt 1) { return } else { die "f" } unless ($g) { last } h();`,
      `(if (and (== a 'b') (not c)) then d() elif (< e 1) then return else throw message die('f')); (if (not g) then break); h()`,
    ],
    [
      'for my $a (@b) { next } foreach (1, 2) { c() } for (my $i = 0; $i < 1; $i++) { d() } until ($e) { f() } eval { g() };',
      '(loop a of b do continue); (loop _ of [1, 2] do c()); (loop do d()); (loop while (not e) do f()); g()',
    ],
    [
      'a() if $b; c() unless $d; e() for @f; g() while $h; open(F) or die; $i && return 1, 2; $j or k(); { l(); }',
      '(if b then a()); (if (not d) then c()); (loop _ of f do e()); (loop while h do g()); (or open(F) die); (if i then return [1, 2]); (or j k()); l()',
    ],
    [
      `print "a"; print STDERR "b"; print $c "d"; print {$e} "f"; print $g; printf("%s", $h);`,
      `message print('a'); message print('b'); c.write('d'); e.write('f'); message print(g); message printf('%s', h)`,
    ],
  ]),
);

test(
  'functions take their parameters from `@_`',
  lowers('a.pm', [
    [
      'package A::B; sub f { my ($self, $a, %b) = @_; my $c = shift // 1; $self->{d} } sub g { my @a = @_; my $b = h(); 1 } my $i = sub ($j, $k = 1) { $j };',
      `fn A::B.f(a, **b, c=1) return this['d']; fn g(*a) {b := h(); return 1}; i := fn (j, k=1) return j`,
    ],
    [
      'use strict; use A::B qw(c $d); require E; use constant F => 1; use constant { G => 2, H => 3 };',
      'import A/B as A::B c>c d>d; import E as E; F := 1; {G := 2; H := 3}',
    ],
  ]),
);

test(
  'the rarer forms',
  lowers('a.pl', [
    [
      '$a = $b x 2; $c = $#d; ${e} = @{f}; $g = $A::h; $i = $j->@*; $k = -$l; $m = !$n; $o = +{ p => 1 }; $q++; %r = (); $s{t}{u} = $v[0][1];',
      `a = ?(b, 2); c = #d; e = f; g = A.h; i = j; k = ?(l); m = (not n); o = {'p': 1}; q = ?; r = {}; s['t']['u'] = v[0][1]`,
    ],
    [
      'f($a) . g $b; $c->$d(1); $e->f->{g}; h => 1; &$i; sub j; return unless defined $k; do { l() } while ($m); local $n = 1; my ($o) = shift;',
      `(+ f(a) g(b)); c.d(1); e.f['g']; h; 1; i; (if (not k) then return); (loop while m do l()); n := 1; o := shift`,
    ],
    [
      'sub f { my $class = shift; my %a = @_; g(); my $b = shift; } sub h { my $a = i(); 1 } sub j { { k => 1 } } sub l { if ($m) { 1 } }',
      `fn main.f(**a) {g(); return b := shift}; fn h() {a := i(); return 1}; fn j() return {'k': 1}; fn l() (if m then return 1)`,
    ],
    ['f(<<~A . <<"B");\n a\n A\nb\nB\ng(<<C);\nh();', String.raw`f(<' a\n' 'b\n'>); g(? << C); h()`],
    [
      `@a = sort { $b } @c; @d = grep /e/, @f; %g = (map => 1); print STDOUT $h; print F "i"; print; printf $j "k"; no A; package B { l() }`,
      `a = {?(b); [...c]}; d = {[...f]}; g = {'map': 1}; message print(h); F.write('i'); message print(); j.write('k'); import A as A; l()`,
    ],
    [
      `$a = $c{1}{'d'}; $e (1); f"g"; h() or return; i() and return; $j = (grep => 1); $k = $l % 2; use constant M => 1, 2;`,
      `a = c['1']['d']; e; 1; f('g'); (if (not h()) then return); (if i() then return); j = ['grep', 1]; k = ?(l, 2); {M := 1; 2}`,
    ],
    [
      'if ($a) { b() }; c(); if ($d) { if ($e) { f() } else { g() } } my @h = (-$i, - j => 1);',
      '(if a then b()); c(); (if d then (if e then f() else g())); h := [?(i), ?(j), 1]',
    ],
  ]),
);

test(
  '`map`, `grep` and `sort`, with brackets and without',
  lowers('a.pl', [
    [`@a = (map({ "b$_" } @c), 'd');`, "a = [...(collect _ of [...c] do <'b' _>), 'd']"],
    ["@a = (grep(/b/, @c), 'd');", "a = [...{[...c]}, 'd']"],
    ['@a = map { b(); $_ } @c;', 'a = (collect _ of [...c] do {b(); _})'],
    ['@a = map +{ b => $_ }, @c;', "a = (collect _ of [...c] do {'b': _})"],
    ['@a = map { $_ }, @c;', 'a = (collect _ of [...c] do _)'],
    ['@a = sort();', 'a = {[]}'],
    ['$a = { sort => 1 }; map => 1;', "a = {'sort': 1}; map; 1"],
    ['map', 'map'],
  ]),
);

test(
  'references and sigils',
  lowers('a.pl', [
    [String.raw`f(\@a, \%b, \$c, \&d);`, 'f(a, b, c, d)'],
    ['f(@{$a}, @{b}, %{$c->{d}}, @{ e() }, @{"f"});', "f(...a, ...b, ...c['d'], ...e(), ...'f')"],
    ['my %a = %{$b}; $c = $d % $e;', 'a := b; c = ?(d, e)'],
    ['$a = $b & 1;', 'a = ?(b, 1)'],
    ['$class->a; $self->{b};', "this.a; this['b']"],
    ['$A::b->{c};', "A.b['c']"],
    ['$a = $b->%*; $c = $d->e * 2;', 'a = b; c = ?(d.e, 2)'],
    ['$a->()->{b}; c()->[0]; $f-> g;', "a()['b']; c()[0]; f.g"],
    ['$a{b . c};', 'a[(+ b c)]'],
    ['f(@_); $a = $_[0];', 'f(..._); a = _[0]'],
    ['$a = $b?1:2;', 'a = (if b then 1 else 2)'],
    ['$a = \\', 'a = ?'],
    ['$a = @', 'a = ?'],
  ]),
);

test(
  'a hash is made of pairs, and an array of whatever stands there',
  lowers('a.pl', [
    ['%a = (%b, c => 1);', "a = {...b, 'c': 1}"],
    ["%a = ('b', 1, c());", "a = {'b': 1, ?: c()}"],
    ['$a = { %b };', 'a = {...b}'],
    ["@a = ($b ? 'c' : 'd', $e ? @f : 'g');", "a = [(if b then 'c' else 'd'), ...(if e then ...f else 'g')]"],
    ["@a = ('b',);", "a = ['b']"],
    ["($a, $b) = 'c';", "[a, b] = 'c'"],
    ['my ($a, $b);', '[a, b] := ?'],
    ['f($a => 1, $b => 2);', 'f(a, 1, b, 2)'],
    ['f(1, 2); g($a, %b);', 'f(1, 2); g(a, ...b)'],
    ['f(@a, b(1));', 'f(...a, b(1))'],
    ['f($a = 1, $b);', 'f(a = 1, b)'],
    ['f 1, ; g();', 'f(1); g()'],
    ['f a => 1, 2 => 3;', "f('a', 1, '2', 3)"],
    ['f $a => $b => 1;', 'f(a, b, 1)'],
  ]),
);

test(
  'braces hold a hash only if they start like one',
  lowers('a.pl', [
    ['sub a { { b => 1; c() } }', 'fn a() {b; 1; return c()}'],
    ['sub a { { %b } }', 'fn a() return {...b}'],
    ['sub a { { ($b), c() } }', 'fn a() {b; return c()}'],
    ['if (a()){ b() }', '(if a() then b())'],
  ]),
);

test(
  'branches and loops',
  lowers('a.pl', [
    ['unless ($a) { b() } elsif ($c) { d() }', '(if (not a) then b() elif c then d())'],
    ['if ($a) { b() } -c();', '(if a then b()); ?(c())'],
    ['for my $a (qw(b c)) { d() }', "(loop a of ['b', 'c'] do d())"],
    ['for my $a (b()) { c() }', '(loop a of b() do c())'],
    ['for my $a qw(b) { c() }', "(loop a of ['b'] do c())"],
    ['a() for b();', '(loop _ of b() do a())'],
    ["sub a { return @b } sub c { return ('d', 'e') }", "fn a() return b; fn c() return ['d', 'e']"],
    ['$a = { if => 1, next => 2 }; last => 1;', "a = {'if': 1, 'next': 2}; last; 1"],
    ["$a = $b\n  . 'c'\n  x 2;", "a = (+ b ?('c', 2))"],
  ]),
);

test(
  '`print` has a handle only where no comma follows',
  lowers('a.pl', [
    ['print($a "b");', "a.write('b')"],
    ['print a "b";', "message print(a('b'))"],
    ['print "a" "b";', "message print('a', 'b')"],
    ['print $a $b;', 'a.write(b)'],
    ['print $a, $b;', 'message print(a, b)'],
  ]),
);

test(
  'modules and constants',
  lowers('a.pl', [
    ['use A qw(b), $c;', 'import A as A b>b'],
    ['use A; b();', 'import A as A; b()'],
    ['require "a.pl";', 'import a.pl *'],
    ['use constant A => { b => 1 };', "A := {'b': 1}"],
    ["use constant A => ('b', 'c');", "A := ['b', 'c']"],
    ['use constant A => qw(b c);', "A := ['b', 'c']"],
    ['class A;', 'class(A)'],
  ]),
);

test(
  'parameters end at the first statement that takes none',
  lowers('a.pl', [
    ['sub a { my $b = shift + 1; 2 }', 'fn a() {b := (+ shift 1); return 2}'],
    ["sub a { my $b = shift || 'c'; 1 }", "fn a(b='c') return 1"],
    ['sub a { my $b = shift(); 1 }', 'fn a(b) return 1'],
    ['sub a { my $b = shift @c; 1 }', 'fn a() {b := shift(...c); return 1}'],
    ['sub a { my $b = $c->shift; 1 }', 'fn a() {b := c.shift; return 1}'],
    ['sub a { }', 'fn a() {}'],
    ['sub a($b) { 1 }', 'fn a(b) return 1'],
    ['sub a ($$) { my ($b, $c) = @_; 1 }', 'fn a(b, c) return 1'],
    ['sub a ($b, @c) { 1 }', 'fn a(b, *c) return 1'],
    ['$a = eval { 1 }; $b = sub { 2 };', 'a = 1; b = fn () return 2'],
  ]),
);

test(
  'a function of the library with too few values stays a call',
  lowers('a.pl', [
    ['push(); join(); split(); keys(); shellwords();', 'push(); join(); split(); keys(); shellwords()'],
    ["@a = split ' ', $b;", 'a = (split b)'],
    ['@a = split /,/;', 'a = split(?)'],
  ]),
);

test(
  'an arrow leads to a call, a key or an element, also with a blank after it',
  lowers('a.pl', [
    ['$a-> (1); $b-> [0]; $c-> {d};', "a(1); b[0]; c['d']"],
    ['$a = ${b}; @c = @{d};', 'a = b; c = d'],
    ["a /b/, 'c';", "a(?, 'c')"],
    ['@a = ($b->@*, 1);', 'a = [...b, 1]'],
    ['$a = 1\n  if $b;', '(if b then a = 1)'],
    ['local $a{b} = 1;', "a['b'] := 1"],
    ['$a->b c;', 'a.b(c)'],
  ]),
);

test.run();
