// The placeholders of a format, as `printf` has them or as Python, Rust and C# do.
import type { Format, Span } from './forms.js';

/** Its span is in the template. */
export type Placeholder = Span &
  (
    | { readonly kind: 'position'; readonly position: number }
    /** `{vm.name}` has the path `vm`, `name`. */
    | { readonly kind: 'name'; readonly path: readonly string[] }
    /** `%%` or `{{`, which stands for its last character. */
    | { readonly kind: 'escape' }
  );

const PATTERNS = {
  percent:
    /%%|%(?:\((\w+)\)|[<{](\w+)[>}]|\[(\d+)\]|(\d+)\$)?[-+#0]*(\*|\d*)(?:\.(\*|\d+))?(?:hh?|ll?|[zjL])?[A-Za-z@]/g,
  braces: /\{\{|\}\}|\{([\w.]*)(\[[^\]{}]*\][^{}!:]*)?(?:[!:](?:[^{}"']|\{\w*\})*)?\}/g,
};

/** `first` is the position of the next argument, where the template goes on from another. */
export function placeholdersIn(template: string, style: Format['style'], first = 0): Placeholder[] {
  let next = first;
  return Array.from(template.matchAll(PATTERNS[style]), (match): Placeholder => {
    const [written] = match;
    const span = { start: match.index, end: match.index + written.length };
    if (/^(?:%%|\{\{|\}\})$/.test(written)) return { kind: 'escape', ...span };
    if (style === 'braces') {
      const [, name, index] = match;
      // What is looked up in a value is not that value.
      if (index) return { kind: 'name', path: [], ...span };
      if (/^\d*$/.test(name!)) return { kind: 'position', position: name ? Number(name) : next++, ...span };
      return { kind: 'name', path: name!.split('.'), ...span };
    }
    const [, key = match[2], , counted = match[4], , width, precision] = match;
    if (key) return { kind: 'name', path: [key], ...span };
    if (counted) next = Number(counted) - 1;
    // A star takes an argument of its own.
    next += Number(width === '*') + Number(precision === '*');
    return { kind: 'position', position: next++, ...span };
  });
}
