// The statements that the grammars of C++, Java and JavaScript have alike.
import type { Form, Jump } from '../../forms.js';
import * as make from '../../make.js';
import type { Node } from './tree.js';

/** The children that are no keywords or signs, and the keywords that are values. */
export function valuesIn(node: Node | undefined): Node[] {
  return node?.children.filter(({ type }) => /^(?:[A-Z\u26a0]|this$|null(?:ptr)?$)/.test(type)) ?? [];
}

/** Any other node is unknown. */
export function likeC(node: Node, lower: (node: Node) => Form): Form {
  const values = valuesIn(node);
  const bodiesOf = (type: string): Form[] => node.all(type).map((each) => lower(each.children.at(-1)!));
  switch (node.type) {
    case 'IfStatement': {
      const [test, body, ...rest] = values.map(lower);
      // After an error, there may be more than one.
      const otherwise = rest.length > 1 ? make.block(node, rest) : rest[0];
      return test && body ? make.either(node, test, body, otherwise) : make.unknown(node, test && [test]);
    }
    case 'TryStatement':
    case 'TryWithResourcesStatement': {
      const tried = make.block(node, values.filter(({ type }) => !type.endsWith('Clause')).map(lower));
      return make.block(node, [
        make.oneOf(node, [tried, ...bodiesOf('CatchClause')]),
        ...bodiesOf('FinallyClause'),
      ]);
    }
    case 'ReturnStatement':
    case 'ThrowStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
      return make.jump(node, node.children[0]!.type as Jump['to'], values[0] && lower(values[0]));
    default:
      return make.unknown(node, values.map(lower));
  }
}
