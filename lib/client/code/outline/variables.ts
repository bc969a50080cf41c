// Which assignments and functions a name may stand for, within one file.
import { assignmentsIn, type Assignment } from './assignments.js';
import { functionNameOf, scopeOf, type Nodes } from './expressions.js';
import type { Node, Outline, Statement } from './tree.js';

/** Of more than this many assignments to one name, the nearest count. */
const MOST_ASSIGNMENTS = 200;

function add<T>(map: Map<string, T[]>, name: string, value: T): void {
  if (!map.get(name)?.push(value)) map.set(name, [value]);
}

const startOf = ({ nodes }: Statement): number => nodes[0]!.start;

export class Variables {
  private readonly byName = new Map<string, Assignment[]>();
  private readonly byType = new Map<string, Assignment[]>();
  private readonly byStatement = new Map<Statement, Assignment[]>();
  private readonly results = new Map<string, Nodes[]>();

  constructor(private readonly outline: Outline) {
    for (const statement of outline.statements) {
      const assignments = assignmentsIn(statement, outline.habits);
      if (assignments.length > 0) this.byStatement.set(statement, assignments);
      for (const assignment of assignments) {
        add(this.byName, assignment.name, assignment);
        if (assignment.type && assignment.value.length > 0) add(this.byType, assignment.type, assignment);
      }
      const [scope, { nodes, parent, next }] = [scopeOf(statement), statement];
      const isLast =
        parent === scope && (next === null || next.nodes[0]!.text === 'end') && !assignments.length;
      if (scope && nodes[0]!.text === 'return') add(this.results, functionNameOf(scope), nodes.slice(1));
      else if (scope && isLast && statement.group?.text !== '(')
        add(this.results, functionNameOf(scope), nodes);
    }
  }

  /** Those of the statement that a node is part of, whatever brackets it is in. */
  around(node: Node): readonly Assignment[] {
    let { statement } = node;
    while (!this.byStatement.has(statement) && statement.group) statement = statement.group.statement;
    return this.byStatement.get(statement) ?? [];
  }

  /** Those to the same variable that follow in the same function. */
  after({ name, statement }: Assignment): Assignment[] {
    const all = this.byName.get(name)!;
    const next = all.findLastIndex((each) => each.statement === statement) + 1;
    return all
      .slice(next, next + MOST_ASSIGNMENTS)
      .filter((each) => scopeOf(each.statement) === scopeOf(statement));
  }

  /** What a function of this file may return. */
  resultsOf(name: string): readonly Nodes[] {
    return this.results.get(name) ?? [];
  }

  /** The assignments whose value a variable may have at a node, in their order. */
  reaching(name: string, at: Node, isField = false): Assignment[] {
    const [all, scope] = [this.byName.get(name) ?? [], scopeOf(at.statement)];
    const own = new Set(this.around(at).map(({ statement }) => statement));
    const isEarlier = ({ statement }: Assignment): boolean =>
      startOf(statement) < at.start && !own.has(statement);
    const local = all
      .filter((each) => isEarlier(each) && scopeOf(each.statement) === scope)
      .slice(-MOST_ASSIGNMENTS);
    const last = local.findLastIndex(
      (each) => each.how === 'set' && this.surelyRunsBefore(each.statement, at),
    );
    if (last >= 0) return local.slice(last);
    const isShared = (each: Assignment): boolean => {
      const other = scopeOf(each.statement);
      if (other === scope) return false;
      return other === null || this.outline.habits.hasOneScope === true || (isField && each.isField === true);
    };
    const shared = all.filter(isShared).slice(-MOST_ASSIGNMENTS);
    // A field of a named type may have any constant of that type.
    const typed = shared.flatMap(
      (each) => (each.value.length === 0 && this.byType.get(each.type ?? '')) || [each],
    );
    return [...typed, ...local];
  }

  private surelyRunsBefore(statement: Statement, at: Node): boolean {
    const start = startOf(statement);
    const covers = (offset: number, { start: from, end }: { start: number; end: number }): boolean =>
      from <= offset && offset < end;
    if (this.outline.branches.some((each) => covers(start, each) && !covers(at.start, each))) return false;
    if (statement.nodes.some(({ text }) => text === 'if' || text === 'unless' || text === '||='))
      return false;
    for (let outer: Statement | null = at.statement; outer; outer = outer.parent)
      if (outer.parent === statement.parent && outer.group === statement.group) return true;
    return false;
  }
}
