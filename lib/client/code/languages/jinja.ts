// A template is read as the language of what it makes: `start.sh.j2` as a shell script.

/** The endings that a template has after those of its language. */
export const TEMPLATE_ENDING = /\.(?:j2|jinja2?|tmpl|tpl|template|erb|in|sample|example|dist)$/;

export const JINJA_BRANCH = /\{[%{][-+]?\s*(if|elif|else|endif)\b(.*?)-?[%}]\}/g;

/** Of the same length, with a word for each expression and blanks for each statement, for a parser that knows no tags. */
export function withoutTags(text: string): string {
  return text
    .replace(/\{%[^]*?%\}|(?<!\$)\{#[^]*?#\}|^[ \t]*\{\{-?\s*(?:if|else|end|range|with)\b.*\}\}$/gm, (tag) =>
      tag.replace(/./g, ' '),
    )
    .replace(/\{\{.*?\}\}/g, (tag) => 'x'.repeat(tag.length));
}
