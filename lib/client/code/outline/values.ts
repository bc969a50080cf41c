// What an expression may come to, as text with holes. Nothing is run: a hole only knows where to look next.
import { Text, type Hole, type Trail } from '../text.js';
import type { Assignment } from './assignments.js';
import {
  beside,
  calleeOf,
  elementsOf,
  isBoundary,
  isName,
  keyOf,
  lastNameOf,
  nameOf,
  pairOf,
  setOf,
  split,
  type Nodes,
} from './expressions.js';
import type { Node, Outline } from './tree.js';
import { Variables } from './variables.js';

export const FORMATS = /printf$|^(?:format\w*|fmt|write(?:ln)?|\w*AddArgFormat)$/i;
/** These give back the text that they are given. */
export const KEEPS_TEXT =
  /^(?:str|string|from|of|new|to_?(?:s|str|string|owned|vec|list)|into|c_str|as_str|clone|\w*strdup|[lr]?strip|trim\w*|chomp|freeze|encode|\w*quote|\w*escape\w*|dedent|list|tuple|vec|asList|\w*[lL]istOf|arrayOf|Some|QStringLiteral|optionals?|optionalString)$/;
const JOINS = /^(?:join\w*|implode|concatStringsSep|intercalate|mkString|g_strjoinv?)$/i;
const CONCATENATES = /concat$/i;
const EITHER = setOf('|| or // ?? ?:');
/** The deepest that variables are followed into each other. */
const DEEPEST = 400;

/** The results of a conditional expression; the expression itself if it is none. */
function choicesOf(nodes: Nodes): Nodes[] {
  const indexOf = (...texts: string[]): number => nodes.findIndex(({ text }) => texts.includes(text));
  const [test, question, then] = [indexOf('if', 'unless', 'match', 'switch'), indexOf('?'), indexOf('then')];
  if (test === 0 && then < 0)
    return nodes.flatMap(({ text, inside }) =>
      text === '{' && inside!.length > 0 ? [inside!.at(-1)!.nodes] : [],
    );
  if (test === 0) return split(nodes.slice(then + 1), ({ text }) => text === 'else' || text === 'end');
  if (test > 0)
    return [nodes.slice(0, test), ...(indexOf('else') > test ? [nodes.slice(indexOf('else') + 1)] : [])];
  const colon = nodes.findIndex(({ text }, index) => text === ':' && index > question);
  if (question > 0 && colon > 0) return [nodes.slice(question + 1, colon), nodes.slice(colon + 1)];
  return split(nodes, ({ text }) => EITHER.has(text));
}

/** A later element of a list whose elements may be joined with commas. A plain word may be a choice instead. */
function asLaterElement(text: Text): Text[] {
  const further = Text.join([Text.hole(), Text.made(text.value.startsWith(',') ? '' : ','), text]);
  return /^,|^[^,]*=/.test(text.value) ? [further] : [text, further];
}

export class Values {
  private found: Variables | undefined;

  constructor(readonly outline: Outline) {}

  /** Most files never need them. */
  get variables(): Variables {
    return (this.found ??= new Variables(this.outline));
  }

  /** The expression that a string is part of, from one comma or operator to the next. */
  expressionAround({ statement: { nodes }, index }: Node): Nodes {
    let [from, to] = [index, index + 1];
    while (from > 0 && !isBoundary(nodes[from - 1]!)) from--;
    while (to < nodes.length && !isBoundary(nodes[to]!)) to++;
    return nodes.slice(from, to);
  }

  /** One text for an expression that has a string, with a hole for all else that is joined to it. */
  textOf(nodes: Nodes): Text {
    const joiners = this.outline.habits.joiners ?? ['+'];
    const operands = split(nodes, ({ text }) => joiners.includes(text));
    const holeFor = (operand: Nodes): Text =>
      Text.hole({ values: (trail) => this.ofOperand(operand, trail) }, operand[0]!.start);
    return Text.join(operands.map((operand) => this.written(operand) ?? holeFor(operand)));
  }

  of(nodes: Nodes, trail: Trail = new Set()): Text[] {
    const choices = choicesOf(nodes);
    if (choices.length !== 1 || choices[0]!.length < nodes.length)
      return choices.flatMap((each) => this.of(each, trail));
    const text = this.textOf(nodes);
    const [only] = text.runs;
    const isOneOperand = text.runs.length === 1 && only!.hole?.values && only!.literal === null;
    return isOneOperand ? [...only!.hole!.values!(trail)] : [text];
  }

  private ofVariable(name: string, at: Node, isField: boolean, trail: Trail): Text[] {
    let hasStart = false;
    return this.variables.reaching(name, at, isField).flatMap((assignment) => {
      const values = this.ofAssignment(assignment, hasStart, trail);
      hasStart ||= values.some(({ value }) => value !== '');
      return values;
    });
  }

  private ofAssignment(assignment: Assignment, isLater: boolean, trail: Trail): Text[] {
    if (trail.has(assignment) || trail.size > DEEPEST) return [];
    const values = this.of(assignment.value, trail.add(assignment));
    if (assignment.how === 'append' && isLater) return values.map((text) => Text.join([Text.hole(), text]));
    return assignment.how === 'push' && isLater ? values.flatMap(asLaterElement) : values;
  }

  /** The strings of an operand, or the format that it fills; null if it has neither. */
  private written(operand: Nodes): Text | null {
    const strings = operand.filter(({ value }) => value !== null);
    const last = strings.at(-1);
    if (last) {
      const [next, method, group] = operand.slice(operand.indexOf(last) + 1);
      if (next?.text === '.' && JOINS.test(method?.text ?? '')) return null;
      const text = Text.join(strings.map(({ value }) => value!));
      if (next?.text === '%') {
        const isList = method?.kind === 'group';
        return this.bound(
          text,
          last,
          isList ? elementsOf(method) : [operand.slice(operand.indexOf(next) + 1)],
        );
      }
      if (next?.text === '.' && group && FORMATS.test(method!.text))
        return this.bound(text, last, elementsOf(group));
      return this.bound(text, last, this.argumentsAfter(last));
    }
    const call = operand.find((node) => FORMATS.test(lastNameOf(calleeOf(node))));
    const format = call && elementsOf(call).find((element) => element.some(({ value }) => value !== null));
    return format ? this.textOf(format) : null;
  }

  /** Those that fill a string, if it is the format of a call. */
  private argumentsAfter(format: Node): Nodes[] {
    const { group } = format.statement;
    if (!group || !FORMATS.test(lastNameOf(calleeOf(group)))) return [];
    return elementsOf(group).filter(([first]) => first!.index > format.index);
  }

  /** Tells each placeholder what fills it. */
  private bound(text: Text, at: Node, given: readonly Nodes[]): Text {
    let position = 0;
    return text.withHoles((hole): Hole => {
      if (hole.values) return hole;
      const { name } = hole;
      // Strings that are joined each count their placeholders from 0.
      if (hole.position !== undefined)
        position = hole.position === 0 || position > hole.position ? position : hole.position;
      const filling =
        name === undefined
          ? hole.position !== undefined && given[position++]
          : given.map(pairOf).find((pair) => pair && keyOf(pair.key) === name)?.value;
      if (filling) return { values: (trail) => this.of(filling, trail) };
      return name === undefined ? hole : { name, values: (trail) => this.ofVariable(name, at, true, trail) };
    });
  }

  private ofOperand(operand: Nodes, trail: Trail): Text[] {
    const nodes = operand.slice(0, operand.findLastIndex(({ kind }) => kind !== 'sign') + 1);
    const [last, before] = [nodes.at(-1), nodes.slice(0, -1)];
    if (!last) return [];
    if (isName(last)) {
      const isField = /^(?:\.|->|::)$/.test(beside(last, -1)?.text ?? '') || last.text.startsWith('@');
      return isField && KEEPS_TEXT.test(last.text)
        ? this.ofOperand(before.slice(0, -1), trail)
        : this.ofVariable(nameOf(last), last, isField, trail);
    }
    if (last.kind !== 'group') return [];
    const elements = elementsOf(last);
    if (calleeOf(last) !== '')
      return this.ofCall(lastNameOf(calleeOf(last)), before.slice(0, -2), elements, trail);
    const owner = before.at(-1);
    const isSubscript =
      last.text === '[' ? isName(owner) || owner?.kind === 'group' : /^(?:\$\w|->)/.test(owner?.text ?? '');
    if (!isSubscript) return this.ofElements(elements, trail);
    const key = elements[0]?.[0];
    const isConstant = key && (key.value !== null || (last.text === '{' && /^\w/.test(key.text)));
    return isConstant ? this.ofVariable(keyOf(key), last, true, trail) : this.ofOperand(before, trail);
  }

  /** Of a list, or the values of a map. */
  private ofElements(elements: readonly Nodes[], trail: Trail): Text[] {
    return elements.flatMap((element, index) => {
      const pair = pairOf(element);
      const values = this.of(pair?.value ?? element, trail);
      return pair || index === 0 ? values : values.flatMap(asLaterElement);
    });
  }

  private ofCall(name: string, receiver: Nodes, given: readonly Nodes[], trail: Trail): Text[] {
    if (JOINS.test(name)) {
      const isSeparator = (each: Nodes): boolean => each.length === 1 && each[0]!.value !== null;
      const lists = given.filter((each) => !isSeparator(each));
      return lists.length > 0 ? this.ofElements(lists, trail) : this.ofOperand(receiver, trail);
    }
    if (CONCATENATES.test(name)) return [Text.join(given.map((each) => this.textOf(each)))];
    if (KEEPS_TEXT.test(name))
      return given.length > 0 ? this.ofElements(given, trail) : this.ofOperand(receiver, trail);
    const unseen = this.variables
      .resultsOf(name)
      .filter((result) => !trail.has(result) && trail.size <= DEEPEST);
    return unseen.flatMap((result) => this.of(result, trail.add(result)));
  }
}

/** The most texts that one expression is taken to stand for. */
const MOST_VARIANTS = 400;

/**
 * Each text, and each with one of its holes filled in one way, and so on within what fills it. So every string that
 * can end up in the texts is seen once in its place, and the work does not multiply.
 */
export function variantsOf(texts: readonly Text[], trail: Trail): Text[] {
  const variants: Text[] = [];
  const waiting = texts.map((text) => ({ before: Text.made(''), text, after: Text.made('') }));
  for (const { before, text, after } of waiting) {
    if (variants.push(Text.join([before, text, after])) >= MOST_VARIANTS) break;
    for (const [index, hole] of text.holes())
      for (const filling of hole.values?.(trail) ?? [])
        if (filling.value !== '')
          waiting.push({
            before: Text.join([before, text.slice(0, index)]),
            text: filling,
            after: Text.join([text.slice(index + 1), after]),
          });
  }
  return variants;
}
