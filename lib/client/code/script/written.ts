// The words of a script as they are written, with no variable followed.
import { forEachChild, type Assignment, type SyntaxNode, type Word } from 'unbash';
import { expandDocument, expandWhole, expandWords, type Scope } from './expand.js';
import type { Source } from './source.js';
import { parsed, type Gap } from './syntax.js';
import { joined, shellWordOf, tokenOf, tokensIn, type ShellWord, type Token } from './tokens.js';
import { conditionsOf, UNKNOWN_TEST, type Condition, type Path, type Value } from './value.js';
import { World } from './world.js';

export interface WordList {
  /** An `assignment` has one word, and so has `input`, which is a here-document or a here-string. */
  readonly kind: 'command' | 'array' | 'assignment' | 'input';
  /** The program, which is also a command's first word, or the variable. */
  readonly name: string;
  readonly isAppend: boolean;
  readonly words: readonly ShellWord[];
  readonly conditions: readonly Condition[];
  /** The function that it stands in. */
  readonly within: string | null;
}

export function listsIn(whole: Source, base: Path, onGap: (gap: Gap) => void): WordList[] {
  const lists: WordList[] = [];
  const world = new World([]);
  for (const { source, statements } of parsed(whole, onGap)) {
    function visit(node: SyntaxNode, path: Path, within: string | null): void {
      const scope: Scope = { source, path, variable: () => undefined, assign() {}, substitute: () => null };
      const wholly = (value: Value): Token[] => [tokenOf(joined(tokensIn(world.flatten(value))))];
      const split = (words: readonly Word[]): Token[] =>
        tokensIn(world.flatten(words.flatMap((word) => expandWords(word, scope))));
      function add(kind: WordList['kind'], name: string, tokens: readonly Token[], isAppend = false): void {
        const words = tokens.filter(({ pieces }) => pieces.length > 0).map(shellWordOf);
        if (words.length > 0)
          lists.push({ kind, name, isAppend, words, conditions: conditionsOf(path), within });
      }
      function assignment({ name, value, append = false }: Assignment): void {
        if (value.type === 'ArrayValue') add('array', name, split(value.elements), append);
        else add('assignment', name, wholly(expandWhole(value, scope)), append);
      }
      const under = (from: Path, pos: number, end: number, arm: number): Path => [
        ...from,
        { fork: { tests: [UNKNOWN_TEST], written: source.written(pos, end) }, arm },
      ];
      const visitAll = (parent: SyntaxNode, inner = path): void =>
        forEachChild(parent, (child) => visit(child, inner, within));
      switch (node.type) {
        case 'Command': {
          const name = node.name?.value ?? '';
          if (node.name && name !== '[' && name !== 'test')
            add('command', name, split([node.name, ...node.args.filter((each) => each.type === 'Word')]));
          for (const each of node.redirects) {
            if (each.type === 'HereString' && each.target)
              add('input', name, wholly(expandWhole(each.target, scope)));
            if (each.type !== 'HereDoc') continue;
            const { parts, pos, end } = each.body;
            add('input', name, wholly(parts ? expandDocument(parts, scope) : source.slice(pos, end)));
          }
          break;
        }
        case 'Assignment':
          assignment(node);
          break;
        case 'For':
          add('array', node.name.value, split(node.wordlist ?? []));
          break;
        case 'ParameterExpansion':
          if (node.operation?.type === 'Default' && !node.operation.operator.endsWith('?'))
            add('assignment', node.parameter, wholly(expandWhole(node.operation.operand, scope)));
          break;
        case 'Script':
          // Its positions are in a text of its own.
          if (node.source !== undefined) return;
          break;
        case 'Function':
          return visit(node.body, path, node.name.value);
        case 'If': {
          let rest = path;
          for (const { clause, then } of [node, ...node.elif]) {
            visit(clause, rest, within);
            visit(then, under(rest, clause.pos, clause.end, 0), within);
            rest = under(rest, clause.pos, clause.end, 1);
          }
          return node.else && visit(node.else, rest, within);
        }
        case 'Case':
          for (const { body } of node.items)
            visit(body, under(path, node.word.pos, node.word.end, 0), within);
          return;
        case 'AndOr':
          return node.commands.forEach((command, index) => {
            const arm = node.operators[index - 1] === '&&' ? 0 : 1;
            visit(
              command,
              index === 0 ? path : under(path, node.pos, node.commands[index - 1]!.end, arm),
              within,
            );
          });
        default:
      }
      visitAll(node);
    }
    for (const statement of statements) visit(statement, base, null);
  }
  return lists;
}
