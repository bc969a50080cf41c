// The report's page in a real browser.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openPage } from '../../../../__tests__/support/browser.js';
import { compare, doc } from '../../../../__tests__/support/schemas.js';
import { renderReport } from '../../../../index.js';

const MARKUP = '<img src=x onerror="document.title=1"></script><script>document.title=1</script>';
const OLD = `${doc('@oil:', 'Features:', `@deprecated: ${MARKUP}`)}{ 'command': 'oil', 'features': [ 'deprecated' ] }
{ 'command': 'spin', 'data': { '*rpm': 'int' } }{ 'event': 'HUM' }`;
const NEW = "{ 'command': 'spin', 'data': { '*quiet': 'bool' } }";

let page;
const inPage = (expression) => page.evaluate(expression);
test.before(
  async () => void (page = await openPage(renderReport(compare(OLD, NEW, { diff: true }), 'html'))),
);
test.after(() => page.close());

/** Fills in the form, and returns the names in the findings that can be seen. */
function shownWith(values) {
  return inPage(`
    for (const [name, value] of Object.entries(${JSON.stringify({ level: '', direction: '', command: '', ...values })})) {
      const field = document.querySelector('form').elements[name];
      field.value = value;
      field.dispatchEvent(new Event('input', { bubbles: true }));
    }
    [...document.querySelectorAll('.finding')].filter((each) => each.offsetHeight > 0).map((each) => each.querySelector('code').textContent)`);
}

test('the page filters by level, direction and command', async () => {
  assert.equal(await shownWith({ level: 'breaking' }), ['rpm', 'oil']);
  assert.equal(await shownWith({ direction: 'receive' }), ['HUM']);
  assert.equal(await shownWith({ command: 'spin' }), ['rpm', 'quiet']);
  assert.equal(await shownWith({ command: 'spin', level: 'warning' }), []);
  assert.equal(await shownWith({}), ['rpm', 'HUM', 'oil', 'quiet']);
});

test('it has witnesses and diffs, and doc text stays text', async () => {
  const text = await inPage('document.body.textContent');
  for (const piece of [
    '{"execute": "spin", "arguments": {"rpm": 0}}',
    '-void qmp_oil(Error **errp);',
    MARKUP,
  ])
    assert.match(text, piece);
  assert.equal(await inPage('[document.title, document.images.length, document.scripts.length]'), [
    'QAPI compatibility: fail',
    0,
    1,
  ]);
});

test.run();
