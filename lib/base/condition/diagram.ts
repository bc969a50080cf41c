import { all, ALWAYS, any, NEVER, not, type Condition } from './formula.js';

/** A node's number in its diagram. */
export type DiagramNode = number;

export const FALSE: DiagramNode = 0;
export const TRUE: DiagramNode = 1;

/** The fixed budget for one question, in steps. It is far below 2^20, so a pair of nodes packs into one key. */
const BUDGET = 50_000;
const KEY = 2 ** 20;
/** Bounds the recursion, which goes one call deep for each symbol. */
const MOST_SYMBOLS = 1024;
const LAST = Number.MAX_SAFE_INTEGER;

class OverBudget extends Error {}

/** The result of `work`, or undefined if a diagram runs over its budget. */
export function withinBudget<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}

/** A reduced, ordered binary decision diagram: equivalent formulas become the same node. */
export class Diagram {
  /** By level: symbols are ordered as they are first met, which keeps related ones together. */
  private readonly symbols: Condition[] = [];
  private readonly levelOfName = new Map<string, number>();
  private readonly nodesByLevel: Map<number, DiagramNode>[] = [];
  private readonly level = [LAST, LAST];
  private readonly low = [FALSE, TRUE];
  private readonly high = [FALSE, TRUE];
  private readonly conjunctions = new Map<number, DiagramNode>();
  private readonly negations = new Map<DiagramNode, DiagramNode>();
  private steps = 0;

  add(condition: Condition): DiagramNode {
    this.spend();
    switch (condition.op) {
      case 'constant':
        return condition.value ? TRUE : FALSE;
      case 'symbol':
        return this.node(this.levelOf(condition, condition.name), FALSE, TRUE);
      case 'not':
        return this.not(this.add(condition.operand));
      // Folding from the right puts each operand above the result so far, which takes linear time.
      case 'all':
        return condition.operands.map((operand) => this.add(operand)).reduceRight((a, b) => this.and(a, b));
      case 'any':
        return condition.operands.map((operand) => this.add(operand)).reduceRight((a, b) => this.or(a, b));
    }
  }

  not(a: DiagramNode): DiagramNode {
    if (a <= TRUE) return TRUE - a;
    let result = this.negations.get(a);
    if (result === undefined) {
      this.spend();
      result = this.node(this.level[a]!, this.not(this.low[a]!), this.not(this.high[a]!));
      this.negations.set(a, result).set(result, a);
    }
    return result;
  }

  /** The symbols to switch on, as few as can be, for a satisfiable node to hold. */
  example(root: DiagramNode): string[] {
    const cost = [Infinity, 0];
    for (let node = TRUE + 1; node <= root; node++) {
      cost.push(Math.min(cost[this.low[node]!]!, cost[this.high[node]!]! + 1));
    }
    const names = [...this.levelOfName.keys()];
    const on: string[] = [];
    for (let node = root; node > TRUE;) {
      const needed = cost[this.high[node]!]! + 1 <= cost[this.low[node]!]!;
      if (needed) on.push(names[this.level[node]!]!);
      node = needed ? this.high[node]! : this.low[node]!;
    }
    return on;
  }

  /** The node as an `any` of `all`s with no needless term; with `dual`, its negation as an `all` of `any`s. */
  terms(root: DiagramNode, dual: boolean): Condition {
    const { products } = this.cover(root, root);
    return dual ? all(products.map((literals) => any(literals.map(not)))) : any(products.map(all));
  }

  /** An irredundant cover of at least `lower` and at most `upper` (Minato and Morreale's method). */
  private cover(lower: DiagramNode, upper: DiagramNode): { node: DiagramNode; products: Condition[][] } {
    if (lower === FALSE) return { node: FALSE, products: [] };
    if (upper === TRUE) return { node: TRUE, products: [[ALWAYS]] };
    const level = Math.min(this.level[lower]!, this.level[upper]!);
    const [lowerOff, lowerOn] = this.branches(lower, level);
    const [upperOff, upperOn] = this.branches(upper, level);
    const on = this.cover(this.and(lowerOn, this.not(upperOff)), upperOn);
    const off = this.cover(this.and(lowerOff, this.not(upperOn)), upperOff);
    const left = this.or(this.and(lowerOff, this.not(off.node)), this.and(lowerOn, this.not(on.node)));
    const rest = this.cover(left, this.and(upperOff, upperOn));
    const literal = this.symbols[level] ?? NEVER;
    const products = [
      ...on.products.map((product) => [literal, ...product]),
      ...off.products.map((product) => [not(literal), ...product]),
      ...rest.products,
    ];
    this.spend(1 + (products.length >> 2));
    return { node: this.or(this.node(level, off.node, on.node), rest.node), products };
  }

  private and(a: DiagramNode, b: DiagramNode): DiagramNode {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === b) return a;
    if (a === TRUE) return b;
    let result = this.conjunctions.get(a * KEY + b);
    if (result === undefined) {
      this.spend();
      const level = Math.min(this.level[a]!, this.level[b]!);
      const [aOff, aOn] = this.branches(a, level);
      const [bOff, bOn] = this.branches(b, level);
      result = this.node(level, this.and(aOff, bOff), this.and(aOn, bOn));
      this.conjunctions.set(a * KEY + b, result);
    }
    return result;
  }

  private or(a: DiagramNode, b: DiagramNode): DiagramNode {
    return this.not(this.and(this.not(a), this.not(b)));
  }

  private branches(node: DiagramNode, level: number): [off: DiagramNode, on: DiagramNode] {
    return this.level[node] === level ? [this.low[node]!, this.high[node]!] : [node, node];
  }

  private node(level: number, low: DiagramNode, high: DiagramNode): DiagramNode {
    if (low === high) return low;
    const known = this.nodesByLevel[level]!;
    let node = known.get(low * KEY + high);
    if (node === undefined) {
      node = this.level.push(level) - 1;
      this.low.push(low);
      this.high.push(high);
      known.set(low * KEY + high, node);
    }
    return node;
  }

  private levelOf(symbol: Condition, name: string): number {
    let level = this.levelOfName.get(name);
    if (level === undefined) {
      level = this.symbols.push(symbol) - 1;
      if (level >= MOST_SYMBOLS) throw new OverBudget();
      this.levelOfName.set(name, level);
      this.nodesByLevel.push(new Map());
    }
    return level;
  }

  private spend(steps = 1): void {
    if ((this.steps += steps) > BUDGET) throw new OverBudget();
  }
}
