const under =
  (style: string) =>
  (title: string, text = ''): string =>
    `${title}\n${style.repeat(title.length)}\n\n${text}\n\n`;

/** Headings of rST, from the outermost in, each with its text. */
export const [chapter, section, entry] = [under('='), under('-'), under("'")];

/** The two pages of a manual. Each list is what stands under its chapter. */
export const manualWith = (deprecated = '', removed = ''): Record<string, string> => ({
  'docs/about/deprecated.rst': chapter('Deprecated features') + deprecated,
  'docs/about/removed-features.rst': chapter('Removed features') + removed,
});
