// What comes after a word on the command line that some code builds.
import {
  beside,
  calleeOf,
  elementFrom,
  elementsOf,
  isBoundary,
  lastNameOf,
  type Nodes,
} from '../outline/expressions.js';
import type { Node } from '../outline/tree.js';
import { FORMATS, KEEPS_TEXT, type Values } from '../outline/values.js';

/** Further than this, a word that is added to the same list is hardly the argument. */
const MOST_CHOICES = 3;

/** In a later statement: the words that are added to the same list, one of which each branch has. */
function inNextStatement(last: Node, values: Values): Nodes[] {
  const own = values.variables.around(last).at(-1);
  const later = own ? values.variables.after(own).filter(({ how }) => how !== 'set') : [];
  const choices: Nodes[] = [];
  for (const { value, statement } of later.slice(0, MOST_CHOICES)) {
    const list = value.at(-1)?.text === '[' && value.length === 1 ? elementsOf(value[0]!)[0] : undefined;
    if ((list ?? value)[0]?.value?.value.startsWith('-')) break;
    choices.push(list ?? value);
    if (statement.parent === own!.statement.parent) break;
  }
  if (own) return choices;
  // As in `add_arg(cmd, "-drive"); add_arg(cmd, drive);`.
  const { group } = last.statement;
  const call = group?.statement.next?.nodes.at(-1);
  const stem = (node: Node): string => calleeOf(node).slice(0, 8);
  if (!group || !call || stem(group) === '' || stem(call) !== stem(group)) return [];
  const given = elementsOf(call)[elementsOf(group).length - 1];
  return given ? [given] : [];
}

/** The expressions that may give the word after the one that ends at `last`. */
export function following(last: Node, values: Values): Nodes[] {
  const { statement } = last;
  const next = beside(last, 1);
  const element = next && /^(?:,|<<|=>|:)$/.test(next.text) ? elementFrom(statement, next.index + 1) : [];
  if (element.length > 0) return [element];

  const { group } = statement;
  const [first, second, third] = group ? group.statement.nodes.slice(group.index + 1, group.index + 4) : [];
  if (!group) return inNextStatement(last, values);
  // As in `options["-drive"] = drive`, `.arg("-drive").arg(drive)` and `["-drive"] + [drive]`.
  if (group.text === '[' && /^\+?=$/.test(first?.text ?? '')) {
    const value = group.statement.nodes.slice(first!.index + 1);
    return value[0]?.text === 'append' && value[1]?.inside ? elementsOf(value[1]).slice(1) : [value];
  }
  const name = lastNameOf(calleeOf(group));
  if (first?.text === '.' && third?.text === '(' && name !== '' && second!.text.startsWith(name))
    return elementsOf(third).slice(0, 1);
  if (/^\++$/.test(first?.text ?? '') && second?.text === '[') return elementsOf(second).slice(0, 1);
  const isWrapped = statement.nodes.length === 1 && (KEEPS_TEXT.test(name) || FORMATS.test(name));
  if (isWrapped && first && isBoundary(first)) return following(group, values);
  return inNextStatement(last, values);
}
