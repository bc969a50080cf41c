// Defaults that no declaration has.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { breaksIn, changed, compat, number, type } from './trees.js';

const FAN = 'hw/fan.c';
const GETTERS = `
static bool get_hum(Object *obj, Error **errp) { Fan *s = FAN(obj); return s->hum; }
static char *get_tune(Object *obj, Error **errp) { return g_strdup(FAN(obj)->tune); }
static bool get_load(Object *obj, Error **errp) { return measure(FAN(obj)->load); }
`;
const ADDS = `object_class_property_add_bool(oc, "hum", get_hum, set);
    object_class_property_add_str(oc, "tune", get_tune, set);
    object_class_property_add_bool(oc, "load", get_load, set);`;

const fan = (statements, speed = 1, name = 'fan', parent = 'TYPE_PCI_DEVICE') => ({
  [FAN]: `${GETTERS}static void init(Object *obj)
{
    Fan *s = FAN(obj);
    object_property_add_uint8_ptr(obj, "blades", &s->blades, OBJ_PROP_FLAG_READWRITE);
    ${statements}
}
${type(name, { parent, properties: [number('speed', speed)], init: ADDS, info: '.instance_init = init' })}`,
});
const told = (old, current) => breaksIn(changed(old, current)).map(({ message }) => message);

test('a value that instance_init gives is a default', () => {
  for (const [before, after, message] of [
    ['', 's->hum = true;', "'hum' defaulted to false, and now to true"],
    ['s->tune = g_strdup("a");', 's->tune = g_strdup("b");', `'tune' defaulted to "a", and now to "b"`],
    ['s->blades = 3;', 's->blades = 4;', "'blades' defaulted to 3, and now to 4"],
    ['', 's->field = 2;', "'speed' defaulted to 1, and now to 2"],
    ['qdev_prop_set_uint32(obj, "speed", 5);', '', "'speed' defaulted to 5, and now to 1"],
    ['', 'object_property_set_bool(obj, "hum", true, NULL);', "'hum' defaulted to false, and now to true"],
    ['', 'object_property_set_bool(obj, true, "hum", NULL);', "'hum' defaulted to false, and now to true"],
  ])
    assert.equal(told(fan(before), fan(after)), [`property ${message}`]);
});

test('to give the same value in another way is no change, and nor is one that only a run tells', () => {
  assert.equal(told(fan('s->field = 7;'), fan('', 7)), []);
  assert.equal(told(fan('s->hum = true;'), fan('object_property_set_bool(obj, "hum", true, NULL);')), []);
  assert.equal(told(fan('s->load = 1;'), fan('s->load = 0;')), []);
});

test('a value that can be worked out on one side only is named', () => {
  const report = changed(fan('s->hum = true;'), fan('s->hum = is_windy();'));
  assert.equal(breaksIn(report), []);
  assert.ok(report.unchecked.some(({ what }) => what === "the default of property 'hum'"));
});

test('later code may set it too, so it is a warning, which a compat entry excuses', () => {
  const entry = { 'hw/core/machine.c': compat('hw_compat_9_1', ['fan', 'hum', 'off']) };
  const judged = (more) => {
    const [{ level, uses }] = breaksIn(changed(fan(''), { ...fan('s->hum = true;'), ...more }));
    return [level, uses[0].excuse];
  };
  assert.equal(judged({}), ['warning', null]);
  assert.equal(judged(entry), ['warning', 'kept-for-old-machines']);
});

test('the machine type of the coming release may have a default of its own', () => {
  const excuseOn = (name) => {
    const board = (statements) => fan(statements, 1, `${name}-machine`, 'TYPE_MACHINE');
    return breaksIn(changed(board(''), board('s->hum = true;')))[0].uses[0].excuse;
  };
  assert.equal(['pc-9.2', 'pc-9.1', 'pc'].map(excuseOn), ['kept-for-old-machines', null, null]);
});

test.run();
