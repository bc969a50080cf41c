// What counts as white space in a schema. It is Unicode's, but not quite JavaScript's: see lint/__tests__/verdicts.tsv.

// eslint-disable-next-line no-control-regex
const UNUSUAL = /[\t-\r\x1c-\x1f\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

export function isBlank(code: number): boolean {
  return code === 32 || ((code < 32 || code >= 0x85) && UNUSUAL.test(String.fromCharCode(code)));
}

export function indentOf(text: string, start = 0): number {
  let end = start;
  while (isBlank(text.charCodeAt(end))) end++;
  return end - start;
}

export function withoutIndent(text: string): string {
  return text.slice(indentOf(text));
}

export function withoutTrail(text: string): string {
  let end = text.length;
  while (isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}
