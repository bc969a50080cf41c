// The page makes elements and sets their text, so no name is ever read as markup.
type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function link(href: string, ...children: Child[]): HTMLAnchorElement {
  return Object.assign(element('a', '', ...children), { href });
}

/** Text whose names are in backquotes. */
export function prose(text: string): Child[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element('code', '', part) : part));
}

/** The first rows of a list, and a button for more. */
export function paged<T>(items: readonly T[], step: number, rowOf: (item: T) => HTMLElement): Node {
  const button = element('button', '');
  const whole = document.createDocumentFragment();
  whole.append(button);
  let shown = 0;
  function showMore(count: number): HTMLElement | undefined {
    const rows = items.slice(shown, (shown += count)).map(rowOf);
    button.before(...rows);
    button.textContent = `Show more (${items.length - shown} left)`;
    button.hidden = shown >= items.length;
    return rows[0];
  }
  button.addEventListener('click', () =>
    Object.assign(showMore(Math.max(step, shown))!, { tabIndex: -1 }).focus(),
  );
  showMore(step);
  return whole;
}
