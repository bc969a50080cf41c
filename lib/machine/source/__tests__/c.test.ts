// The reader's C: macros, conditions, values and statements, seen through what they declare.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readTree } from '../index.js';
import { catalogIn, defaultsOf, device, inBrief, names, optionsOf, placeOf, treeOf } from './trees.js';

const fan = (before, parts) => ({ 'hw/fan.c': before + device('fan', parts) });
const valueOf = (expression, before = '', macro = 'UINT64') =>
  defaultsOf(catalogIn(fan(before, { properties: `DEFINE_PROP_${macro}("v", S, f, ${expression})` })), 'fan')
    .v;
const ADD = '#define ADD(n) object_property_add_bool(obj, n, get, set)\n';
const added = (init, before = '') =>
  names(catalogIn(fan(ADD + before, { init })).properties.get('fan').entries);
function unreadIn(files) {
  const reading = readTree(treeOf(files));
  reading.catalogs.get('x86_64').properties.values();
  return inBrief(reading.unread());
}

test('a default is its value, however it is spelt', () => {
  const before = `#define SHIFT(n) (1 << (n))\nenum { LOW = 3, MIDDLE, HIGH = MIDDLE * 2 };\nstatic inline int twice(int n) { return 2 * n; }\n`;
  for (const [expression, value] of [
    ['0x10 + 010 + 0b10', 26],
    ['SHIFT(HIGH) | LOW', 259],
    ['4 * GiB', 4 * 2 ** 30],
    ["'a' - 1", 96],
    ['~0U', 2 ** 32 - 1],
    ['~0ULL >> 4', 2n ** 60n - 1n],
    ['-1', 2n ** 64n - 1n],
    ['(uint8_t)-2', 254],
    ['LOW > 2 ? twice(7) : 1 / 0', 14],
    ['MIN(UINT16_MAX, 70000) % 1000', 535],
  ])
    assert.is(valueOf(expression, before), value, expression);
  assert.is(valueOf('0xffffffff', '', 'INT32'), -1);
  assert.is(valueOf('ON_OFF_AUTO_OFF', '', 'ON_OFF_AUTO'), 'off');
});

test('a default that cannot be evaluated is kept as it is written', () => {
  const catalog = catalogIn(fan('', { properties: 'DEFINE_PROP_UINT32("v", S, f, FROM_A_LIBRARY + 1)' }));
  const { default: value, declared } = catalog.properties.get('fan').entries.get('v');
  assert.equal([value, declared.unreadDefault], [undefined, '(FROM_A_LIBRARY + 1)']);
});

test('macros paste, quote, pick among their arguments, and do not expand within themselves', () => {
  const before = `
#define QUOTE(x) #x
#define TEXT(x) QUOTE(x)
#define THIRD(a, b, c, ...) c
#define ONE(a) #a
#define TWO(a, b) #a "." #b
#define DOTTED(...) THIRD(__VA_ARGS__, TWO, ONE)(__VA_ARGS__)
#define JOIN(a, b) a ## b
#define PRINT(format, rest...) g_strdup_printf(format, ## rest)
#define COUNT 4
#define own own
`;
  const init =
    'ADD(QUOTE(COUNT)); ADD(TEXT(JOIN(CO, UNT))); ADD(DOTTED(9, 2)); ADD(DOTTED(7)); ADD(PRINT("bare")); ADD(PRINT("n%02x", 10)); ADD(TEXT(own)); ADD(TEXT(JOIN(, z)));';
  assert.equal(added(init, before), ['4', '7', '9.2', 'COUNT', 'bare', 'n0a', 'own', 'z']);
});

test('a macro means what it did at the place of its use', () => {
  const list = `#define ENTRY(n) #n,\nstatic const char *list[] = {\n#include "list.inc"\n};\n#undef ENTRY\n#define ENTRY(n) "late",\n`;
  const files = {
    ...fan(ADD + list, { init: 'for (int i = 0; i < ARRAY_SIZE(list); i++) ADD(list[i]);' }),
    'hw/list.inc': 'ENTRY(a)\nENTRY(b)\n',
  };
  assert.equal(names(catalogIn(files).properties.get('fan').entries), ['a', 'b']);
});

test('names come from loops, tables, switches and printed strings', () => {
  const before = `
typedef struct { int id; const char *name; } Row;
static const Row rows[] = { { 1, "one_a" }, [2] = { .id = 3, "three" }, { 4, NULL } };
struct Fan { struct { int ports[2]; } in; };
static const char *kind(int id) { switch (id) { case 0 ... 2: return "few"; case 3: break; default: return "?"; } return "many"; }
`;
  const init = `
    struct Fan *s = FAN(obj);
    char buffer[16], *at;
    for (const Row *row = rows; row < rows + 4; row++) {
        if (!row->name) continue;
        char *name = g_strconcat(row->name, "-", kind(row->id), NULL);
        while ((at = strchr(name, '_'))) *at = '+';
        ADD(name);
    }
    int n = 0;
    do { snprintf(buffer, sizeof(buffer), "bus%d", n); ADD(buffer); } while (++n < 2);
    for (n = 0; n < ARRAY_SIZE(s->in.ports); n++) ADD("port[*]");
    goto done;
    ADD("skipped");
done:
    return;`;
  assert.equal(added(init, before), ['bus0', 'bus1', 'one+a-few', 'port[0]', 'port[1]', 'three-many']);
});

test('a test that cannot be decided is taken both ways, and says so', () => {
  const init =
    'int n = 1; if (kvm_enabled()) { ADD("fast"); n = 2; } else ADD("slow"); if (0) ADD("never"); ADD(g_strdup_printf("n%d", n));';
  const files = fan(ADD, { init });
  const { entries } = catalogIn(files).properties.get('fan');
  assert.equal(names(entries), ['fast', 'slow']);
  assert.match(optionsOf(entries.get('fast').declared), 'kvm_enabled()');
  assert.match(
    unreadIn(files).join(),
    /computed: a property of type 'fan': its name is computed as QEMU runs$/,
  );
});

test('a loop of unknown length gives no name as if it were the only one', () => {
  const files = fan(ADD, { init: 'for (int i = 0; i < how_many(); i++) ADD(g_strdup_printf("slot%d", i));' });
  assert.equal(names(catalogIn(files).properties.get('fan').entries), []);
  assert.is(unreadIn(files).length, 1);
});

test("an #if gives a name its condition, and the usual build's arm counts", () => {
  const properties = `
#ifdef CONFIG_SPICE
    DEFINE_PROP_UINT8("depth", S, f, 1),
#else
    DEFINE_PROP_UINT8("depth", S, f, 2),
#endif
#if defined(_WIN32) && !defined(CONFIG_USER_ONLY)
    DEFINE_PROP_BOOL("handle", S, f, true),
#endif
#if 0
    DEFINE_PROP_BOOL("dead", S, f, true), {{
#endif
#if LEVEL > 2 || defined(TARGET_ARM)
    DEFINE_PROP_BOOL("deep", S, f, true),
#endif
`;
  const catalog = catalogIn(fan('#define LEVEL 2\n', { properties }));
  assert.equal(defaultsOf(catalog, 'fan'), { depth: 1, handle: true });
  assert.equal(
    [...catalog.properties.get('fan').entries.values()].map(({ declared }) => optionsOf(declared)),
    ['CONFIG_SPICE', '_WIN32'],
  );
});

test('a property has the place where its name is written', () => {
  const files = {
    'include/fan.h': '#define NAME "named"\n#define COMMON \\\n  DEFINE_PROP_BOOL("common", S, f, true)\n',
    'hw/fan.c': `#include "fan.h"${device('fan', { properties: '\nCOMMON,\nDEFINE_PROP_BOOL(NAME, S, f, true)' })}`,
  };
  const places = [...catalogIn(files).properties.get('fan').entries.values()].map(({ declared }) =>
    placeOf(declared),
  );
  assert.equal(places, ['include/fan.h:3:20', 'hw/fan.c:4:18']);
});

test('a function of another file is followed, whatever its name starts with in its own', () => {
  const files = {
    'include/help.h': 'void add_common(Object *obj, const char *name);\nextern const char *const spare[];',
    'util/far.c': `${ADD}const char *const spare[] = { "spare" };\nstatic void qemu_inner(Object *obj, const char *n) { ADD(n); }\nvoid\nadd_common(Object *obj, const char *name)\n{ qemu_inner(obj, name); }`,
    ...fan('#include "help.h"\n', { init: 'add_common(obj, spare[0]);' }),
  };
  assert.equal(names(catalogIn(files).properties.get('fan').entries), ['spare']);
});

test('C that cannot be read is named with its place, and the rest is read', () => {
  const files = {
    'hw/a.c': device('a', { init: '\nint x = = 1;' }),
    'hw/b.c': `${device('b')}\nvoid f(void) { {`,
    'hw/c.c': `#endif${device('c')}`,
  };
  assert.equal(names(catalogIn(files).creatable), ['a', 'b', 'c']);
  assert.equal(unreadIn(files).sort(), [
    "hw/a.c:4:9 unreadable: the declarations of type 'a': expected a value, and found '='",
    "hw/b.c:17:1 unreadable: the declarations of 'hw/b.c': a bracket in this declaration is never closed",
    "hw/c.c:1:1 unreadable: the declarations of 'hw/c.c': this #endif has no #if",
  ]);
});

const chain = (count, body) =>
  Array.from({ length: count }, (_, n) => `#define M${n + 1} ${body(`M${n}`)}\n`).join('');

for (const [what, before, init, why] of [
  ['macros that nest too deep', chain(300, (inner) => inner), 'M300;', '200 levels of macros'],
  [
    'macros that grow too large',
    `#define M0 ${'1+'.repeat(500)}\n${chain(30, (inner) => `${inner} ${inner}`)}`,
    'M30 1;',
    '2,000,000 tokens',
  ],
  ['a loop with no end', '', 'for (;;);', '5,000,000 steps'],
  ['a function that calls itself', 'static void f(void) { f(); }', 'f();', '100 levels of calls'],
  ['brackets that nest too deep', '', `${'('.repeat(5000)}1${')'.repeat(5000)};`, '200 levels of nesting'],
  ['a string that doubles', '', 'char *s = "ab"; for (;;) s = g_strconcat(s, s, NULL);', '1 MiB'],
]) {
  test(`the limit is named for ${what}`, () => {
    const unread = unreadIn(fan(before, { init }));
    assert.is(unread.length, 1);
    assert.match(unread[0], new RegExp(`^hw/fan\\.c:\\d+:\\d+ unreadable: .*past the limit of ${why}`));
  });
}

test('long runs of one mark take no pattern long', () => {
  const runs = ['*', '(', '"', '/*', 'a ', 'A(', '#if A\n', 'enum { A = (1)(2)'].map((run) =>
    run.repeat(300),
  );
  const files = {
    'hw/a.c': `void far(Object *obj);${device('a', { init: 'far(obj);' })}`,
    ...Object.fromEntries(runs.map((run, index) => [`hw/b${index}.c`, `far\n${run}\n`])),
  };
  assert.equal(names(catalogIn(files).properties), ['a']);
});

test('types that descend from each other, and files that include each other, end', () => {
  const files = {
    'hw/a.c': `#include "a.h"${device('a', { parent: '"b"' })}${device('b', { parent: '"a"' })}${device('c')}`,
    'hw/a.h': '#include "b.h"\n#ifndef B\n#define A\n#endif',
    'hw/b.h': '#include "a.h"\n#ifndef A\n#define B\n#endif',
  };
  assert.equal(names(catalogIn(files).creatable), ['c']);
  assert.match(unreadIn(files)[0], /its parent '[ab]' is not declared for x86_64, or descends from it/);
});

test.run();
