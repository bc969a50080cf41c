import type { Scalar } from 'yaml';
import { limitError, LIMITS } from '../../../base/limits.js';
import { Text, type Literal } from '../text.js';
import { withPlaceholders } from '../tokens/literal.js';
import { loadPackage } from '../../../code/languages/syntax/parsers.js';
import { sign, string, type Token, type Tokens } from '../tokens/token.js';
import { JINJA_BRANCH, withoutTags } from './jinja.js';
import { branchesOf } from '../tokens/directives.js';
import type { Language } from './language.js';

/** A scalar's characters where they stand. A line break that YAML folds is a blank. */
function valueOf(source: Text, { type, range }: Scalar): Text {
  const [start, end] = range!;
  const written = source.value.slice(start, end);
  const quote = type?.startsWith('QUOTE') ? written[0]! : '';
  const from = type?.startsWith('BLOCK') ? written.indexOf('\n') + 1 || written.length : quote.length;
  const literal: Literal = {
    start: source.offsetAt(start),
    end: source.offsetAt(end - 1) + 1,
    quote,
    form: 'scalar',
  };
  const { runs } = source.slice(start + from, end - quote.length).within(literal);
  const folded = runs.map((run) => ({ ...run, text: run.text.replaceAll('\n', ' ') }));
  return withPlaceholders(new Text(type === 'BLOCK_LITERAL' ? runs : folded), quote !== '"');
}

function tokens(source: Text): Tokens {
  const { parseAllDocuments, isScalar, isMap, isSeq } = loadPackage('yaml');
  const found: Token[] = [];
  let at = 0;
  const add = (text: string): number => found.push(sign(text, at));
  function walk(node: unknown, depth: number): void {
    if (depth > LIMITS.nesting) throw limitError('nesting', null);
    if (isScalar(node) && node.range) {
      found.push(string(valueOf(source, node), (at = source.offsetAt(node.range[0]))));
    } else if (isMap(node)) {
      add('{');
      for (const { key, value } of node.items) {
        walk(key, depth + 1);
        add(':');
        walk(value, depth + 1);
        add(',');
      }
      add('}');
    } else if (isSeq(node)) {
      add('[');
      for (const item of node.items) {
        walk(item, depth + 1);
        add(',');
      }
      add(']');
    }
  }
  const documents = parseAllDocuments(withoutTags(source.value), { uniqueKeys: false, prettyErrors: false });
  for (const { contents } of documents) {
    walk(contents, 0);
    add(';');
  }
  const [error] = documents.flatMap(({ errors }) => errors);
  const faults = error
    ? [{ start: source.offsetAt(error.pos[0]), why: `it is not valid YAML: ${error.message}` }]
    : [];
  return { tokens: found, faults, branches: branchesOf(source, JINJA_BRANCH) };
}

export const yaml: Language = { name: 'YAML', files: /\.(?:ya?ml|sls)$/, tokens };
