// A form that narrows a report's page, and keeps its counts true. The page marks its parts with classes:
// an `item` has a `data-` attribute for each field, a `group` holds items and shows their `count`, and what is
// about the `whole` report is put away while only a part is shown.
import { escapeXml } from './markup.js';

/** The filters are kept in the address, so that a view can be linked to. */
export const FILTER_SCRIPT = `
const form = document.querySelector('form');
const fields = [...form.querySelectorAll('select, input')];
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const shownIn = (within) => all('.item:not([hidden])', within).length;
function fits(item, { name, value, tagName }) {
  const own = item.dataset[name];
  return tagName === 'SELECT' ? own.split(' ').includes(value) : own.toLowerCase().includes(value.trim().toLowerCase());
}
function apply() {
  const used = fields.filter(({ value }) => value.trim() !== '');
  for (const item of all('.item')) item.hidden = !used.every((field) => fits(item, field));
  for (const group of all('.group')) group.hidden = !(group.querySelector('.count').textContent = shownIn(group));
  for (const whole of all('.whole')) whole.hidden = used.length > 0;
  document.querySelector('output').value = used.length > 0 ? 'Showing ' + shownIn(document) + ' of ' + all('.item').length + '.' : '';
  form.querySelector('button').hidden = used.length === 0;
  return new URLSearchParams(used.map(({ name, value }) => [name, value]));
}
function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  for (const field of fields) {
    field.value = given.get(field.name) ?? '';
    if (field.selectedIndex < 0) field.value = '';
  }
  apply();
}
form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('input', () => history.replaceState(null, '', '#' + apply()));
form.querySelector('button').addEventListener('click', () => {
  history.replaceState(null, '', '#');
  readAddress();
  fields[0].focus();
});
addEventListener('hashchange', readAddress);
form.hidden = false;
readAddress();
`;

/** Keeps the items that have the chosen value among the words of their attribute. */
export function choice(
  name: string,
  label: string,
  options: readonly (string | readonly [value: string, text: string])[],
): string {
  const entries = options.map((option) => (typeof option === 'string' ? [option, option] : option));
  const listed = [['', 'all'], ...entries].map(
    ([value, text]) => `<option value="${escapeXml(value!)}">${escapeXml(text!)}</option>`,
  );
  return `<label>${label} <select name="${name}">${listed.join('')}</select></label>`;
}

/** Keeps the items whose attribute has the typed text. */
export function search(name: string, label: string, suggestions: readonly string[]): string {
  const listed = [...new Set(suggestions)]
    .sort()
    .map((text) => `<option value="${escapeXml(text)}"></option>`);
  return `<label>${label} <input name="${name}" type="search" list="${name}-list" autocapitalize="off"></label>
<datalist id="${name}-list">${listed.join('')}</datalist>`;
}

/** Its script shows it, since it does nothing where scripts are blocked, as on some CI servers. */
export function filterForm(fields: readonly string[]): string {
  return `<form hidden>
${fields.join('\n')}
<button type="button">Show all</button>
</form>`;
}

/** The counts of the whole report. A filter puts its own in their place. */
export const summary = (html: string): string => `<span class="whole">${html}</span><output></output>`;

export function itemData(values: Readonly<Record<string, string>>): string {
  return Object.entries(values)
    .map(([name, value]) => `data-${name}="${escapeXml(value)}"`)
    .join(' ');
}

export const counted = (number: number): string => `(<span class="count">${number}</span>)`;
