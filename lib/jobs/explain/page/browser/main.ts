// The page's script: it keeps the form, the address and the screen in step.
import type { Embedded } from '../embedded.js';
import { unpacked } from '../thing.js';
import { asking } from './asking.js';
import { Screen, type Stage } from './screen.js';
import { Shelves } from './shelves.js';
import { addressOf, FIELDS, LINE_BREAK, settled, viewAt, type View } from './view.js';

const { releases, things, cargo } = JSON.parse(document.getElementById('embedded')!.textContent!) as Embedded;
const form = document.querySelector('form')!;
const field = (name: keyof View): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
const ask = asking(cargo);

const stage: Stage = {
  main: document.querySelector('main')!,
  status: document.getElementById('status')!,
  releases,
  ask,
  shelves: new Shelves(unpacked(things), ask),
};
let showing = new AbortController();

function readForm(): View {
  return Object.fromEntries(FIELDS.map((name) => [name, field(name).value])) as View;
}

/** A picker that lacks the value is left at its first choice. */
function fillForm(view: View): void {
  for (const name of FIELDS) {
    if (field(name).value !== view[name]) field(name).value = view[name];
    if (field(name).value !== view[name]) field(name).value = '';
  }
}

function show(changed: string | null): View {
  const view = settled(readForm(), changed, releases.at(-1)!);
  fillForm(view);
  showing.abort();
  const { signal } = (showing = new AbortController());
  stage.main.ariaBusy = 'true';
  void new Screen(stage, view, signal)
    .draw()
    .catch(
      (error: Error) =>
        signal.aborted || (stage.status.textContent = `There is no answer: ${error.message}.`),
    )
    .finally(() => signal.aborted || (stage.main.ariaBusy = null));
  scrollTo(0, 0);
  return view;
}

function readAddress(): void {
  fillForm(viewAt(location.hash));
  show(null);
}

form.addEventListener('input', ({ target }) =>
  history.replaceState(null, '', addressOf(show((target as HTMLInputElement).name))),
);
form.addEventListener('submit', (event) => event.preventDefault());
field('q').addEventListener('paste', (event) => {
  const lines =
    event.clipboardData
      ?.getData('text')
      .trim()
      .split(/\s*[\r\n]\s*/) ?? [];
  if (lines.length < 2) return;
  event.preventDefault();
  field('q').value = lines.join(LINE_BREAK);
  field('q').dispatchEvent(new Event('input', { bubbles: true }));
});
addEventListener('hashchange', readAddress);
addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === field('q')) return;
  event.preventDefault();
  field('q').focus();
  field('q').select();
});
readAddress();
