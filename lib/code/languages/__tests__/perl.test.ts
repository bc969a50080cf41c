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

test.run();
