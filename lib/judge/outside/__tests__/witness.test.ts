import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { renderReport } from '../../../index.js';
import { breaksIn, changed, cpus, device, flag, lines, options, type } from './trees.js';

const FAN = 'hw/fan.c';
const witnessIn = (files, changes) => breaksIn(changed(files, changes))[0].witness;

test('a witness names the options of the build that OLD needs', () => {
  const guarded = (text) => `#ifdef CONFIG_HAX\n${text}#endif\n`;
  for (const [files, changes] of [
    [{ [FAN]: guarded(type('hax-accel', { parent: 'TYPE_OBJECT' })) }, { [FAN]: null }],
    [{ [FAN]: guarded(device('fan', flag('hum'))) }, { [FAN]: guarded(device('fan')) }],
    [{ 'qemu-options.hx': options('m') + guarded(options('hax')) }, { 'qemu-options.hx': options('m') }],
  ])
    assert.equal(witnessIn(files, changes).defines, ['CONFIG_HAX']);
  assert.equal(witnessIn({ [FAN]: device('fan') }, { [FAN]: null }).defines, []);
});

test('a witness names a bus that its machine lacks', () => {
  const on = (bus) => changed({ [FAN]: type('fan', { init: `dc->bus_type = "${bus}";` }) }, { [FAN]: null });
  assert.match(renderReport(on('SSI')), "with a bus of type 'SSI', OLD takes this");
  assert.is(breaksIn(on('PCI'))[0].witness.bus, undefined);
});

test("a switch of SPARC's CPUs is given with a sign", () => {
  const tree = (...properties) => ({
    'configs/devices/sparc-softmmu/default.mak': '',
    'meson.build': "system_ss.add(files('target/sparc/cpu.c'))\n",
    'target/sparc/cpu.c':
      type('sparc-cpu', { parent: 'TYPE_CPU', info: '.abstract = true', properties }) +
      type('LEON-sparc-cpu', { parent: '"sparc-cpu"' }),
  });
  assert.is(witnessIn(tree(flag('gl')), tree()).message, 'qemu-system-sparc -machine none -cpu LEON,-gl');
});

test('a CPU model whose former name the code still takes was not removed', () => {
  const lookUp = `static ObjectClass *by_name(const char *name)
{
    ObjectClass *found = object_class_by_name(g_strdup_printf("%s-x86_64-cpu", g_str_equal(name, "a+") ? "a-plus" : name));
    if (is_lenient()) return object_class_by_name("b-x86_64-cpu");
    return found;
}\n`;
  const tree = (code, ...names) => ({
    'target/i386/cpu.c':
      code + cpus(...names).replace('DEVICE_CLASS(oc);', '$& CPU_CLASS(oc)->class_by_name = by_name;'),
  });
  const lost = (code) => lines(changed(tree(code, 'a+', 'b', 'c'), tree(code, 'a-plus', 'b')));
  assert.equal(lost(lookUp.replace(/.*lenient.*/, '')), ['cpu-model-removed c c']);
  assert.is(lost(lookUp).length, 2, 'a way that only a run decides proves nothing');
});

test('a CPU model that is listed by its type is given as the code takes it', () => {
  const tree = (...names) => ({
    'target/i386/cpu.c': `static ObjectClass *by_name(const char *name) { return object_class_by_name(g_strconcat(name, "-cpu", NULL)); }\n${names
      .map((name) => type(name, { parent: 'TYPE_CPU', init: 'CPU_CLASS(oc)->class_by_name = by_name;' }))
      .join('')}`,
  });
  assert.is(witnessIn(tree('pa-cpu', 'pb-cpu'), tree('pb-cpu')).message, 'qemu-system-x86_64 -cpu pa');
});

test.run();
