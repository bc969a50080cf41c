// Files of data are often templates, and their texts have variables.
import type { Form, Literal } from '../../forms.js';
import * as make from '../../make.js';
import type { Directive } from '../syntax/directives.js';

/** The endings that a template has after those of its language. */
export const TEMPLATE_ENDING = /\.(?:j2|jinja2?|tmpl|tpl|template|erb|in|sample|example|dist)$/;

const BRANCH = /\{[%{][-+]?\s*(if|elif|else|endif|end)\b(.*?)-?[%}]\}/g;

/** Of the same length, with a word for each expression and blanks for each statement, for a parser that knows no tags. */
export function withoutTags(text: string): string {
  return text
    .replace(
      /\{%[^]*?%\}|(?<!\$)\{#[^]*?#\}|<%(?!=)[^]*?%>|<\/?#[a-z][^>\n]*>|^[ \t]*\{\{-?\s*(?:if|else|end|range|with)\b.*\}\}$/gm,
      (tag) => tag.replace(/./g, ' '),
    )
    .replace(/\{\{.*?\}\}|<%=.*?%>/g, (tag) => 'x'.repeat(tag.length));
}

const COMPARISON =
  /^\s*([\w.]+)\s*(?:(?:is |\| ?)version(?:_compare)?\(\s*["']([\d.]+)["']\s*,\s*["']([<>=!]=?)["']\s*\)|(?:\| ?\w+\s*)?([<>=!]=?)\s*["']?([\d.]+)["']?)\s*$/;

/** The test of a template's `if`. Only a comparison with a number is followed. */
export function templateTest(at: Literal | Directive, text: string): Form {
  const [, name, ...groups] = COMPARISON.exec(text) ?? [];
  const [number = groups[3], , sign = groups[2]] = [groups[0], 0, groups[1]];
  if (!/^(?:[<>]=?|[=!]=)$/.test(sign ?? '')) return make.unknown(at);
  return make.operation(at, sign as '<', make.name(at, name!), make.constant(at, 'number', number!));
}

export function directivesIn(text: string): Directive[] {
  return Array.from(text.matchAll(BRANCH), ({ 0: tag, 1: keyword, 2: test, index }) => {
    const does = keyword === 'if' ? 'open' : keyword!.startsWith('el') ? 'else' : 'close';
    const directive: Directive = { kind: 'directive', start: index, end: index + tag.length, does };
    return test!.trim() === '' && does !== 'open'
      ? directive
      : { ...directive, test: templateTest(directive, test!) };
  });
}

const PLACEHOLDER =
  /\$?\{\{(?!\s*\\?["'{])[^{}\n]*\}\}|\{%[^\n]*?%\}|<%[^\n]*?%>|\$\{(?:[^{}]|\{[^{}]*\})*\}|%\(\w+\)s|@[A-Za-z_]\w*@/g;

/** A text with a name or an unknown for each placeholder. A shell's plain `$name` is left for the shell. */
export function withPlaceholders(text: Literal): Form {
  const parts: Form[] = [];
  let done = 0;
  for (const { 0: written, index } of /[{%@]/.test(text.text) ? text.text.matchAll(PLACEHOLDER) : []) {
    const at = make.sliceOf(text, index, index + written.length);
    const name = /^\W+([A-Za-z_][\w.]*)\s*(?:[^\w\s|(]+s?)$/.exec(written)?.[1];
    // A filter such as `default('pc-q35-2.12')` gives a value too.
    const fallback = /(?:\bdefault\(\s*["']|:-)([^"'}]+)/d.exec(written)?.indices?.[1];
    const value = name ? make.name(at, name) : make.unknown(at);
    parts.push(make.sliceOf(text, done, index));
    parts.push(
      fallback
        ? make.operation(at, 'or', value, make.sliceOf(at, ...fallback))
        : written.startsWith('{%')
          ? make.madeUp(at, ' ')
          : value,
    );
    done = index + written.length;
  }
  return parts.length === 0 ? text : make.concat(text, [...parts, make.sliceOf(text, done)]);
}
