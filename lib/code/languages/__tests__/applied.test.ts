import { test } from 'uvu';
import { lowers } from './show.js';

test(
  'Nix: values',
  lowers('a.nix', [
    ['[ a.b "c" (d e) ./f.nix ]', "[a.b, 'c', d(e), ?]"],
    ['{ a.b = 1; "c" = d; inherit e; }', "{'a': {'b': 1}, 'c': d}"],
    ['a.${b}."c" or d', "(or a[b]['c'] d)"],
    ['a // { b = 1; }', "{...a, ...{'b': 1}}"],
    ['a b\n  "c" ++ d', "(+ a(b, 'c') d)"],
    ['if !a && b == c then d else e', '(if (and (not a) (== b c)) then d else e)'],
    ['"a${b "c${d}" { e = 1; }}"', "<'a' b(<'c' d>, {'e': 1})>"],
    ["''\\a ''${b} ${c}''", "<'\\\\a ''${b} ' c>"],
  ]),
);

test(
  'Nix: bindings and functions',
  lowers('a.nix', [
    ['let a = 1; in with b; a', '{a := 1; {b; a}}'],
    ['a: b: c', 'fn (a, b) return c'],
    ['a@{ b, c ? 1, ... }: b', 'fn (a) {b := a.b; c := (or a.c 1); return b}'],
  ]),
);

test(
  'Nix: its library, under any path',
  lowers('a.nix', [
    ['lib.lists.optional a b', '(if a then [b] else [])'],
    ['optionals a b', '(if a then b else [])'],
    ['lib.optionalString a b', "(if a then b else '')"],
    ['lib.mkIf a (lib.mkForce b)', '(if a then b)'],
    ['lib.concatMapStringsSep "," (a: b) c', "(join (collect a of c do b) ',')"],
    ['concatMap a b', '(collect  element of b do ...a( element))'],
    ['lib.other a', 'lib.other(a)'],
  ]),
);

test(
  'OCaml',
  lowers('a.ml', [
    ['let a = ["b"; c ^ "d"]', "a := ['b', <c 'd'>]"],
    ['let rec a ~b (c : t) : t = let d = b in d :: c', 'fn a(b, c) {d := b; return [d, ...c]}'],
    ['a ~b:c d |> e f', 'e(f, a(c, d))'],
    ['a b @@ c d', 'a(b, c(d))'],
    ['match a with | B c -> d | _ -> e', '{a; (if ? then d else e)}'],
    ['try a with _ -> b', '(if ? then a else b)'],
    ['{ a = "b"; c = (d, e) }', "{'a': 'b', 'c': [d, e]}"],
    ['List.map (fun a -> sprintf "b=%s" a) c', "(collect a of c do <'b=' a>)"],
    ['begin a \'"\'; "(" end', "{a(?); '('}"],
  ]),
);

test.run();
