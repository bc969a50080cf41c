/** Runs in the browser. It makes elements and sets their text, so no name is ever read as markup. */
export const SCRIPT = String.raw`
const { releases, texts, rows } = JSON.parse(document.getElementById('table').textContent);
const [form, main, status] = ['form', 'main', '#status'].map((name) => document.querySelector(name));
const fields = form.elements;
const STEP = 40;
const plain = (text) => text.toLowerCase().replaceAll('_', '-');
const things = rows.map(([rank, ...places]) => {
  const [name, noun, owned, presence, addedIn, deprecatedIn, removedIn, advice] = places.map((place) => texts[place]);
  const owners = owned === '' ? [] : owned.split(' ');
  const key = plain(name);
  const words = [key, plain(noun), ...owners.map((owner) => plain(owner) + '.' + key)].join(' ');
  return { rank, name, noun, owners, presence, addedIn, deprecatedIn, removedIn, advice, key, words };
});
const has = (letter) => letter === 'y' || letter === 'd';
const position = (release) => (releases.includes(release) ? releases.indexOf(release) : -1);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function lifeOf({ addedIn, deprecatedIn, removedIn }) {
  return [
    addedIn && 'came in ' + addedIn,
    deprecatedIn && 'deprecated in ' + deprecatedIn,
    removedIn && 'removed in ' + removedIn,
  ].filter(Boolean).join(', ');
}

function barOf({ presence }) {
  const bar = element('div', 'bar');
  bar.setAttribute('aria-hidden', 'true');
  for (const { 0: run, index } of presence.matchAll(/(.)\1*/g)) {
    const span = releases[index] + (run.length > 1 ? ' to ' + releases[index + run.length - 1] : '');
    const label = !has(run[0]) || run.length < 2 ? '' : run.length < 6 ? releases[index] : span;
    const part = bar.appendChild(element('i', run[0], label));
    part.style.flexGrow = run.length;
    part.title = span;
  }
  return bar;
}

function rowOf(thing, words) {
  const { name, noun, advice, rank } = thing;
  const isAsked = (owner) => words.some((word) => word !== thing.key && plain(owner + '.' + name).includes(word));
  const owners = [...new Set([...thing.owners.filter(isAsked), ...thing.owners])];
  const more = owners.length > 3 ? ' and ' + (owners.length - 3) + ' more' : '';
  const whose = owners.length === 0 || rank === 1 ? '' : ' of ' + owners.slice(0, 3).join(', ') + more;
  const title = rank === 1 ? [element('b', '', name)] : [element('code', '', name), ' ', element('span', 'soft', noun + whose)];
  const row = element('article', '', element('h3', '', ...title), element('div', '', barOf(thing), element('p', 'life', lifeOf(thing))));
  if (advice) row.append(element('p', 'advice', ...advice.split('\x60').map((part, index) => (index % 2 ? element('code', '', part) : part))));
  return row;
}

function sectionOf(title, found, words) {
  const section = element('section', '', ...(title ? [element('h2', '', title + ' (' + found.length + ')')] : []));
  const button = section.appendChild(element('button'));
  let shown = 0;
  function showMore() {
    const made = found.slice(shown, (shown += STEP)).map((thing) => rowOf(thing, words));
    button.before(...made);
    button.textContent = 'Show more (' + (found.length - shown) + ' left)';
    button.hidden = shown >= found.length;
    return made[0];
  }
  button.addEventListener('click', () => Object.assign(showMore(), { tabIndex: -1 }).focus());
  showMore();
  return section;
}

/** The best first: the very name, then what starts with it; and what stands by itself before its parts. */
function ranked(found, words) {
  const nearness = ({ key }) => {
    const bare = key.replace(/^-+/, '');
    if (words.includes(key) || words.includes(bare) || words.some((word) => word.endsWith('.' + key))) return 0;
    return words.some((word) => bare.startsWith(word) || key.startsWith(word)) ? 1 : 2;
  };
  const buckets = [];
  for (const thing of found) (buckets[nearness(thing) * 8 + (thing.advice ? 0 : 1) + thing.rank * 2] ??= []).push(thing);
  return buckets.flat();
}

function show() {
  const words = plain(fields.q.value).split(/[\s,]+/).filter(Boolean);
  const found = things.filter((thing) => words.every((word) => thing.words.includes(word)));
  const isUpgrade = fields.from.value !== '' || fields.to.value !== '' || words.length === 0;
  if (!isUpgrade) {
    status.textContent = found.length === 0 ? 'No name has that.' : found.length + (found.length === 1 ? ' name' : ' names');
    return main.replaceChildren(sectionOf('', ranked(found, words), words));
  }
  const to = fields.to.value ? position(fields.to.value) : releases.length - 1;
  const from = fields.from.value ? position(fields.from.value) : Math.max(0, to - 1);
  const isLost = ({ presence, removedIn, rank }) =>
    rank !== 3 && presence[to] === 'n' && (has(presence[from]) || (presence[from] === 'u' && position(removedIn) > from && position(removedIn) <= to));
  const lost = found.filter(isLost);
  const marked = found.filter(({ presence }) => presence[to] === 'd' && presence[from] !== 'd' && presence[from] !== 'n');
  const verb = from <= to ? ' removes ' : ' lacks ';
  status.textContent = 'From ' + releases[from] + ', QEMU ' + releases[to] + verb + lost.length + ' and deprecates ' + marked.length + (words.length > 0 ? ' of the names that match.' : ' names.');
  main.replaceChildren(sectionOf(from <= to ? 'Removed' : 'Not yet there', ranked(lost, words), words), sectionOf('Deprecated', ranked(marked, words), words));
}

function readAddress() {
  const state = new URLSearchParams(location.hash.slice(1));
  for (const name of ['q', 'from', 'to']) fields[name].value = state.get(name) ?? '';
  show();
}

form.addEventListener('input', () => {
  show();
  const state = new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ''));
  history.replaceState(null, '', '#' + state);
});
form.addEventListener('submit', (event) => event.preventDefault());
addEventListener('hashchange', readAddress);
addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === fields.q) return;
  event.preventDefault();
  fields.q.focus();
  fields.q.select();
});
readAddress();
`;
