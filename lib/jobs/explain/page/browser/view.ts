// All that decides what the page shows. It stands in the form and in the address.
export const FIELDS = ['q', 'from', 'to', 'kind', 'target'] as const;
export type View = Readonly<Record<(typeof FIELDS)[number], string>>;

/** The value of `from` for an upgrade from whichever earlier release. */
export const ANY_RELEASE = 'any';

/** Stands for a line break in the search box, which holds only one line. */
export const LINE_BREAK = ' \u23ce ';

export function addressOf(view: Partial<View>): string {
  return `#${new URLSearchParams(FIELDS.flatMap((name) => (view[name] ? [[name, view[name]]] : [])))}`;
}

export function viewAt(hash: string): View {
  const given = new URLSearchParams(hash.slice(1));
  return Object.fromEntries(FIELDS.map((name) => [name, given.get(name) ?? ''])) as View;
}

/** An upgrade has two ends, and the form shows both: to pick one fills in the other, and to clear one clears both. */
export function settled(view: View, changed: string | null, newest: string): View {
  const isCleared = (changed === 'from' || changed === 'to') && view[changed] === '';
  if (isCleared || (view.from === '' && view.to === '')) return { ...view, from: '', to: '' };
  return { ...view, from: view.from || ANY_RELEASE, to: view.to || newest };
}
