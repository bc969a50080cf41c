// When members move to a type of their own, their descriptions go with them.
import type { Definition } from '../../ir/ir.js';
import type { Change } from '../draft.js';
import { joined, namesLike, partsOf, type Part } from './parts.js';
import { plainLinesOf, withLines } from './text.js';

export interface Handed {
  /** For the comment of the new type. */
  readonly lines: readonly string[];
  /** For the comment that they leave. */
  readonly changes: readonly Change[];
}

/** `gained` is a member that the definition has from now on, with its description. */
export function handOver(
  { doc, name, features: own }: Definition,
  members: readonly string[],
  features: readonly string[],
  gained?: { readonly name: string; readonly text: string },
): Handed {
  if (doc?.symbol !== name) return { lines: [], changes: [] };
  const [heading, ...lines] = plainLinesOf(doc);
  const staying = own.map((feature) => feature.name);
  const parts = partsOf(lines, {
    members: gained ? [...members, gained.name] : members,
    features: [...features, ...staying],
  });
  const describes = (kind: Part['kind'], names: readonly string[]) => (part: Part) =>
    part.kind === kind && namesLike(part.word, names).length > 0;

  const moved = [
    ...parts.filter(describes('member', members)),
    ...parts.filter(describes('feature', features)),
  ];
  const gone = new Set(moved);
  const kept = parts.filter((part) => !gone.has(part) || describes('feature', staying)(part));
  if (gained && !kept.some(describes('member', [gained.name]))) {
    const after = kept.findIndex(({ kind }) => kind !== 'text');
    const part: Part = {
      kind: 'member',
      word: gained.name,
      lines: [`@${gained.name}: ${gained.text}`],
      gap: 1,
    };
    kept.splice(after < 0 ? kept.length : after, 0, part);
  }
  const isSame = kept.length === parts.length && kept.every((part, index) => part === parts[index]);
  return {
    lines: joined(moved.map((part, index) => (index === 0 ? { ...part, gap: 1 } : part))),
    changes: isSame ? [] : withLines(doc, [heading!, ...joined(kept)]),
  };
}
