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
  function placeholderOf(match: RegExpExecArray): Placeholder {
    const [written] = match;
    const [start, end] = [match.index, match.index + written.length];
    if (/^(?:%%|\{\{|\}\})$/.test(written)) return { kind: 'escape', start, end };
    if (style === 'braces') {
      const [, name, index] = match;
      // What is looked up in a value is not that value.
      if (index) return { kind: 'name', path: [], start, end };
      if (/^\d*$/.test(name!))
        return { kind: 'position', position: name ? Number(name) : next++, start, end };
      return { kind: 'name', path: name!.split('.'), start, end };
    }
    const [, key = match[2], , counted = match[4], , width, precision] = match;
    if (key) return { kind: 'name', path: [key], start, end };
    if (counted) next = Number(counted) - 1;
    // A star takes an argument of its own.
    next += Number(width === '*') + Number(precision === '*');
    return { kind: 'position', position: next++, start, end };
  }
  const found: Placeholder[] = [];
  for (let match; (match = PATTERNS[style].exec(template));) found.push(placeholderOf(match));
  return found;
}
